package io.skipfree.jobs.store;

import io.skipfree.jobs.JobStatus;
import io.skipfree.jobs.Problem;
import io.skipfree.jobs.RequestSummary;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * The workers' writes. An attempt's <em>fence</em> is the scheduler's version of the task when it was picked, which
 * grows with every pick. The job's row holds the latest fence, and each transaction begins with an update of that row
 * that matches only while the attempt still owns it. The row stays locked until the transaction ends.
 */
@Component
public final class AttemptStore {
    public static final int MOST_ATTEMPTS = 3;

    private static final String OWNED = " where id = ? and fence = ? and status = 'running'";

    /** A job that has just been marked as running. */
    public record Claimed(String owner, Instant createdAt) {}

    private final Database database;
    private final BlockStore blocks;

    AttemptStore(Database database, BlockStore blocks) {
        this.database = database;
        this.blocks = blocks;
    }

    /**
     * Marks the job as running, unless it has finished or a later attempt has it. Safe
     * to repeat when the reply to a commit was lost.
     */
    public Optional<Claimed> claim(String id, long fence, Instant now) {
        return database.write(jdbc -> {
            List<Claimed> claimed = jdbc.query(
                    "update jobs set status = 'running', started_at = ?, progress = null,"
                            + " attempts = attempts + case when fence = ? then 0 else 1 end, fence = ?"
                            + " where id = ? and fence <= ? and status in ('queued', 'running') returning owner, created_at",
                    (row, index) -> new Claimed(row.getString(1), Instant.ofEpochMilli(row.getLong(2))),
                    now.toEpochMilli(),
                    fence,
                    fence,
                    id,
                    fence);
            if (!claimed.isEmpty()) {
                blocks.clearAttempts(id);
            }
            return claimed.stream().findFirst();
        });
    }

    /** Replaces the job's summary if it is not that of the model as built. Returns whether it did. */
    public boolean describe(String id, long fence, RequestSummary built) {
        return database.write(jdbc -> {
            StoredSummary stored = lock(id, fence) ? summary(id) : null;
            return stored != null
                    && !stored.model().equals(built.model())
                    && putSummary(id, stored.with(built.model(), built.warnings()));
        });
    }

    /** Stores the passes made since the last call. Returns false if the attempt no longer owns the job. */
    public boolean saveProgress(String id, long fence, Convergence convergence) {
        Convergence.Unsaved unsaved = convergence.unsaved();
        boolean owned = database.write(jdbc -> {
            if (jdbc.update("update jobs set progress = ?" + OWNED, json(unsaved.latest()), id, fence) == 0) {
                return false;
            }
            unsaved.store(blocks, id);
            return true;
        });
        convergence.saved(unsaved);
        return owned;
    }

    /**
     * Ends the job and its task. A large result goes first, in parts that nobody can read until the job has succeeded.
     * Returns false if the attempt no longer owns the job.
     *
     * @param checkpoint is run before each such part
     */
    public boolean finish(
            String id, long fence, Convergence convergence, Outcome outcome, Runnable checkpoint, Clock clock) {
        if (!(outcome instanceof Answer answer)) {
            return end(id, fence, convergence, outcome, () -> blocks.clearResult(id), clock.instant());
        }
        database.checkRoom(answer.leastBytes());
        List<String> warnings = new ArrayList<>(answer.warnings());
        Optional<List<BlockStore.Block>> last = blocks.putAllButLastPart(id, answer.blocks(id, warnings::add), () -> {
            checkpoint.run();
            return lock(id, fence);
        });
        if (last.isEmpty()) {
            dropTask(id, fence);
            return false;
        }
        return end(
                id,
                fence,
                convergence,
                outcome,
                () -> {
                    blocks.put(id, last.get());
                    addWarnings(id, warnings);
                },
                clock.instant());
    }

    /** Frees the room of a result that could be stored only in part. Returns false if the attempt no longer owns the job. */
    public boolean dropResult(String id, long fence) {
        return database.write(jdbc -> {
            boolean owned = lock(id, fence);
            if (owned) {
                blocks.clearResult(id);
            }
            return owned;
        });
    }

    private void addWarnings(String id, List<String> warnings) {
        if (!warnings.isEmpty()) {
            StoredSummary stored = summary(id);
            putSummary(
                    id,
                    stored.with(
                            stored.model(),
                            Stream.concat(stored.warnings().stream(), warnings.stream())
                                    .distinct()
                                    .toList()));
        }
    }

    private StoredSummary summary(String id) {
        return database.write(jdbc -> StoredJson.read(
                Objects.requireNonNull(jdbc.queryForObject("select summary from jobs where id = ?", String.class, id)),
                StoredSummary.class));
    }

    private boolean putSummary(String id, StoredSummary summary) {
        return database.write(jdbc -> 1 == jdbc.update("update jobs set summary = ? where id = ?", json(summary), id));
    }

    private boolean lock(String id, long fence) {
        return database.write(jdbc -> 1 == jdbc.update("update jobs set fence = fence" + OWNED, id, fence));
    }

    private boolean end(
            String id, long fence, Convergence convergence, Outcome outcome, Runnable settleBlocks, Instant now) {
        Convergence.Unsaved unsaved = convergence.unsaved();
        return database.write(jdbc -> {
            int changed = jdbc.update(
                    "update jobs set format = ?, status = ?, finished_at = ?, progress = ?, result = ?, error = ?"
                            + OWNED,
                    StoredJson.FORMAT,
                    outcome.status().label(),
                    now.toEpochMilli(),
                    json(unsaved.latest()),
                    outcome instanceof Answer answer ? json(answer.result()) : null,
                    outcome instanceof Outcome.Failure failure ? json(failure.problem()) : null,
                    id,
                    fence);
            if (changed == 1) {
                unsaved.store(blocks, id);
                settleBlocks.run();
            }
            dropTask(id, fence);
            return changed == 1;
        });
    }

    /** Queues the job again without counting the attempt. The caller reschedules the task. */
    public void handBack(String id, long fence) {
        requeue(id, fence, 1);
    }

    /**
     * Takes the job from an attempt that has stopped its heartbeat, and fails it if that was its last. Returns its new
     * status, if the attempt still had it. The caller reschedules the task unless {@link #dropTask} finds that the job is over.
     */
    public Optional<JobStatus> presumeDead(String id, long fence, Problem lastAttempt, Instant now) {
        return database.write(jdbc -> {
            int failed = jdbc.update(
                    "update jobs set status = 'failed', finished_at = ?, error = ?" + OWNED + " and attempts >= ?",
                    now.toEpochMilli(),
                    json(lastAttempt),
                    id,
                    fence,
                    MOST_ATTEMPTS);
            if (failed == 1) {
                blocks.clearResult(id);
                return Optional.of(JobStatus.FAILED);
            }
            return requeue(id, fence, 0) ? Optional.of(JobStatus.QUEUED) : Optional.empty();
        });
    }

    /** Raises the fence too, so that the old attempt cannot claim the job again. */
    private boolean requeue(String id, long fence, int refund) {
        return database.write(jdbc -> 1
                == jdbc.update(
                        "update jobs set status = 'queued', started_at = null, fence = fence + 1, attempts = attempts - ?"
                                + OWNED,
                        refund,
                        id,
                        fence));
    }

    /** Removes the attempt's task if the job has finished or gone, and never otherwise. */
    public boolean dropTask(String id, long fence) {
        return database.write(jdbc -> 1
                == jdbc.update(
                        "delete from scheduled_tasks where task_name = ? and task_instance = ? and version = ?"
                                + " and not exists (select 1 from jobs where id = ? and status in ('queued', 'running'))",
                        JobStore.TASK,
                        id,
                        fence,
                        id));
    }

    private static @Nullable String json(@Nullable Object value) {
        return value == null ? null : StoredJson.text(value);
    }
}
