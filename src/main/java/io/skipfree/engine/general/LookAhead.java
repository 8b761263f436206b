package io.skipfree.engine.general;

import io.skipfree.engine.support.Resources;
import java.util.Arrays;

/**
 * Sweeps of value iteration between two evaluations, in place and in alternate directions.
 *
 * <p>Howard's step sees one move ahead, so it can shift a threshold by one state a pass. A sweep carries a change along
 * a whole line, and costs far less than an elimination. Values only fall, so the policy still improves.
 */
final class LookAhead {
    /** The share of a value by which an action must be better. Sweeps work on whole values, in plain doubles. */
    private static final double LEAST_GAIN = 1e-11;

    /** One sweep that chooses, with those that follow it, for so many of the elimination's multiplications a move. */
    private static final double WORK_PER_MOVE = 100;

    private static final int SWEEPS_BETWEEN_CHOICES = 20;

    private static final int MOST_SWEEPS = 12;

    private final Mdp mdp;
    private final Resources resources;
    private final double moves;
    private final boolean isCheap;

    LookAhead(Mdp mdp, Resources resources) {
        this.mdp = mdp;
        this.resources = resources;
        moves = mdp.movesOfActions();
        // A sweep gains nothing from shared rows.
        isCheap = !mdp.sharesRowsMuch();
    }

    /**
     * Improves the choice further, from the values of the policy that it improves on.
     *
     * @param work of the last evaluation
     * @param isSlow whether to sweep even where evaluations are cheap
     */
    void run(int[] choice, double[] values, double[] gains, double work, boolean isSlow) {
        int affordable = (int) Math.min(MOST_SWEEPS, work / WORK_PER_MOVE / moves);
        int sweeps = Math.max(isSlow && isCheap ? 2 : 0, affordable);
        if (sweeps == 0) {
            return;
        }
        double[] estimate = values.clone();
        try (ChosenMoves chosen = affordable > 0 ? ChosenMoves.of(mdp, choice, 16, resources) : null) {
            for (int sweep = 0; sweep < sweeps; sweep++) {
                if (chosen != null) {
                    evaluate(chosen, choice, estimate, gains);
                }
                for (int at = 0; at < choice.length; at++) {
                    resources.pause(at);
                    int state = sweep % 2 == 0 ? at : choice.length - 1 - at;
                    if (improves(state, choice, estimate, gains) && chosen != null) {
                        chosen.choose(state, choice[state]);
                    }
                }
            }
        }
    }

    /** Sweeps that keep the actions, which cost a fraction of one that chooses. */
    private void evaluate(ChosenMoves chosen, int[] choice, double[] estimate, double[] gains) {
        double[] net = new double[choice.length];
        Arrays.setAll(net, state -> chosen.cost[state] - gains[state] * mdp.duration(choice[state]));
        for (int sweep = 0; sweep < SWEEPS_BETWEEN_CHOICES; sweep++) {
            resources.monitor().checkpoint();
            sweep(chosen, net, estimate, sweep % 2 == 0 ? 0 : net.length - 1, sweep % 2 == 0 ? 1 : -1);
        }
    }

    private static void sweep(ChosenMoves chosen, double[] net, double[] estimate, int start, int step) {
        for (int at = 0, state = start; at < net.length; at++, state += step) {
            if (chosen.outflow[state] > 0) {
                estimate[state] = (net[state] + chosen.dot(state, estimate)) * (1 / chosen.outflow[state]);
            }
        }
    }

    private boolean improves(int state, int[] choice, double[] estimate, double[] gains) {
        int current = choice[state];
        double least = worth(state, current, estimate, gains[state]);
        if (Double.isNaN(least)) {
            return false;
        }
        for (int action = mdp.firstAction()[state]; action < mdp.firstAction()[state + 1]; action++) {
            double worth = action == current ? least : worth(state, action, estimate, gains[state]);
            if (worth < least - LEAST_GAIN * (Math.abs(least) + mdp.finestCost())) {
                least = worth;
                choice[state] = action;
            }
        }
        estimate[state] = least;
        return choice[state] != current;
    }

    /** The state's value if it keeps to the action until it leaves, and NaN if it never does. */
    private double worth(int state, int action, double[] estimate, double gain) {
        int[] target = mdp.rows().target();
        double[] weight = mdp.rows().weight();
        double sum = 0;
        double leaving = 0;
        for (int move = mdp.firstMove(action), end = mdp.endMove(action); move < end; move++) {
            if (target[move] != state) {
                sum += weight[move] * estimate[target[move]];
                leaving += weight[move];
            }
        }
        double outflow = mdp.kappa(action) + mdp.beta(action) * leaving;
        return outflow == 0
                ? Double.NaN
                : (mdp.cost()[action] - gain * mdp.duration(action) + mdp.beta(action) * sum) / outflow;
    }
}
