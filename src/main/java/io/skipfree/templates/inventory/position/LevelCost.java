package io.skipfree.templates.inventory.position;

import io.skipfree.model.source.Budget;
import io.skipfree.templates.common.Flow;
import io.skipfree.templates.common.MeasureSet;
import io.skipfree.templates.inventory.demand.Demand;
import io.skipfree.templates.inventory.item.CycleCosts;
import io.skipfree.templates.inventory.item.OrderNames;
import io.skipfree.templates.inventory.item.StockCosts;
import io.skipfree.templates.inventory.item.StockItem;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;

/**
 * What it costs to start a period at a position, with purchases charged as interest on stock. Each cost here falls to
 * one dip and then rises, which is what the bounds on a periodic inventory rest on.
 */
final class LevelCost {
    /** The demand until an order placed now has arrived, and until the end of that period. */
    final Demand beforeDelivery;

    final Demand covered;

    private final StockItem item;
    private final double factor;
    private final double atDelivery;

    LevelCost(StockItem item, double factor, Budget budget) {
        this.item = item;
        this.factor = factor;
        List<Demand> sums = item.demand.overAndNext(item.leadTime, budget);
        beforeDelivery = sums.get(0);
        covered = sums.get(1);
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

    /** The demand met from the shelf in the period of delivery, by whichever difference has the smaller terms. */
    double filled(int level) {
        return level < covered.mean
                ? beforeDelivery.left(level) - covered.left(level)
                : item.demand.mean - (covered.unmet(level) - beforeDelivery.unmet(level));
    }

    /** The units that a period at this level sells in the end, which must be bought sooner or later. */
    double sold(int level) {
        return item.demand.mean - (item.losesSales ? item.demand.unmet(level) : 0);
    }

    /** The measures of a model in which a state and an action's name give this level after ordering. */
    MeasureSet measures(IntBinaryOperator start, Flow units) {
        Flow unmet = (state, name) -> covered.unmet(start.applyAsInt(state, name));
        return item.measures(new StockCosts.Flows(
                (state, name) -> covered.left(start.applyAsInt(state, name)),
                unmet,
                (state, name) -> item.shareOfDemand(filled(start.applyAsInt(state, name)), 1),
                (state, name) -> item.losesSales ? item.shareOfDemand(unmet.at(state, name), 0) : 0,
                (state, name) -> name == OrderNames.WAIT ? 0 : 1,
                units));
    }

    /** For the average criterion, under the item's limits. */
    CycleCosts cycleCosts(int lowest, int highest) {
        return CycleCosts.of(
                lowest,
                highest,
                (level, orders) ->
                        after(covered, level) + item.costs.unit() * sold(level) + orders * item.costs.setup(),
                measures((level, orders) -> level, (level, orders) -> sold(level)),
                item.given.limits());
    }
}
