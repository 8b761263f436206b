package io.skipfree.engine.tree;

import static io.skipfree.engine.tree.Links.ALPHA;
import static io.skipfree.engine.tree.Links.GAMMA;
import static io.skipfree.engine.tree.Links.LAMBDA;
import static io.skipfree.engine.tree.Links.TAU;
import static io.skipfree.engine.tree.Links.WIDTH;

import io.skipfree.engine.tree.Pass.Mode;
import io.skipfree.model.Layout;

/** What a {@link Pass} does at the few nodes that need thought: a change of action, a closed class, the anchor. */
final class Decisions {
    /** An action replaces the current one only if it is better by this share of its scale. */
    static final double TIE = 2e-14;
    /** In a search for the gain, a subtree that takes longer than this to leave counts as closed. */
    static final double CLOSED_TIME = 1e120;

    static final double LARGEST = 1e300;

    private final Layout layout;
    private final double beta;
    private final double kappa;
    private final Links links;
    private final Pass.Plan plan;
    private final double trialGain;

    Decisions(Equations equations, Links links, Pass.Plan plan) {
        this.layout = equations.layout();
        this.beta = equations.beta();
        this.kappa = equations.kappa();
        this.links = links;
        this.plan = plan;
        trialGain = plan.trialGain();
    }

    /** Picks the action with the least value given the parent's, and writes its link. The current one's is written. */
    int best(int node, int current, double above, Findings findings) {
        double[] own = links.own;
        double step = own[WIDTH * node + ALPHA] - own[WIDTH * node + LAMBDA] * above;
        step = Double.isFinite(own[WIDTH * node + GAMMA]) ? step : Double.POSITIVE_INFINITY;
        int best = current;
        int row = -1;
        double alphas = 0;
        double leak = 0;
        for (int action = layout.firstAction()[node], end = layout.firstAction()[node + 1]; action < end; action++) {
            if (row != layout.row(node, action)) {
                row = layout.row(node, action);
                alphas = beta * links.sum(row, ALPHA);
                leak = plan.mode() == Mode.GAIN ? 0 : kappa + beta * links.sum(row, LAMBDA);
            }
            double cost = layout.cost()[action];
            double up = beta * layout.up()[action];
            double outflow = leak + up;
            double net = cost - trialGain + alphas;
            double scale = Math.abs(cost) + Math.abs(trialGain) + Math.abs(alphas) + Math.abs(leak * above);
            if (outflow == 0) {
                closes(node, action, net, findings);
            } else if (net - leak * above - outflow * step < -TIE * scale) {
                best = action;
                step = (net - leak * above) / outflow;
                double time = 1 + beta * links.sum(row, TAU);
                links.set(node, net / outflow, leak / outflow, time / outflow, up / outflow);
            }
        }
        return best;
    }

    /** Notes an action that keeps the process in this node's subtree for ever. */
    private void closes(int node, int action, double slack, Findings findings) {
        if (!layout.reachable()[node]) {
            if (slack < -1e-9 * Math.abs(trialGain) * timeOfCycle(node, action)) {
                findings.outsider = Math.max(findings.outsider, node);
            }
        } else if (plan.mode() == Mode.GAIN) {
            findings.offer(node, action, slack, timeOfCycle(node, action));
        }
    }

    /** Deals with a link that is about to overflow, or has. */
    void tame(int node, int action, Findings findings) {
        double[] own = links.own;
        int at = WIDTH * node;
        if (own[at + TAU] >= CLOSED_TIME && plan.mode() == Mode.GAIN) {
            double slack = slackOfCycle(node, action);
            double time = timeOfCycle(node, action);
            if (layout.reachable()[node]) {
                findings.offer(node, action, slack, time);
            }
            findings.clamped = true;
            // Well below the threshold, so that steady drift comes here only now and then.
            own[at + TAU] = CLOSED_TIME * 1e-30;
            own[at + ALPHA] = slack / time * own[at + TAU];
        }
        if (own[at + TAU] > LARGEST) {
            own[at + TAU] = LARGEST;
        }
        if (!(Math.abs(own[at + ALPHA]) < LARGEST) && node > findings.trap) {
            findings.trap = node;
            findings.trapIsBetter = own[at + ALPHA] < 0;
        }
    }

    /** The action most likely to reach the anchor before the parent, and of those the quickest. */
    int towardsAnchor(int node) {
        int best = layout.firstAction()[node];
        double bestOdds = -1;
        double bestTime = 0;
        for (int action = best, end = layout.firstAction()[node + 1]; action < end; action++) {
            double leak = links.sum(layout.row(node, action), LAMBDA);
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
    int pin(int node, int current, Findings findings) {
        if (links.compresses) {
            links.liftTargets(node, layout.firstRow()[node], layout.firstRow()[node + 1]);
        }
        boolean chooses = plan.mode() == Mode.GAIN || plan.mode() == Mode.CHOOSE;
        int action = chooses ? anchorAction(node, current, findings) : current;
        findings.anchorSlack = slackOfCycle(node, action);
        findings.anchorTime = timeOfCycle(node, action);
        if (plan.mode() == Mode.GAIN) {
            findings.offer(node, action, findings.anchorSlack, findings.anchorTime);
        }
        links.set(node, 0, 1, 0, 0);
        return action;
    }

    private int anchorAction(int node, int current, Findings findings) {
        double above = node > 0 ? plan.byNode()[layout.parent()[node]] : 0;
        int best = current;
        double bestKey = (slackOfCycle(node, current) + layout.up()[current] * above) / divisor(node, current);
        for (int action = layout.firstAction()[node]; action < layout.firstAction()[node + 1]; action++) {
            double slack = slackOfCycle(node, action) + layout.up()[action] * above;
            findings.leastSlack = Math.min(findings.leastSlack, slack);
            double margin = TIE * (Math.abs(layout.cost()[action]) + Math.abs(trialGain) + Math.abs(slack));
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
        return cost - trialGain + links.sum(layout.row(node, action), ALPHA);
    }

    private double timeOfCycle(int node, int action) {
        return 1 + links.sum(layout.row(node, action), TAU);
    }
}
