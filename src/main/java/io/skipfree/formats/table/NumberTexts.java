package io.skipfree.formats.table;

import java.util.List;

/** Reads a column of typed or pasted numbers by the rules of a table's cells. */
public final class NumberTexts {
    /**
     * The numbers in their order.
     *
     * @param values NaN where a cell is blank or no number
     * @param ambiguous the index of the first cell such as 1.430 that no other settles, or -1. Such cells have their
     *     decimal reading
     */
    @SuppressWarnings("ArrayRecordComponent") // Readings are never compared.
    public record Reading(double[] values, int ambiguous) {}

    private NumberTexts() {}

    /** {@code decimal} is the decimal mark, or 0 if that is not known. */
    public static Reading read(List<String> cells, char decimal) {
        CellNumbers numbers = new CellNumbers('\t');
        double[] values = new double[cells.size()];
        char[] doubts = new char[cells.size()];
        for (int at = 0; at < values.length; at++) {
            values[at] = numbers.parse(cells.get(at), CellNumbers.Kind.AMOUNT);
            doubts[at] = numbers.doubtfulMark();
        }
        int ambiguous = -1;
        for (int at = 0; at < values.length; at++) {
            char mark = doubts[at];
            if (mark == 0) {
                continue;
            }
            if (decimal == 0 ? numbers.isGrouping(mark) : mark != decimal) {
                values[at] = CellNumbers.asThousands(values[at]);
            } else if (decimal == 0 && ambiguous < 0 && !numbers.isDecimal(mark)) {
                ambiguous = at;
            }
        }
        return new Reading(values, ambiguous);
    }
}
