package io.skipfree.templates.inventory;

import static io.skipfree.templates.inventory.item.OrderNames.WAIT;

import io.skipfree.templates.common.Flow;

/** The cost per unit time of each action of an {@link InventoryTemplate}. */
record CostRates(InventoryParameters stock) {

    /**
     * An order is paid for at once. A cost rate that lasts until the next demand is worth itself divided by the sum of
     * the demand rate and the discount rate, so the price is multiplied by that sum.
     *
     * <p>Discounted values must count the first lead time too, which no order can change. So each level is charged as
     * if all of it were on the shelf, and an order is refunded what its units cost or save before they arrive.
     */
    Flow under(double discountRate, int states) {
        double events = stock.demandRate + discountRate;
        double[] early = discountRate > 0 && stock.leadTime > 0 ? costsBeforeDelivery(discountRate, states) : null;
        return (state, name) -> {
            int upTo = name == WAIT ? state : name;
            double price = name == WAIT ? 0 : stock.costs.setup() + stock.costs.unit() * (upTo - state);
            return early == null
                    ? stock.carryingCost(level(upTo)) + price * events
                    : stock.shelfCost(level(upTo)) + (price + early[state] - early[upTo]) * events;
        };
    }

    /** By state and up to a constant, the discounted cost of one lead time in which nothing arrives. */
    private double[] costsBeforeDelivery(double discountRate, int states) {
        double atDelivery = Math.exp(-discountRate * stock.leadTime);
        double step = stock.costs.backlog() * Math.expm1(-discountRate * stock.leadTime) / discountRate;
        double[] costs = new double[states];
        for (int state = 1; state < states; state++) {
            int level = level(state);
            if (level > 0) {
                double later = stock.carryingCost(level) - stock.carryingCost(level - 1);
                step = (stock.costs.holding() - atDelivery * later + stock.demandRate * step)
                        / (stock.demandRate + discountRate);
            }
            costs[state] = costs[state - 1] + step;
        }
        return costs;
    }

    private int level(int state) {
        return state - (int) stock.backlog;
    }
}
