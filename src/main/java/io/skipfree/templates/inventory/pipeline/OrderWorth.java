package io.skipfree.templates.inventory.pipeline;

import io.skipfree.templates.common.Pacer;
import io.skipfree.templates.inventory.demand.Demand;
import io.skipfree.templates.inventory.item.StockItem;

/**
 * Shows that an item whose sales are lost is best never ordered, under the average criterion, with no model of its pipeline.
 *
 * <p>A lead time can only make things worse. With none, a period at a level gains on an empty shelf what it sells, less
 * what it holds. If no level gains an order's cost before the next order, whenever that comes, then no policy gains anything.
 */
final class OrderWorth {

    private static final double MOST_STEPS = 1e7;

    private OrderWorth() {}

    /** False if that cannot be shown in a moment. */
    static boolean neverPays(StockItem item, Pacer pacer) {
        Demand demand = item.demand;
        double margin = item.shortageCost - item.costs.unit();
        // Above this level every period loses, so one greatest demand further on no level can be the best.
        double losing = Math.max(demand.mean * (1 + margin / item.costs.holding()), item.minOrder);
        if (!((losing + demand.last) * demand.units.length <= MOST_STEPS)) {
            return false;
        }
        double[] gain = new double[(int) losing + demand.last + 2];
        for (int level = 1; level < gain.length; level++) {
            double sum = margin * (demand.mean - demand.unmet(level)) - item.costs.holding() * demand.left(level);
            for (int each = demand.first == 0 ? 1 : 0, within = demand.countBelow(level); each < within; each++) {
                sum += demand.probability[each] * gain[level - demand.units[each]];
            }
            gain[level] = Math.max(sum / demand.atLeast(1), 0);
            if (level >= item.minOrder && gain[level] > item.costs.setup()) {
                return false;
            }
            pacer.did(demand.units.length);
        }
        return true;
    }
}
