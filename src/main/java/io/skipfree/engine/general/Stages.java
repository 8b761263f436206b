package io.skipfree.engine.general;

import io.skipfree.engine.Iteration;
import io.skipfree.engine.support.Progress;
import io.skipfree.engine.support.Resources;
import io.skipfree.engine.support.Tolerances;
import io.skipfree.model.Listing;
import java.util.Arrays;

/** A finite horizon: backward induction for the best actions, and a pass forwards for where they lead. */
final class Stages {
    private final Mdp mdp;
    private final Resources resources;
    private final double[] byRow;
    final double[] terminal;

    Stages(Mdp mdp, Listing listing, Resources resources) {
        this.mdp = mdp;
        this.resources = resources;
        resources.memory().take(8.0 * mdp.rows().count() + 40.0 * mdp.states());
        byRow = new double[mdp.rows().count()];
        terminal = Arrays.copyOf(listing.terminalCost(), mdp.states());
    }

    /** Fills in each stage's choice and values, from the last to the first. */
    void induct(int[][] choices, double[][] values, Progress progress, Failures failures) {
        double[] later = terminal;
        double least = Arrays.stream(mdp.cost(), 0, mdp.actions()).min().orElseThrow();
        double greatest = Arrays.stream(mdp.cost(), 0, mdp.actions()).max().orElseThrow();
        for (int stage = values.length - 1; stage >= 0; later = values[stage--]) {
            int[] after =
                    stage + 1 < choices.length ? choices[stage + 1] : Arrays.copyOf(mdp.firstAction(), mdp.states());
            choices[stage] = after.clone();
            values[stage] = new double[mdp.states()];
            stepBack(later, choices[stage], values[stage]);
            int changed = 0;
            double lowest = Double.POSITIVE_INFINITY;
            double highest = Double.NEGATIVE_INFINITY;
            for (int state = 0; state < after.length; state++) {
                if (!(Math.abs(values[stage][state]) < Tolerances.LARGEST_VALUE)) {
                    throw failures.overflow(state);
                }
                changed += choices[stage][state] == after[state] ? 0 : 1;
                lowest = Math.min(lowest, values[stage][state]);
                highest = Math.max(highest, values[stage][state]);
            }
            // The steps still to be worked out cost something between the least and the greatest cost.
            double beta = mdp.timing().beta();
            double weight = Math.pow(beta, stage);
            double steps =
                    beta == 1 ? stage : -Math.expm1(stage * Math.log(Math.max(beta, Double.MIN_NORMAL))) / (1 - beta);
            double rounding = Tolerances.ACCUMULATED_BOUND
                    * (steps * Math.max(-least, greatest) + weight * Math.max(-lowest, highest));
            progress.atLeast(steps * least + weight * lowest - rounding);
            progress.achieved(steps * greatest + weight * highest, rounding);
            progress.passed(Iteration.Step.IMPROVE, changed, Double.NaN);
        }
    }

    /** Of tied actions, keeps the one that the choice already has. */
    private void stepBack(double[] later, int[] choice, double[] now) {
        resources.inChunks(byRow.length, (chunk, from, to) -> {
            for (int row = from; row < to; row++) {
                byRow[row] = mdp.rows().dot(row, later);
            }
        });
        resources.inChunks(choice.length, (chunk, from, to) -> {
            for (int state = from; state < to; state++) {
                now[state] = worth(choice[state], later[state]);
                for (int action = mdp.firstAction()[state]; action < mdp.firstAction()[state + 1]; action++) {
                    double worth = worth(action, later[state]);
                    if (worth < now[state] - Tolerances.SAME_VALUE * Math.abs(worth)) {
                        now[state] = worth;
                        choice[state] = action;
                    }
                }
            }
        });
    }

    private double worth(int action, double ofStaying) {
        int row = mdp.rowOf()[action];
        return mdp.cost()[action]
                + mdp.timing().beta() * (byRow[row] + (1 - mdp.rows().total()[row]) * ofStaying);
    }

    /** The chance of being in each state one step later. */
    double[] stepOn(double[] chances, int[] choice) {
        resources.monitor().checkpoint();
        Mdp.Rows rows = mdp.rows();
        double[] next = new double[chances.length];
        Arrays.fill(byRow, 0);
        for (int state = 0; state < chances.length; state++) {
            int row = mdp.rowOf()[choice[state]];
            byRow[row] += chances[state];
            next[state] = chances[state] * (1 - rows.total()[row]);
        }
        for (int row = 0; row < byRow.length; row++) {
            for (int move = rows.first()[row]; byRow[row] > 0 && move < rows.first()[row + 1]; move++) {
                next[rows.target()[move]] += byRow[row] * rows.weight()[move];
            }
        }
        Arrays.setAll(next, state -> next[state] < Double.MIN_NORMAL ? 0 : next[state]);
        return next;
    }
}
