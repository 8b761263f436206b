package io.skipfree.templates.inventory;

/**
 * Finds the one order-up-to level that an inventory model needs to offer in its backlog states.
 *
 * <p>With demand rate λ and discount rate α, which is 0 for the average, let β = λ / (λ + α). Charging for purchases as
 * interest on stock makes G(s) = carrying cost + α · unitCost · s the cost rate at level s, up to a constant. The cycle
 * that falls from S through Q levels and then reorders has the mean cost rate
 *
 * <pre>(Σ β^j G(S − j) + β^(Q − 1) λ setupCost) / Σ β^j, summed over j from 0 to Q − 1.</pre>
 *
 * <p>Some optimal policy orders only up to the S of the cheapest cycle; docs/templates/inventory.md has the proof.
 * Dinkelbach's method minimises the ratio in a few scans, each linear in the levels.
 */
final class BestCycle {
    private final InventoryParameters stock;
    private final double interest;
    private final double beta;
    private final int lowest;

    private int level;
    private double cost;

    private BestCycle(InventoryParameters stock, double discountRate) {
        this.stock = stock;
        interest = discountRate * stock.unitCost;
        beta = stock.demandRate / (stock.demandRate + discountRate);
        lowest = 1 - (int) stock.backlog;
    }

    /** The rule whose orders are all that the states above the lowest need. It may cover none of them. */
    static InventoryParameters.Rule neededOrders(InventoryParameters stock, double discountRate) {
        BestCycle search = new BestCycle(stock, discountRate);
        if (search.lowest >= 0 || stock.backlogCost <= search.interest) {
            // G never falls from the second lowest level on, so none of those states gains by ordering.
            return new InventoryParameters.Rule(-stock.backlog, search.lowest);
        }
        search.cost = stock.demandRate * stock.setupCost;
        double previous;
        do {
            previous = search.cost;
            search.scan(previous);
        } while (search.cost < previous);
        return new InventoryParameters.Rule(-1, search.level);
    }

    /** For each top level, takes the cycle that gains most over the trial cost, and keeps the cheapest of them. */
    private void scan(double trial) {
        double ordering = stock.demandRate * stock.setupCost;
        double total = 0;
        double weight = 0;
        for (int top = lowest; top <= stock.capacity; top++) {
            double rate = stock.carryingCost(top) + interest * top;
            if (top > 0 && rate >= cost) {
                return;
            }
            boolean goesOn = top > lowest && beta * (total - trial * weight) < ordering;
            total = rate + (goesOn ? beta * total : ordering);
            weight = 1 + (goesOn ? beta * weight : 0);
            if (top >= 0 && total / weight < cost) {
                cost = total / weight;
                level = top;
            }
        }
    }
}
