package io.skipfree.formats.typed;

import io.skipfree.formats.typed.NumbersRead.Answer;
import io.skipfree.model.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the list in typed or pasted text: first what separates its cells, then which row or column is meant. Tabs and
 * semicolons always separate. A space or a comma may also be inside a number, and the lines as a whole decide.
 */
final class PastedList {
    private static final int MOST_CELLS = 200_000;
    private static final int MOST_ANSWERS = 12;

    private static final Pattern NOTHING = Pattern.compile("\n");
    private static final Pattern SPACES = Pattern.compile(" +");
    private static final Pattern COMMA = Pattern.compile(",(?=(?:[^\"]*+\"[^\"]*+\")*+[^\"]*+$)");
    private static final List<Pattern> SURE_SEPARATORS =
            List.of(Pattern.compile("\t"), Pattern.compile(";"), Pattern.compile(", +"));

    /** No list has such a member, so it is the inside of a number. */
    private static final Pattern LEADING_ZERO = Pattern.compile("0\\d.*");

    private static final Pattern SHORT_FIRST_GROUP = Pattern.compile("\\D*\\d{1,2} .*");
    private static final Pattern LIKE_THOUSANDS = Pattern.compile("(?<!\\S)\\d \\d{3}(?!\\S)");
    private static final Pattern WORDS = Pattern.compile("\\p{L}.*|\\D*");

    private final List<String> lines;
    private final boolean isOneLine;
    private final NumberKind kind;

    PastedList(String text, NumberKind kind) {
        this.lines = text.lines()
                .map(line -> line.replaceFirst("^ +", "").replaceFirst("[;,]? *+$", ""))
                .toList();
        this.isOneLine = lines.size() == 1 && !text.endsWith("\n");
        this.kind = kind;
    }

    NumbersRead read() {
        for (Pattern separator : SURE_SEPARATORS) {
            if (isInSomeLine(separator)) {
                return pick(PastedTable.of(lines, separator));
            }
        }
        Pattern separator = isInSomeLine(SPACES) ? SPACES : COMMA;
        PastedTable cut = PastedTable.of(lines, separator);
        PastedTable uncut = PastedTable.of(lines, NOTHING);
        List<String> doubtful = lines.stream()
                .filter(line ->
                        separator.matcher(line).find() && !WORDS.matcher(line).matches())
                .toList();
        if (!doubtful.stream().allMatch(Series::isNumber)) {
            return pick(cut);
        }
        if (doubtful.isEmpty()) {
            return pick(uncut.rows().stream().anyMatch(row -> row.numberCount() > 0) ? uncut : cut);
        }
        List<String> pieces = PastedTable.of(doubtful, separator).cells();
        if (pieces.stream().anyMatch(piece -> LEADING_ZERO.matcher(piece).matches() || !Series.isNumber(piece))) {
            return pick(uncut);
        }
        boolean looksLikeAList =
                separator.equals(SPACES) && doubtful.stream().noneMatch(SHORT_FIRST_GROUP.asMatchPredicate());
        if (isOneLine && looksLikeAList) {
            return pick(cut);
        }
        boolean looksLikeColumns = doubtful.size() >= lines.size() - 1
                && doubtful.size() > 1
                && cut.columns().get(0).countsUp();
        return isOneLine || looksLikeAList || looksLikeColumns ? askIfSeveral(doubtful.get(0), separator) : pick(uncut);
    }

    /** A heading's own spaces and commas do not count. */
    private boolean isInSomeLine(Pattern separator) {
        return lines.stream()
                .anyMatch(line -> separator.matcher(line).find() && line.chars().anyMatch(Character::isDigit));
    }

    private NumbersRead askIfSeveral(String line, Pattern separator) {
        List<String> cut = lines.stream()
                .map(each -> separator.matcher(each).replaceAll("\t"))
                .toList();
        return NumbersRead.asking(
                "Is " + Words.quote(line) + " one number or several?",
                List.of(
                        new Answer("One number", Series.asColumn(lines)),
                        new Answer("Several: " + String.join("; ", separator.split(line)), String.join("\n", cut))));
    }

    private NumbersRead pick(PastedTable pasted) {
        if ((long) pasted.rows().size() * pasted.width() > MOST_CELLS) {
            return NumbersRead.refusing(List.of("A list may be pasted from " + Words.count(MOST_CELLS)
                    + " cells at most. Paste only the row or the column that you mean."));
        }
        boolean isAcross = (pasted.rows().size() == 1 && pasted.cells().size() > 1)
                || mostNumbers(pasted.rows()) > mostNumbers(pasted.columns());
        String noun = isAcross ? "row" : "column";
        PastedTable table = isAcross ? pasted.transposed() : pasted;
        PastedTable kept = table.width() > 1 ? table.withoutTotals() : table;
        List<Series> filled = kept.columns().stream()
                .filter(column -> column.texts().stream().anyMatch(cell -> !cell.isEmpty()))
                .toList();
        List<Series> numeric = filled.stream().filter(Series::isMostlyNumbers).toList();
        List<String> notes = new ArrayList<>();
        if (kept.rows().size() < table.rows().size()) {
            notes.add("A total was left out.");
        }
        Matcher grouped = LIKE_THOUSANDS.matcher(isOneLine && pasted.width() > 2 ? lines.get(0) : "");
        if (grouped.find() && pasted.cells().stream().noneMatch(cell -> cell.contains(" "))) {
            notes.add(Words.quote(grouped.group())
                    + " was read as two numbers. If it is one, put semicolons between the numbers.");
        }
        if (filled.size() == 1) {
            return TypedNumbers.read(filled.get(0), kind, notes);
        }
        if (numeric.isEmpty()) {
            return NumbersRead.refusing(List.of("There is no row or column of numbers in this text."));
        }
        if (numeric.size() == 1 && !numeric.get(0).countsUp()) {
            notes.add("Only the " + noun + " of numbers was read.");
            return TypedNumbers.read(numeric.get(0), kind, notes);
        }
        List<Answer> answers = new ArrayList<>();
        numeric.stream()
                .limit(MOST_ANSWERS)
                .forEach(series -> answers.add(new Answer(series.sample(), Series.asColumn(series.texts()))));
        if (pasted.cells().stream().allMatch(Series::isNumber)) {
            answers.add(new Answer("All of them, row by row", Series.asColumn(pasted.cells())));
        }
        return NumbersRead.asking("This has " + filled.size() + " " + noun + "s. Which do you mean?", answers);
    }

    private static long mostNumbers(List<Series> all) {
        return all.stream().mapToLong(Series::numberCount).max().orElse(0);
    }
}
