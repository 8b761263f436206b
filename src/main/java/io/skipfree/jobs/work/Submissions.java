package io.skipfree.jobs.work;

import io.skipfree.formats.SolveRequest;
import io.skipfree.jobs.Job;
import io.skipfree.jobs.JobStatus;
import io.skipfree.jobs.Jobs;
import io.skipfree.jobs.ModelSummary;
import io.skipfree.jobs.Problem;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.RequestSummary;
import io.skipfree.jobs.Upload;
import io.skipfree.jobs.intake.Intake;
import io.skipfree.jobs.intake.MemoryBudget;
import io.skipfree.jobs.replica.JobTracing;
import io.skipfree.jobs.replica.ServiceSettings;
import io.skipfree.jobs.rows.EarlierJobs;
import io.skipfree.jobs.store.BlockStore;
import io.skipfree.jobs.store.Database;
import io.skipfree.jobs.store.JobStore;
import io.skipfree.jobs.store.Outcome;
import io.skipfree.jobs.store.Source;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.stereotype.Component;

/** Turns an upload into a queued job, all or nothing, at most once for an idempotency key. */
@Component
public final class Submissions {
    private static final Logger LOG = LoggerFactory.getLogger(Submissions.class);

    /** {@code failure} is set if the time limit passed while the model was being built. */
    private record Staged(
            Job job,
            Source source,
            boolean isBuilt,
            @Nullable Problem failure,
            EarlierJobs.@Nullable Found baseline) {}

    private final ServiceSettings settings;
    private final Database database;
    private final JobStore store;
    private final RequestParts parts;
    private final BlockStore blocks;
    private final Intake intake;
    private final MemoryBudget budget;
    private final WorkQueue queue;
    private final Attempts attempts;
    private final JobTracing tracing;
    private final WorkMetrics metrics;
    private final Clock clock;

    Submissions(
            ServiceSettings settings,
            Database database,
            JobStore store,
            RequestParts parts,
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
        this.parts = parts;
        this.blocks = blocks;
        this.intake = intake;
        this.budget = budget;
        this.queue = queue;
        this.attempts = attempts;
        this.tracing = tracing;
        this.metrics = metrics;
        this.clock = clock;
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
            String id = UUID.randomUUID().toString();
            try (RequestParts.Copy copy = parts.start(id, upload.body())) {
                Staged staged = stage(id, owner, upload);
                if (!commit(staged, owner, key, copy)) {
                    continue;
                }
                queue.wake();
                ModelSummary model = staged.job().model();
                if (staged.isBuilt()) {
                    metrics.built(model);
                }
                LOG.info("Accepted job {}: {}, {} states", staged.job().id(), model.type(), model.states());
                if (staged.failure() != null) {
                    metrics.finished(new Outcome.Failure(staged.failure()));
                    return store.find(owner, staged.job().id()).orElse(staged.job());
                }
                return staged.job();
            }
        }
    }

    /** Reads the request and parks it. It is a method of its own so that no frame keeps an evicted model alive. */
    private Staged stage(String id, String owner, Upload upload) {
        try (MemoryBudget.Lease lease = budget.lease()) {
            Intake.Read read = intake.read(owner, upload, lease);
            RequestSummary summary = read.summary();
            Job job = new Job(
                    id,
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
                    null,
                    summary.units(),
                    upload.query().get("fileName"));
            Source source = new Source(
                    upload.contentType(),
                    upload.query(),
                    upload.body().size(),
                    read.bytesToRead(),
                    read.bytesToRun(),
                    tracing.traceHeaders(),
                    MDC.get(Jobs.REQUEST_ID),
                    read.timeLimitSeconds(),
                    read.secondsToBuild(),
                    settings.limits().sizes());
            SolveRequest request = read.request();
            if (request != null) {
                budget.park(job.id(), request, lease);
            }
            return new Staged(job, source, request != null, read.failure(), read.baseline());
        }
    }

    /** Returns false if another request took the key first. */
    private boolean commit(Staged staged, String owner, JobStore.@Nullable Key key, RequestParts.Copy copy) {
        String id = staged.job().id();
        EarlierJobs.Found baseline = staged.baseline();
        boolean stored = false;
        try {
            Optional<List<BlockStore.Block>> last = copy.lastPart(baseline == null ? null : baseline.copy());
            stored = last.isPresent()
                    && database.write(jdbc -> {
                        if (!(copy.isHidden()
                                ? store.reveal(staged.job(), owner, key, staged.source())
                                : store.insert(staged.job(), owner, key, staged.source()))) {
                            return false;
                        }
                        blocks.put(id, last.get());
                        if (staged.failure() != null) {
                            store.failAtOnce(id, staged.failure(), clock.instant());
                            return true;
                        }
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
