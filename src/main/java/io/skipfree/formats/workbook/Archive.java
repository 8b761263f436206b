package io.skipfree.formats.workbook;

import io.skipfree.formats.text.Meter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** The parts of an .xlsx file. The sizes that it states are not believed: bytes are counted as they are inflated. */
final class Archive implements AutoCloseable {
    /** An entry of the index takes about this many times its own length once it has been read. */
    private static final int BYTES_PER_INDEX_BYTE = 12;

    private static final int BUFFER_BYTES = 1 << 15;
    private static final int BYTES_PER_CHECKPOINT = 1 << 18;

    private final Meter meter;
    private final ZipFile zip;
    private final Map<String, ZipArchiveEntry> entries = new HashMap<>();
    private final Set<Part> open = new HashSet<>();

    /** How far into each part any pass has come, so that a part which is read again counts once. */
    private final Map<String, long[]> reached = new HashMap<>();

    private long inflated;
    private long sinceCheckpoint;

    Archive(byte[] file, Meter meter) {
        this.meter = meter;
        Bytes bytes = new Bytes(file);
        try {
            zip = ZipFile.builder()
                    .setSeekableByteChannel(bytes)
                    .setIgnoreLocalFileHeader(true)
                    .get();
        } catch (IOException malformed) {
            throw Book.damaged();
        }
        bytes.isIndex = false;
        Collections.list(zip.getEntries()).forEach(entry -> entries.putIfAbsent(key(entry.getName()), entry));
    }

    boolean has(String part) {
        return entries.containsKey(key(part));
    }

    Part open(String part) {
        ZipArchiveEntry entry = entries.get(key(part));
        if (entry == null || (entry.getMethod() != ZipEntry.STORED && entry.getMethod() != ZipEntry.DEFLATED)) {
            throw Book.damaged();
        }
        try {
            InputStream raw = zip.getRawInputStream(entry);
            if (raw == null) {
                throw Book.damaged();
            }
            return new Part(entry, raw, reached.computeIfAbsent(key(part), unused -> new long[1]));
        } catch (IOException | IllegalArgumentException malformed) {
            throw Book.damaged();
        }
    }

    @Override
    public void close() {
        List.copyOf(open).forEach(Part::close);
        ZipFile.closeQuietly(zip);
    }

    /** The names of parts are the same in either case, and some writers separate them as Windows does. */
    static String key(String name) {
        return name.replace('\\', '/').replaceFirst("^/", "").toLowerCase(Locale.ROOT);
    }

    /** One pass over a part. Whatever goes wrong is a refusal. */
    final class Part implements AutoCloseable {
        private final ZipArchiveEntry entry;
        private final Inflater inflater = new Inflater(true);
        private final CRC32 checksum = new CRC32();
        private final InputStream in;
        private final long[] furthest;
        private long position;

        private Part(ZipArchiveEntry entry, InputStream raw, long[] furthest) {
            this.entry = entry;
            this.furthest = furthest;
            in = entry.getMethod() == ZipEntry.STORED ? raw : new InflaterInputStream(raw, inflater, BUFFER_BYTES);
            open.add(this);
        }

        /** As {@link InputStream#read(byte[], int, int)}. */
        int read(byte[] into, int offset, int length) {
            int count;
            try {
                count = in.read(into, offset, length);
            } catch (IOException malformed) {
                throw Book.damaged();
            }
            if (count >= 0) {
                checksum.update(into, offset, count);
                account(count);
            } else if (checksum.getValue() != entry.getCrc()) {
                throw Book.damaged();
            }
            return count;
        }

        private void account(int count) {
            position += count;
            inflated += Math.max(0, position - furthest[0]);
            furthest[0] = Math.max(furthest[0], position);
            meter.requireInflated(inflated);
            sinceCheckpoint += count;
            if (sinceCheckpoint > BYTES_PER_CHECKPOINT) {
                sinceCheckpoint = 0;
                meter.checkpoint();
            }
        }

        @Override
        public void close() {
            inflater.end();
            open.remove(this);
        }
    }

    /** The file, as the library reads it. What it reads while it opens the archive is the index, which it keeps. */
    private final class Bytes extends SeekableInMemoryByteChannel {
        private boolean isIndex = true;

        Bytes(byte[] file) {
            super(file);
        }

        @Override
        public int read(ByteBuffer into) throws IOException {
            int count = super.read(into);
            if (isIndex && count > 0) {
                meter.scratch((long) BYTES_PER_INDEX_BYTE * count);
            }
            return count;
        }
    }
}
