package io.skipfree.formats.table;

import io.skipfree.formats.text.BodyText;
import io.skipfree.formats.text.Encoding;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** A file that holds a table: CSV in any of its dialects, or a workbook. Closing it leaves the body open. */
public sealed interface TableFile extends Closeable permits TextTable, Workbook {
    /** How far down a header is looked for. */
    int MOST_LINES = 100;

    /**
     * Tells the format from the first bytes.
     *
     * @param sheet the workbook's sheet to read, or null for the one with the best header
     */
    static TableFile open(
            InputStream body, @Nullable String contentType, @Nullable String sheet, Meter meter, List<String> warnings)
            throws IOException {
        PushbackInputStream in = new PushbackInputStream(body, Encoding.SIGNATURE_BYTES);
        return Encoding.isWorkbook(in)
                ? new Workbook(in, sheet, meter, warnings)
                : of(new BodyText(in, contentType, warnings), sheet);
    }

    static TableFile of(BodyText text, @Nullable String sheet) {
        if (sheet != null) {
            throw new RefusedException(
                    RefusedException.Reason.INVALID,
                    Fault.Place.NOWHERE,
                    "The sheet " + Words.quote(sheet) + " is asked for, but the file is text and not a workbook.");
        }
        return new TextTable(text);
    }

    /**
     * Finds the header, and returns the rows standing on it. It is the first row near the top, under any separator or
     * on any sheet, whose cells score enough; or else the one that scores best. Text can be asked only once.
     */
    Rows rows(ToIntFunction<List<String>> score, int enough) throws IOException;

    /** As {@link #rows}, but the rows stand before the first, so that what is above the header can be read too. */
    Rows fromTop(ToIntFunction<List<String>> score, int enough) throws IOException;

    /** The names of a workbook's sheets, or none. */
    List<String> sheets();
}
