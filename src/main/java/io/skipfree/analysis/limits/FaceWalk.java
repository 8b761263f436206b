package io.skipfree.analysis.limits;

import io.skipfree.analysis.policy.Shares;
import io.skipfree.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Moves long-run frequencies, with every limited measure held, until they use few actions.
 *
 * <p>Under m limits, any m + 2 independent policies on the actions in use have a combination that changes no measure.
 * A step along it goes on until some action's share of time is 0, and that action is never used again.
 */
final class FaceWalk {
    /** Time that a policy may spend off the actions in use, since shares below it are lost in the steps' rounding. */
    private static final double STRAY = 1e-12;

    /** A share that one step shrinks by this factor has reached 0. */
    private static final double VANISHED = 1e-10;

    private final Program program;
    private final Model model;
    private final List<Candidate> parents;
    private final Function<int[], Candidate> evaluator;
    private final double[] time;
    private final List<Candidate> independent = new ArrayList<>();
    private int[] contested;

    FaceWalk(
            Program program,
            Mixture mixture,
            int[] contested,
            double negligible,
            Function<int[], Candidate> evaluator) {
        this.program = program;
        this.contested = contested;
        this.evaluator = evaluator;
        model = program.model();
        parents = mixture.candidates();
        time = mixture.time(model);
        for (int state : contested) {
            int likeliest = Shares.likeliest(model, time, state);
            for (int action : used(state)) {
                if (action != likeliest && time[model.actionIndex(state, action)] < negligible) {
                    time[model.actionIndex(state, action)] = 0;
                }
            }
        }
    }

    /** Returns whether it ended with at most one action to spare for each limit. */
    boolean run() {
        int limits = program.limits().size();
        while (true) {
            contested = Arrays.stream(contested)
                    .filter(state -> used(state).length > 1)
                    .toArray();
            if (Arrays.stream(contested).map(state -> used(state).length - 1).sum() <= limits) {
                return true;
            }
            independent.removeIf(this::strays);
            if (!gather(limits + 2)) {
                independent.clear();
                if (!gather(limits + 2)) {
                    return false;
                }
            }
            if (!step(neutralCombination())) {
                return false;
            }
        }
    }

    int[] contested() {
        return contested;
    }

    /** The state's actions that are still in use. */
    int[] used(int state) {
        return IntStream.range(0, model.actionCount(state))
                .filter(action -> time[model.actionIndex(state, action)] > 0)
                .toArray();
    }

    /** The policy, changed to the likeliest action in each state that is in use. */
    int[] within(int[] policy) {
        return Shares.likeliest(model, time, policy);
    }

    private boolean strays(Candidate candidate) {
        double stray = 0;
        for (int state = 0; state < model.states(); state++) {
            if (time[model.actionIndex(state, candidate.policy()[state])] == 0) {
                stray += candidate.probabilities()[state];
            }
        }
        return stray > STRAY
                || Arrays.stream(contested)
                        .anyMatch(
                                state -> time[model.actionIndex(state, candidate.policy()[state])] == 0);
    }

    /** Each policy added spends time on an action that none before it does, which makes them independent. */
    private boolean gather(int wanted) {
        for (int parent = 0, expanded = 0; independent.size() < wanted; ) {
            if (expanded < independent.size()) {
                addNeighbours(independent.get(expanded++), wanted);
            } else if (parent < parents.size()) {
                offer(within(parents.get(parent++).policy()));
            } else {
                return false;
            }
        }
        return true;
    }

    private void addNeighbours(Candidate base, int wanted) {
        for (int index = 0; index < contested.length && independent.size() < wanted; index++) {
            int state = contested[index];
            for (int action : used(state)) {
                if (independent.size() < wanted && base.probabilities()[state] > 0 && isNew(state, action)) {
                    int[] policy = base.policy().clone();
                    policy[state] = action;
                    offer(policy);
                }
            }
        }
    }

    private void offer(int[] policy) {
        Candidate candidate = evaluator.apply(policy);
        if (!strays(candidate)
                && IntStream.range(0, policy.length)
                        .anyMatch(state -> candidate.probabilities()[state] > 0 && isNew(state, policy[state]))) {
            independent.add(candidate);
        }
    }

    private boolean isNew(int state, int action) {
        for (Candidate known : independent) {
            if (known.policy()[state] == action && known.probabilities()[state] > 0) {
                return false;
            }
        }
        return true;
    }

    /** Weights that sum to 0 and change no excess, by Gauss-Jordan elimination with full pivoting. */
    private double[] neutralCombination() {
        int rows = program.limits().size();
        double[][] change = new double[rows][rows + 1];
        for (int row = 0; row < rows; row++) {
            double size = Double.MIN_NORMAL;
            for (Candidate candidate : independent) {
                size = Math.max(size, program.size(candidate, row));
            }
            for (int column = 0; column <= rows; column++) {
                change[row][column] =
                        (program.excess(independent.get(column + 1), row) - program.excess(independent.get(0), row))
                                / size;
            }
        }
        int[] pivotOf = new int[rows];
        Arrays.fill(pivotOf, -1);
        for (int[] at = largest(change, pivotOf); at != null; at = largest(change, pivotOf)) {
            pivotOf[at[0]] = at[1];
            for (int row = 0; row < rows; row++) {
                double factor = change[row][at[1]] / change[at[0]][at[1]];
                for (int column = 0; row != at[0] && column <= rows; column++) {
                    change[row][column] = column == at[1] ? 0 : change[row][column] - factor * change[at[0]][column];
                }
            }
        }
        int free = IntStream.rangeClosed(0, rows)
                .filter(column -> Arrays.stream(pivotOf).noneMatch(pivot -> pivot == column))
                .findFirst()
                .orElseThrow();
        double[] weights = new double[rows + 2];
        weights[free + 1] = 1;
        for (int row = 0; row < rows; row++) {
            if (pivotOf[row] >= 0) {
                weights[pivotOf[row] + 1] = -change[row][free] / change[row][pivotOf[row]];
            }
        }
        weights[0] = -Arrays.stream(weights).sum();
        return weights;
    }

    /** The row and column of the largest entry in the rows that have no pivot yet. */
    private static int @Nullable [] largest(double[][] matrix, int[] pivotOf) {
        int[] at = null;
        double most = 0;
        for (int row = 0; row < matrix.length; row++) {
            for (int column = 0; pivotOf[row] < 0 && column < matrix[row].length; column++) {
                if (Math.abs(matrix[row][column]) > most) {
                    most = Math.abs(matrix[row][column]);
                    at = new int[] {row, column};
                }
            }
        }
        return at;
    }

    /** Goes whichever way is shorter, which keeps the rounding in the direction small. */
    private boolean step(double[] weights) {
        double[] direction = new double[time.length];
        for (int index = 0; index < weights.length; index++) {
            Candidate candidate = independent.get(index);
            Shares.add(model, candidate.policy(), candidate.probabilities(), weights[index], direction);
        }
        boolean[] counts = new boolean[time.length];
        for (int state : contested) {
            int first = model.actionIndex(state, 0);
            Arrays.fill(counts, first, first + model.actionCount(state), true);
        }
        double length = Double.POSITIVE_INFINITY;
        for (int action = 0; action < time.length; action++) {
            counts[action] = time[action] > (counts[action] ? 0 : STRAY);
            if (counts[action] && Math.abs(time[action] / direction[action]) < Math.abs(length)) {
                length = -time[action] / direction[action];
            }
        }
        boolean dropped = false;
        for (int action = 0; Double.isFinite(length) && action < time.length; action++) {
            double moved = time[action] + length * direction[action];
            if (time[action] > 0 && moved > VANISHED * time[action] + Double.MIN_NORMAL) {
                time[action] = moved;
            } else if (counts[action]) {
                time[action] = 0;
                dropped = true;
            }
        }
        return dropped;
    }
}
