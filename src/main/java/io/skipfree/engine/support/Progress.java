package io.skipfree.engine.support;

import io.skipfree.engine.Certificate;
import io.skipfree.engine.Iteration;
import io.skipfree.engine.Monitor;
import io.skipfree.model.Objective;
import org.jspecify.annotations.Nullable;

/** Counts passes, keeps the tightest bounds on the optimum, and tells the monitor in the user's sign. */
public final class Progress {
    private final Objective objective;
    private final boolean hasGain;
    private final Monitor monitor;
    private final long startNanos = System.nanoTime();
    /** What a sum can lose where costs of both signs cancel, which its own size does not show. */
    private double cancellation;

    private int passes;
    private double lower = -Double.MAX_VALUE;
    private double upper = Double.MAX_VALUE;
    private boolean trustsLowerBounds = true;
    private double bestGain = Double.POSITIVE_INFINITY;

    public Progress(Objective objective, boolean hasGain, Monitor monitor) {
        this.objective = objective;
        this.hasGain = hasGain;
        this.monitor = monitor;
    }

    /** Gives the bounds that the costs alone imply, before the first pass. */
    public void startWithin(double least, double greatest) {
        raise(least);
        upper = Math.min(upper, greatest);
        cancellation = Tolerances.BOUND * Math.max(0, Math.min(-least, greatest));
    }

    /** Whether the solver's lower bounds are on the reference state's optimum, and not only on the root's. */
    public void trustLowerBounds(boolean trusts) {
        trustsLowerBounds = trusts;
    }

    public int passes() {
        return passes;
    }

    public double seconds() {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    public void atLeast(double bound) {
        if (trustsLowerBounds) {
            raise(bound - cancellation);
        }
    }

    /** Some policy has this gain or value, give or take the error. */
    public void achieved(double worth, double error) {
        cap(worth, worth + error + cancellation);
    }

    /** A certificate's bounds already allow for all rounding. */
    public void certified(double worth, Certificate certificate) {
        raise(certificate.lowerBound());
        cap(worth, certificate.upperBound());
    }

    private void raise(double bound) {
        if (bound > lower) {
            lower = Math.min(bound, upper);
        }
    }

    private void cap(double worth, double bound) {
        if (bound < upper) {
            upper = Math.max(bound, lower);
        }
        if (hasGain && worth < bestGain) {
            bestGain = worth;
        }
    }

    /** The residual is NaN where the pass did not measure it. */
    public void passed(Iteration.Step step, int changed, double residual) {
        monitor.passed(new Iteration(
                ++passes,
                step,
                finite(objective.signed(bestGain)),
                finite(residual),
                Math.min(objective.signed(lower), objective.signed(upper)),
                Math.max(objective.signed(lower), objective.signed(upper)),
                changed,
                seconds()));
    }

    private static @Nullable Double finite(double number) {
        return Double.isFinite(number) ? number : null;
    }
}
