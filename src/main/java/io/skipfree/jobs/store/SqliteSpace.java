package io.skipfree.jobs.store;

import java.util.Objects;
import org.springframework.jdbc.core.JdbcTemplate;

/** Measures the free pages in SQLite's file, and gives them back to a disk that is short of room. */
final class SqliteSpace {
    private static final int INCREMENTAL = 2;

    /** Rewriting the file holds up every writer, so only a small one is rewritten. */
    private static final long LARGEST_TO_REWRITE = 64 << 20;

    private final DataDirectory directory;
    private final JdbcTemplate reads;
    private final JdbcTemplate writes;
    private final long pageBytes;

    SqliteSpace(DataDirectory directory, JdbcTemplate reads, JdbcTemplate writes) {
        this.directory = directory;
        this.reads = reads;
        this.writes = writes;
        this.pageBytes = pragma(writes, "page_size");
    }

    boolean hasRoom(long bytes) {
        return directory.hasRoom(bytes, 0) || directory.hasRoom(bytes, reusable());
    }

    /** Shrinks the file if its free pages are much beside the disk's, which spooled bodies need. Not in a transaction. */
    void reclaim() {
        directory.keepReserve();

        if (reusable() > directory.free() / 8 && makeShrinkable()) {
            for (long left = reusable(); left > 0; left -= directory.partBytes()) {
                writes.update("pragma incremental_vacuum(" + directory.partBytes() / pageBytes + ")");
                writes.update("pragma wal_checkpoint(passive)");
            }
        }
        // Emptying the log here, beside the writer, spares a commit the wait.
        reads.update("pragma wal_checkpoint(passive)");
    }

    /** A file can shrink in steps only if it was made so, or rewritten whole. Returns whether it now can. */
    boolean makeShrinkable() {
        if (pragma(writes, "auto_vacuum") == INCREMENTAL) {
            return true;
        }
        long live = pragma(reads, "page_count") * pageBytes - reusable();
        if (live > LARGEST_TO_REWRITE || !directory.hasRoom(live, reusable()) || 4 * live > directory.free()) {
            return false;
        }
        writes.update("pragma auto_vacuum = incremental; vacuum; pragma wal_checkpoint(passive)");
        return true;
    }

    private long reusable() {
        return pragma(reads, "freelist_count") * pageBytes;
    }

    private static long pragma(JdbcTemplate jdbc, String name) {
        return Objects.requireNonNull(jdbc.queryForObject("pragma " + name, Long.class));
    }
}
