package io.skipfree.jobs.intake;

import io.skipfree.engine.Solver;
import io.skipfree.formats.ReadLimits;
import io.skipfree.formats.RequestReader;
import io.skipfree.formats.SolveRequest;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.Spool;
import io.skipfree.jobs.Upload;
import io.skipfree.jobs.replica.ServiceSettings;
import io.skipfree.jobs.store.Answer;
import io.skipfree.jobs.store.BlockStore;
import io.skipfree.jobs.store.Source;
import io.skipfree.model.ModelSize;
import io.skipfree.model.SizeGuard;
import io.skipfree.model.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.springframework.stereotype.Component;

/** Reads requests into models, within the memory budget. */
@Component
public final class Intake {
    /** Callers that may wait for memory at once. Each holds a request thread, and polls need some too. */
    private static final int MOST_WAITING = 64;

    /** A request that has been read, with its peak needs for heap. */
    public record Read(SolveRequest request, long bytesToRead, long bytesToRun) {}

    private final ServiceSettings.Limits limits;
    private final MemoryBudget budget;
    private final BlockStore blocks;
    private final Semaphore waiting = new Semaphore(MOST_WAITING);

    Intake(ServiceSettings settings, MemoryBudget budget, BlockStore blocks) {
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
                SolveRequest request =
                        RequestReader.read(in, upload.contentType(), upload.query(), limits.forReading(), guard);
                lease.tryResize(Math.min(guard.bytesToHold, guard.bytesToRead));
                return new Read(request, guard.bytesToRead, guard.bytesToRun);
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

    /** Reads a stored request. The caller holds a lease for it. Limits lowered since it was accepted do not apply. */
    public SolveRequest readAgain(String id, Source source, Runnable check) {
        ReadLimits now = limits.forReading();
        ReadLimits usual = ReadLimits.DEFAULT;
        ReadLimits lenient = new ReadLimits(
                Math.max(now.maxNesting(), usual.maxNesting()),
                Math.max(now.maxNameLength(), usual.maxNameLength()),
                Math.max(now.maxStates(), usual.maxStates()),
                Math.max(now.maxTransitions(), usual.maxTransitions()),
                Double.MAX_VALUE);
        try (InputStream in = blocks.openRequest(id, source.size(), check)) {
            return RequestReader.read(in, source.contentType(), source.query(), lenient, SizeGuard.NONE);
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
            throw new ProblemException(
                    ProblemType.TOO_LARGE,
                    subject + " needs about " + megabytes(bytes)
                            + " of memory, and the limit is " + megabytes((double) budget.capacity())
                            + " (skipfree.limits.memory). Send a smaller model, or give the service a larger heap.");
        }
    }

    private static String megabytes(double bytes) {
        return Words.count(Math.ceil(bytes / (1 << 20))) + " MB";
    }

    private final class Guard implements SizeGuard {
        private final MemoryBudget.Lease lease;
        private long bytesToHold;
        private long bytesToRead;
        private long bytesToRun;

        Guard(MemoryBudget.Lease lease) {
            this.lease = lease;
        }

        @Override
        public void admit(ModelSize counted, double peakBytes) {
            // Counts lag while reading, but a finished model has a state, and each state an action.
            double states = Math.max(1, counted.states());
            ModelSize size = new ModelSize(
                    states,
                    Math.max(states, counted.actions()),
                    counted.transitions(),
                    counted.nameBytes(),
                    counted.storage());
            // A request also holds up to two policies.
            double hold = size.bytesToHold() + 8 * size.states();
            // The solver's own arrays are gone by the time that the answer is made.
            double run =
                    hold + Math.max(Solver.bytesToSolve(size), Solver.bytesToEvaluate(size) + Answer.bytesToMake(size));
            checkFits("At " + Words.count(size.states()) + " states, this model", Math.max(peakBytes, run));
            bytesToHold = (long) hold;
            bytesToRead = Math.max(bytesToRead, (long) peakBytes);
            bytesToRun = (long) run;
            if (!lease.tryGrowTo(bytesToRead)) {
                throw new Crowded();
            }
        }
    }

    /** The model may fit, but not beside what others hold now. */
    private static final class Crowded extends RuntimeException {
        private static final long serialVersionUID = 1;
    }
}
