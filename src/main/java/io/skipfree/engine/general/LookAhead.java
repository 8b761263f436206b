package io.skipfree.engine.general;

/**
 * Sweeps of value iteration between two evaluations, in place and in alternate directions.
 *
 * <p>Howard's step sees one move ahead, so it can shift a threshold by one state a pass. A sweep carries a change along
 * a whole line, and costs far less than an elimination. Values only fall, so the policy still improves.
 */
final class LookAhead {
    /** The share of a value by which an action must be better. Sweeps work on whole values, in plain doubles. */
    private static final double LEAST_GAIN = 1e-11;

    /** Multiplications of an elimination that take as long as one move of a sweep, times how much of it to spend. */
    private static final double WORK_PER_MOVE = 12;

    private static final int MOST_SWEEPS = 100;

    private final Mdp mdp;
    private final Resources resources;
    private final double moves;

    LookAhead(Mdp mdp, Resources resources) {
        this.mdp = mdp;
        this.resources = resources;
        long count = mdp.actions();
        for (int action = 0; action < mdp.actions(); action++) {
            count += mdp.endMove(action) - mdp.firstMove(action);
        }
        moves = (double) count;
    }

    /**
     * Improves the choice further, from the values of the policy that it improves on.
     *
     * @param work of the last evaluation
     * @param isCrawling whether to sweep even where evaluations are cheap
     */
    void run(int[] choice, double[] values, double[] gains, double work, boolean isCrawling) {
        // A sweep gains nothing from shared rows.
        boolean isCheap = moves <= 8.0 * (mdp.rows().moves() + mdp.actions());
        int sweeps = (int) Math.max(isCrawling && isCheap ? 2 : 0, Math.min(MOST_SWEEPS, work / WORK_PER_MOVE / moves));
        double[] estimate = sweeps == 0 ? values : values.clone();
        for (int sweep = 0; sweep < sweeps; sweep++) {
            for (int at = 0; at < choice.length; at++) {
                resources.pause(at);
                improve(sweep % 2 == 0 ? at : choice.length - 1 - at, choice, estimate, gains);
            }
        }
    }

    private void improve(int state, int[] choice, double[] estimate, double[] gains) {
        int current = choice[state];
        double least = worth(state, current, estimate, gains[state]);
        if (Double.isNaN(least)) {
            return;
        }
        for (int action = mdp.firstAction()[state], end = mdp.firstAction()[state + 1]; action < end; action++) {
            double worth = action == current ? least : worth(state, action, estimate, gains[state]);
            if (worth < least - LEAST_GAIN * (Math.abs(least) + mdp.finestCost())) {
                least = worth;
                choice[state] = action;
            }
        }
        estimate[state] = least;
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
