package io.skipfree.engine.general;

import io.skipfree.engine.certificate.Certifier;
import io.skipfree.engine.support.Resources;
import io.skipfree.engine.support.Tolerances;

/** Howard's step: the best action in every state against the current values, and how well those solve the equations. */
final class GreedyStep {
    /** The share of its terms that a slack from whole values, which screens the actions, may be wrong by. */
    private static final double SCREEN_ERROR = 1e-10;

    /** An action that the screen shows to be better by this share needs no exact slack. */
    private static final double CLEARLY_BETTER = 1e-7;

    /** What a pass saw of the values that it started from. */
    static final class Outcome {
        int changed;

        /** The least slack of any action and the greatest of a current one, widened by rounding and paid for ever. */
        double least;

        double greatest;

        /** The most that the current policy's own equations miss by, and the same as a share of their scale. */
        double ownResidual;

        double ownShare;

        /** The most that another action's slack is negative, and the same as a share of its scale. */
        double shortfall;

        double shortfallShare;

        /** Whether some other action's terms are all too small, beside the values, to be sure of its sign. */
        boolean hasTinyTerms;

        private void absorb(Outcome other) {
            changed += other.changed;
            least = Math.min(least, other.least);
            greatest = Math.max(greatest, other.greatest);
            ownResidual = Math.max(ownResidual, other.ownResidual);
            ownShare = Math.max(ownShare, other.ownShare);
            shortfall = Math.max(shortfall, other.shortfall);
            shortfallShare = Math.max(shortfallShare, other.shortfallShare);
            hasTinyTerms |= other.hasTinyTerms;
        }
    }

    /** One action's slack, the sum of its terms' magnitudes with and without the floors, and its error beyond rounding. */
    static final class Slack {
        double value;
        double terms;
        double scale;
        double doubt;
    }

    private final Mdp mdp;
    private final StateValues values;
    private final double[] gains;
    private final Resources resources;
    private final double[] rowSum;

    /** By state: the better action or the current one, the current one's slack, and its scale. */
    final int[] proposal;

    final double[] residual;
    final double[] scale;

    /** What is added to every scale: a number, and a share of the state's value for each unit of weight. */
    double floor;

    double floorShare;

    GreedyStep(Mdp mdp, StateValues values, double[] gains, Resources resources) {
        this.mdp = mdp;
        this.values = values;
        this.gains = gains;
        this.resources = resources;
        floor = mdp.floor();
        rowSum = new double[mdp.rows().count()];
        proposal = new int[mdp.states()];
        residual = new double[mdp.states()];
        scale = new double[mdp.states()];
    }

    /** Works out the residuals alone. */
    void measure(int[] choice) {
        resources.inChunks(choice.length, (chunk, from, to) -> {
            Slack slack = new Slack();
            for (int state = from; state < to; state++) {
                measureCurrent(state, choice[state], slack);
            }
        });
    }

    Outcome run(int[] choice) {
        return run(choice, Tolerances.IMPROVEMENT);
    }

    Outcome run(int[] choice, double leastGain) {
        resources.inChunks(rowSum.length, (chunk, from, to) -> {
            for (int row = from; row < to; row++) {
                rowSum[row] = mdp.rows().dot(row, values.high);
            }
        });
        double largest = values.largest();
        Outcome[] ofChunks = new Outcome[Resources.chunks(choice.length)];
        resources.inChunks(choice.length, (chunk, from, to) -> {
            Outcome outcome = new Outcome();
            Slack slack = new Slack();
            for (int state = from; state < to; state++) {
                improve(state, choice[state], largest, leastGain, slack, outcome);
            }
            ofChunks[chunk] = outcome;
        });
        Outcome all = new Outcome();
        for (Outcome outcome : ofChunks) {
            all.absorb(outcome);
        }
        return all;
    }

    private void measureCurrent(int state, int action, Slack slack) {
        measure(state, action, slack);
        residual[state] = Math.abs(slack.value) > Tolerances.NOISE * slack.scale ? slack.value : 0;
        scale[state] = slack.scale;
    }

    private void improve(int state, int current, double largest, double leastGain, Slack slack, Outcome outcome) {
        measureCurrent(state, current, slack);
        double error = Math.abs(slack.value) + slack.doubt;
        double rounding = Tolerances.NOISE * slack.scale + slack.doubt;
        widen(outcome, slack.value - rounding, current);
        if (slack.value + rounding > outcome.greatest * mdp.unit(current)) {
            outcome.greatest = (slack.value + rounding) / mdp.unit(current);
        }
        if (error > outcome.ownResidual) {
            outcome.ownResidual = error;
        }
        if (!(error <= outcome.ownShare * slack.scale)) {
            outcome.ownShare = Math.max(outcome.ownShare, error / slack.scale);
        }
        int best = current;
        double bestSlack = -4 * Math.abs(residual[state]);
        double value = values.high[state];
        for (int action = mdp.firstAction()[state], end = mdp.firstAction()[state + 1]; action < end; action++) {
            // A sum of whole values costs nothing for each action of a shared row, and settles all but near ties.
            int row = mdp.rowOf()[action];
            double total = mdp.rows().total()[row];
            double paid = gains[state] * mdp.duration(action);
            double rough = mdp.cost()[action]
                    - paid
                    - mdp.kappa(action) * value
                    + mdp.beta(action) * (rowSum[row] - total * value);
            double size =
                    (2 * total + mdp.kappa(action)) * largest + Math.abs(mdp.cost()[action]) + Math.abs(paid) + floor;
            if (action == current || rough >= SCREEN_ERROR * size) {
                continue;
            }
            if (rough < -CLEARLY_BETTER * size) {
                slack.value = rough;
                slack.scale = size;
                slack.doubt = SCREEN_ERROR * size;
            } else {
                measure(state, action, slack);
                outcome.hasTinyTerms |=
                        slack.terms <= Certifier.TOLERANCE * total * largest && !mdp.staysPut(state, action);
            }
            widen(outcome, slack.value - Tolerances.NOISE * slack.scale - slack.doubt, action);
            outcome.shortfall = Math.max(outcome.shortfall, -slack.value);
            outcome.shortfallShare = Math.max(outcome.shortfallShare, (slack.doubt - slack.value) / slack.scale);
            if (slack.value < bestSlack && slack.value < -leastGain * slack.scale - slack.doubt) {
                best = action;
                bestSlack = slack.value;
            }
        }
        proposal[state] = best;
        outcome.changed += best == current ? 0 : 1;
    }

    private void widen(Outcome outcome, double slack, int action) {
        if (slack < outcome.least * mdp.unit(action)) {
            outcome.least = slack / mdp.unit(action);
        }
    }

    /** From differences of values, so that it keeps its digits however large they are. */
    void measure(int state, int action, Slack into) {
        int[] target = mdp.rows().target();
        double[] weight = mdp.rows().weight();
        double[] low = values.low;
        double drift = 0;
        double size = 0;
        double lowSize = 0;
        double leaving = 0;
        for (int move = mdp.firstMove(action), end = mdp.endMove(action); move < end; move++) {
            double term = weight[move] * values.difference(state, target[move]);
            drift += term;
            size += Math.abs(term);
            lowSize += weight[move] * Math.abs(low[target[move]] - low[state]);
            leaving += target[move] == state ? 0 : weight[move];
        }
        double paid = gains[state] * mdp.duration(action);
        double decay = mdp.kappa(action) * values.high[state];
        into.value = mdp.cost()[action] - paid - decay + mdp.beta(action) * drift;
        into.terms = Math.abs(mdp.cost()[action]) + Math.abs(paid) + Math.abs(decay) + mdp.beta(action) * size;
        into.scale = into.terms + floor + floorShare * leaving * Math.abs(values.high[state]);
        into.doubt = 0x1p-51 * lowSize;
    }
}
