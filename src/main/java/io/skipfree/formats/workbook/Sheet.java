package io.skipfree.formats.workbook;

import org.jspecify.annotations.Nullable;

/** One pass over a sheet: its rows from the top, and each row's cells from the left. */
public interface Sheet extends AutoCloseable {
    /** Column XFD is the last. */
    int MOST_COLUMNS = 16_384;

    /** Moves on from a row whose cells have all been taken, and returns the next one's number from 1, or 0 at the end. */
    long nextRow();

    /** The row's next cell that holds anything, which lasts until the next call. */
    @Nullable
    Cell nextCell();

    @Override
    default void close() {}
}
