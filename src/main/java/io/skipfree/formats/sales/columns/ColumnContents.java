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

    /** A bare number under an item's header is a code, and a short one is only a part of a date. */
    boolean dates(int column) {
        String key = top.headings().get(column).key();
        return mostly(
                column,
                cell -> HeaderWords.DATE.names(key)
                        ? !cell.matches("\\d{1,4}") && ShortDates.mayBeDate(cell)
                        : !(cell.matches("\\d++") && HeaderWords.ITEM.names(key)) && WrittenDate.parse(cell) != null);
    }

    /** Days, weeks or months that need a year beside them. */
    boolean partsOfYears(int column) {
        return mostly(
                column,
                cell -> cell.matches("\\d\\d?") || (WrittenDate.parse(cell) == null && ShortDates.hasNoYear(cell)));
    }

    boolean letters(int column) {
        return mostly(column, cell -> cell.codePoints().noneMatch(Character::isDigit));
    }

    boolean years(int column) {
        return mostly(column, Heading::isYear);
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
        return pairs > distinct(codes) || (neverRepeats(codes) && !neverRepeats(names));
    }

    boolean neverRepeats(int column) {
        return distinct(column) == top.sample().size();
    }

    private long distinct(int column) {
        return top.sample().stream().map(row -> row.cell(column)).distinct().count();
    }
}
