package io.skipfree.api.http;

import io.skipfree.jobs.BulkInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A body with gzip undone, if it was declared or the bytes plainly are gzip. Closing it leaves the body open. */
final class Inflating extends BulkInputStream {
    private static final int BUFFER_BYTES = 1 << 15;

    private final Wire wire;
    private final InputStream plain;
    private final LongConsumer checkSize;
    private long produced;

    /** {@code checkSize} is told the running count of bytes, both as sent and as inflated, and throws to stop. */
    Inflating(InputStream body, boolean declared, LongConsumer checkSize) throws IOException {
        this.checkSize = checkSize;
        PushbackInputStream in = new PushbackInputStream(body, 2);
        byte[] magic = in.readNBytes(2);
        in.unread(magic);
        boolean isGzip = magic.length == 2 && magic[0] == 0x1f && magic[1] == (byte) 0x8b;
        wire = new Wire(in);
        plain = declared || isGzip ? new GZIPInputStream(wire, BUFFER_BYTES) : wire;
    }

    @Override
    protected int readSome(byte[] into, int offset, int length) throws IOException {
        int count = plain.read(into, offset, length);
        if (count >= 0) {
            produced += count;
            checkSize.accept(produced);
        } else if (wire.failure != null) {
            // GZIPInputStream takes a failure between two members for the end of the body.
            throw wire.failure;
        } else if (wire.read() >= 0) {
            throw new ZipException("other bytes follow its end");
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        plain.close();
    }

    /** The bytes as sent. */
    private final class Wire extends BulkInputStream {
        private final InputStream in;
        private long received;
        private @Nullable IOException failure;

        Wire(InputStream in) {
            this.in = in;
        }

        @Override
        protected int readSome(byte[] into, int offset, int length) throws IOException {
            try {
                int count = in.read(into, offset, length);
                received += Math.max(count, 0);
                checkSize.accept(received);
                return count;
            } catch (IOException e) {
                failure = e;
                throw e;
            }
        }

        /** GZIPInputStream looks for a further member only if this is positive, and would drop one still in transit. */
        @Override
        public int available() {
            return 1;
        }
    }
}
