package io.skipfree.templates.inventory.position;

import static io.skipfree.templates.inventory.item.OrderNames.WAIT;

import io.skipfree.model.Model;
import io.skipfree.templates.Solved;
import io.skipfree.templates.finding.StockFinding;
import io.skipfree.templates.inventory.item.StockItem;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks an answer against those bounds of a {@link PositionPlan} that rest on no theorem. */
record PositionCheck(StockItem item, PositionPlan plan, Model model, Solved solved) {
    private static final double SAME_COST = 1e-7;

    /** Says which bound binds, if one does. */
    @Nullable
    String failure() {
        OrderSearch search = plan.search;
        if (search != null) {
            return Math.abs(solved.value() - search.lowerBound()) <= SAME_COST * solved.value() + Double.MIN_NORMAL
                    ? null
                    : "The answer could not be shown to be the best among all orders. Give a \"maxOrder\", or change a cost slightly.";
        }
        boolean isPriced = !item.given.limits().isEmpty();
        int top = plan.highest - plan.lowest;
        if (!plan.isTopProven
                && plan.highest < item.capacity
                && (isPriced ? isCheap(top) : ordersAbove(top - item.pack))) {
            return "The answer wants more stock than the " + item.unit.words(plan.highest)
                    + " units that the service allowed for, so it may not"
                    + " be the best. Give a \"capacity\" of at most that, or check \"holdingCost\" and any limits.";
        }
        int floor = plan.floor - plan.lowest;
        if (!plan.isFloorProven && (isPriced ? isCheap(floor) : holdsBack(floor))) {
            return "The answer wants stock to run lower than the " + item.unit.words(plan.floor)
                    + " units that the service allowed for, so it"
                    + " may not be the best. Give a higher \"shortageCost\", or ask for a higher \"fillRate\".";
        }
        return null;
    }

    /** The lowest level that may wait must order: all that it can, if that is limited. */
    private boolean holdsBack(int floor) {
        return solved.policies().stream()
                .map(policy -> model.actionNameIndex(floor, policy[floor]))
                .anyMatch(name -> plan.isRationed ? name != floor + item.maxOrder : name == WAIT);
    }

    private boolean ordersAbove(int highestState) {
        return solved.policies().stream()
                .anyMatch(policy -> IntStream.range(0, policy.length)
                        .anyMatch(state -> model.actionNameIndex(state, policy[state]) > highestState));
    }

    /**
     * Whether a period at this edge costs less, at the limits' prices, than the answer does on average. If not, no level
     * beyond it does either, since the cost is linear there, and no cycle gains by going there.
     */
    private boolean isCheap(int edge) {
        double gain = 0;
        for (int state = 0; state < model.states(); state++) {
            for (int action = 0; action < model.actionCount(state); action++) {
                gain += solved.time()[model.actionIndex(state, action)] * priced(state, action);
            }
        }
        return priced(edge, model.findAction(edge, WAIT))
                < gain - SAME_COST * Math.max(Math.abs(gain), Math.abs(solved.value()));
    }

    private double priced(int state, int action) {
        double[] priced = solved.priced();
        return priced == null ? model.amount(state, action) : priced[model.actionIndex(state, action)];
    }

    StockFinding.Bounds bounds() {
        boolean isProven = plan.isTopProven && plan.isFloorProven && plan.search == null;
        String sentence = "The model holds stock from " + item.unit.words(plan.lowest) + " to "
                + item.unit.words(plan.highest) + ". "
                + (isProven
                        ? "No best policy needs more, by a theorem."
                        : "The answer was checked against these bounds, and neither binds.")
                + (plan.merged > plan.lowest
                        ? " Every stock of " + item.unit.words(plan.merged)
                                + " or less orders alike, so that state has the probability of them all."
                        : "")
                + (plan.isOutOfReach
                        ? " The lowest is out of reach from a stock of 0 within the horizon. A state from which it can be reached only guards"
                                + " that edge, and its value is too low."
                        : "");
        return new StockFinding.Bounds(
                sentence,
                item.unit.quantity(plan.lowest),
                item.unit.quantity(plan.highest),
                isProven ? "theorem" : "check");
    }
}
