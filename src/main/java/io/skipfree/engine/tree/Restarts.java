package io.skipfree.engine.tree;

import io.skipfree.model.Layout;
import java.util.Arrays;

/**
 * New starting policies for discounted policy iteration.
 *
 * <p>With a long horizon, values stop changing a few hundred states from wherever the current policy stays, so
 * improvement changes no action beyond there. These choose against artificial values instead, and so find at once a policy that travels far.
 */
final class Restarts {
    private final Equations equations;
    private final Layout layout;
    private final Eliminator eliminator;
    private final Evaluator evaluator;

    Restarts(Equations equations, Eliminator eliminator, Evaluator evaluator) {
        this.equations = equations;
        this.layout = equations.layout();
        this.eliminator = eliminator;
        this.evaluator = evaluator;
    }

    /** Chooses against the best conceivable value at every parent. */
    void headForRoot() {
        makeFor(0);
    }

    /**
     * Tries three policies: to the best state on the way to the root, to the best state further out, and to a new place
     * to stay. Every state ends with the action of the policy that is best for it, and such a blend is at least as good
     * as each of its parts everywhere.
     */
    void explore() {
        int[] choice = eliminator.choice();
        int[] bestChoice = choice.clone();
        double[] bestValues = evaluator.estimates().clone();
        headForRoot();
        int place = mostPromising(bestValues);
        double[] outwards = new double[bestValues.length];
        worseThanDescendants(bestValues, outwards);
        evaluator.chooseAgainst(values -> bestOfAncestors(bestValues, values));
        keepBetter(bestChoice, bestValues);
        evaluator.chooseAgainst(values -> System.arraycopy(outwards, 0, values, 0, values.length));
        keepBetter(bestChoice, bestValues);
        if (place > 0) {
            makeFor(place);
            keepBetter(bestChoice, bestValues);
        }
        System.arraycopy(bestChoice, 0, choice, 0, choice.length);
        evaluator.evaluate();
    }

    /** Makes each state look as good as the best of its ancestors, allowing for the journey. */
    private void bestOfAncestors(double[] real, double[] artificial) {
        artificial[0] = real[0];
        for (int node = 1; node < real.length; node++) {
            artificial[node] = Math.min(real[node], afterJourney(node, artificial[layout.parent()[node]]));
        }
    }

    /** Makes each state look worse by as much as it is worse than the best of its descendants. */
    private void worseThanDescendants(double[] real, double[] artificial) {
        System.arraycopy(real, 0, artificial, 0, real.length);
        for (int node = real.length - 1; node >= 0; node--) {
            double bestBelow = artificial[node];
            artificial[node] = real[node] + (real[node] - bestBelow);
            if (node > 0) {
                artificial[layout.parent()[node]] =
                        Math.min(artificial[layout.parent()[node]], afterJourney(node, bestBelow));
            }
        }
    }

    /** A value as seen from one edge away, at the cost of crossing it towards the root. It stands for either way. */
    private double afterJourney(int node, double value) {
        return eliminator.formulas().valueGiven(node, value);
    }

    /** The subtree whose value, were its way out shut, is furthest below its present one; or the root if none is. */
    private int mostPromising(double[] values) {
        int place = 0;
        double promise = 0;
        for (int node = 1; node < values.length; node++) {
            double confined = eliminator.formulas().costRate(node) / equations.kappa();
            if (values[node] - confined > promise) {
                place = node;
                promise = values[node] - confined;
            }
        }
        return place;
    }

    /** Chooses as if the place's ancestors were the worst states to be in, and all others the best. */
    private void makeFor(int place) {
        evaluator.chooseAgainst(values -> {
            Arrays.fill(values, equations.worthOfConstant(layout.costs().least()));
            for (int node = layout.parent()[place]; node >= 0; node = layout.parent()[node]) {
                values[node] = equations.worthOfConstant(layout.costs().greatest());
            }
        });
    }

    private void keepBetter(int[] bestChoice, double[] bestValues) {
        double[] values = evaluator.estimates();
        for (int node = 0; node < values.length; node++) {
            if (values[node] < bestValues[node]) {
                bestValues[node] = values[node];
                bestChoice[node] = eliminator.choice()[node];
            }
        }
    }
}
