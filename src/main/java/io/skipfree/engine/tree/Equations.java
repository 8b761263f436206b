package io.skipfree.engine.tree;

import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.support.Tolerances;
import io.skipfree.engine.support.Verdicts;
import io.skipfree.model.Criterion;
import io.skipfree.model.Layout;
import io.skipfree.model.Model;

/**
 * The optimality equations in one form for every criterion: {@code 0 = min over actions of c - g + beta * sum of w *
 * (h[j] - h[i]) - kappa * h[i]}. The bracket is an action's <em>slack</em>, and the sum of its terms' magnitudes is its
 * <em>scale</em>. Average cost has {@code beta = 1, kappa = 0}, and discounting has {@code g = 0}.
 */
record Equations(Model model, Layout layout, double beta, double kappa) {

    static Equations of(Model model, Criterion criterion) {
        double[] duration = model.listing().duration();
        Layout layout = model.layout();
        return switch (criterion.kind()) {
            case AVERAGE ->
                new Equations(model, model.hasDurations() ? Rescaling.perUnitTime(layout, duration) : layout, 1, 0);
            case DISCOUNTED -> {
                if (criterion instanceof Criterion.DiscountRate discount) {
                    yield new Equations(model, layout, 1, discount.rate());
                }
                double factor = ((Criterion.DiscountFactor) criterion).factor();
                yield model.hasDurations()
                        ? new Equations(model, Rescaling.perUnitDiscount(layout, duration, factor), 1, 1)
                        : new Equations(model, layout, factor, 1 - factor);
            }
            case TOTAL, FINITE ->
                throw new IllegalArgumentException("The skip-free engine does not solve " + criterion);
        };
    }

    boolean isDiscounted() {
        return kappa > 0;
    }

    int referenceNode() {
        return layout().nodeOf()[model.referenceState()];
    }

    /** Is added to every scale, so that an equation whose terms all vanish is not held to a share of nothing. */
    double scaleFloor() {
        return Math.max(Tolerances.FLOOR * layout().costs().finest(), Tolerances.SMALLEST_SCALE);
    }

    /** The busiest state has a share of at least 1 / n, so one that takes this long to recur is far from it. */
    double rareReturnTime() {
        return 1e3 + 1e2 * layout().nodes();
    }

    /** The gain, or the discounted value, of paying this cost for ever. */
    double worthOfConstant(double cost) {
        double worth = isDiscounted() ? cost / kappa : cost;
        return Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, worth));
    }

    /** A policy by state as indexes into the layout by node. A missing action becomes the surest way to the parent. */
    int[] choiceOf(int[] policy) {
        Layout layout = layout();
        int[] choice = new int[layout.nodes()];
        for (int node = 0; node < choice.length; node++) {
            int first = layout.firstAction()[node];
            int end = layout.firstAction()[node + 1];
            int given = policy[layout.stateOf()[node]];
            if (given >= end - first) {
                throw new IllegalArgumentException(
                        "State " + Verdicts.quote(model, node) + " has no action at position " + given);
            }
            choice[node] = first + Math.max(given, 0);
            for (int action = first; given < 0 && action < end; action++) {
                if (layout.up()[action] > layout.up()[choice[node]]) {
                    choice[node] = action;
                }
            }
        }
        return choice;
    }

    /**
     * Turns these nodes' choices back into a policy by state; their parents' must be written. Of identical actions, such as
     * admitting and rejecting at a full queue, it takes the one that continues the parent's run.
     */
    void writePolicy(int[] choice, int from, int to, int[] policy) {
        Layout layout = layout();
        for (int node = from; node < to; node++) {
            int first = layout.firstAction()[node];
            int action = choice[node];
            int likeParent = node == 0 ? action : first + policy[layout.stateOf()[layout.parent()[node]]];
            if (likeParent != action
                    && likeParent < layout.firstAction()[node + 1]
                    && layout.sharesRow(node)
                    && layout.cost()[likeParent] == layout.cost()[action]
                    && layout.up()[likeParent] == layout.up()[action]) {
                action = likeParent;
            }
            policy[layout.stateOf()[node]] = action - first;
        }
    }

    NoAnswerException overflow(int node) {
        return Verdicts.overflow(model, isDiscounted(), node);
    }
}
