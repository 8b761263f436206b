package io.skipfree.formats.sales;

import io.skipfree.model.Fault;
import org.jspecify.annotations.Nullable;

/** What is wrong with one item. It fails that item, and no other. */
final class BadCell extends Exception {
    private static final long serialVersionUID = 1;

    final transient Fault fault;

    BadCell(long line, @Nullable Integer column, String detail) {
        super(detail, null, false, false);
        fault = new Fault(Fault.Place.cell(line, column == null ? null : column + 1), "Line " + line + ": " + detail);
    }
}
