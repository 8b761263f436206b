package io.skipfree.engine.tree;

import io.skipfree.engine.certificate.Certifier;
import io.skipfree.engine.support.Tolerances;
import io.skipfree.model.Layout;

/** The two ways to improve a policy from its values, each one pass from the root to the leaves. */
final class Improvement {

    /** What a pass saw of the values that it started from. */
    static final class Outcome implements Sweeper.Tally<Outcome> {
        int changed;
        /** The least slack, widened by its rounding. */
        double leastSlack;

        double residual;
        double relativeResidual;
        /** The same, over the current policy's own equations alone. */
        double evaluationError;
        /** A state that the root cannot reach and that gains by never leaving its subtree, or -1. */
        int outsider = -1;

        /** Whether the values are too far from the current policy's own to judge other actions by. */
        boolean isBlurred() {
            return evaluationError > Tolerances.IMPROVEMENT
                    && evaluationError > Math.min(1e-7, 1e-3 * relativeResidual);
        }

        @Override
        public void absorb(Outcome other) {
            changed += other.changed;
            leastSlack = Math.min(leastSlack, other.leastSlack);
            residual = Math.max(residual, other.residual);
            relativeResidual = Math.max(relativeResidual, other.relativeResidual);
            outsider = Math.max(outsider, other.outsider);
            evaluationError = Math.max(evaluationError, other.evaluationError);
        }
    }

    /** One action's slack and scale. A range reuses a single one. */
    private static final class Slack {
        double value;
        double scale;
        /** The row last added up, and its part of both. */
        int row = -1;

        double rowValue;
        double rowScale;
    }

    private final Layout layout;
    private final double beta;
    private final double kappa;
    private final double scaleFloor;
    private final Sweeper sweeper;
    private final Eliminator eliminator;
    private final NodeValues values;
    private final int[] proposal;
    /** By node: the current action's residual after a greedy pass, and the fall in value during a cascade. */
    private final double[] scratch;

    Improvement(Equations equations, Sweeper sweeper, Eliminator eliminator, NodeValues values) {
        this.layout = equations.layout();
        this.beta = equations.beta();
        this.kappa = equations.kappa();
        this.scaleFloor = equations.scaleFloor();
        this.sweeper = sweeper;
        this.eliminator = eliminator;
        this.values = values;
        proposal = new int[layout.nodes()];
        scratch = new double[layout.nodes()];
    }

    /** Howard's step: proposes the best action against the current values. {@link #adopt} makes it the policy. */
    Outcome greedy(double gain) {
        return sweeper.down(Outcome::new, (from, to, outcome) -> greedy(gain, from, to, outcome));
    }

    void adopt() {
        System.arraycopy(proposal, 0, eliminator.choice(), 0, proposal.length);
    }

    /** By node, what the current policy's equations miss by, as of the last greedy pass. */
    double[] residuals() {
        return scratch;
    }

    private void greedy(double gain, int from, int to, Outcome outcome) {
        Slack slack = new Slack();
        for (int node = from; node < to; node++) {
            int current = eliminator.choice()[node];
            measure(node, current, gain, slack);
            double error = Math.abs(slack.value);
            scratch[node] = error > Tolerances.NOISE * slack.scale ? slack.value : 0;
            note(error, slack, outcome);
            if (error > outcome.evaluationError * slack.scale) {
                outcome.evaluationError = error / slack.scale;
            }
            int best = current;
            double bestSlack = 0;
            for (int action = layout.firstAction()[node]; action < layout.firstAction()[node + 1]; action++) {
                if (action == current) {
                    continue;
                }
                measure(node, action, gain, slack);
                if (slack.value >= Tolerances.NOISE * slack.scale) {
                    continue;
                }
                if (kappa == 0 && !layout.reachable()[node] && layout.up()[action] == 0) {
                    if (slack.value < -Certifier.TOLERANCE * slack.scale) {
                        outcome.outsider = Math.max(outcome.outsider, node);
                    }
                    continue;
                }
                note(-slack.value, slack, outcome);
                // The current action's mere rounding is no margin: it can exceed the whole scale of a free action.
                if (slack.value < bestSlack
                        && slack.value < -Tolerances.IMPROVEMENT * slack.scale - 4 * Math.abs(scratch[node])) {
                    best = action;
                    bestSlack = slack.value;
                }
            }
            proposal[node] = best;
            outcome.changed += best == current ? 0 : 1;
        }
    }

    private static void note(double error, Slack slack, Outcome outcome) {
        if (slack.value - Tolerances.NOISE * slack.scale < outcome.leastSlack) {
            outcome.leastSlack = slack.value - Tolerances.NOISE * slack.scale;
        }
        if (error > outcome.residual) {
            outcome.residual = error;
        }
        if (!(error <= outcome.relativeResidual * slack.scale)) {
            outcome.relativeResidual = Math.max(outcome.relativeResidual, error / slack.scale);
        }
    }

    /**
     * Changes actions from the root down, each against its parent's <em>new</em> value, so that a change can set off
     * the next along a whole branch in one pass. The last pass of the eliminator must have been a choice.
     *
     * @return the number of actions changed
     */
    int cascade(double gain, int anchor) {
        return sweeper.down(Outcome::new, (from, to, outcome) -> cascade(gain, anchor, from, to, outcome)).changed;
    }

    private void cascade(double gain, int anchor, int from, int to, Outcome outcome) {
        Slack slack = new Slack();
        int[] choice = eliminator.choice();
        for (int node = from; node < to; node++) {
            if (node == anchor) {
                scratch[node] = 0;
                continue;
            }
            double above = node == 0 ? 0 : scratch[layout.parent()[node]];
            int current = choice[node];
            double step = -eliminator.formulas().own[ValueFormulas.WIDTH * node + ValueFormulas.LAMBDA] * above;
            for (int action = layout.firstAction()[node]; action < layout.firstAction()[node + 1]; action++) {
                if (action == current) {
                    continue;
                }
                double leak = eliminator.leak(node, action);
                double outflow = leak + beta * layout.up()[action];
                measure(node, action, gain, slack);
                double shifted = slack.value - leak * above;
                if (outflow > 0
                        && shifted - outflow * step
                                < -Tolerances.IMPROVEMENT * (slack.scale + Math.abs(leak * above))) {
                    choice[node] = action;
                    step = shifted / outflow;
                }
            }
            scratch[node] = above + step;
            outcome.changed += choice[node] == current ? 0 : 1;
        }
    }

    private void measure(int node, int action, double gain, Slack into) {
        int row = layout.row(node, action);
        if (row != into.row) {
            measureRow(node, row, gain, into);
        }
        double cost = layout.cost()[action];
        double rise = -beta * layout.up()[action] * values.step[node];
        into.value = cost + rise + into.rowValue;
        into.scale = Math.abs(cost) + Math.abs(rise) + into.rowScale;
    }

    private void measureRow(int node, int row, double gain, Slack into) {
        double decay = kappa * values.high[node];
        double direct = Math.abs(gain) + Math.abs(decay) + scaleFloor;
        double drift = 0;
        double size = 0;
        for (int move = layout.firstMove()[row], end = layout.firstMove()[row + 1]; move < end; move++) {
            double weight = layout.weight()[move];
            int target = layout.target()[move];
            double term = layout.hasJumps()
                    ? values.weightedRise(node, target, weight, direct)
                    : weight * values.step[target];
            drift += term;
            size += Math.abs(term);
        }
        into.row = row;
        into.rowValue = beta * drift - gain - decay;
        into.rowScale = beta * size + direct;
    }
}
