package io.skipfree.templates.inventory;

import java.util.function.IntToDoubleFunction;

/**
 * What it costs to start a period at a position, with purchases charged as interest on stock. Each cost here falls to
 * one dip and then rises, which is what the bounds on a periodic inventory rest on.
 */
final class LevelCost {
    /** The demand until an order placed now has arrived, and until the end of that period. */
    final Demand beforeDelivery;

    final Demand covered;

    private final PeriodicParameters item;
    private final double factor;
    private final double atDelivery;

    LevelCost(PeriodicParameters item, double factor) {
        this.item = item;
        this.factor = factor;
        beforeDelivery = item.demand.over(item.leadTime);
        covered = item.demand.over(item.leadTime + 1);
        atDelivery = Math.pow(factor, item.leadTime);
    }

    /** The mean cost of what is left or short once this demand has been met from the level. */
    double after(Demand demand, int level) {
        return item.costs.holding() * demand.left(level) + item.shortageCost * demand.unmet(level);
    }

    /** In a last period, after which stock is worth nothing. */
    double lastly(int level) {
        return atDelivery * after(covered, level) + item.costs.unit() * level;
    }

    /** In any other period, where what is carried over need not be bought in the next. Up to a constant. */
    double usually(int level) {
        double interest = (1 - factor) * item.costs.unit() * level;
        return atDelivery * after(covered, level)
                + interest
                - (item.losesSales ? factor * item.costs.unit() * covered.unmet(level) : 0);
    }

    /** The lowest level at which a cost is least, among those that demand can reach and the capacity allows. */
    int dip(IntToDoubleFunction cost) {
        if (item.losesSales && cost.applyAsDouble(1) >= cost.applyAsDouble(0)) {
            return 0;
        }
        int level = Math.min(covered.first, item.capacity);
        while (level < Math.min(covered.last, item.capacity)
                && cost.applyAsDouble(level + 1) < cost.applyAsDouble(level)) {
            level++;
        }
        return level;
    }

    /** What one more unit saves in a period where it is sure to be short, less its interest or its whole price. */
    double savingWhenShort(boolean isLastPeriod) {
        return atDelivery * item.shortageCost - (isLastPeriod ? 1 : 1 - factor) * item.costs.unit();
    }

    /** The furthest level from a dip towards an end at which the cost is at most this much. */
    static int furthest(IntToDoubleFunction cost, double most, int dip, int end) {
        long inside = dip;
        long outside = (long) end + Integer.signum(end - dip);
        while (Math.abs(outside - inside) > 1) {
            long middle = (inside + outside) / 2;
            if (cost.applyAsDouble((int) middle) <= most) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return (int) inside;
    }
}
