package io.skipfree.engine.general;

import io.skipfree.engine.Iteration;
import io.skipfree.engine.support.Progress;
import io.skipfree.engine.support.Resources;
import io.skipfree.engine.support.Tolerances;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Modified policy iteration, for a large model that soon forgets where it started. It needs no components and no
 * elimination, and gives up as soon as its sweeps converge slowly.
 *
 * <p>Only the <em>span</em> of the slacks, the greatest less the least, has to vanish. What they have in common is the
 * gain, or under discounting a constant in every value.
 */
final class ModifiedIteration {
    /** Below this, exact evaluation takes no time to speak of. */
    static final int FEWEST_STATES = 2_000;

    /** The sweeps within which the span must halve. */
    private static final int PATIENCE = 10;

    private static final int MOST_ROUNDS = 60;

    /** What is left of the span before a policy that is still changing is improved again. */
    private static final double SHARE_BEFORE_IMPROVING = 0.15;

    /** The gain is 0 under discounting. */
    record Found(StateValues values, double gain) {}

    private final Mdp mdp;
    private final int[] choice;
    private final ChosenMoves moves;
    private final Resources resources;

    /** No action's weights and discounting add up to more, so a step of one slack over this never overshoots. */
    private final double rate;

    /** By state: no other action can overtake the chosen one until {@link #drift} comes to this. */
    private final double[] safeUntil;

    /** The sum of all spans so far, which bounds how far any two actions have moved against each other. */
    private double drift;

    private double[] values;
    private double[] next;
    private double least;
    private double greatest;
    private double largest;

    private ModifiedIteration(Mdp mdp, int[] choice, ChosenMoves moves, Resources resources) {
        this.mdp = mdp;
        this.choice = choice;
        this.moves = moves;
        this.resources = resources;
        rate = mdp.timing().kappa()
                + mdp.timing().beta() * Arrays.stream(mdp.rows().total()).max().orElseThrow();
        safeUntil = new double[choice.length];
        values = new double[choice.length];
        next = new double[choice.length];
    }

    /** Returns values that all but solve the equations with the choice, or null. The choice may change either way. */
    static @Nullable Found attempt(Mdp mdp, int[] choice, int reference, Progress progress, Resources resources) {
        // With durations, what the slacks have in common would differ between actions.
        try (ChosenMoves moves =
                mdp.timing().durations().length > 0 ? null : ChosenMoves.of(mdp, choice, 40, resources)) {
            return moves == null ? null : new ModifiedIteration(mdp, choice, moves, resources).run(reference, progress);
        }
    }

    private @Nullable Found run(int reference, Progress progress) {
        sweep();
        int changed = 1;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            if (!sweepUntil(changed == 0 ? 0 : SHARE_BEFORE_IMPROVING * span())) {
                return null;
            }
            progress.passed(Iteration.Step.EVALUATE, 0, Double.NaN);
            changed = improve();
            double centre = values[reference];
            sweep();
            report(centre, changed, progress);
            if (changed == 0 && isSolved()) {
                return found();
            }
        }
        return null;
    }

    private double span() {
        return greatest - least;
    }

    private double common() {
        return least / 2 + greatest / 2;
    }

    private boolean isSolved() {
        return span() <= Math.max(Tolerances.IMPROVEMENT * Math.abs(common()), Tolerances.NOISE * rate * largest);
    }

    private boolean sweepUntil(double goal) {
        double mark = span();
        for (int since = 0; !(span() <= goal || isSolved()); since++) {
            if (since == PATIENCE) {
                return false;
            }
            sweep();
            if (span() <= mark / 2) {
                mark = span();
                since = -1;
            }
        }
        return largest < 1e290;
    }

    /** Measures the chosen actions' slacks, and moves each value by its own less what the last sweep's had in common. */
    private void sweep() {
        double[] from = values;
        double[] to = next;
        double common = common();
        double[][] extremes = new double[Resources.chunks(choice.length)][];
        resources.inChunks(
                choice.length, (chunk, start, stop) -> extremes[chunk] = sweep(from, to, common, start, stop));
        least = Arrays.stream(extremes).mapToDouble(of -> of[0]).min().orElseThrow();
        greatest = Arrays.stream(extremes).mapToDouble(of -> of[1]).max().orElseThrow();
        largest = Arrays.stream(extremes).mapToDouble(of -> of[2]).max().orElseThrow();
        drift += span();
        values = to;
        next = from;
    }

    private double[] sweep(double[] from, double[] to, double common, int start, int stop) {
        double step = 1 / rate;
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        double most = 0;
        for (int state = start; state < stop; state++) {
            double slack = moves.cost[state] + moves.dot(state, from) - moves.outflow[state] * from[state];
            to[state] = from[state] + step * (slack - common);
            lowest = slack < lowest ? slack : lowest;
            highest = slack > highest ? slack : highest;
            most = Math.max(most, Math.abs(to[state]));
        }
        return new double[] {lowest, highest, most};
    }

    /** Returns how many actions change. */
    private int improve() {
        int[] changed = new int[Resources.chunks(choice.length)];
        resources.inChunks(choice.length, (chunk, from, to) -> {
            for (int state = from; state < to; state++) {
                if (drift >= safeUntil[state] && improves(state)) {
                    changed[chunk]++;
                }
            }
        });
        return Arrays.stream(changed).sum();
    }

    private boolean improves(int state) {
        Mdp.Rows rows = mdp.rows();
        int best = -1;
        double bestWorth = Double.POSITIVE_INFINITY;
        double runnerUp = Double.POSITIVE_INFINITY;
        for (int action = mdp.firstAction()[state], last = mdp.firstAction()[state + 1]; action < last; action++) {
            int row = mdp.rowOf()[action];
            double worth = mdp.cost()[action]
                    + mdp.timing().beta() * (rows.dot(row, values) - rows.total()[row] * values[state])
                    - (action == choice[state] ? Tolerances.NOISE * rate * largest : 0);
            runnerUp = Math.min(runnerUp, Math.max(worth, bestWorth));
            if (worth < bestWorth) {
                best = action;
                bestWorth = worth;
            }
        }
        safeUntil[state] = drift + (runnerUp - bestWorth) - Tolerances.NOISE * (rate * largest + drift);
        if (best < 0 || best == choice[state]) {
            return false;
        }
        choice[state] = best;
        moves.choose(state, best);
        return true;
    }

    /** The optimum lies between the least and the greatest slack of the best actions, paid for ever. */
    private void report(double value, int changed, Progress progress) {
        double kappa = mdp.timing().kappa();
        double unit = kappa > 0 ? kappa : 1;
        double centre = kappa > 0 ? value : 0;
        double rounding = Tolerances.ACCUMULATED_BOUND * (rate * largest + Math.abs(common()) + span()) / unit;
        progress.atLeast(centre + least / unit - rounding);
        progress.achieved(centre + greatest / unit, rounding);
        progress.passed(Iteration.Step.IMPROVE, changed, span() / 2);
    }

    /** The slacks in hand are those of the values before the last sweep. */
    private Found found() {
        StateValues solved = new StateValues(choice.length);
        solved.add(next);
        if (mdp.timing().kappa() == 0) {
            return new Found(solved, common());
        }
        Arrays.fill(values, common() / mdp.timing().kappa());
        solved.add(values);
        return new Found(solved, 0);
    }
}
