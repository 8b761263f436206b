package io.skipfree.analysis.limits;

import io.skipfree.engine.Iteration;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.Solution;
import io.skipfree.model.Objective;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;

/** Tells a monitor of each priced solve as one pass, with bounds on the limited optimum and not on the priced one. */
final class Rounds {
    /** The share of its terms by which a mixture's cost may be off. */
    private static final double ROUNDING = 1e-10;

    private final Objective objective;
    private final Monitor monitor;
    private final long startNanos = System.nanoTime();
    private int count;
    private double lower;
    private double upper;
    private int @Nullable [] last;

    Rounds(Program program, Monitor monitor) {
        this.monitor = monitor;
        objective = program.model().objective();
        DoubleSummaryStatistics rates = Arrays.stream(program.rates()).summaryStatistics();
        lower = rates.getMin();
        upper = rates.getMax();
    }

    /** The bound from below that a priced solve gives, in cost. */
    static double floor(Objective objective, Solution priced) {
        return priced.certificate().signed(objective).lowerBound();
    }

    static double ceiling(Mixture mixture) {
        return mixture.cost() + ROUNDING * mixture.mean(Candidate::costSize);
    }

    void solved(Candidate candidate, @Nullable Solution bounding, @Nullable Mixture best) {
        upper = best == null ? upper : Math.min(upper, ceiling(best));
        lower = Math.min(upper, bounding == null ? lower : Math.max(lower, floor(objective, bounding)));
        int changed = 0;
        for (int state = 0; last != null && state < last.length; state++) {
            changed += last[state] == candidate.policy()[state] ? 0 : 1;
        }
        last = candidate.policy();
        monitor.passed(new Iteration(
                ++count,
                Iteration.Step.IMPROVE,
                best == null ? null : objective.signed(best.cost()),
                bounding == null ? null : bounding.certificate().residual(),
                Math.min(objective.signed(lower), objective.signed(upper)),
                Math.max(objective.signed(lower), objective.signed(upper)),
                changed,
                seconds()));
    }

    int count() {
        return count;
    }

    double seconds() {
        return (System.nanoTime() - startNanos) / 1e9;
    }
}
