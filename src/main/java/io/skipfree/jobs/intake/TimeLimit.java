package io.skipfree.jobs.intake;

import io.skipfree.jobs.Problem;
import io.skipfree.jobs.ProblemType;
import io.skipfree.model.Words;
import org.jspecify.annotations.Nullable;

/** The clock on one request's work: building its model, solving it, and storing the result. */
public final class TimeLimit {
    /** Unwinds work that has passed its limit. */
    public static final class OutOfTime extends RuntimeException {
        private static final long serialVersionUID = 1;

        private OutOfTime() {
            super(null, null, false, false);
        }
    }

    public static final String WHILE_BUILDING = "while its model was being built.";

    private final double mostSeconds;
    private volatile long startNanos = System.nanoTime();
    private volatile double seconds;
    private volatile double patience = Double.MAX_VALUE;

    TimeLimit(double mostSeconds) {
        this.mostSeconds = mostSeconds;
        this.seconds = mostSeconds;
    }

    /** Takes the request's own limit, if it has one within the service's. */
    public void set(@Nullable Double asked) {
        seconds = asked == null ? mostSeconds : Math.min(asked, mostSeconds);
    }

    /** Counts time that was spent earlier or, if it is negative, forgives time that was spent waiting. */
    public synchronized void spend(double earlierSeconds) {
        startNanos -= (long) (earlierSeconds * 1e9);
    }

    /** Stops the work after this long even within the limit, as a caller is waiting for a reply. */
    void giveUpAfter(double mostToWait) {
        patience = mostToWait;
    }

    boolean hasPassed() {
        return secondsSpent() > seconds;
    }

    double secondsSpent() {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    public double secondsLeft() {
        return seconds - secondsSpent();
    }

    public void check(long nowNanos) {
        if (nowNanos - startNanos > Math.min(seconds, patience) * 1e9) {
            throw new OutOfTime();
        }
    }

    /** The failure of work that was stopped at this point, such as "after pass 3.". */
    public Problem problem(String reached) {
        String remedy = seconds < mostSeconds
                ? " Raise options.timeLimitSeconds, up to " + Words.number(mostSeconds) + "."
                : " That is the most that this service allows (skipfree.limits.solve-time).";
        return ProblemType.TIME_LIMIT.problem(
                "The solve reached its time limit of " + Words.number(seconds) + " s " + reached + remedy);
    }
}
