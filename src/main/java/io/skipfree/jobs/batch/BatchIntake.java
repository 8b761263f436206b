package io.skipfree.jobs.batch;

import io.skipfree.formats.CaseList;
import io.skipfree.formats.CaseReader;
import io.skipfree.formats.pooling.PooledRequest;
import io.skipfree.formats.sales.Checked;
import io.skipfree.jobs.Batch;
import io.skipfree.jobs.BatchStatus;
import io.skipfree.jobs.BatchUpload;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.Upload;
import io.skipfree.jobs.intake.Intake;
import io.skipfree.jobs.intake.MemoryBudget;
import io.skipfree.jobs.intake.Reservation;
import io.skipfree.jobs.replica.ServiceSettings;
import io.skipfree.jobs.store.Database;
import io.skipfree.jobs.store.JobStore;
import io.skipfree.model.Words;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Turns an upload into a queued batch, all or nothing, at most once for an idempotency key. */
@Component
public final class BatchIntake {
    private static final Logger LOG = LoggerFactory.getLogger(BatchIntake.class);

    private final ServiceSettings.Limits limits;
    private final BatchSettings settings;
    private final Database database;
    private final BatchStore store;
    private final CaseStore cases;
    private final LaneQueue queue;
    private final Intake intake;
    private final MemoryBudget budget;
    private final Clock clock;

    BatchIntake(
            ServiceSettings service,
            BatchSettings settings,
            Database database,
            BatchStore store,
            CaseStore cases,
            LaneQueue queue,
            Intake intake,
            MemoryBudget budget,
            Clock clock) {
        this.limits = service.limits();
        this.settings = settings;
        this.database = database;
        this.store = store;
        this.cases = cases;
        this.queue = queue;
        this.intake = intake;
        this.budget = budget;
        this.clock = clock;
    }

    public Batch.Summary validate(BatchUpload upload) {
        try (MemoryBudget.Lease lease = budget.lease()) {
            return Batch.Summary.of(read(upload, lease));
        }
    }

    public Batch submit(String owner, @Nullable String idempotencyKey, BatchUpload upload) {
        JobStore.Key key = idempotencyKey == null ? null : new JobStore.Key(idempotencyKey, upload.fingerprint());
        while (true) {
            Optional<Batch> batch = database.write(jdbc -> admit(owner, key))
                    .flatMap(first -> store.find(owner, first))
                    .or(() -> create(owner, key, upload));
            if (batch.isPresent()) {
                return batch.get();
            }
        }
    }

    /** Gives the batch that already has the key, or else checks that the owner may have one more. */
    private Optional<String> admit(String owner, JobStore.@Nullable Key key) {
        store.lock(owner);
        Optional<String> first = key == null ? Optional.empty() : store.idByKey(owner, key);
        if (first.isEmpty() && store.unfinished(owner) >= settings.unfinished()) {
            throw new ProblemException(
                    ProblemType.QUEUE_FULL,
                    "You have " + Words.count(settings.unfinished(), "unfinished batch", "unfinished batches")
                            + ", which is the limit (skipfree.batches.unfinished). No batch was created. Wait for one"
                            + " to finish, or cancel one.");
        }
        return first;
    }

    /** Gives nothing if another request took the key first. */
    private Optional<Batch> create(String owner, JobStore.@Nullable Key key, BatchUpload upload) {
        try (MemoryBudget.Lease lease = budget.lease()) {
            CaseList read = read(upload, lease);
            Batch batch = new Batch(
                    UUID.randomUUID().toString(),
                    BatchStatus.QUEUED,
                    0,
                    0,
                    Instant.ofEpochMilli(clock.millis()),
                    null,
                    null,
                    Batch.Summary.of(read));
            if (!commit(batch, read, owner, key)) {
                return Optional.empty();
            }
            queue.wake();
            LOG.info("Accepted batch {}: {} cases", batch.id(), read.cases().size());
            return Optional.of(batch);
        }
    }

    private boolean commit(Batch batch, CaseList read, String owner, JobStore.@Nullable Key key) {
        byte[] shared = PooledRequest.of(read);
        database.checkRoomForNewWork(shared.length);
        long seq = store.insertHidden(batch, owner, shared);
        boolean stored = false;
        try {
            int largestPatch = cases.insert(seq, read.cases());
            stored = database.write(jdbc -> {
                if (admit(owner, key).isPresent()) {
                    return false;
                }
                store.touch(seq);
                store.reveal(seq, key, largestPatch);
                queue.schedule(batch.id(), seq, owner, read.cases().size());
                return true;
            });
            return stored;
        } finally {
            if (!stored) {
                abandon(batch.id());
            }
        }
    }

    private void abandon(String id) {
        try {
            store.deleteHidden(id);
        } catch (ProblemException unavailable) {
            LOG.debug("The cases of {} are left for the sweep", id, unavailable);
        }
    }

    private CaseList read(BatchUpload upload, MemoryBudget.Lease lease) {
        Upload table = upload.table();
        return intake.withMemory(
                lease,
                memory -> table == null
                        ? reader(memory).read(body(upload.json()))
                        : check(upload, table, memory).orThrow(),
                () -> 2);
    }

    public Checked check(BatchUpload upload) {
        try (MemoryBudget.Lease lease = budget.lease()) {
            return intake.withMemory(
                    lease, memory -> check(upload, Objects.requireNonNull(upload.table()), memory), () -> 2);
        }
    }

    private Checked check(BatchUpload upload, Upload table, Reservation memory) throws IOException {
        Upload items = upload.items();
        return reader(memory)
                .check(body(upload.json()), body(table), items == null ? null : body(items), table.query());
    }

    private CaseReader reader(Reservation memory) {
        return new CaseReader(limits.forReading(), settings.cases(), (size, peakBytes) -> {
            if (peakBytes > budget.capacity()) {
                throw new ProblemException(
                        ProblemType.TOO_LARGE,
                        "Reading this batch needs more than the " + Words.count((double) (budget.capacity() >> 20))
                                + " MB of memory that there is (skipfree.limits.memory). Split it into several"
                                + " batches, or give the service a larger heap.");
            }
            memory.grow((long) peakBytes);
        });
    }

    private static CaseReader.Body body(Upload upload) {
        return new CaseReader.Body(upload.body()::open, upload.contentType());
    }
}
