package io.skipfree.jobs;

import io.skipfree.formats.sales.Checked;
import io.skipfree.jobs.batch.BatchIntake;
import io.skipfree.jobs.batch.BatchMetrics;
import io.skipfree.jobs.batch.BatchStore;
import io.skipfree.jobs.batch.CaseStore;
import io.skipfree.jobs.batch.Turns;
import io.skipfree.jobs.store.JobStore;
import io.skipfree.jobs.work.Waiters;
import io.skipfree.model.Words;
import java.time.Duration;
import java.util.Iterator;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Service;

/** Everything that a caller can do with batches. As with {@link Jobs}, another's batch is simply not found. */
@Service
public final class Batches {
    private static final Logger LOG = LoggerFactory.getLogger(Batches.class);

    private final BatchIntake intake;
    private final BatchStore store;
    private final CaseStore cases;
    private final Turns turns;
    private final BatchMetrics metrics;
    private final Waiters.Watch<Batch> watch;

    Batches(BatchIntake intake, BatchStore store, CaseStore cases, Turns turns, Waiters waiters, BatchMetrics metrics) {
        this.intake = intake;
        this.store = store;
        this.cases = cases;
        this.turns = turns;
        this.metrics = metrics;
        this.watch = waiters.watch(this::get, batch -> batch.status().hasEnded(), ids -> store.unfinishedIds());
    }

    /** Reads a batch, and stores nothing. */
    public Batch.Summary validate(BatchUpload upload) {
        return intake.validate(upload);
    }

    /** Reads a batch that has a table, as far as it can be read, and stores nothing. */
    public Checked check(BatchUpload upload) {
        return intake.check(upload);
    }

    /** Returns once every case is safely stored. With a key that the owner has used, returns that batch instead. */
    public Batch submit(String owner, @Nullable String idempotencyKey, BatchUpload upload) {
        return intake.submit(owner, idempotencyKey, upload);
    }

    public Batch get(String owner, String id) {
        Optional<Batch> found = JobStore.ID.matcher(id).matches() ? store.find(owner, id) : Optional.empty();
        return found.map(this::explained).orElseThrow(() -> BatchStore.noSuchBatch(id));
    }

    private Batch explained(Batch batch) {
        return batch.status().hasEnded() ? batch : batch.waitingFor(turns.obstacle(batch.id()));
    }

    /** The batch when it ends, or as it stands after the given time. Complete at once if too many are waiting. */
    public CompletableFuture<Batch> await(String owner, Batch batch, Duration time) {
        return watch.await(owner, batch.id(), batch, time);
    }

    /** The owner's batches, newest first, from the cursor of an earlier page or from {@code Long.MAX_VALUE}. */
    public Batch.Page list(String owner, @Nullable BatchStatus status, long cursor, int limit) {
        Batch.Page page = store.list(owner, status, cursor, limit);
        return new Batch.Page(page.batches().stream().map(this::explained).toList(), page.next());
    }

    /** Keeps the outcomes that are stored. Cancelling twice is the same as once. */
    public Batch cancel(String owner, String id) {
        stop(get(owner, id));
        Batch batch = get(owner, id);
        if (batch.status() != BatchStatus.CANCELLED) {
            throw new ProblemException(
                    ProblemType.ALREADY_FINISHED,
                    "The batch " + Words.quote(id)
                            + " has already finished, so there is nothing to cancel. DELETE removes it.");
        }
        return batch;
    }

    public void delete(Batch batch) {
        stop(batch);
        store.delete(batch.id());
    }

    private void stop(Batch batch) {
        if (store.cancel(batch.id())) {
            metrics.ended(BatchStatus.CANCELLED);
            turns.withdraw(batch.id());
            LOG.info("Batch {} cancelled", batch.id());
        }
    }

    /**
     * Cases in the order sent, fetched a few at a time. It throws if the batch is deleted on the way.
     *
     * @param status succeeded or failed to have only those, or null
     */
    public Iterator<BatchCase> cases(Batch batch, @Nullable JobStatus status, int offset, int limit) {
        return cases.read(batch, status, offset, limit);
    }

    /** The cases with these numbers, counted from 0, in the order given. */
    public Iterator<BatchCase> cases(Batch batch, int[] numbers) {
        return cases.read(batch, numbers);
    }
}
