package io.skipfree.jobs;

import io.skipfree.jobs.store.DataDirectory;
import io.skipfree.model.Words;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A body that can be read more than once: in memory if it is small, and otherwise in a file. The file is
 * opened with delete-on-close, which on POSIX systems unlinks it at once, so a killed process leaves nothing behind.
 */
public final class Spool implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Spool.class);
    private static final int HEAD_BYTES = 1 << 17;

    /** Writes a body. */
    interface Writer {
        void writeTo(OutputStream out) throws IOException;
    }

    private final DataDirectory directory;
    private final boolean isDownload;
    private byte[] head = new byte[0];
    private @Nullable FileChannel rest;
    private long size;
    private long roomTaken;

    private Spool(DataDirectory directory, boolean isDownload) {
        this.directory = directory;
        this.isDownload = isDownload;
    }

    /** Copies an upload. An {@code IOException} is the stream's own; a fault of the disk is a problem. */
    static Spool of(InputStream in, DataDirectory directory, long limit) throws IOException {
        return new Spool(directory, false).fill(in::transferTo, limit);
    }

    /** Keeps a download until its client has taken it. */
    static Spool ofDownload(Writer writer, DataDirectory directory) throws IOException {
        return new Spool(directory, true).fill(writer, Long.MAX_VALUE);
    }

    private Spool fill(Writer writer, long limit) throws IOException {
        ByteArrayOutputStream buffer = new ByteArrayOutputStream();
        try {
            writer.writeTo(new OutputStream() {
                @Override
                public void write(int one) {
                    write(new byte[] {(byte) one}, 0, 1);
                }

                @Override
                public void write(byte[] bytes, int offset, int length) {
                    checkSize(size + buffer.size() + length, limit);
                    for (int done = 0; done < length; ) {
                        if (buffer.size() == HEAD_BYTES) {
                            append(buffer);
                        }
                        int count = Math.min(length - done, HEAD_BYTES - buffer.size());
                        buffer.write(bytes, offset + done, count);
                        done += count;
                    }
                }
            });
            append(buffer);
            return this;
        } catch (IOException | RuntimeException | Error e) {
            close();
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

    /** Empties the buffer: into the head the first time, and into the file after that. */
    private void append(ByteArrayOutputStream buffer) {
        ByteBuffer bytes = ByteBuffer.wrap(buffer.toByteArray());
        buffer.reset();
        if (size == 0) {
            head = bytes.array();
            size = head.length;
            return;
        }
        long most = directory.mostSpooled(isDownload);
        if (roomTaken + bytes.remaining() > most) {
            throw new ProblemException(
                    ProblemType.TOO_LARGE,
                    (isDownload ? "The download" : "The body") + " is larger than the "
                            + Words.count((double) (most >> 20))
                            + " MB of disk that it may take (skipfree.limits.spool). Raise that, or use a smaller model.");
        }
        directory.takeSpoolRoom(bytes.remaining(), isDownload);
        roomTaken += bytes.remaining();
        try {
            if (rest == null) {
                rest = FileChannel.open(
                        directory.path().resolve("spool-" + UUID.randomUUID()),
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
        directory.returnSpoolRoom(roomTaken);
        roomTaken = 0;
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
