package io.skipfree.jobs;

import io.skipfree.formats.ModelWriter;
import io.skipfree.formats.SolveRequest;
import io.skipfree.jobs.intake.Intake;
import io.skipfree.jobs.intake.MemoryBudget;
import io.skipfree.jobs.replica.ServiceSettings;
import io.skipfree.jobs.rows.StateTable;
import io.skipfree.jobs.rows.WhichPolicy;
import io.skipfree.jobs.store.BlockStore;
import io.skipfree.jobs.store.Convergence;
import io.skipfree.jobs.store.DataDirectory;
import io.skipfree.jobs.store.JobStore;
import io.skipfree.jobs.store.Source;
import io.skipfree.jobs.store.StoredJson;
import io.skipfree.jobs.work.Attempts;
import io.skipfree.jobs.work.Submissions;
import io.skipfree.jobs.work.Waiters;
import io.skipfree.jobs.work.WorkMetrics;
import io.skipfree.model.RefusedException;
import io.skipfree.templates.advice.Relaxation;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Service;

/**
 * Everything that a caller can do with jobs. Refusals are {@link ProblemException}s and {@link RefusedException}s.
 *
 * <p>A {@link Job} is had only by naming its owner, and the other methods take one. So there is one check of
 * ownership, and another's job is simply not found.
 */
@Service
public final class Jobs {
    /** The key in the logging context of the id that follows a request onto its worker. */
    public static final String REQUEST_ID = "requestId";

    private static final Logger LOG = LoggerFactory.getLogger(Jobs.class);

    private final ServiceSettings settings;
    private final DataDirectory directory;
    private final JobStore store;
    private final BlockStore blocks;
    private final Submissions submissions;
    private final Intake intake;
    private final MemoryBudget budget;
    private final Attempts attempts;
    private final Waiters waiters;
    private final WorkMetrics metrics;
    private final Clock clock;
    private final Waiters.Watch<Job> watch;

    Jobs(
            ServiceSettings settings,
            DataDirectory directory,
            JobStore store,
            BlockStore blocks,
            Submissions submissions,
            Intake intake,
            MemoryBudget budget,
            Attempts attempts,
            Waiters waiters,
            WorkMetrics metrics,
            Clock clock) {
        this.settings = settings;
        this.directory = directory;
        this.store = store;
        this.blocks = blocks;
        this.submissions = submissions;
        this.intake = intake;
        this.budget = budget;
        this.attempts = attempts;
        this.waiters = waiters;
        this.metrics = metrics;
        this.clock = clock;
        this.watch = waiters.watch(this::get, job -> job.status().isFinished(), store::unfinished);
    }

    /** Refuses a body of which this many bytes have arrived or been announced, if that is past the limit. */
    public void checkBodySize(long bytes) {
        Spool.checkSize(bytes, settings.limits().bodySize().toBytes());
    }

    /** Copies a body, up to the limit on its size. An {@code IOException} is the stream's own. */
    public Spool spool(InputStream body) throws IOException {
        return Spool.of(body, directory, settings.limits().bodySize().toBytes());
    }

    public RequestSummary validate(Upload upload) {
        return validate("", upload);
    }

    /** Checks a request as if the owner had submitted it, and stores nothing. */
    public RequestSummary validate(String owner, Upload upload) {
        return intake.validate(owner, upload);
    }

    /** Returns once the job is safely stored. With a key that the owner has used, returns that job instead. */
    public Job submit(String owner, @Nullable String idempotencyKey, Upload upload) {
        return submissions.submit(owner, idempotencyKey, upload);
    }

    public Job get(String owner, String id) {
        return store.find(owner, id).orElseThrow(() -> ProblemException.noSuchJob(id));
    }

    public Duration longestWait() {
        return settings.limits().longestWait();
    }

    /** The job when it finishes, or as it stands after the given time. Complete at once if too many are waiting. */
    public CompletableFuture<Job> await(String owner, Job job, Duration time) {
        return watch.await(owner, job.id(), job, time);
    }

    /** When a finished job is removed, or null while it has not finished. */
    public @Nullable Instant expiry(Job job) {
        Instant finished = job.finishedAt();
        return finished == null ? null : finished.plus(settings.retention());
    }

    /** The owner's jobs, newest first, from the cursor of an earlier page or from {@code Long.MAX_VALUE}. */
    public JobPage list(String owner, @Nullable JobStatus status, long cursor, int limit) {
        return store.list(owner, status, cursor, limit);
    }

    /** Cancelling twice is the same as once. */
    public Job cancel(String owner, String id) {
        if (store.cancel(get(owner, id).id(), clock.instant())) {
            metrics.cancelled();
            LOG.info("Job {} cancelled", id);
            withdraw(id);
        }
        Job job = get(owner, id);
        if (job.status() != JobStatus.CANCELLED) {
            throw new ProblemException(
                    ProblemType.ALREADY_FINISHED,
                    "The job has already " + job.status().label()
                            + ", so there is nothing to cancel. DELETE removes it.");
        }
        return job;
    }

    public void delete(Job job) {
        if (store.delete(job.id()).filter(status -> !status.isFinished()).isPresent()) {
            metrics.cancelled();
        }
        withdraw(job.id());
    }

    private void withdraw(String id) {
        attempts.withdraw(id);
        budget.discard(id);
        waiters.changed(id);
    }

    /** The passes of the latest attempt, so far. */
    public List<Pass> convergence(Job job) {
        return Convergence.load(blocks, job.id());
    }

    /** Rows in the model's order. There are fewer than {@code limit} at the end. */
    public List<StateRow> states(Job job, int offset, int limit) {
        return states(job, 0, offset, limit);
    }

    /** As {@link #states(Job, int, int)}, with {@code stage} steps of a finite horizon gone. */
    public List<StateRow> states(Job job, int stage, int offset, int limit) {
        return table(job, stage, WhichPolicy.OPTIMAL).page(offset, limit);
    }

    public Optional<StateRow> state(Job job, String name) {
        return state(job, 0, name);
    }

    public Optional<StateRow> state(Job job, int stage, String name) {
        return table(job, stage, WhichPolicy.OPTIMAL).find(name);
    }

    /** The rows of one of the job's policies. */
    public StateTable table(Job job, int stage, WhichPolicy policy) {
        return new StateTable(blocks, job, stage, policy);
    }

    public Sketch sketch(Job job) {
        StateTable.result(job);
        return StoredJson.read(blocks.get(job.id(), BlockStore.Kind.SKETCH, 0), Sketch.class);
    }

    public StoredRequest request(Job job) {
        Source source = source(job);
        return new StoredRequest(source.contentType(), source.query(), source.size());
    }

    /** Writes the body as it was sent, without gzip. It holds one block at a time, however slow the stream. */
    public void writeRequest(Job job, OutputStream out) throws IOException {
        blocks.openRequest(job.id(), source(job).size(), () -> {}).transferTo(out);
    }

    private Source source(Job job) {
        return store.source(job.id()).orElseThrow(() -> ProblemException.noSuchJob(job.id()));
    }

    /**
     * Writes the job's request with its model in explicit form. It goes to disk first, compressed, so that the model's
     * memory is free again before the stream is asked for, and a slow client holds none.
     */
    public void writeModel(Job job, Supplier<OutputStream> out) throws IOException {
        try (Spool spool = spoolModel(job);
                InputStream in = new InflaterInputStream(new BufferedInputStream(spool.open()))) {
            in.transferTo(out.get());
        }
    }

    private Spool spoolModel(Job job) throws IOException {
        Source source = source(job);
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (MemoryBudget.Lease lease = budget.lease()) {
            SolveRequest request = intake.rebuild(job.id(), source, lease);
            if (request.template() instanceof Relaxation) {
                throw new ProblemException(
                        ProblemType.NO_RESULT,
                        "No exact model of this request fits, so there is none to write out. GET /v1/jobs/" + job.id()
                                + "/request gives the request as it was sent.");
            }
            return Spool.ofDownload(
                    out -> {
                        DeflaterOutputStream compressed = new DeflaterOutputStream(out, deflater, 1 << 14);
                        ModelWriter.write(request, compressed);
                        compressed.finish();
                    },
                    directory);
        } finally {
            deflater.end();
        }
    }
}
