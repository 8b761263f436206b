package io.skipfree.formats.workbook;

import io.skipfree.formats.text.Encoding;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.poi.ss.util.CellRangeAddress;

/** A workbook in either format. Both have an index that may point anywhere, so the file is held in memory. */
public sealed interface Book extends AutoCloseable permits XlsxBook, XlsBook {

    /** A sheet's tab. */
    record Tab(String name, boolean isVisible) {}

    static Book read(InputStream body, Meter meter) throws IOException {
        byte[] file = readAll(body, meter);
        return file[0] == 'P' ? new XlsxBook(new Archive(file, meter), meter) : new XlsBook(file, meter);
    }

    List<Tab> tabs();

    /** Starts at the top of the sheet that has this place in {@link #tabs}. */
    Sheet open(int sheet);

    /** Rows and columns are counted from 0. */
    List<CellRangeAddress> merged(int sheet);

    @Override
    default void close() {}

    static RefusedException damaged() {
        return Encoding.unreadable("The workbook is damaged or cut off. Open it, save it again as .xlsx, and send the"
                + " whole file; with curl, use --data-binary.");
    }

    static RefusedException tooLarge(String detail) {
        return new RefusedException(RefusedException.Reason.TOO_LARGE, Fault.Place.NOWHERE, detail);
    }

    /** The file is held twice while its chunks are joined. */
    private static byte[] readAll(InputStream body, Meter meter) throws IOException {
        int chunkBytes = 1 << 16;
        List<byte[]> chunks = new ArrayList<>();
        int size = 0;
        for (byte[] chunk = body.readNBytes(chunkBytes); chunk.length > 0; chunk = body.readNBytes(chunkBytes)) {
            size += chunk.length;
            if (size > 1 << 30) {
                throw tooLarge("The workbook is larger than 1 GB. Save its sheet as CSV, which is streamed.");
            }
            meter.scratch(2L * chunk.length);
            chunks.add(chunk);
        }
        ByteBuffer whole = ByteBuffer.allocate(size);
        chunks.forEach(whole::put);
        return whole.array();
    }
}
