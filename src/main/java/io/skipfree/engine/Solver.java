package io.skipfree.engine;

import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;

/**
 * Shorthand for the standard engine.
 *
 * @deprecated use {@link Engine#STANDARD}
 */
@Deprecated
public final class Solver {
    private Solver() {}

    /** See {@link Engine#solve}. */
    public static Solution solve(Model model, Criterion criterion, SolveOptions options, Monitor monitor) {
        return Engine.STANDARD.solve(model, criterion, options, monitor);
    }

    /** See {@link Engine#bytesToSolve}. A finite horizon needs more. */
    public static double bytesToSolve(ModelSize size) {
        return Engine.STANDARD.bytesToSolve(size, new Criterion.Average());
    }

    /** See {@link Engine#bytesToEvaluate}. A finite horizon needs more. */
    public static double bytesToEvaluate(ModelSize size) {
        return Engine.STANDARD.bytesToEvaluate(size, new Criterion.Average());
    }
}
