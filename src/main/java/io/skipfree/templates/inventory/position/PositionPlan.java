package io.skipfree.templates.inventory.position;

import io.skipfree.model.Words;
import io.skipfree.model.source.Budget;
import io.skipfree.templates.Purpose;
import io.skipfree.templates.common.Figures;
import io.skipfree.templates.common.Sizes;
import io.skipfree.templates.inventory.demand.Demand;
import io.skipfree.templates.inventory.item.Horizon;
import io.skipfree.templates.inventory.item.KeptOrders;
import io.skipfree.templates.inventory.item.OrderNames;
import io.skipfree.templates.inventory.item.ReorderRule;
import io.skipfree.templates.inventory.item.StockCosts;
import io.skipfree.templates.inventory.item.StockItem;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The positions and orders that a periodic inventory's model holds. docs/templates/periodic-inventory.md argues each
 * bound. One that rests on no theorem is generous, and {@link PositionTemplate} checks it against the answer.
 */
final class PositionPlan {
    /** A probability that a double cannot tell from 0 beside 1. */
    private static final double NEVER = 1e-16;

    private static final double SPANS = 2.5;
    private static final double FEW_MOVES = 1e6;
    private static final double MANY_STATES = 20_000;

    /** The states. */
    int lowest;

    int highest;

    /**
     * Demand that would take the position below this level leaves it here. It is above the lowest only in a large model whose
     * states all order alike from here down, so that merging them changes no cost. Those below keep their actions and values.
     */
    int merged;

    /** No period starts below this level, unless the largest order cannot reach it. */
    int floor;

    /** Every state below {@code orderBelow} can order up to every level from {@code leastTarget} that it can reach. */
    int orderBelow;

    int leastTarget;

    /** Whether the largest order is less than some state would want. */
    boolean isRationed;

    /** Whether the bounds hold by a theorem, and not just by the check of the answer. */
    boolean isTopProven = true;

    boolean isFloorProven = true;

    /** Whether a finite horizon ends before the position can get from 0 to the lowest state. */
    boolean isOutOfReach;

    final KeptOrders kept = new KeptOrders();
    final LevelCost levels;

    private final StockItem item;
    private final Horizon horizon;
    private final Demand demand;
    private final int pack;
    private @Nullable BestReorderRule best;

    /** What chose the orders, if the model has only those that the optimum needs under a limit or a minimum order. */
    @Nullable
    OrderSearch search;

    /** The most that one period can bring in. */
    private final int supply;

    private int lowestKept;

    /** The rule that the model must hold, if any. */
    final @Nullable ReorderRule rule;

    private PositionPlan(StockItem item, Horizon horizon, LevelCost levels, @Nullable ReorderRule rule) {
        this.item = item;
        this.horizon = horizon;
        this.levels = levels;
        this.rule = rule;
        demand = item.demand;
        pack = item.pack;
        supply = rule == null ? item.maxOrder : (int) Math.min(item.maxOrder, rule.maxOrder() / pack * pack);
    }

    static PositionPlan of(StockItem item, Purpose purpose, Budget budget) {
        Horizon horizon = Horizon.of(purpose.criterion());
        PositionPlan plan = new PositionPlan(
                item,
                horizon,
                new LevelCost(item, horizon.factor(), budget),
                purpose.rule() == null ? null : item.rule(purpose.rule()));
        if (item.demand.last > 0) {
            plan.refuseEndlessBacklog();
            plan.plan(budget);
        }
        return plan.holding(purpose.actions(), budget);
    }

    /** The best reorder rule, if planning has found it. */
    @Nullable
    ReorderRule bestRule() {
        return search != null
                ? search.bestRule()
                : best != null ? new ReorderRule(best.reorderPoint, best.orderUpTo) : null;
    }

    /** A plan for one rule and nothing else, or null if the rule lets the backlog grow without end. */
    @Nullable
    PositionPlan onlyFor(ReorderRule only, Budget budget) {
        PositionPlan plan = new PositionPlan(item, horizon, levels, only);
        if (!item.losesSales && !horizon.isFinite() && plan.supply <= demand.mean && plan.supply < demand.last) {
            return null;
        }
        plan.floor = (int) only.orderUpTo();
        plan.orderBelow = -ReorderRule.UNLIMITED;
        plan.isRationed = plan.supply
                < item.highestUnder(only)
                        - (item.losesSales ? 0 : Math.min(only.reorderPoint() + 1 - pack - demand.last, 0));
        if (plan.isRationed && horizon.isFinite()) {
            plan.putOutOfReach(budget);
        }
        return plan.holding(List.of(), budget);
    }

    /** Widens the bounds for the rule and for these actions, and settles the states. */
    private PositionPlan holding(List<Purpose.NamedAction> actions, Budget budget) {
        if (rule != null) {
            highest = Math.max(highest, item.highestUnder(rule));
            long stuck =
                    Math.min(rule.orderUpTo() + 1 - (isRationed ? supply : pack), item.capacity + 1L - item.minOrder);
            floor = Math.min(floor, whole((double) Math.min(rule.reorderPoint() + 1, stuck)));
        }
        for (Purpose.NamedAction action : actions) {
            long level = OrderNames.levelOf(action.action(), item.unit);
            highest = level <= item.capacity ? (int) Math.max(highest, level) : highest;
            floor = (int) Math.min(floor, Math.max(item.unit.countNamed(action.from(), floor), -ReorderRule.UNLIMITED));
        }
        double fall = isRationed && !horizon.isFinite() && !item.losesSales
                ? demand.greatestLead(supply, horizon.periods(), NEVER, budget)
                : 0;
        floor = item.losesSales ? 0 : floor;
        boolean orderAlike = orderBelow == -ReorderRule.UNLIMITED
                && horizon.isAverage()
                && pack == 1
                && !isRationed
                && actions.isEmpty();
        double reached = isOutOfReach ? floor : floor - fall - demand.last;
        // An average does not depend on the start, so where a stock of 0 lies very far down, the merged states are left
        // out.
        boolean holdsZero = !orderAlike || item.unit.isOne() || floor - item.minOrder < MANY_STATES;
        lowest = item.losesSales
                ? 0
                : whole(holdsZero ? Math.min(reached, search == null ? 0 : lowestKept) : floor - item.minOrder - 1.0);
        highest = Math.max(highest, 0);
        kept.addNamed(actions, item.unit, lowest, highest);
        if (best != null) {
            keepBest(best);
        }
        if (search != null) {
            search.keepOrders(kept, lowest, item.minOrder);
        }
        boolean isLarge =
                demand.units.length * Math.max(demand.units.length, (floor - (double) lowest) / 20) > FEW_MOVES;
        merged = orderAlike && (isLarge || !holdsZero) ? Math.max(floor - item.minOrder, lowest) : lowest;
        return this;
    }

    private void plan(Budget budget) {
        search = OrderSearch.applies(item, horizon) ? OrderSearch.run(item, levels, budget) : null;
        if (search != null) {
            floor = search.floor();
            highest = search.highest();
            if (item.unit.isOne() && !item.hasMinimum()) {
                keepEveryState();
            }
            orderBelow = -ReorderRule.UNLIMITED;
        } else if (!item.given.limits().isEmpty()) {
            planForAnyPrices();
        } else if (item.minOrder == 1 && !horizon.isFinite()) {
            best = new BestReorderRule(item, levels, horizon.factor(), budget);
            floor = best.reorderPoint;
            highest = best.highest;
            orderBelow = -ReorderRule.UNLIMITED;
        } else {
            planByVeinott(budget);
        }
        long top = rule == null ? highest : Math.max(highest, item.highestUnder(rule));
        long bottom = rule == null ? floor : Math.min(floor, rule.reorderPoint() + 1 - pack);
        isRationed = item.maxOrder < top - (item.losesSales ? 0 : Math.min(bottom - demand.last, 0));
        if (isRationed) {
            if (best != null || search != null) {
                best = null;
                search = null;
                if (item.given.limits().isEmpty()) {
                    planByVeinott(budget);
                } else {
                    planForAnyPrices();
                }
            }
            planForRationing(budget);
        }
    }

    /** Callers look their stock up among the states, so a small model keeps those that any price could need. */
    private void keepEveryState() {
        int needed = floor;
        int top = highest;
        planForAnyPrices();
        boolean isSmall = (highest - (double) floor) * demand.units.length <= FEW_MOVES;
        lowestKept = isSmall ? Math.min(floor - demand.last, 0) : 0;
        highest = isSmall ? Math.max(highest, top) : top;
        floor = needed;
    }

    private void refuseEndlessBacklog() {
        if (item.losesSales || horizon.isFinite()) {
            return;
        }
        if (item.maxOrder <= demand.mean && item.maxOrder < demand.last) {
            throw Sizes.invalid(
                    "maxOrder",
                    "lets in " + item.unit.words(item.maxOrder) + " a period, and the mean demand is "
                            + Figures.about(item.terms.law().mean())
                            + ", so the backlog would grow without end. Raise it, or let unmet demand be \"lost\".");
        }
        if (levels.savingWhenShort(false) <= 0 && !StockCosts.limitsService(item.given)) {
            throw Sizes.invalid(
                    "shortageCost",
                    "is " + Words.number(item.terms.costs().shortage())
                            + (item.shortageCost == 0
                                    ? ""
                                    : ", which is worth no more than the interest on \"unitCost\"")
                            + ", so it would be best never to order and to let the backlog grow without end. Raise it, or put a limit on \"fillRate\".");
        }
    }

    /** The reorder point can order up to any level, so the certificate checks the best one against them all. */
    private void keepBest(BestReorderRule rule) {
        kept.add(lowest, rule.reorderPoint + 1, rule.orderUpTo);
        for (int level = rule.reorderPoint + 1; level <= rule.highest; level++) {
            if (level != rule.orderUpTo && !rule.isTied(level)) {
                kept.add(rule.reorderPoint, rule.reorderPoint, level);
            }
        }
    }

    /** Veinott's bounds, from what one period can gain, widened by a pack. */
    private void planByVeinott(Budget budget) {
        double setup = item.costs.setup();
        int dip = levels.dip(levels::usually);
        int packAbove = Math.min(dip + pack - 1, item.capacity);
        int proven = LevelCost.furthest(levels::usually, levels.usually(packAbove) + setup, packAbove, item.capacity);
        double ample = Math.max(levels.covered.covering(1e-6), packAbove) + item.orderSpan(SPANS) + 2 * pack;
        double usable = horizon.isFinite()
                ? demand.greatestLead(0, horizon.periods() + item.leadTime, NEVER, budget) + pack
                : ample + 1;
        highest = whole(Math.min(proven, Math.min(ample, Math.max(usable, packAbove))));
        isTopProven = highest < ample || highest == proven;
        orderBelow = dip;

        IntToDoubleFunction cost = horizon.isFinite() ? levels::lastly : levels::usually;
        int low = levels.dip(cost);
        leastTarget = low - pack + 1;
        double dearest =
                Math.max(cost.applyAsDouble(leastTarget), cost.applyAsDouble(Math.min(low + pack - 1, item.capacity)));
        floor = levels.savingWhenShort(horizon.isFinite()) <= 0
                ? -ReorderRule.UNLIMITED
                : LevelCost.furthest(cost, dearest + setup, leastTarget, -ReorderRule.UNLIMITED);
        if (horizon.isFinite() && floor < -demand.last - reach(budget)) {
            putOutOfReach(budget);
        }
        allowForTheMinimum();
    }

    private double reach(Budget budget) {
        return demand.greatestLead(0, horizon.periods(), NEVER, budget);
    }

    private void putOutOfReach(Budget budget) {
        floor = item.losesSales ? 0 : whole(-reach(budget));
        isOutOfReach = !item.losesSales;
    }

    /** Prices can weigh a shortage at anything, so the levels cover every demand, and every order among them is there. */
    private void planForAnyPrices() {
        double span = item.orderSpan(SPANS) + 2 * pack;
        highest = whole(Math.min(levels.covered.last + span, item.capacity));
        // The less service is asked for, the longer a cycle may run on with nothing on the shelf.
        double allowed = Math.min(item.shortageAllowed(), 0.9);
        double depth = span * Math.max(1, SPANS * allowed / (1 - allowed)) + (allowed > 0.25 ? demand.last : 0);
        if (item.shortageCost > 0) {
            depth = Math.max(span, SPANS * Math.sqrt(2 * item.costs.setup() * demand.mean / item.shortageCost));
        }
        floor = whole(Math.min(levels.beforeDelivery.first, highest) - depth);
        boolean usual = StockCosts.areUsual(item.given.limits());
        orderBelow = usual ? levels.covered.last : highest;
        leastTarget = usual ? Math.min(levels.covered.first, highest) - pack + 1 : floor;
        isTopProven = highest == item.capacity;
        isFloorProven = item.losesSales;
        allowForTheMinimum();
    }

    /** A minimum order can stretch a cycle by as much at either end. */
    private void allowForTheMinimum() {
        if (item.hasMinimum()) {
            double more = item.minOrder + 2.0 * pack;
            highest = whole(Math.min(highest + more, item.capacity));
            leastTarget = whole(leastTarget - more);
            floor = isOutOfReach || item.losesSales ? floor : whole(floor - more);
            isTopProven = highest == item.capacity;
            isFloorProven = item.losesSales || isOutOfReach;
        }
    }

    /** With a limit on the order, it can pay to order early, and a state far down has the largest order as its only one. */
    private void planForRationing(Budget budget) {
        double periods = horizon.periods();
        double risk = 0.01
                * Math.min(item.shortageAllowed(), item.costs.holding() / (item.costs.holding() + item.shortageCost));
        double ahead = demand.greatestLead(item.maxOrder, periods, risk > NEVER ? risk : NEVER, budget);
        if (item.losesSales && item.given.limits().isEmpty()) {
            // A unit that waits longer than this costs more than the sale that it saves.
            ahead = Math.min(ahead, 2 * (item.shortageCost / item.costs.holding() + 1) * demand.mean + demand.last);
        } else if (!Double.isFinite(ahead)) {
            ahead = 10.0 * demand.last;
        }
        highest =
                whole(Math.min(highest + ahead + Math.min(item.orderSpan(1), item.maxOrder) + 2 * pack, item.capacity));
        isTopProven = highest == item.capacity;
        if (horizon.isFinite()) {
            putOutOfReach(budget);
        } else if (!item.losesSales) {
            floor = whole((double) floor - item.maxOrder);
            isFloorProven = false;
        }
        orderBelow = highest;
        if (horizon.isFinite() && levels.savingWhenShort(true) <= 0) {
            leastTarget = -ReorderRule.UNLIMITED;
        }
    }

    private static int whole(double level) {
        Demand.requireSmall(Math.abs(level) < ReorderRule.UNLIMITED / 2.0);
        return (int) Math.floor(level);
    }

    /** The lowest level at which a period can start from this position, which is the position itself if it may wait. */
    int leastStart(int position) {
        return isRationed && position < floor ? position + supply : Math.max(position, floor);
    }

    /** The lowest level of the block of orders that this position has. The others follow a pack apart. */
    int firstTarget(int position) {
        int wanted = (int) Math.min(leastTarget, (long) position + item.maxOrder);
        int least = Math.max(Math.max(leastStart(position), wanted), position + item.minOrder);
        return least + Math.floorMod(position - least, pack);
    }

    int lastTarget(int position) {
        return position < orderBelow ? (int) Math.min(highest, (long) position + item.maxOrder) : position;
    }
}
