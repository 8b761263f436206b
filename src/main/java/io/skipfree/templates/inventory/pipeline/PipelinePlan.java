package io.skipfree.templates.inventory.pipeline;

import io.skipfree.model.source.Budget;
import io.skipfree.templates.Purpose;
import io.skipfree.templates.common.Pacer;
import io.skipfree.templates.finding.StockFinding;
import io.skipfree.templates.inventory.demand.Demand;
import io.skipfree.templates.inventory.item.Horizon;
import io.skipfree.templates.inventory.item.OrderNames;
import io.skipfree.templates.inventory.item.ReorderRule;
import io.skipfree.templates.inventory.item.StockCosts;
import io.skipfree.templates.inventory.item.StockItem;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;

/**
 * Bounds the orders of an inventory with lost sales and a lead time.
 *
 * <p>With no set-up cost and any order size allowed, Morton (1969) shows that the newest j orders, the one being placed
 * included, need never add up to more than a newsvendor would stock for j periods. That holds for the stock on hand as
 * one order more, and under every criterion. Other cases get generous bounds, which are checked against the answer.
 */
final class PipelinePlan {
    private static final double SPANS = 1.5;
    private static final double MOST_COUNTS = 2e7;
    private static final double BYTES_PER_COUNT = 24;
    private static final double FEW_STATES = 5000;

    final Pipelines pipelines;
    final boolean isProven;

    /** No higher position orders. A set-up cost makes orders larger, but gives no reason to place them sooner. */
    final int highestOrdering;

    private final StockItem item;

    /** A plan for one rule and nothing else. */
    PipelinePlan(StockItem item, ReorderRule rule) {
        this.item = item;
        int top = item.highestUnder(rule);
        Demand.requireSmall((double) top * (item.leadTime + 1) <= MOST_COUNTS);
        int[] bounds = new int[item.leadTime + 1];
        Arrays.setAll(bounds, slot -> (int)
                (slot == item.leadTime
                        ? top
                        : Math.min(top, (slot + 1.0) * (double) Math.min(rule.maxOrder(), item.maxOrder))));
        pipelines = new Pipelines(bounds, item.pack, item.unit);
        isProven = true;
        highestOrdering = top;
    }

    /** A small model keeps its states even if none of them orders, since callers look their stock up among them. */
    static PipelinePlan of(StockItem item, Purpose purpose, Budget budget) {
        PipelinePlan plan = new PipelinePlan(item, purpose, false, budget);
        boolean isIdle = plan.pipelines.states() > FEW_STATES
                && item.given.limits().isEmpty()
                && Horizon.of(purpose.criterion()).isAverage()
                && item.demand.last > 0
                && OrderWorth.neverPays(item, new Pacer(budget.stop()));
        return isIdle ? new PipelinePlan(item, purpose, true, budget) : plan;
    }

    private PipelinePlan(StockItem item, Purpose purpose, boolean isIdle, Budget budget) {
        this.item = item;
        Demand demand = item.demand;
        boolean isPriced = !item.given.limits().isEmpty();
        double risk = item.shortageCost == 0 ? 1 : item.costs.holding() / (item.costs.holding() + item.shortageCost);
        if (isPriced) {
            // A fill rate is met at about this risk of a shortage, and the bounds allow for a fifth of it.
            double typicalShortage = Math.max(demand.covering(0.01) - demand.mean, demand.mean);
            risk = Math.min(risk, item.shortageAllowed() / item.shareOfDemand(typicalShortage, 1) / (item.leadTime + 1))
                    / 5;
        }
        Demand.requireSmall((item.leadTime + 1.0) * (item.leadTime + 1) * demand.mean / item.pack <= MOST_COUNTS);
        int[] newsvendor = new int[item.leadTime + 1];
        Supplier<Demand> sums = demand.sums(newsvendor.length, budget);
        for (int periods = 1; periods <= newsvendor.length; periods++) {
            newsvendor[periods - 1] = sums.get().covering(risk * (1 - 1e-9));
        }
        int stocked = newsvendor[item.leadTime];
        double span = item.orderSpan(SPANS) + (item.hasMinimum() ? item.minOrder + item.pack : 0);
        boolean isSmooth = span == 0 && item.pack == 1 && item.maxOrder > newsvendor[0] && item.capacity > stocked;
        boolean neverPays = isIdle || demand.last == 0 || (!isPriced && item.shortageCost <= item.costs.unit());
        isProven = neverPays || (isSmooth && !isPriced);
        double ahead = 0;
        if (item.maxOrder <= newsvendor[0] + span) {
            double lead =
                    demand.greatestLead(item.maxOrder, Double.POSITIVE_INFINITY, Math.max(risk / 10, 1e-16), budget);
            // A unit that waits longer than 1 / risk periods costs more than the sale that it saves.
            ahead = Math.min(lead, demand.mean / risk + demand.last) + item.maxOrder;
        }
        double top = neverPays ? 0 : isProven ? stocked : stocked + span + ahead + 2 * item.pack;
        long named = namedLevel(purpose);
        top = Math.min(Math.max(top, (double) named), item.capacity);
        Demand.requireSmall(top * (item.leadTime + 1) / item.pack <= MOST_COUNTS && top <= MOST_COUNTS);
        int[] bounds = new int[item.leadTime + 1];
        for (int slot = 0; slot < bounds.length; slot++) {
            double own = isSmooth ? Math.max(newsvendor[slot] + (isProven ? 0 : 2), named) : top;
            bounds[slot] =
                    (int) (slot == item.leadTime ? top : Math.min(Math.min(own, top), (slot + 1.0) * item.maxOrder));
        }
        budget.reserve(BYTES_PER_COUNT * top * bounds.length);
        pipelines = new Pipelines(bounds, item.pack, item.unit);
        boolean mayOrderEarly = ahead > 0 || !purpose.actions().isEmpty() || !StockCosts.areUsual(item.given.limits());
        long ruled = purpose.rule() == null ? 0 : item.rule(purpose.rule()).reorderPoint();
        highestOrdering =
                (int) (mayOrderEarly ? top : Math.min(Math.max(stocked + 2.0 * item.pack, (double) ruled), top));
    }

    /** The largest order that a state has. */
    int room(int onHand, int[] orders) {
        return Pipelines.position(onHand, orders) > highestOrdering ? 0 : pipelines.room(onHand, orders);
    }

    /** An upper bound on a sum over all states and their actions, given its running sum over the stock on hand. */
    double sumOverActions(IntToDoubleFunction upToStock) {
        int orders = pipelines.mostOrdered() / item.pack;
        return Math.min(
                pipelines.sumOverActions(upToStock),
                pipelines.sumOverStates(upToStock)
                        + orders * pipelines.upTo(highestOrdering).sumOverStates(upToStock));
    }

    /** The highest position that a baseline needs. */
    private long namedLevel(Purpose purpose) {
        long level = purpose.rule() == null ? 0 : item.highestUnder(item.rule(purpose.rule()));
        for (Purpose.NamedAction action : purpose.actions()) {
            level = Math.max(level, OrderNames.numberAfter(OrderNames.QUANTITY, action.action(), item.unit));
        }
        return level;
    }

    /** Whether one more pack, or an order placed sooner, is ruled out by the model's bounds, and not by the user's own limits. */
    boolean isHeldBack(int onHand, int[] orders, int quantity) {
        int more = quantity + item.pack;
        int position = Pipelines.position(onHand, orders);
        boolean wantsMore = more > room(onHand, orders) && more <= item.maxOrder && position + more <= item.capacity;
        return quantity > 0 && (wantsMore || position + item.pack > highestOrdering);
    }

    StockFinding.Bounds bounds() {
        return new StockFinding.Bounds(
                "The model holds up to " + item.unit.words(pipelines.top())
                        + " units on hand and on order, and orders of up to "
                        + item.unit.words(pipelines.mostOrdered()) + ". "
                        + (isProven
                                ? "No best policy needs more, by a theorem."
                                : "The answer was checked against these bounds, and neither binds."),
                0L,
                item.unit.quantity(pipelines.top()),
                isProven ? "theorem" : "check");
    }
}
