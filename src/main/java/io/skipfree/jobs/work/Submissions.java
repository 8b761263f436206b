package io.skipfree.jobs.work;

import io.skipfree.jobs.Job;
import io.skipfree.jobs.JobStatus;
import io.skipfree.jobs.Jobs;
import io.skipfree.jobs.ModelSummary;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.RequestSummary;
import io.skipfree.jobs.Spool;
import io.skipfree.jobs.Upload;
import io.skipfree.jobs.intake.Intake;
import io.skipfree.jobs.intake.MemoryBudget;
import io.skipfree.jobs.replica.JobTracing;
import io.skipfree.jobs.replica.ServiceSettings;
import io.skipfree.jobs.store.BlockStore;
import io.skipfree.jobs.store.Database;
import io.skipfree.jobs.store.JobStore;
import io.skipfree.jobs.store.Source;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.stereotype.Component;

/** Turns an upload into a queued job, in one transaction, at most once for an idempotency key. */
@Component
public final class Submissions {
    private static final Logger LOG = LoggerFactory.getLogger(Submissions.class);
    private static final long LARGE_BYTES = 4 << 20;

    private record Staged(Job job, Source source) {}

    private final ServiceSettings settings;
    private final Database database;
    private final JobStore store;
    private final BlockStore blocks;
    private final Intake intake;
    private final MemoryBudget budget;
    private final WorkQueue queue;
    private final Attempts attempts;
    private final JobTracing tracing;
    private final WorkMetrics metrics;
    private final Clock clock;

    /** Large bodies keep a connection for seconds. They take turns, so that heartbeats and polls still get one. */
    private final Semaphore largeWrites;

    Submissions(
            ServiceSettings settings,
            Database database,
            JobStore store,
            BlockStore blocks,
            Intake intake,
            MemoryBudget budget,
            WorkQueue queue,
            Attempts attempts,
            JobTracing tracing,
            WorkMetrics metrics,
            Clock clock) {
        this.settings = settings;
        this.database = database;
        this.store = store;
        this.blocks = blocks;
        this.intake = intake;
        this.budget = budget;
        this.queue = queue;
        this.attempts = attempts;
        this.tracing = tracing;
        this.metrics = metrics;
        this.clock = clock;
        this.largeWrites = new Semaphore(database.isShared() ? 2 : 1, true);
    }

    public Job submit(String owner, @Nullable String idempotencyKey, Upload upload) {
        JobStore.Key key = idempotencyKey == null ? null : new JobStore.Key(idempotencyKey, upload.fingerprint());
        while (true) {
            // Counted first: if a twin of this request takes the last place, the look-up below then finds it.
            int queued = store.queued();
            Optional<Job> first = key == null ? Optional.empty() : store.findByKey(owner, key);
            if (first.isPresent()) {
                return first.get();
            }
            checkRoom(queued + 1);
            Staged staged = stage(upload);
            if (commit(staged, owner, key, upload.body())) {
                queue.wake();
                ModelSummary model = staged.job().model();
                metrics.accepted(model);
                LOG.info("Accepted job {}: {}, {} states", staged.job().id(), model.type(), model.states());
                return staged.job();
            }
        }
    }

    /** Reads the request and parks it. It is a method of its own so that no frame keeps an evicted model alive. */
    private Staged stage(Upload upload) {
        try (MemoryBudget.Lease lease = budget.lease()) {
            Intake.Read read = intake.read(upload, lease);
            RequestSummary summary = RequestSummary.of(read.request());
            Job job = new Job(
                    UUID.randomUUID().toString(),
                    summary.name(),
                    JobStatus.QUEUED,
                    clock.instant().truncatedTo(ChronoUnit.MILLIS),
                    null,
                    null,
                    0,
                    summary.model(),
                    summary.criterion(),
                    null,
                    summary.warnings(),
                    null,
                    null);
            Source source = new Source(
                    upload.contentType(),
                    upload.query(),
                    upload.body().size(),
                    read.bytesToRead(),
                    read.bytesToRun(),
                    tracing.traceHeaders(),
                    MDC.get(Jobs.REQUEST_ID));
            budget.park(job.id(), read.request(), lease);
            return new Staged(job, source);
        }
    }

    /** Returns false if another request took the key first. */
    private boolean commit(Staged staged, String owner, JobStore.@Nullable Key key, Spool body) {
        String id = staged.job().id();
        int permits = body.size() >= LARGE_BYTES ? 1 : 0;
        boolean stored = false;
        if (permits > 0) {
            largeWrites.acquireUninterruptibly();
        }
        try {
            stored = database.write(jdbc -> {
                if (!store.insert(staged.job(), owner, key, staged.source())) {
                    return false;
                }
                blocks.putRequest(id, body);
                queue.schedule(id);
                int queued = store.queuedExclusively();
                checkRoom(queued);
                if (queued > attempts.idleWorkers()) {
                    queue.callOtherReplicas();
                }
                return true;
            });
            return stored;
        } finally {
            largeWrites.release(permits);
            if (!stored) {
                budget.discard(id);
            }
        }
    }

    /** A job that an idle worker is about to take is not waiting. */
    private void checkRoom(int queued) {
        if (queued - attempts.idleWorkers() > settings.queueCapacity()) {
            throw new ProblemException(
                    ProblemType.QUEUE_FULL,
                    "The queue is at its limit of " + settings.queueCapacity()
                            + " waiting jobs (skipfree.queue-capacity). No job was created. Try again shortly.");
        }
    }
}
