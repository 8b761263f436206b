package io.skipfree.jobs.work;

import io.skipfree.jobs.Pass;
import io.skipfree.jobs.Problem;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.replica.Ticker;
import io.skipfree.jobs.store.Outcome;
import io.skipfree.model.Words;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** The clock on all of an attempt's work: reading or building its model, solving it, and storing the result. */
public final class TimeLimit implements AutoCloseable {
    private final Attempt attempt;
    private final Ticker ticker;
    private final double mostSeconds;
    private final long startNanos;
    private double seconds;
    private Future<?> alarm = CompletableFuture.completedFuture(true);

    /** Starts with {@code secondsSpent} already gone, on a model that was built when it was submitted. */
    TimeLimit(Attempt attempt, Ticker ticker, double mostSeconds, double secondsSpent) {
        this.attempt = attempt;
        this.ticker = ticker;
        this.mostSeconds = mostSeconds;
        this.seconds = mostSeconds;
        this.startNanos = System.nanoTime() - (long) (secondsSpent * 1e9);
    }

    /** Sets the alarm for the request's own limit, if it has one within the service's. */
    void set(@Nullable Double asked) {
        alarm.cancel(false);
        seconds = asked == null ? mostSeconds : Math.min(asked, mostSeconds);
        long left = (long) (seconds * 1e9) - (System.nanoTime() - startNanos);
        alarm = ticker.after(Duration.ofNanos(left), () -> attempt.stop(Attempt.Stop.TIME_LIMIT));
    }

    Outcome.Failure failure() {
        Pass latest = attempt.convergence().latest();

        String reached = latest == null ? "before the end of its first pass." : "after pass " + latest.pass() + ".";
        if (latest != null && latest.hasBounds()) {
            reached += " The optimum lies between " + Words.number(latest.lowerBound()) + " and "
                    + Words.number(latest.upperBound()) + ".";
        }
        return new Outcome.Failure(problem(seconds, mostSeconds, reached).withBoundsOf(latest));
    }

    public static Problem problem(double seconds, double mostSeconds, String reached) {
        String remedy = seconds < mostSeconds
                ? " Raise options.timeLimitSeconds, up to " + Words.number(mostSeconds) + "."
                : " That is the most that this service allows (skipfree.limits.solve-time).";
        return ProblemType.TIME_LIMIT.problem(
                "The solve reached its time limit of " + Words.number(seconds) + " s " + reached + remedy);
    }

    @Override
    public void close() {
        alarm.cancel(false);
    }
}
