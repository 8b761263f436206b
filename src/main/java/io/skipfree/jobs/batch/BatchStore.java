package io.skipfree.jobs.batch;

import io.skipfree.analysis.replay.ReplayTotals;
import io.skipfree.jobs.Batch;
import io.skipfree.jobs.BatchStatus;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.replica.ServiceSettings;
import io.skipfree.jobs.replica.Ticker;
import io.skipfree.jobs.store.Database;
import io.skipfree.jobs.store.JobStore;
import io.skipfree.jobs.store.StoredJson;
import io.skipfree.model.Words;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/**
 * The table of batches. Cases are stored and removed in many transactions while their batch is hidden, so a caller sees
 * all of it or none. A transaction that changes a batch and its lanes takes the batch's row first.
 */
@Component
public final class BatchStore {
    static final String UNFINISHED = "status in ('queued', 'running')";

    private static final String SELECT = "select seq, id, format, status, succeeded, failed, created_at, started_at,"
            + " finished_at, summary from batches where owner = ? and status <> 'hidden'";
    private static final int CASES_PER_DELETE = 2000;
    private static final Duration LONGEST_SWEEP_PERIOD = Duration.ofSeconds(30);

    /** An upload that has stored nothing for this long died with its process. */
    private static final Duration LONGEST_SILENCE = Duration.ofMinutes(5);

    /** What is stored among the fields of the summary, and grows as cases finish. */
    record Totals(@Nullable ReplayTotals replay) {}

    private final Database database;
    private final Duration retention;
    private final Clock clock;

    BatchStore(Database database, ServiceSettings settings, Ticker ticker, Clock clock) {
        this.database = database;
        this.retention = settings.retention();
        this.clock = clock;
        ticker.every(
                Collections.min(List.of(LONGEST_SWEEP_PERIOD, retention.dividedBy(2))),
                "remove expired batches",
                this::sweep);
    }

    public static ProblemException noSuchBatch(String id) {
        return new ProblemException(
                ProblemType.NOT_FOUND,
                "There is no batch " + Words.quote(id) + ". It may have been deleted, or have expired.");
    }

    /** Returns the number by which cases and lanes refer to the batch. */
    long insertHidden(Batch batch, String owner, byte[] request) {
        return database.write(jdbc -> {
            jdbc.update(
                    "insert into batches (id, owner, format, status, total, largest_patch, created_at, touched_at,"
                            + " summary, request) values (?, ?, ?, 'hidden', ?, 0, ?, ?, ?, ?)",
                    batch.id(),
                    owner,
                    StoredJson.FORMAT,
                    batch.summary().total(),
                    batch.createdAt().toEpochMilli(),
                    clock.millis(),
                    StoredJson.bytes(batch.summary()),
                    request);
            return seq(batch.id()).orElseThrow();
        });
    }

    /** Keeps the sweep away from a batch that is being stored, and throws if it has been there. */
    void touch(long seq) {
        if (database.write(jdbc -> jdbc.update(
                        "update batches set touched_at = ? where seq = ? and touched_at > 0", clock.millis(), seq))
                == 0) {
            throw new ProblemException(
                    ProblemType.STORAGE_UNAVAILABLE, "Storing the batch took too long. Send it again.");
        }
    }

    /** Makes the rest of the caller's transaction the only one that admits a batch of this owner. */
    void lock(String owner) {
        if (database.isShared()) {
            database.write(
                    jdbc -> jdbc.queryForList("select pg_advisory_xact_lock(hashtext('batches'), hashtext(?))", owner));
        }
    }

    void reveal(long seq, JobStore.@Nullable Key key, int largestPatch) {
        database.write(jdbc -> jdbc.update(
                "update batches set status = 'queued', idempotency_key = ?, fingerprint = ?, largest_patch = ?"
                        + " where seq = ?",
                key == null ? null : key.value(),
                key == null ? null : key.fingerprint(),
                largestPatch,
                seq));
    }

    /** Joins the transaction that stores these outcomes. That holds the batch's row, so no other turn adds meanwhile. */
    static void addReplays(JdbcTemplate jdbc, long seq, List<CaseStore.Done> done) {
        ReplayTotals added = null;
        for (CaseStore.Done each : done) {
            added = ReplayTotals.sum(added, each.replay());
        }
        if (added != null) {
            byte[] stored = Objects.requireNonNull(
                    jdbc.queryForObject("select summary from batches where seq = ?", byte[].class, seq));
            Map<String, Object> fields = StoredJson.plain(StoredJson.read(stored, Batch.Summary.class));
            fields.putAll(StoredJson.plain(new Totals(
                    ReplayTotals.sum(StoredJson.read(stored, Totals.class).replay(), added))));
            jdbc.update("update batches set summary = ? where seq = ?", StoredJson.bytes(fields), seq);
        }
    }

    public Optional<Batch> find(String owner, String id) {
        return database.read(jdbc -> jdbc.query(SELECT + " and id = ?", (row, index) -> batch(row), owner, id)).stream()
                .findFirst();
    }

    /** The id of the batch that has the key, as the caller's transaction sees it if it has one. */
    Optional<String> idByKey(String owner, JobStore.Key key) {
        return database
                .write(jdbc -> jdbc.query(
                        "select id, fingerprint from batches where owner = ? and idempotency_key = ?",
                        (row, index) -> Map.entry(row.getString(1), row.getString(2)),
                        owner,
                        key.value()))
                .stream()
                .findFirst()
                .map(first -> {
                    if (!first.getValue().equals(key.fingerprint())) {
                        throw new ProblemException(
                                ProblemType.IDEMPOTENCY_KEY_REUSED,
                                "The Idempotency-Key " + Words.quote(key.value()) + " was used for batch "
                                        + first.getKey()
                                        + ", whose request was different. Use a new key for a new request.");
                    }
                    return first.getKey();
                });
    }

    int unfinished(String owner) {
        return database.write(jdbc -> Objects.requireNonNull(jdbc.queryForObject(
                "select count(*) from batches where owner = ? and " + UNFINISHED, Integer.class, owner)));
    }

    public Set<String> unfinishedIds() {
        return Set.copyOf(database.read(
                jdbc -> jdbc.query("select id from batches where " + UNFINISHED, (row, index) -> row.getString(1))));
    }

    long casesWaiting() {
        return database.read(jdbc -> Objects.requireNonNull(jdbc.queryForObject(
                "select coalesce(sum(total - succeeded - failed), 0) from batches where " + UNFINISHED, Long.class)));
    }

    public Batch.Page list(String owner, @Nullable BatchStatus status, long before, int limit) {
        List<Map.Entry<Long, Batch>> rows = database.read(jdbc -> jdbc.query(
                SELECT + (status == null ? "" : " and status = '" + status.label() + "'")
                        + " and seq < ? order by seq desc limit ?",
                (row, index) -> Map.entry(row.getLong("seq"), batch(row)),
                owner,
                before,
                limit + 1));
        return new Batch.Page(
                rows.stream().limit(limit).map(Map.Entry::getValue).toList(),
                rows.size() > limit ? rows.get(limit - 1).getKey() : null);
    }

    /** Returns false if the batch had already ended. A task that finds its lane gone removes itself. */
    public boolean cancel(String id) {
        return database.write(jdbc -> {
            if (jdbc.update(
                            "update batches set status = 'cancelled', finished_at = ? where id = ? and " + UNFINISHED,
                            clock.millis(),
                            id)
                    == 0) {
                return false;
            }
            jdbc.update("delete from batch_lanes where batch = ?", seq(id).orElseThrow());
            return true;
        });
    }

    /** Removes a batch that has ended. If this is cut short, the next sweep does the rest. */
    public void delete(String id) {
        database.write(jdbc -> jdbc.update(
                "update batches set status = 'hidden', idempotency_key = null where id = ? and not " + UNFINISHED, id));
        deleteHidden(id);
    }

    /** Leaves alone a batch that has been revealed, as one whose commit seemed to fail may have been. */
    void deleteHidden(String id) {
        database.write(jdbc -> jdbc.update("update batches set touched_at = 0 where id = ? and status = 'hidden'", id));
        List<Map.Entry<Long, Integer>> hidden = database.read(jdbc -> jdbc.query(
                "select seq, total from batches where id = ? and status = 'hidden'",
                (row, index) -> Map.entry(row.getLong(1), row.getInt(2)),
                id));
        for (Map.Entry<Long, Integer> batch : hidden) {
            for (int from = 0; from < batch.getValue(); from += CASES_PER_DELETE) {
                Object[] range = {batch.getKey(), from, from + CASES_PER_DELETE};
                database.write(jdbc ->
                        jdbc.update("delete from batch_cases where batch = ? and number >= ? and number < ?", range));
            }
            database.write(jdbc -> jdbc.update("delete from batches where seq = ?", batch.getKey()));
        }
        database.reclaimSpace();
    }

    void sweep() {
        database.read(jdbc -> jdbc.query(
                        "select id from batches where finished_at < ? or (status = 'hidden' and touched_at < ?)",
                        (row, index) -> row.getString(1),
                        clock.millis() - retention.toMillis(),
                        clock.millis() - LONGEST_SILENCE.toMillis()))
                .forEach(this::delete);
    }

    private Optional<Long> seq(String id) {
        return database
                .write(jdbc -> jdbc.query("select seq from batches where id = ?", (row, index) -> row.getLong(1), id))
                .stream()
                .findFirst();
    }

    private static Batch batch(ResultSet row) throws SQLException {
        StoredJson.checkFormat(row.getInt("format"));
        byte[] summary = row.getBytes("summary");
        return new Batch(
                row.getString("id"),
                BatchStatus.ofLabel(row.getString("status")),
                row.getInt("succeeded"),
                row.getInt("failed"),
                Instant.ofEpochMilli(row.getLong("created_at")),
                instant(row, "started_at"),
                instant(row, "finished_at"),
                StoredJson.read(summary, Batch.Summary.class),
                null,
                StoredJson.read(summary, Totals.class).replay());
    }

    private static @Nullable Instant instant(ResultSet row, String column) throws SQLException {
        long millis = row.getLong(column);
        return row.wasNull() ? null : Instant.ofEpochMilli(millis);
    }
}
