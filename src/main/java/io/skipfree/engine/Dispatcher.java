package io.skipfree.engine;

import io.skipfree.model.Criterion;
import io.skipfree.model.Model;

/** Sends each request to the solver that suits it. */
final class Dispatcher {
    private Dispatcher() {}

    static Solution solve(Model model, Criterion criterion, SolveOptions options, Monitor monitor) {
        return Solver.solve(model, criterion, options, monitor);
    }

    @SuppressWarnings("UnusedVariable")
    static PolicyEvaluation evaluation(
            Model model, Criterion criterion, int[] policy, SpareMemory memory, Monitor monitor) {
        return PolicyEvaluation.evaluate(model, criterion, policy, monitor);
    }
}
