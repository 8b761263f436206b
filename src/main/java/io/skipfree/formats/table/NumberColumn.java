package io.skipfree.formats.table;

import io.skipfree.formats.text.DoubleList;
import io.skipfree.model.Words;

/** The numbers of one column by row, where the rows of another table, and empty cells, are NaN. */
final class NumberColumn {
    /** In place of a number whose fault has been reported. A cell that holds so much is read as infinite. */
    static final double FAULTY = Double.MAX_VALUE;

    final ModelHeader.Column column;
    final boolean inPercent;
    /** The sign that its cells have shown so far, if any. */
    String currency = "";

    private final DoubleList values = new DoubleList();
    private final int firstRow;

    NumberColumn(ModelHeader.Column column, int firstRow) {
        this.column = column;
        this.firstRow = firstRow;
        inPercent = column.isInPercent();
    }

    String word() {
        return column.role() == ColumnRole.AMOUNT ? "amount " + Words.quote(column.word()) : column.word();
    }

    double get(int row) {
        return row < firstRow || row - firstRow >= values.size() ? Double.NaN : values.get(row - firstRow);
    }

    void add(double value) {
        values.add(value);
    }

    void set(int row, double value) {
        values.set(row - firstRow, value);
    }
}
