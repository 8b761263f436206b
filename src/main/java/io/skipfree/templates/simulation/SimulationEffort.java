package io.skipfree.templates.simulation;

/** Counts a simulation's work, in steps that each take about as long as an event, and lets the job stop it. */
public final class SimulationEffort {

    /** So many steps may be taken between two calls of {@link #add}. */
    public static final int STEPS_AT_ONCE = 1 << 13;

    /** Unwinds a run that has used all its work, or all its time. */
    public static final class Exhausted extends RuntimeException {
        private static final long serialVersionUID = 1;

        Exhausted() {
            super(null, null, false, false);
        }
    }

    private final Runnable checkpoint;
    private final double most;
    private long work;
    private long events;
    private long nextCheck;

    public SimulationEffort(Runnable checkpoint, double most) {
        this.checkpoint = checkpoint;
        this.most = most;
    }

    /** Counts events, and the steps that they took. */
    public void add(long moreEvents, long steps) {
        events += moreEvents;
        work += steps;
        if (work >= nextCheck) {
            nextCheck = work + STEPS_AT_ONCE;
            checkpoint.run();
            if ((double) work > most) {
                throw new Exhausted();
            }
        }
    }

    public double work() {
        return (double) work;
    }

    public long events() {
        return events;
    }
}
