package io.skipfree.templates.inventory.position;

import io.skipfree.model.source.Budget;
import io.skipfree.templates.common.Pacer;
import io.skipfree.templates.common.Sizes;
import io.skipfree.templates.inventory.demand.Demand;
import io.skipfree.templates.inventory.item.ReorderRule;
import io.skipfree.templates.inventory.item.StockItem;

/**
 * Finds the best (s, S) rule of a periodic inventory, so that its model needs few orders.
 *
 * <p>With any order size allowed and no end to the horizon, such a rule is optimal (Iglehart, 1963; Veinott, 1966). A
 * cycle from S down to s has a mean cost per period, discounted or not. For a trial cost g, the best cycle stays at
 * exactly those low levels that cost less than g, and starts at one that costs at most g (Zheng and Federgruen, 1991).
 * Dinkelbach's method takes the cheapest such cycle as the next trial. Each scan takes levels × demands steps.
 */
final class BestReorderRule {
    private static final double MOST_STEPS = 4e8;
    private static final double BYTES_PER_LEVEL = 200;
    private static final double TIED_CYCLES = 1e-8;

    int reorderPoint;
    int orderUpTo;

    /** No best rule orders up to more. */
    int highest;

    private final StockItem item;
    private final LevelCost levels;
    private final double factor;
    private final int dip;
    private final Budget budget;

    /** By level from just above the reorder point, the mean cost of the cycle from there, less the cost at the dip. */
    private double[] cycle = {};

    BestReorderRule(StockItem item, LevelCost levels, double factor, Budget budget) {
        this.budget = budget;
        this.item = item;
        this.levels = levels;
        this.factor = factor;
        dip = levels.dip(levels::usually);
        double setup = item.costs.setup();
        double trial = scan(Math.min(
                setup * item.demand.atLeast(1), Math.sqrt(2 * setup * item.demand.mean * item.costs.holding())));
        for (double cost = scan(trial); cost < trial; cost = scan(trial)) {
            trial = cost;
        }
    }

    private double excess(int level) {
        return levels.usually(level) - levels.usually(dip);
    }

    /** Returns the least mean cost among the cycles that suit this trial. */
    private double scan(double trial) {
        reorderPoint = Math.max(
                LevelCost.furthest(this::excess, trial, dip, item.losesSales ? 0 : -ReorderRule.UNLIMITED) - 1,
                item.losesSales ? 0 : Integer.MIN_VALUE);
        int least = Math.max(dip, reorderPoint + 1);
        highest = Math.max(LevelCost.furthest(this::excess, trial, dip, item.capacity), least);
        Demand demand = item.demand;
        int count = highest - reorderPoint;
        Demand.requireSmall((double) count * (demand.countBelow(count) + 20) <= MOST_STEPS);
        budget.admit(Sizes.general(count, 3.0 * count, count, count, 0), BYTES_PER_LEVEL * count);
        Pacer pacer = new Pacer(budget.stop());
        int moving = demand.first == 0 ? 1 : 0;
        double leaving = (1 - factor) + factor * demand.atLeast(1);
        double[] total = new double[count];
        double[] periods = new double[count];
        cycle = new double[count];
        orderUpTo = least;
        for (int at = 0; at < count; at++) {
            double later = 0;
            double laterPeriods = 0;
            for (int each = moving; each < demand.units.length && demand.units[each] <= at; each++) {
                later += demand.probability[each] * total[at - demand.units[each]];
                laterPeriods += demand.probability[each] * periods[at - demand.units[each]];
            }
            pacer.did(demand.units.length);
            int level = reorderPoint + 1 + at;
            total[at] = (excess(level) + factor * later) / leaving;
            periods[at] = (1 + factor * laterPeriods) / leaving;
            cycle[at] = (item.costs.setup() + total[at]) / periods[at];
            if (level > least && cycle[at] < cycleFrom(orderUpTo)) {
                orderUpTo = level;
            }
        }
        return cycleFrom(orderUpTo);
    }

    private double cycleFrom(int level) {
        return cycle[level - reorderPoint - 1];
    }

    /** Whether another level is as good, so that offering it could only make the answer harder to state. */
    boolean isTied(int level) {
        double best = cycleFrom(orderUpTo);
        return level != orderUpTo
                && Math.abs(cycleFrom(level) - best) <= TIED_CYCLES * (best + Math.abs(levels.usually(dip)));
    }
}
