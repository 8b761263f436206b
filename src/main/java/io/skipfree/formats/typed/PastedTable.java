package io.skipfree.formats.typed;

import io.skipfree.formats.typed.Series.Entry;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Lines of text, cut into cells. Rows may differ in length. */
record PastedTable(List<Series> rows) {
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub-?)?totals?:?|sum(me)?:?");
    private static final Pattern QUOTED = Pattern.compile("^\"(.*)\"$");
    private static final Pattern MARGINS = Pattern.compile("^\\h++|(?<!\\h)\\h++$");

    static PastedTable of(List<String> lines, Pattern separator) {
        return new PastedTable(IntStream.range(0, lines.size())
                .mapToObj(at -> new Series(List.of(separator.split(lines.get(at), -1)).stream()
                        .map(cell -> new Entry(trimmed(cell), at + 1))
                        .toList()))
                .toList());
    }

    static String trimmed(String cell) {
        return QUOTED.matcher(MARGINS.matcher(cell).replaceAll("")).replaceFirst("$1");
    }

    int width() {
        return rows.stream().mapToInt(row -> row.entries().size()).max().orElse(0);
    }

    /** A short row's last cells are empty. */
    List<Series> columns() {
        return IntStream.range(0, width())
                .mapToObj(column -> new Series(rows.stream()
                        .map(Series::entries)
                        .map(row -> column < row.size()
                                ? row.get(column)
                                : new Entry("", row.get(0).line()))
                        .toList()))
                .toList();
    }

    PastedTable transposed() {
        return new PastedTable(columns());
    }

    /** A heading may be "Total" too, but its row has no number. */
    PastedTable withoutTotals() {
        return new PastedTable(rows.stream()
                .filter(row -> row.numberCount() == 0 || row.texts().stream().noneMatch(TOTAL.asMatchPredicate()))
                .toList());
    }

    /** Every cell that is not empty, row by row. */
    List<String> cells() {
        return rows.stream()
                .flatMap(row -> row.texts().stream())
                .filter(cell -> !cell.isEmpty())
                .toList();
    }
}
