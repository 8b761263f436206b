package io.skipfree.jobs.store;

import io.skipfree.jobs.Job;
import io.skipfree.jobs.JobPage;
import io.skipfree.jobs.JobStatus;
import io.skipfree.jobs.Pass;
import io.skipfree.jobs.Problem;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.Result;
import io.skipfree.model.Words;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/** The {@code jobs} table as callers see it. {@link AttemptStore} has the workers' side. */
@Component
public final class JobStore {
    /** The scheduler's name for a job's task. */
    public static final String TASK = "solve";

    private static final String SELECT = "select seq, id, format, status, summary, created_at, started_at, finished_at,"
            + " attempts, progress, result, error from jobs ";

    /** What is not an id is never sent to the database, which may refuse such text. */
    public static final Pattern ID = Pattern.compile("[0-9a-f-]{36}");

    /** Any number that no other user of the database takes an advisory lock on. */
    private static final long ADMISSION_LOCK = 0x536b697066726565L;

    /** An idempotency key, with the fingerprint of the request that carries it. */
    public record Key(String value, String fingerprint) {}

    /** A job's status, and the fence of the latest attempt. */
    public record Standing(JobStatus status, long fence) {}

    private record Numbered(long seq, Job job) {}

    private final Database database;
    private final BlockStore blocks;
    private final HiddenJobs hidden;

    JobStore(Database database, BlockStore blocks, HiddenJobs hidden) {
        this.hidden = hidden;
        this.database = database;
        this.blocks = blocks;
    }

    /** Returns false if the owner has used the key. A concurrent use is waited for, and counts if it commits. */
    public boolean insert(Job job, String owner, @Nullable Key key, Source source) {

        return database.write(jdbc -> 1
                == jdbc.update(
                        "insert into jobs (id, owner, idempotency_key, fingerprint, format, status, summary, source, created_at)"
                                + " values (?, ?, ?, ?, ?, 'queued', ?, ?, ?) on conflict do nothing",
                        job.id(),
                        owner,
                        key == null ? null : key.value(),
                        key == null ? null : key.fingerprint(),
                        StoredJson.FORMAT,
                        summary(job),
                        StoredJson.text(source),
                        job.createdAt().toEpochMilli()));
    }

    private static String summary(Job job) {
        return StoredJson.text(new StoredSummary(
                job.name(), job.model(), job.criterion(), job.warnings(), job.units(), job.fileName()));
    }

    /** Queues a hidden job. Returns false if the owner has used the key, or the job has been swept away. */
    public boolean reveal(Job job, String owner, @Nullable Key key, Source source) {
        return database.write(jdbc -> {
            // Takes turns with a twin of this request, so that the second sees the first's key.
            queuedExclusively();
            String value = key == null ? null : key.value();
            return 1
                    == jdbc.update(
                            "update jobs set status = 'queued', started_at = null, owner = ?, idempotency_key = ?, fingerprint = ?,"
                                    + " summary = ?, source = ?, created_at = ? where id = ? and status = 'hidden' and started_at > 0"
                                    + " and not exists (select 1 from jobs where owner = ? and idempotency_key = ?)",
                            owner,
                            value,
                            key == null ? null : key.fingerprint(),
                            summary(job),
                            StoredJson.text(source),
                            job.createdAt().toEpochMilli(),
                            job.id(),
                            owner,
                            value);
        });
    }

    /** Counts queued jobs, and keeps other submissions from counting until the caller's transaction ends. */
    public int queuedExclusively() {
        return database.write(jdbc -> {
            if (database.isShared()) {
                jdbc.execute("select pg_advisory_xact_lock(" + ADMISSION_LOCK + ")");
            }
            return queued(jdbc);
        });
    }

    public int queued() {
        return database.read(JobStore::queued);
    }

    private static int queued(JdbcTemplate jdbc) {
        return Objects.requireNonNull(
                jdbc.queryForObject("select count(*) from jobs where status = 'queued'", Integer.class));
    }

    public Optional<Job> find(String owner, String id) {
        if (!ID.matcher(id).matches()) {
            return Optional.empty();
        }
        return select("where id = ? and owner = ?", id, owner).stream()
                .map(Numbered::job)
                .findFirst();
    }

    /** The job that the owner first submitted with this key, which must have come with the same request. Format 1 kept a key's quotes. */
    public Optional<Job> findByKey(String owner, Key key) {
        return database
                .read(jdbc -> jdbc.query(
                        "select id, fingerprint from jobs where owner = ? and idempotency_key in (?, ?)",
                        (row, index) -> Map.entry(row.getString(1), row.getString(2)),
                        owner,
                        key.value(),
                        '"' + key.value() + '"'))
                .stream()
                .findFirst()
                .flatMap(first -> {
                    if (!first.getValue().equals(key.fingerprint())) {
                        throw new ProblemException(
                                ProblemType.IDEMPOTENCY_KEY_REUSED,
                                "The Idempotency-Key " + Words.quote(key.value()) + " was used for job "
                                        + first.getKey()
                                        + ", whose request was different. Use a new key for a new request.");
                    }
                    return find(owner, first.getKey());
                });
    }

    public JobPage list(String owner, @Nullable JobStatus status, long before, int limit) {
        String rest = "and seq < ? order by seq desc limit ?";
        List<Numbered> found = status == null
                ? select("where owner = ? " + rest, owner, before, limit + 1)
                : select("where owner = ? and status = ? " + rest, owner, status.label(), before, limit + 1);
        return new JobPage(
                found.stream().limit(limit).map(Numbered::job).toList(),
                found.size() > limit ? found.get(limit - 1).seq() : null);
    }

    public Optional<Source> source(String id) {
        return database
                .read(jdbc -> jdbc.query(
                        "select format, source from jobs where id = ? and status <> 'hidden'",
                        (row, index) -> {
                            StoredJson.checkFormat(row.getInt(1));
                            return StoredJson.read(row.getString(2), Source.class);
                        },
                        id))
                .stream()
                .findFirst();
    }

    /** By id, leaving out jobs that no longer exist. */
    public Map<String, Standing> standings(List<String> ids) {
        int batch = 500;
        Map<String, Standing> standings = new HashMap<>();
        for (int from = 0; from < ids.size(); from += batch) {
            List<String> some = ids.subList(from, Math.min(from + batch, ids.size()));
            database.read(jdbc -> jdbc.query(
                            "select id, status, fence from jobs where status <> 'hidden' and id in (?"
                                    + ", ?".repeat(some.size() - 1) + ")",
                            (row, index) -> Map.entry(
                                    row.getString(1),
                                    new Standing(JobStatus.ofLabel(row.getString(2)), row.getLong(3))),
                            some.toArray()))
                    .forEach(entry -> standings.put(entry.getKey(), entry.getValue()));
        }
        return standings;
    }

    /** Those of the jobs that are queued or running. */
    public Set<String> unfinished(List<String> ids) {
        Map<String, Standing> standings = standings(ids);
        standings.values().removeIf(standing -> standing.status().isFinished());
        return standings.keySet();
    }

    /** Fails a job in the transaction that stores it, before it has a task. */
    public void failAtOnce(String id, Problem problem, Instant now) {
        database.write(jdbc -> jdbc.update(
                "update jobs set status = 'failed', finished_at = ?, error = ? where id = ?",
                now.toEpochMilli(),
                StoredJson.text(problem),
                id));
    }

    /** Returns false if the job had finished or gone. */
    public boolean cancel(String id, Instant now) {
        return database.write(jdbc -> {
            int changed = jdbc.update(
                    "update jobs set status = 'cancelled', finished_at = ? where id = ? and status in ('queued', 'running')",
                    now.toEpochMilli(),
                    id);
            unschedule(jdbc, id);
            if (changed == 1) {
                blocks.clearResult(id);
            }
            return changed == 1;
        });
    }

    /** Removes the job and its blocks. Returns the status that it had. */
    public Optional<JobStatus> delete(String id) {
        Optional<JobStatus> had = database.write(jdbc -> {
            List<String> status = jdbc.queryForList(
                    "update jobs set fence = fence where id = ? and status <> 'hidden' returning status",
                    String.class,
                    id);
            unschedule(jdbc, id);
            if (!status.isEmpty() && !hidden.deleteSome(jdbc, id)) {
                hidden.hide(id, Instant.EPOCH);
            }
            return status.stream().findFirst().map(JobStatus::ofLabel);
        });
        hidden.delete(id);
        database.reclaimSpace();
        return had;
    }

    public List<String> finishedBefore(Instant time, int limit) {
        return database.read(jdbc -> jdbc.query(
                "select id from jobs where finished_at < ? limit ?",
                (row, index) -> row.getString(1),
                time.toEpochMilli(),
                limit));
    }

    /** A task that has been picked is left to its worker, as the scheduler expects to find it. */
    private static void unschedule(JdbcTemplate jdbc, String id) {
        jdbc.update("delete from scheduled_tasks where task_name = ? and task_instance = ? and not picked", TASK, id);
    }

    private List<Numbered> select(String condition, Object... arguments) {
        return database.read(jdbc ->
                jdbc.query(SELECT + condition, (row, index) -> new Numbered(row.getLong("seq"), job(row)), arguments));
    }

    private static Job job(ResultSet row) throws SQLException {
        StoredJson.checkFormat(row.getInt("format"));
        StoredSummary summary = StoredJson.read(row.getString("summary"), StoredSummary.class);
        return new Job(
                row.getString("id"),
                summary.name(),
                JobStatus.ofLabel(row.getString("status")),
                Instant.ofEpochMilli(row.getLong("created_at")),
                instant(row, "started_at"),
                instant(row, "finished_at"),
                row.getInt("attempts"),
                summary.model(),
                summary.criterion(),
                json(row, "progress", Pass.class),
                summary.warnings(),
                json(row, "error", Problem.class),
                json(row, "result", Result.class),
                summary.units(),
                summary.fileName());
    }

    private static @Nullable Instant instant(ResultSet row, String column) throws SQLException {
        long millis = row.getLong(column);
        return row.wasNull() ? null : Instant.ofEpochMilli(millis);
    }

    private static <T> @Nullable T json(ResultSet row, String column, Class<T> type) throws SQLException {
        String text = row.getString(column);
        return text == null ? null : StoredJson.read(text, type);
    }
}
