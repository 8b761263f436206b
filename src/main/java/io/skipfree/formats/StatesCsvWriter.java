package io.skipfree.formats;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Writes a result's states as CSV in UTF-8, with the four columns that every result has.
 *
 * @deprecated the service does not use it. Give the columns to a {@link TableWriter}
 */
@Deprecated
public final class StatesCsvWriter implements Closeable {
    private final StatesWriter states;

    /** Writes the header. */
    public StatesCsvWriter(OutputStream out) throws IOException {
        states = new StatesWriter(out, false, false, false);
    }

    /** Writes one state. A number that is not finite leaves its cell empty. */
    public void row(String state, String action, double value, double probability) throws IOException {
        states.row(state, action, value, probability, null, null);
    }

    /** Writes what is buffered, and closes the stream. */
    @Override
    public void close() throws IOException {
        states.close();
    }
}
