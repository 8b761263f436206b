package io.skipfree.jobs.intake;

import io.skipfree.analysis.Analysis;
import io.skipfree.engine.Engine;
import io.skipfree.formats.CheckedRequest;
import io.skipfree.formats.ReadLimits;
import io.skipfree.formats.RequestReader;
import io.skipfree.formats.SolveRequest;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.RequestSummary;
import io.skipfree.jobs.Spool;
import io.skipfree.jobs.Upload;
import io.skipfree.jobs.replica.ServiceSettings;
import io.skipfree.jobs.store.BlockStore;
import io.skipfree.jobs.store.Source;
import io.skipfree.model.Criterion;
import io.skipfree.model.Fault;
import io.skipfree.model.ModelSize;
import io.skipfree.model.RefusedException;
import io.skipfree.model.SizeGuard;
import io.skipfree.model.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Reads requests into models, within the memory budget. */
@Component
public final class Intake {
    /** Callers that may wait for memory at once. Each holds a request thread, and polls need some too. */
    private static final int MOST_WAITING = 64;

    /**
     * A request that has been read, with its peak needs for heap.
     *
     * @param request null if a template's model was not built within the time limit
     */
    public record Read(
            CheckedRequest checked,
            @Nullable SolveRequest request,
            double secondsToBuild,
            long bytesToRead,
            long bytesToRun) {

        public RequestSummary summary() {
            return request != null ? RequestSummary.of(request) : RequestSummary.ofUnbuilt(checked);
        }
    }

    private final ServiceSettings.Limits limits;
    private final MemoryBudget budget;
    private final BlockStore blocks;
    private final Engine engine;
    private final Semaphore waiting = new Semaphore(MOST_WAITING);

    Intake(ServiceSettings settings, MemoryBudget budget, BlockStore blocks, Engine engine) {
        this.engine = engine;
        this.limits = settings.limits();
        this.budget = budget;
        this.blocks = blocks;
    }

    /**
     * Reads a new request, and leaves the lease at what its model holds. The size is known only as it is read, so when
     * the lease cannot grow this drops the part built, waits for a larger lease, and starts again.
     */
    public Read read(Upload upload, MemoryBudget.Lease lease) {
        Duration patience = limits.memoryWait();
        while (true) {
            Guard guard = new Guard(lease);
            Spool.Reading in = upload.body().open();
            try {
                CheckedRequest checked =
                        RequestReader.check(in, upload.contentType(), upload.query(), limits.forReading(), guard);
                long start = System.nanoTime();
                SolveRequest request = buildInTime(checked, start);
                double seconds = (System.nanoTime() - start) / 1e9;
                lease.tryResize(Math.min(guard.bytesToHold(), guard.bytesToRead));
                return new Read(checked, request, seconds, guard.bytesToRead, guard.bytesToRun(checked));
            } catch (Crowded crowded) {
                double growth = Math.min(4, (double) upload.body().size() / Math.max(1, in.position()));
                long start = System.nanoTime();
                await(lease, Math.min(budget.capacity(), (long) (growth * guard.bytesToRead)), patience);
                patience = patience.minusNanos(System.nanoTime() - start);
            } catch (IOException e) {
                throw Spool.failure(e);
            }
        }
    }

    private @Nullable SolveRequest buildInTime(CheckedRequest checked, long startNanos) {
        double seconds = Objects.requireNonNullElse(checked.timeLimitSeconds(), limits.solveSeconds());
        try {
            return checked.build(() -> {
                if (System.nanoTime() - startNanos > seconds * 1e9) {
                    throw new OutOfTime();
                }
            });
        } catch (OutOfTime stopped) {
            return null;
        }
    }

    /** Reads a stored request. The caller holds a lease for it. Limits lowered since it was accepted do not apply. */
    public CheckedRequest readAgain(String id, Source source, Runnable check) {
        ReadLimits now = limits.forReading();
        ReadLimits usual = ReadLimits.DEFAULT;
        ReadLimits lenient = new ReadLimits(
                Math.max(now.maxNesting(), usual.maxNesting()),
                Math.max(now.maxNameLength(), usual.maxNameLength()),
                Math.max(now.maxStates(), usual.maxStates()),
                Math.max(now.maxTransitions(), usual.maxTransitions()),
                Double.MAX_VALUE,
                Math.max(now.maxInflatedBytes(), usual.maxInflatedBytes()));
        try (InputStream in = blocks.openRequest(id, source.size(), check)) {
            return RequestReader.check(
                    in, source.contentType(), source.query(), lenient, (size, peakBytes) -> check.run());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits for memory on a caller's behalf, or refuses. */
    public void await(MemoryBudget.Lease lease, long bytes, Duration patience) {
        lease.close();
        if (lease.tryResize(bytes)) {
            return;
        }
        if (waiting.tryAcquire()) {
            try {
                if (lease.await(bytes, patience)) {
                    return;
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            } finally {
                waiting.release();
            }
        }
        throw new ProblemException(
                ProblemType.MEMORY_BUSY,
                "There is no room for this model now: other work is using too much of the "
                        + megabytes((double) budget.capacity())
                        + " for models (skipfree.limits.memory). Try again shortly.");
    }

    /** Refuses a need that this replica could not meet even when idle. */
    public void checkFits(String subject, double bytes) {
        if (!(bytes <= budget.capacity())) {
            throw new RefusedException(
                    RefusedException.Reason.TOO_LARGE,
                    Fault.Place.NOWHERE,
                    subject + " needs about " + megabytes(bytes)
                            + " of memory, and the limit is " + megabytes((double) budget.capacity())
                            + " (skipfree.limits.memory). Send a smaller model, or give the service a larger heap.");
        }
    }

    private static String megabytes(double bytes) {
        return Words.count(Math.ceil(bytes / (1 << 20))) + " MB";
    }

    private double bytesToRun(ModelSize size, Criterion criterion) {
        // Two distributions, the name index, the sketch's work, and one part of the blocks.
        double toStore = 40 * size.states() + Math.min(8 << 20, 64 * size.states() + 2 * size.nameBytes());
        // The solver's own arrays are gone by the time that the answer is made.
        return bytesToHold(size)
                + Math.max(
                        Analysis.bytesToAnswer(engine, size, criterion),
                        engine.bytesToEvaluate(size, criterion) + toStore);
    }

    /** A request also holds up to two policies. */
    private static double bytesToHold(ModelSize size) {
        return size.bytesToHold() + 8 * size.states();
    }

    private final class Guard implements SizeGuard {
        private final MemoryBudget.Lease lease;
        private ModelSize size = new ModelSize(1, 1, 0, 0);
        private long bytesToRead;

        Guard(MemoryBudget.Lease lease) {
            this.lease = lease;
        }

        @Override
        public void admit(ModelSize counted, double peakBytes) {
            // Counts lag while reading, but a finished model has a state, and each state an action.
            double states = Math.max(1, counted.states());
            size = new ModelSize(
                    states,
                    Math.max(states, counted.actions()),
                    counted.transitions(),
                    counted.nameBytes(),
                    counted.storage());
            // The criterion may come after the model, and none needs less than this one.
            checkFits(subject(), Math.max(peakBytes, Intake.this.bytesToRun(size, new Criterion.Average())));
            bytesToRead = Math.max(bytesToRead, (long) peakBytes);
            if (!lease.tryGrowTo(bytesToRead)) {
                throw new Crowded();
            }
        }

        long bytesToHold() {
            return (long) Intake.bytesToHold(size);
        }

        /** Refuses a request whose whole work cannot fit. */
        long bytesToRun(CheckedRequest checked) {
            double bytes = Intake.this.bytesToRun(size, checked.criterion());
            checkFits(
                    checked.criterion() instanceof Criterion.Finite finite
                            ? "With a policy for each of " + Words.count(size.states()) + " states at each of "
                                    + Words.count(finite.horizon()) + " stages, this job"
                            : subject(),
                    bytes);
            return (long) bytes;
        }

        private String subject() {
            return "At " + Words.count(size.states()) + " states, this model";
        }
    }

    private static final class OutOfTime extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** The model may fit, but not beside what others hold now. */
    private static final class Crowded extends RuntimeException {
        private static final long serialVersionUID = 1;
    }
}
