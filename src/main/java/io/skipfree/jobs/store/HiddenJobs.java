package io.skipfree.jobs.store;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/**
 * Jobs whose blocks are being stored or deleted over several transactions. Such a job has the status {@code hidden}, an
 * owner whom no caller can name, and the time of its last change in {@code started_at}.
 */
@Component
public final class HiddenJobs {
    private final Database database;
    private final BlockStore blocks;

    HiddenJobs(Database database, BlockStore blocks) {
        this.database = database;
        this.blocks = blocks;
    }

    /** Makes the row that a large request's parts are stored under, before anything is known of its job. */
    public void insert(String id, Instant now) {
        database.write(jdbc -> jdbc.update(
                "insert into jobs (id, owner, format, status, summary, source, created_at, started_at)"
                        + " values (?, ?, ?, 'hidden', '{}', '{}', ?, ?)",
                id,
                nobody(),
                StoredJson.FORMAT,
                now.toEpochMilli(),
                now.toEpochMilli()));
    }

    /** Shows that a hidden job is still being worked on. Returns false if it has been swept away. */
    public boolean touch(String id, Instant now) {
        return database.write(jdbc -> 1
                == jdbc.update(
                        "update jobs set started_at = ? where id = ? and status = 'hidden' and started_at >= ?",
                        now.toEpochMilli(),
                        id,
                        Math.min(1, now.toEpochMilli())));
    }

    /** Removes a job only if it is hidden, so it is safe after a commit whose reply was lost. */
    public void delete(String id) {
        // A job dated to the epoch can be neither touched nor revealed any more.
        if (touch(id, Instant.EPOCH)) {
            for (boolean gone = false; !gone; ) {
                gone = database.write(jdbc -> deleteSome(jdbc, id));
            }
        }
    }

    /** What a killed process left half stored or half deleted. */
    public List<String> untouchedSince(Instant time) {
        return database.read(jdbc -> jdbc.query(
                "select id from jobs where status = 'hidden' and started_at < ?",
                (row, index) -> row.getString(1),
                time.toEpochMilli()));
    }

    boolean hide(String id, Instant since) {
        return database.write(jdbc -> 1
                == jdbc.update(
                        "update jobs set status = 'hidden', owner = ?, idempotency_key = null, finished_at = null, started_at = ? where id = ?",
                        nobody(),
                        since.toEpochMilli(),
                        id));
    }

    static String nobody() {
        return UUID.randomUUID().toString();
    }

    /** Returns whether the job is now gone. */
    boolean deleteSome(JdbcTemplate jdbc, String id) {
        boolean emptied = blocks.clearSome(id);
        if (emptied) {
            jdbc.update("delete from jobs where id = ?", id);
        }
        return emptied;
    }
}
