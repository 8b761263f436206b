package io.skipfree.engine;

import io.skipfree.engine.support.Progress;
import io.skipfree.engine.tree.TreeEvaluation;
import io.skipfree.engine.tree.TreeSolver;
import io.skipfree.model.Criterion;
import io.skipfree.model.Model;

/** Sends each request to the solver that suits it. */
final class Dispatcher {
    private Dispatcher() {}

    static Solution solve(Model model, Criterion criterion, SolveOptions options, Monitor monitor) {
        return TreeSolver.solve(
                model,
                criterion,
                options,
                new Progress(model.objective(), !criterion.isDiscounted(), monitor),
                monitor);
    }

    @SuppressWarnings("UnusedVariable")
    static PolicyEvaluation evaluation(
            Model model, Criterion criterion, int[] policy, SpareMemory memory, Monitor monitor) {
        return TreeEvaluation.of(model, criterion, policy, monitor);
    }
}
