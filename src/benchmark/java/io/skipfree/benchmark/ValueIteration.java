package io.skipfree.benchmark;

import io.skipfree.model.Layout;
import io.skipfree.model.Model;

/**
 * Relative value iteration and modified policy iteration on the engine's own arrays, with no allocation in a pass.
 *
 * <p>Both stop on the span of the last change (Puterman, sections 6.6 and 8.5), which bounds the gain or every value.
 * Under the average criterion each step is damped a little, or periodic chains would never converge.
 */
final class ValueIteration {
    private static final double DAMPING = 0.95;

    private final Layout layout;
    private final double factor;
    private final double damping;
    private final int[] choice;
    private double[] values;
    private double[] next;
    private double leastChange;
    private double greatestChange;

    ValueIteration(Model model, double factor) {
        layout = model.layout();
        this.factor = factor;
        damping = factor == 1 ? DAMPING : 1;
        choice = new int[layout.nodes()];
        values = new double[layout.nodes()];
        next = new double[layout.nodes()];
    }

    /** With no partial evaluations this is value iteration. Returns null if the time runs out. */
    Baseline.Answer solve(int evaluationsPerStep, long deadlineNanos) {
        while (Timing.now() < deadlineNanos) {
            pass();
            double middle = (leastChange + greatestChange) / 2;
            double error = (greatestChange - leastChange) / 2;
            if (factor == 1 && error <= Baseline.ACCURACY * Math.abs(middle)) {
                return new Baseline.Answer(middle, values);
            }
            if (factor < 1 && isAccurate(middle * factor / (1 - factor), error * factor / (1 - factor))) {
                return new Baseline.Answer(0, values);
            }
            for (int step = 0; step < evaluationsPerStep; step++) {
                evaluate();
            }
        }
        return null;
    }

    /** Adds the extrapolation if the error is small beside every value. The ends are tried first, to save a pass. */
    private boolean isAccurate(double shift, double error) {
        double least = Math.min(Math.abs(values[0] + shift), Math.abs(values[values.length - 1] + shift));
        for (int node = 0; node < values.length && error <= Baseline.ACCURACY * least; node++) {
            least = Math.min(least, Math.abs(values[node] + shift));
        }
        if (error > Baseline.ACCURACY * least) {
            return false;
        }
        for (int node = 0; node < values.length; node++) {
            values[node] += shift;
        }
        return true;
    }

    /** One Bellman update of every state: the unit in which the engine's time is counted. */
    void pass() {
        leastChange = Double.POSITIVE_INFINITY;
        greatestChange = Double.NEGATIVE_INFINITY;
        double offset = factor == 1 ? values[0] : 0;
        for (int from = 0; from < values.length; from += 2048) {
            pass(from, Math.min(values.length, from + 2048), offset);
        }
        swap();
    }

    private void pass(int from, int to, double offset) {
        int[] firstAction = layout.firstAction();
        int[] firstRow = layout.firstRow();
        double[] cost = layout.cost();
        double[] up = layout.up();
        double[] old = values;
        double least = leastChange;
        double greatest = greatestChange;
        for (int node = from; node < to; node++) {
            double here = old[node];
            double toParent = node == 0 ? 0 : factor * (old[layout.parent()[node]] - here);
            double best = Double.POSITIVE_INFINITY;
            int bestAction = 0;
            int row = firstRow[node];
            int end = firstAction[node + 1];
            if (firstRow[node + 1] == row + 1) {
                for (int action = firstAction[node]; action < end; action++) {
                    double worth = cost[action] + up[action] * toParent;
                    if (worth < best) {
                        best = worth;
                        bestAction = action;
                    }
                }
                best += factor * drift(layout, row, old, here);
            } else {
                for (int action = firstAction[node]; action < end; action++) {
                    double worth = cost[action] + up[action] * toParent + factor * drift(layout, row++, old, here);
                    if (worth < best) {
                        best = worth;
                        bestAction = action;
                    }
                }
            }
            double change = best - (1 - factor) * here;
            choice[node] = bestAction;
            next[node] = here + damping * change - offset;
            if (change < least) {
                least = change;
            }
            if (change > greatest) {
                greatest = change;
            }
        }
        leastChange = least;
        greatestChange = greatest;
    }

    private void evaluate() {
        double offset = factor == 1 ? values[0] : 0;
        for (int from = 0; from < values.length; from += 2048) {
            evaluate(from, Math.min(values.length, from + 2048), offset);
        }
        swap();
    }

    private void evaluate(int from, int to, double offset) {
        double[] old = values;
        for (int node = from; node < to; node++) {
            double here = old[node];
            next[node] =
                    here + damping * (worth(layout, factor, node, choice[node], old) - (1 - factor) * here) - offset;
        }
    }

    private static double worth(Layout layout, double factor, int node, int action, double[] old) {
        double here = old[node];
        double toParent = node == 0 ? 0 : old[layout.parent()[node]] - here;
        return layout.cost()[action]
                + factor * (layout.up()[action] * toParent + drift(layout, layout.row(node, action), old, here));
    }

    private static double drift(Layout layout, int row, double[] old, double here) {
        double drift = 0;
        for (int move = layout.firstMove()[row], end = layout.firstMove()[row + 1]; move < end; move++) {
            drift += layout.weight()[move] * (old[layout.target()[move]] - here);
        }
        return drift;
    }

    private void swap() {
        double[] spare = values;
        values = next;
        next = spare;
    }

    /** Replaces the policy by the greedy one for these values, keeping near ties, and returns the changes. */
    static int improve(Layout layout, double factor, double[] values, int[] choice) {
        int changed = 0;
        for (int node = 0; node < values.length; node++) {

            double best = worth(layout, factor, node, choice[node], values);
            best -= 1e-9 * Math.abs(best);
            int before = choice[node];
            for (int action = layout.firstAction()[node]; action < layout.firstAction()[node + 1]; action++) {
                double worth = worth(layout, factor, node, action, values);
                if (worth < best) {
                    best = worth;
                    choice[node] = action;
                }
            }
            changed += choice[node] == before ? 0 : 1;
        }
        return changed;
    }
}
