package io.skipfree.jobs;

import io.skipfree.engine.Iteration;
import io.skipfree.model.Words;
import org.jspecify.annotations.Nullable;

/** An {@link Iteration} as it is stored and served. */
public record Pass(
        int pass,
        String step,
        @Nullable Double gain,
        @Nullable Double residual,
        double lowerBound,
        double upperBound,
        int actionsChanged,
        double seconds) {

    public static Pass of(Iteration iteration) {
        return new Pass(
                iteration.pass(),
                Words.label(iteration.step()),
                iteration.gain(),
                iteration.residual(),
                iteration.lowerBound(),
                iteration.upperBound(),
                iteration.actionsChanged(),
                iteration.seconds());
    }

    /** Under the total criterion a side may have no bound yet, which is given as the largest double. */
    public boolean hasBounds() {
        return Math.max(-lowerBound, upperBound) < Double.MAX_VALUE;
    }
}
