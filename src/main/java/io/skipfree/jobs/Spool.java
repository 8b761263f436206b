package io.skipfree.jobs;

import io.skipfree.model.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A request body that can be read more than once: in memory if it is small, and otherwise in a file. The file is
 * opened with delete-on-close, which on POSIX systems unlinks it at once, so a killed process leaves nothing behind.
 */
public final class Spool implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Spool.class);
    private static final int HEAD_BYTES = 1 << 17;

    private final byte[] head;
    private @Nullable FileChannel rest;
    private long size;

    private Spool(byte[] head) {
        this.head = head;
        this.size = head.length;
    }

    /** Copies the stream. An {@code IOException} is the stream's own; a fault of the disk is a problem. */
    public static Spool of(InputStream in, Path directory, long limit) throws IOException {
        Spool spool = new Spool(in.readNBytes(HEAD_BYTES));
        try {
            checkSize(spool.size, limit);
            if (spool.size == HEAD_BYTES) {
                byte[] buffer = new byte[HEAD_BYTES];
                for (int count; (count = in.readNBytes(buffer, 0, buffer.length)) > 0; ) {
                    checkSize(spool.size + count, limit);
                    spool.append(ByteBuffer.wrap(buffer, 0, count), directory);
                }
            }
            return spool;
        } catch (IOException | RuntimeException | Error e) {
            spool.close();
            throw e;
        }
    }

    static void checkSize(long size, long limit) {
        if (size > limit) {
            throw new ProblemException(
                    ProblemType.TOO_LARGE,
                    "The body is larger than the limit of " + Words.count((double) limit)
                            + " bytes (skipfree.limits.body-size), which applies after gzip is undone too. Send a smaller"
                            + " model, or use a template.");
        }
    }

    public static ProblemException failure(IOException cause) {
        return new ProblemException(
                ProblemType.STORAGE_UNAVAILABLE,
                "The service's disk is full or failing. No job was created. Try again later.",
                cause);
    }

    private void append(ByteBuffer bytes, Path directory) {
        try {
            if (rest == null) {
                rest = FileChannel.open(
                        directory.resolve("upload-" + UUID.randomUUID()),
                        StandardOpenOption.CREATE_NEW,
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            while (bytes.hasRemaining()) {
                size += rest.write(bytes);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public long size() {
        return size;
    }

    public Reading open() {
        return new Reading();
    }

    @Override
    public void close() {
        try {
            if (rest != null) {
                rest.close();
            }
        } catch (IOException e) {
            LOG.warn("Could not close an upload's file", e);
        }
    }

    /** One pass over the body. */
    public final class Reading extends BulkInputStream {
        private long position;

        public long position() {
            return position;
        }

        @Override
        protected int readSome(byte[] into, int offset, int length) throws IOException {
            if (position == size) {
                return -1;
            }
            int count;
            if (position < head.length) {
                count = Math.min(length, head.length - (int) position);
                System.arraycopy(head, (int) position, into, offset, count);
            } else {
                // The JDK copies through a direct buffer of the size asked for, and keeps it for the thread's life.
                ByteBuffer target = ByteBuffer.wrap(into, offset, Math.min(length, HEAD_BYTES));
                count = Objects.requireNonNull(rest).read(target, position - head.length);
            }
            position += count;
            return count;
        }
    }
}
