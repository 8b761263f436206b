package io.skipfree.formats.table;

import io.skipfree.formats.text.BodyText;
import io.skipfree.model.RefusedException;
import java.io.CharArrayReader;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A table as text. Its header shows its separator: the one under which some line names the columns. */
record TextTable(BodyText text) implements TableFile {
    private static final String SEPARATORS = ",;\t|";
    private static final Pattern LINE_END = Pattern.compile("\r\n|[\r\n]");
    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=([^\"\r\n])\"?[,;\t ]*[\r\n]");
    private static final int ROWS_SAMPLED = 20;

    /** A line that may be the header, and where it starts in the text. */
    record Candidate(int offset, int line, char separator, int score) {}

    @Override
    public Rows rows(ToIntFunction<List<String>> score, int enough) throws IOException {
        Candidate header = best(text.head(), score, enough);
        Rows rows = from(header.offset(), header.line(), header);
        rows.next();
        return rows;
    }

    /** Lines above the header that are not CSV, such as a title with a stray quote, are left out. */
    @Override
    public Rows fromTop(ToIntFunction<List<String>> score, int enough) {
        Candidate header = best(text.head(), score, enough);
        char[] head = text.head().toCharArray();
        Matcher lineEnd = LINE_END.matcher(text.head());
        boolean declaresSeparator = SEPARATOR_LINE.matcher(text.head()).lookingAt();
        int offset = 0;
        int line = 1;
        while (line < header.line()
                && ((line == 1 && declaresSeparator)
                        || !reaches(sample(head, offset, header.separator()), header.line() - line + 1))
                && lineEnd.find()) {
            offset = lineEnd.end();
            line++;
        }
        return from(offset, line, header);
    }

    private Rows from(int offset, int line, Candidate header) {
        long rowNamesLine = hasRowNames(text.head(), header) ? header.line() : 0;
        text.skipHead(offset);
        return new CsvRows(text, header.separator(), line - 1L, rowNamesLine);
    }

    /** Whether one of the rows starts on this line. */
    private static boolean reaches(CsvRows rows, int line) {
        try {
            while (rows.line() < line) {
                if (!rows.next()) {
                    return false;
                }
            }
            return rows.line() == line;
        } catch (RefusedException | IOException notARow) {
            return false;
        }
    }

    @Override
    public List<String> sheets() {
        return List.of();
    }

    @Override
    public void close() {}

    /** Spaces separate words too, so they count only where they give a far better header than anything else. */
    static Candidate best(String head, ToIntFunction<List<String>> score, int enough) {
        Matcher declared = SEPARATOR_LINE.matcher(head);
        Candidate best = best(head, declared.lookingAt() ? declared.group(1) + SEPARATORS : SEPARATORS, score, enough);
        if (2L * best.score() >= enough) {
            return best;
        }
        Candidate spaced = best(head, " ", score, enough);
        return 2L * spaced.score() > enough ? spaced : best;
    }

    private static Candidate best(String head, String separators, ToIntFunction<List<String>> score, int enough) {
        char[] chars = head.toCharArray();
        Matcher lineEnd = LINE_END.matcher(head);
        Candidate best = new Candidate(0, 1, separators.charAt(0), Integer.MIN_VALUE);
        int offset = 0;
        for (int line = 1; line <= MOST_LINES; line++) {
            for (int at = 0; at < separators.length(); at++) {
                char separator = separators.charAt(at);
                int found = score.applyAsInt(nextRow(sample(chars, offset, separator)));
                if (found > best.score()) {
                    best = new Candidate(offset, line, separator, found);
                }
                if (found >= enough) {
                    return best;
                }
            }
            if (!lineEnd.find()) {
                break;
            }
            offset = lineEnd.end();
        }
        return best;
    }

    /**
     * R's write.table starts each row with its number, and gives that column no header. Between commas, only the quotes
     * that R puts around the number tell this from a decimal comma.
     */
    private static boolean hasRowNames(String head, Candidate header) {
        Matcher lineEnd = LINE_END.matcher(head);
        if (!lineEnd.find(header.offset()) || (header.separator() == ',' && !head.startsWith("\"", lineEnd.end()))) {
            return false;
        }
        String wholeLines = head.substring(0, Math.max(head.lastIndexOf('\n'), head.lastIndexOf('\r')));
        CsvRows rows = sample(wholeLines.toCharArray(), header.offset(), header.separator());
        int width = nextRow(rows).size();
        Set<String> names = new HashSet<>();
        for (List<String> row = nextRow(rows); row.size() > 1 && names.size() < ROWS_SAMPLED; row = nextRow(rows)) {
            if (row.size() != width + 1
                    || row.get(width).isEmpty()
                    || !row.get(0).matches("\\d+")
                    || !names.add(row.get(0))) {
                return false;
            }
        }
        return names.size() > 1;
    }

    private static CsvRows sample(char[] chars, int offset, char separator) {
        return new CsvRows(new CharArrayReader(chars, offset, chars.length - offset), separator, 0, 0);
    }

    private static List<String> nextRow(CsvRows rows) {
        try {
            return rows.next() ? rows.texts() : List.of();
        } catch (RefusedException | IOException notARow) {
            return List.of();
        }
    }
}
