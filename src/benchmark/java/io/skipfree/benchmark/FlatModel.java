package io.skipfree.benchmark;

import io.skipfree.model.Model;
import java.util.Arrays;

/** Any model of costs in discrete time as a compressed sparse matrix, with the textbook iterations on it. */
final class FlatModel {
    private final int[] firstAction;
    private final double[] cost;
    private final int[] firstMove;
    private int[] target = new int[1024];
    private double[] chance = new double[1024];
    private int moves;

    FlatModel(Model model) {
        firstAction = new int[model.states() + 1];
        cost = new double[model.actions()];
        firstMove = new int[model.actions() + 1];
        for (int state = 0, at = 0; state < model.states(); firstAction[++state] = at) {
            for (int action = 0; action < model.actionCount(state); action++, firstMove[++at] = moves) {
                cost[at] = model.amount(state, action);
                model.forEachMove(state, action, this::add);
                double stays = 1 - Arrays.stream(chance, firstMove[at], moves).sum();
                if (stays > 1e-15) {
                    add(state, stays);
                }
            }
        }
    }

    private void add(int state, double probability) {
        if (moves == target.length) {
            target = Arrays.copyOf(target, 2 * moves);
            chance = Arrays.copyOf(chance, 2 * moves);
        }
        target[moves] = state;
        chance[moves++] = probability;
    }

    /**
     * Modified policy iteration, which with no evaluations is value iteration. Returns the gain, or the first state's
     * value, or NaN if the time runs out. A factor of 1 means the average criterion.
     */
    double solve(double factor, int evaluationsPerStep, long deadlineNanos) {
        int states = firstAction.length - 1;
        int[] choice = new int[states];
        double[] values = new double[states];
        double[] next = new double[states];
        for (int step = 0; Timing.now() < deadlineNanos; step++) {
            boolean improves = step % (evaluationsPerStep + 1) == 0;
            double least = Double.POSITIVE_INFINITY;
            double greatest = Double.NEGATIVE_INFINITY;
            for (int state = 0; state < states; state++) {
                next[state] = improves ? best(state, factor, values, choice) : worth(choice[state], factor, values);
                double change = next[state] - values[state];
                least = change < least ? change : least;
                greatest = change > greatest ? change : greatest;
            }
            double horizon = factor == 1 ? 1 : factor / (1 - factor);
            double estimate = (factor == 1 ? 0 : next[0]) + horizon * (least + greatest) / 2;
            if (improves && horizon * (greatest - least) / 2 <= Baseline.ACCURACY * Math.abs(estimate)) {
                return estimate;
            }
            double[] spare = values;
            values = next;
            next = spare;
        }
        return Double.NaN;
    }

    private double best(int state, double factor, double[] values, int[] choice) {
        double best = Double.POSITIVE_INFINITY;
        for (int action = firstAction[state]; action < firstAction[state + 1]; action++) {
            double worth = worth(action, factor, values);
            if (worth < best) {
                best = worth;
                choice[state] = action;
            }
        }
        return best;
    }

    private double worth(int action, double factor, double[] values) {
        double future = 0;
        for (int move = firstMove[action]; move < firstMove[action + 1]; move++) {
            future += chance[move] * values[target[move]];
        }
        return cost[action] + factor * future;
    }
}
