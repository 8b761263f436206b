package io.skipfree.formats.table;

import io.skipfree.formats.text.Hints;
import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.io.CharArrayReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a table's header, and with it the separator: the first line that names the columns under some separator. */
public final class ModelHeader {
    private static final String SEPARATORS = ",;\t|";
    private static final int MOST_LINES = 100;
    private static final Pattern LINE_END = Pattern.compile("\r\n|[\r\n]");
    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=([^\"\r\n])\"?[,;\t ]*[\r\n]");
    private static final Pattern PERCENT = Pattern.compile("(?i)%|percent|pct");
    private static final String NEEDED =
            "A table needs the columns state, action, next, probability (or rate), and cost (or reward).";
    /** The five things that a table must have, each under any of its roles. */
    private static final List<List<ColumnRole>> PARTS = List.of(
            List.of(ColumnRole.STATE),
            List.of(ColumnRole.ACTION),
            List.of(ColumnRole.NEXT),
            List.of(ColumnRole.PROBABILITY, ColumnRole.RATE),
            List.of(ColumnRole.COST, ColumnRole.REWARD));

    /** A column that the model uses, counted from 0. */
    record Column(int index, ColumnRole role, String title) {}

    /** Where the header starts in the text, and on which line. */
    final int offset;

    final int line;
    final char separator;
    final List<String> titles;
    /** By part, its best matches: exactly one in a sound header. */
    private final List<List<Column>> found;

    private ModelHeader(int offset, int line, char separator, List<String> titles) {
        this.offset = offset;
        this.line = line;
        this.separator = separator;
        this.titles = titles;
        List<String> keys = titles.stream().map(ColumnRole::key).toList();
        found = PARTS.stream().map(roles -> bestMatches(roles, keys, titles)).toList();
    }

    /** Whether the text starts a table, even one whose header lacks something. */
    public static boolean isIn(String head) {
        ModelHeader best = best(head);
        return best != null && best.partsFound() >= PARTS.size() - 1;
    }

    /** The header, or a refusal with the faults so far if it does not say what each column is. */
    static ModelHeader find(String head, Faults faults, List<String> warnings) {
        ModelHeader header = best(head);
        if (header == null || header.partsFound() < 2) {
            throw new RefusedException(
                    RefusedException.Reason.UNREADABLE,
                    Fault.Place.NOWHERE,
                    "The body is neither JSON nor a table with a header near its top. " + NEEDED
                            + " Separate them with commas, semicolons or tabs.");
        }
        header.check(faults, !LINE_END.matcher(head).find());
        List<String> ignored = IntStream.range(0, header.titles.size())
                .filter(index -> !header.uses(index))
                .mapToObj(header.titles::get)
                .filter(title -> !title.isEmpty())
                .toList();
        if (!ignored.isEmpty()) {
            warnings.add("Columns that are no part of a model were left out: " + Hints.list(ignored) + ".");
        }
        return header;
    }

    Column state() {
        return found.get(0).get(0);
    }

    Column action() {
        return found.get(1).get(0);
    }

    Column next() {
        return found.get(2).get(0);
    }

    Column weight() {
        return found.get(3).get(0);
    }

    Column amount() {
        return found.get(4).get(0);
    }

    boolean uses(int index) {
        return found.stream().anyMatch(columns -> columns.get(0).index() == index);
    }

    /** Whether the header gives the probabilities or rates in percent. */
    boolean weightsInPercent() {
        return PERCENT.matcher(weight().title()).find();
    }

    private static @Nullable ModelHeader best(String head) {
        Matcher declared = SEPARATOR_LINE.matcher(head);
        String separators = declared.lookingAt() ? declared.group(1) + SEPARATORS : SEPARATORS;
        char[] chars = head.toCharArray();
        Matcher lineEnd = LINE_END.matcher(head);
        ModelHeader best = null;
        int offset = 0;
        for (int line = 1; line <= MOST_LINES; line++) {
            for (int at = 0; at < separators.length(); at++) {
                char separator = separators.charAt(at);
                ModelHeader header = new ModelHeader(offset, line, separator, firstRow(chars, offset, separator));
                if (header.partsFound() == PARTS.size()) {
                    return header;
                }
                best = best == null || header.partsFound() > best.partsFound() ? header : best;
            }
            if (!lineEnd.find()) {
                break;
            }
            offset = lineEnd.end();
        }
        return best;
    }

    private static List<String> firstRow(char[] chars, int offset, char separator) {
        CsvRows rows = new CsvRows(new CharArrayReader(chars, offset, chars.length - offset), separator, 0);
        try {
            return rows.next()
                    ? IntStream.range(0, rows.count()).mapToObj(rows::text).toList()
                    : List.of();
        } catch (RefusedException | IOException notARow) {
            return List.of();
        }
    }

    private static List<Column> bestMatches(List<ColumnRole> roles, List<String> keys, List<String> titles) {
        List<Column> best = new ArrayList<>();
        int bestMatch = 1;
        for (int index = 0; index < keys.size(); index++) {
            for (ColumnRole role : roles) {
                int match = role.match(keys.get(index));
                if (match > bestMatch) {
                    bestMatch = match;
                    best.clear();
                }
                if (match == bestMatch) {
                    best.add(new Column(index, role, titles.get(index)));
                }
            }
        }
        return best;
    }

    private long partsFound() {
        return found.stream().filter(columns -> !columns.isEmpty()).count();
    }

    private void check(Faults faults, boolean isOneLine) {
        for (int part = 0; part < PARTS.size(); part++) {
            List<Column> columns = found.get(part);
            String words = PARTS.get(part).stream()
                    .map(role -> Words.quote(role.word()))
                    .collect(Collectors.joining(" or "));
            if (columns.isEmpty()) {
                faults.add(
                        Fault.Place.cell(line, null),
                        "The header has no column " + words + ". It has " + Hints.list(titles) + ". "
                                + (isOneLine
                                        ? "The body is a single line: with curl, use --data-binary, not -d."
                                        : NEEDED));
            } else if (columns.size() > 1) {
                faults.add(
                        Fault.Place.cell(line, columns.get(1).index() + 1),
                        "The columns "
                                + Hints.list(columns.stream().map(Column::title).toList()) + " could each be the "
                                + words
                                + " column. Keep one, and remove or rename the rest.");
            }
        }
        if (found.stream().anyMatch(columns -> columns.size() != 1)) {
            faults.throwIfAny();
        }
    }
}
