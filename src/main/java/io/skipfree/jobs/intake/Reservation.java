package io.skipfree.jobs.intake;

import io.skipfree.analysis.Analysis;
import io.skipfree.engine.Engine;
import io.skipfree.engine.SpareMemory;
import io.skipfree.model.Criterion;
import io.skipfree.model.Fault;
import io.skipfree.model.ModelSize;
import io.skipfree.model.RefusedException;
import io.skipfree.model.SizeGuard;
import io.skipfree.model.Words;

/** One request's memory. Its lease grows as the model is read or built, and again when the solve borrows more. */
public final class Reservation implements SizeGuard, SpareMemory {
    /** The memory may be there, but not beside what others hold now. Let go of everything, and wait for more. */
    public static final class Crowded extends RuntimeException {
        private static final long serialVersionUID = 1;

        private Crowded() {
            super(null, null, false, false);
        }
    }

    private static final ModelSize NO_MODEL = new ModelSize(1, 1, 0, 0);

    private final MemoryBudget.Lease lease;
    private final long capacity;
    private final Engine engine;

    /** The criterion may come after the model, and none needs less than this one. */
    private Criterion criterion = new Criterion.Average();

    private ModelSize size = NO_MODEL;
    private long bytesToRead;

    /** What a template's request holds, such as a baseline by state or a log of arrivals. */
    private long bytesOfRequest;

    private long estimate;
    private volatile long lacking;

    Reservation(MemoryBudget.Lease lease, long capacity, Engine engine) {
        this.lease = lease;
        this.capacity = capacity;
        this.engine = engine;
    }

    /** Refuses a model that could never be solved here, and otherwise takes the memory to build it. */
    @Override
    public void admit(ModelSize counted, double peakBytes) {
        // Counts lag while reading, but a finished model has a state, and each state an action.
        double states = Math.max(1, counted.states());
        ModelSize now = new ModelSize(
                states,
                Math.max(states, counted.actions()),
                counted.transitions(),
                counted.nameBytes(),
                counted.storage());
        checkFits(now, Math.max(bytesOfRequest + peakBytes, bytesToRun(now)));
        if (!counted.equals(NO_MODEL)) {
            size = now;
        }
        grow(bytesOfRequest + (long) peakBytes);
    }

    /** Takes this much in all for reading, or throws {@link Crowded}. */
    public void grow(long bytes) {
        bytesToRead = Math.max(bytesToRead, bytes);
        if (!lease.tryGrowTo(bytesToRead)) {
            throw crowded(bytesToRead);
        }
    }

    /** Ends the reading. Refuses the model so far, and any to come, if its work under this criterion cannot fit. */
    void expect(Criterion asked, boolean isBuilt) {
        criterion = asked;
        if (!isBuilt) {
            bytesOfRequest = bytesToRead;
            size = NO_MODEL;
        }
        checkFits(size, bytesToRun(size));
    }

    /** Lets go of all but what the request and its model hold, while it waits for a worker. */
    void keepModel() {
        lease.tryResize(Math.min(bytesOfRequest + (long) bytesToHold(size), bytesToRead));
    }

    /** Takes over a model that was built when it was submitted, with the estimate that was made then. */
    public void adopt(long bytesToRun) {
        estimate = bytesToRun;
    }

    /** Trades the memory for reading for the memory to solve. A try that follows a crowded one keeps what it got. */
    public void startSolving() {
        estimate = Math.max(estimate, bytesToRun());
        if (!lease.tryResize(Math.max(estimate, lease.isEnlarged() ? lease.bytes() : 0))) {
            throw crowded(Math.max(estimate, bytesToRead));
        }
    }

    /** Gives up the lease, and stands in line for what it lacked; for twice that if it has been crowded before. */
    public void joinLine() {
        lease.joinLine(Math.min(capacity, lease.isEnlarged() ? 2 * lacking : lacking));
    }

    @Override
    public synchronized boolean tryReserve(double bytes) {
        if (!(estimate + bytes <= capacity)) {
            return false;
        }
        long wanted = estimate + (long) bytes;
        boolean lent = lease.tryGrowTo(wanted);
        if (!lent) {
            // The need may not have ended there, and a second try costs a whole solve.
            lacking = Math.max(lacking, 2 * wanted);
        }
        return lent;
    }

    /** What to wait for, if it has been refused something that an idle replica would have given; otherwise 0. */
    public long lacking() {
        return lacking;
    }

    /** The peak heap while the request was read and its model built. */
    long bytesToRead() {
        return bytesToRead;
    }

    /** The peak heap from then until the result is stored. */
    long bytesToRun() {
        return (long) bytesToRun(size);
    }

    private double bytesToRun(ModelSize of) {
        // Two distributions, the name index, the sketch's work, and one part of the blocks.
        double toStore = 40 * of.states() + Math.min(8 << 20, 64 * of.states() + 2 * of.nameBytes());
        // The solver's own arrays are gone by the time that the answer is made.
        return bytesToHold(of)
                + Math.max(
                        Analysis.bytesToAnswer(engine, of, criterion), engine.bytesToEvaluate(of, criterion) + toStore);
    }

    /** A request also holds up to two policies. */
    private static double bytesToHold(ModelSize of) {
        return of.bytesToHold() + 8 * of.states();
    }

    private Crowded crowded(long bytes) {
        lacking = Math.max(lacking, bytes);
        return new Crowded();
    }

    private void checkFits(ModelSize of, double bytes) {
        if (!(bytes <= capacity)) {
            throw new RefusedException(
                    RefusedException.Reason.TOO_LARGE,
                    Fault.Place.NOWHERE,
                    subject(of) + " needs about " + megabytes(bytes) + " of memory, and the limit is "
                            + megabytes((double) capacity)
                            + " (skipfree.limits.memory). Send a smaller model, or give the service a larger heap.");
        }
    }

    private String subject(ModelSize of) {
        if (of.equals(NO_MODEL)) {
            return "This model";
        }
        String states = Words.count(of.states()) + " states";
        return criterion instanceof Criterion.Finite finite
                ? "With a policy for each of " + states + " at each of " + Words.count(finite.horizon())
                        + " stages, this job"
                : "At " + states + ", this model";
    }

    static String megabytes(double bytes) {
        return Words.count(Math.ceil(bytes / (1 << 20))) + " MB";
    }
}
