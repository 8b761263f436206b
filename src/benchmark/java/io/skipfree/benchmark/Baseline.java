package io.skipfree.benchmark;

import io.skipfree.engine.Engine;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.Solution;
import io.skipfree.engine.SolveOptions;
import io.skipfree.engine.SpareMemory;
import io.skipfree.engine.SpareThreads;
import io.skipfree.model.Method;
import io.skipfree.model.Model;
import io.skipfree.model.RootRule;
import java.util.Arrays;
import java.util.concurrent.CancellationException;

/** A general-purpose way to solve the same models. */
enum Baseline {
    VALUE_ITERATION("Value iteration"),
    MODIFIED_POLICY_ITERATION("Modified policy iteration"),
    SPARSE_LU("Policy iteration, sparse LU"),
    GLOP("GLOP"),
    GENERAL_ENGINE("Our general engine");

    static final double ACCURACY = 1e-6;
    static final int EVALUATIONS_PER_STEP = 20;

    /** On cost, with the values by node. Only the gain counts under the average criterion. */
    record Answer(double gain, double[] values) {

        /** Whether it matches the certified solution to the accuracy asked for. */
        boolean agreesWith(Solution solution, Model model) {
            if (solution.gain() != null) {
                return isClose(model.objective().signed(gain), solution.gain());
            }
            for (int node = 0; node < values.length; node++) {
                if (!isClose(
                        model.objective().signed(values[node]),
                        solution.values()[model.layout().stateOf()[node]])) {
                    return false;
                }
            }
            return true;
        }

        private static boolean isClose(double found, double exact) {
            return Math.abs(found - exact) <= 2 * ACCURACY * Math.abs(exact);
        }
    }

    final String title;

    Baseline(String title) {
        this.title = title;
    }

    /** Returns null if the time runs out, or the method breaks down. */
    Answer solve(Problem problem, Model model, Solution ours, double capSeconds) {
        double factor = problem.factor();
        long deadline = Timing.now() + (long) (capSeconds * 1e9);
        return switch (this) {
            case VALUE_ITERATION -> new ValueIteration(model, factor).solve(0, deadline);
            case MODIFIED_POLICY_ITERATION -> new ValueIteration(model, factor).solve(EVALUATIONS_PER_STEP, deadline);
            case SPARSE_LU -> SparsePolicyIteration.solve(model, factor, ours, deadline);
            case GLOP -> LinearProgram.solve(model, factor, deadline);
            case GENERAL_ENGINE -> onGeneralEngine(problem, model, deadline);
        };
    }

    private static Answer onGeneralEngine(Problem problem, Model model, long deadline) {
        SolveOptions options =
                new SolveOptions(RootRule.AVERAGE_COST, null, SpareThreads.NONE, Method.GENERAL, SpareMemory.UNLIMITED);
        try {
            Solution found = Engine.STANDARD.solve(model, problem.criterion(), options, new Monitor() {
                @Override
                public void checkpoint() {
                    if (Timing.now() > deadline) {
                        throw new CancellationException();
                    }
                }
            });
            double[] values = new double[model.states()];
            Arrays.setAll(
                    values,
                    node -> model.objective()
                            .signed(found.values()[model.layout().stateOf()[node]]));
            return new Answer(problem.isAverage() ? model.objective().signed(found.gain()) : 0, values);
        } catch (CancellationException | NoAnswerException none) {
            return null;
        }
    }
}
