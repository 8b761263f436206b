package io.skipfree.formats;

import io.skipfree.formats.table.CsvOutput;
import io.skipfree.formats.workbook.SheetOutput;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a table for a spreadsheet, a row at a time. Text stays text, and is never run as a formula. */
public interface TableWriter extends Closeable {
    String WORKBOOK_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    /** Starts CSV in UTF-8 with its header. */
    static TableWriter csv(OutputStream out, List<String> header) throws IOException {
        TableWriter table = new CsvOutput(out);
        table.row(header);
        return table;
    }

    /** Starts an .xlsx workbook with its header. Rows past the most that a sheet holds go on further sheets. */
    static TableWriter workbook(OutputStream out, String sheet, List<String> header) {
        return new SheetOutput(out, sheet, List.of(), header);
    }

    /** Writes numbers as numbers and anything else as text. Null, or a number that is not finite, is an empty cell. */
    void row(List<? extends @Nullable Object> cells) throws IOException;

    /** Writes what is buffered, and closes the stream. */
    @Override
    void close() throws IOException;
}
