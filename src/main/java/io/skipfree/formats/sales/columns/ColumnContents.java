package io.skipfree.formats.sales.columns;

import io.skipfree.formats.sales.dates.ShortDates;
import io.skipfree.formats.sales.dates.WrittenDate;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What a column's first rows show it to hold. */
record ColumnContents(TableTop top) {

    private boolean mostly(int column, Predicate<String> test) {
        List<String> cells = top.cells(column);
        return 2 * cells.stream().filter(test).count() > cells.size();
    }

    /** A bare number may be a code, so it is a date only under a header that says so. */
    boolean dates(int column) {
        boolean isNamed = HeaderWords.DATE.names(top.headings().get(column).key());
        return mostly(
                column,
                cell -> cell.matches("\\d*+[.,]?\\d++")
                        ? isNamed && cell.length() > 4 && ShortDates.mayBeDate(cell)
                        : isNamed ? ShortDates.mayBeDate(cell) : WrittenDate.parse(cell) != null);
    }

    /** Days, weeks or months that need a year beside them. */
    boolean partsOfYears(int column) {
        return mostly(
                column,
                cell -> cell.matches("\\d\\d?") || (WrittenDate.parse(cell) == null && ShortDates.hasNoYear(cell)));
    }

    boolean numbers(int column) {
        return mostly(column, cell -> TableTop.NUMBER.matcher(cell).matches());
    }

    /** A currency in the header or the cells. */
    boolean money(int column) {
        return !ColumnUnit.of(ColumnUnit.tokens(top.headings().get(column).name()))
                        .currency()
                        .isEmpty()
                || mostly(column, cell -> cell.matches(".*\\p{Sc}.*"));
    }

    /** As "Address 1" and "Address 2" do. A column under a date is a period whatever it holds. */
    boolean words(int column) {
        List<String> cells = top.cells(column);
        return !cells.isEmpty()
                && WrittenDate.parse(top.headings().get(column).when()) == null
                && cells.stream()
                        .noneMatch(cell -> cell.equals("-")
                                || cell.startsWith("=")
                                || TableTop.NUMBER.matcher(cell).matches());
    }

    /** R and pandas put such a column first, with no header. */
    boolean rowNumbers(int column) {
        List<String> cells = top.cells(column);
        return HeaderWords.ROW_NUMBER.names(top.headings().get(column).key())
                && !cells.isEmpty()
                && IntStream.rangeClosed(0, 1)
                        .anyMatch(first -> IntStream.range(0, cells.size())
                                .allMatch(at -> cells.get(at).equals(Integer.toString(first + at))));
    }

    /** Whether a column of codes numbers the sales or the orders, since the other has items that it does not follow. */
    boolean numbersSales(int codes, int names) {
        long pairs = top.sample().stream()
                .map(row -> List.of(row.cell(codes), row.cell(names)))
                .distinct()
                .count();
        long distinct =
                top.sample().stream().map(row -> row.cell(codes)).distinct().count();
        return pairs > distinct
                || (distinct == top.sample().size()
                        && top.sample().stream()
                                        .map(row -> row.cell(names))
                                        .distinct()
                                        .count()
                                < distinct);
    }
}
