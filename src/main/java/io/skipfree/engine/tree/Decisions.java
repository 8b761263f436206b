package io.skipfree.engine.tree;

import static io.skipfree.engine.tree.ValueFormulas.ALPHA;
import static io.skipfree.engine.tree.ValueFormulas.GAMMA;
import static io.skipfree.engine.tree.ValueFormulas.LAMBDA;
import static io.skipfree.engine.tree.ValueFormulas.TAU;
import static io.skipfree.engine.tree.ValueFormulas.WIDTH;

import io.skipfree.engine.support.Tolerances;
import io.skipfree.engine.tree.UpwardPass.Mode;
import io.skipfree.model.Layout;

/** What a {@link UpwardPass} does at the few nodes that need more than its common case: a change of action, a closed class, the anchor. */
final class Decisions {
    /** In a search for the gain, a subtree that takes longer than this to leave counts as closed. */
    static final double CLOSED_TIME = 1e120;

    private final Layout layout;
    private final double beta;
    private final double kappa;
    private final ValueFormulas formulas;
    private final UpwardPass.Plan plan;
    private final double trialGain;

    Decisions(Equations equations, ValueFormulas formulas, UpwardPass.Plan plan) {
        this.layout = equations.layout();
        this.beta = equations.beta();
        this.kappa = equations.kappa();
        this.formulas = formulas;
        this.plan = plan;
        trialGain = plan.trialGain();
    }

    /** Picks the action with the least value given the parent's, and writes its formula. The current one's is written. */
    int best(int node, int current, double above, PassReport report) {
        double[] own = formulas.own;
        double step = own[WIDTH * node + ALPHA] - own[WIDTH * node + LAMBDA] * above;
        step = Double.isFinite(own[WIDTH * node + GAMMA]) ? step : Double.POSITIVE_INFINITY;
        int best = current;
        int row = -1;
        double alphas = 0;
        double leak = 0;
        for (int action = layout.firstAction()[node], end = layout.firstAction()[node + 1]; action < end; action++) {
            if (row != layout.row(node, action)) {
                row = layout.row(node, action);
                alphas = beta * formulas.sum(row, ALPHA);
                leak = plan.mode() == Mode.GAIN ? 0 : kappa + beta * formulas.sum(row, LAMBDA);
            }
            double cost = layout.cost()[action];
            double up = beta * layout.up()[action];
            double outflow = leak + up;
            double net = cost - trialGain + alphas;
            double scale = Math.abs(cost) + Math.abs(trialGain) + Math.abs(alphas) + Math.abs(leak * above);
            if (outflow == 0) {
                closes(node, action, net, report);
            } else if (net - leak * above - outflow * step < -Tolerances.IMPROVEMENT_IN_PASS * scale) {
                best = action;
                step = (net - leak * above) / outflow;
                double time = 1 + beta * formulas.sum(row, TAU);
                formulas.set(node, net / outflow, leak / outflow, time / outflow, up / outflow);
            }
        }
        return best;
    }

    /** Notes an action that keeps the process in this node's subtree for ever. */
    private void closes(int node, int action, double slack, PassReport report) {
        if (!layout.reachable()[node]) {
            if (slack < -1e-9 * Math.abs(trialGain) * timeOfCycle(node, action)) {
                report.outsider = Math.max(report.outsider, node);
            }
        } else if (plan.mode() == Mode.GAIN) {
            report.offer(node, action, slack, timeOfCycle(node, action));
        }
    }

    /** Deals with a formula that is about to overflow, or has. */
    void tame(int node, int action, PassReport report) {
        double[] own = formulas.own;
        int at = WIDTH * node;
        if (own[at + TAU] >= CLOSED_TIME && plan.mode() == Mode.GAIN) {
            double slack = slackOfCycle(node, action);
            double time = timeOfCycle(node, action);
            if (layout.reachable()[node]) {
                report.offer(node, action, slack, time);
            }
            report.clamped = true;
            // Well below the threshold, so that steady drift comes here only now and then.
            own[at + TAU] = CLOSED_TIME * 1e-30;
            own[at + ALPHA] = slack / time * own[at + TAU];
        }
        if (own[at + TAU] > Tolerances.LARGEST_VALUE) {
            own[at + TAU] = Tolerances.LARGEST_VALUE;
        }
        if (!(Math.abs(own[at + ALPHA]) < Tolerances.LARGEST_VALUE) && node > report.trap) {
            report.trap = node;
            report.trapIsBetter = own[at + ALPHA] < 0;
        }
    }

    /** The action most likely to reach the anchor before the parent, and of those the quickest. */
    int towardsAnchor(int node) {
        int best = layout.firstAction()[node];
        double bestOdds = -1;
        double bestTime = 0;
        for (int action = best, end = layout.firstAction()[node + 1]; action < end; action++) {
            double leak = formulas.sum(layout.row(node, action), LAMBDA);
            double odds = leak / layout.up()[action];
            if (odds >= bestOdds) {
                double time = timeOfCycle(node, action) / (leak + layout.up()[action]);
                if (odds > bestOdds || time < bestTime) {
                    best = action;
                    bestOdds = odds;
                    bestTime = time;
                }
            }
        }
        return best;
    }

    /** Pins the anchor at 0, notes what is left of its equation, and returns its action. */
    int pin(int node, int current, PassReport report) {
        if (formulas.compresses) {
            formulas.liftTargets(node, layout.firstRow()[node], layout.firstRow()[node + 1]);
        }
        boolean chooses = plan.mode() == Mode.GAIN || plan.mode() == Mode.CHOOSE;
        int action = chooses ? anchorAction(node, current, report) : current;
        report.anchorSlack = slackOfCycle(node, action);
        report.anchorTime = timeOfCycle(node, action);
        if (plan.mode() == Mode.GAIN) {
            report.offer(node, action, report.anchorSlack, report.anchorTime);
        }
        formulas.set(node, 0, 1, 0, 0);
        return action;
    }

    private int anchorAction(int node, int current, PassReport report) {
        double above = node > 0 ? plan.byNode()[layout.parent()[node]] : 0;
        int best = current;
        double bestKey = (slackOfCycle(node, current) + layout.up()[current] * above) / divisor(node, current);
        for (int action = layout.firstAction()[node]; action < layout.firstAction()[node + 1]; action++) {
            double slack = slackOfCycle(node, action) + layout.up()[action] * above;
            report.leastSlack = Math.min(report.leastSlack, slack);
            double margin = Tolerances.IMPROVEMENT_IN_PASS
                    * (Math.abs(layout.cost()[action]) + Math.abs(trialGain) + Math.abs(slack));
            if ((slack + margin) / divisor(node, action) < bestKey) {
                best = action;
                bestKey = slack / divisor(node, action);
            }
        }
        return best;
    }

    /** What the root rule divides an action's slack by. */
    private double divisor(int node, int action) {
        return switch (plan.anchorRule()) {
            case OPTIMALITY_EQUATION -> 1;
            case AVERAGE_COST -> timeOfCycle(node, action);
            case FIRST_RETURN -> {
                int row = layout.row(node, action);
                double outflow = 0;
                for (int move = layout.firstMove()[row]; move < layout.firstMove()[row + 1]; move++) {
                    outflow += layout.weight()[move];
                }
                // An action that stays put has no first return.
                yield outflow > 0 ? outflow : 1;
            }
        };
    }

    /** The cost, net of the trial gain, of a stay at the node and the excursions below it that start meanwhile. */
    private double slackOfCycle(int node, int action) {
        double cost = plan.mode() == Mode.CORRECT ? plan.byNode()[node] : layout.cost()[action];
        return cost - trialGain + formulas.sum(layout.row(node, action), ALPHA);
    }

    private double timeOfCycle(int node, int action) {
        return 1 + formulas.sum(layout.row(node, action), TAU);
    }
}
