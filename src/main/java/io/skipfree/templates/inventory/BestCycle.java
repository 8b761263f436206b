package io.skipfree.templates.inventory;

import io.skipfree.templates.common.Pacer;
import io.skipfree.templates.inventory.item.ReorderRule;

/**
 * Finds the one order-up-to level that an inventory model needs to offer above its lowest state.
 *
 * <p>With demand rate λ and discount rate α, which is 0 for the average, let β = λ / (λ + α). Charging for purchases as
 * interest on stock makes G(s) = discounted carrying cost + α · unitCost · s the cost rate at level s, up to a constant. The cycle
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
    private final double atDelivery;
    private final int lowest;
    private final int dip;

    private int level;
    private double cost;

    private BestCycle(InventoryParameters stock, double discountRate) {
        this.stock = stock;
        interest = discountRate * stock.costs.unit();
        beta = stock.demandRate / (stock.demandRate + discountRate);
        atDelivery = Math.exp(-discountRate * stock.leadTime);
        lowest = 1 - (int) stock.backlog;
        boolean everFalls = atDelivery * stock.costs.backlog() > interest;
        level = everFalls ? (int) Math.max(Math.min(stock.leadDemand.first, stock.capacity), lowest) : lowest;
        while (level < stock.capacity && rate(level + 1) < rate(level)) {
            level++;
        }
        dip = level;
    }

    /** The rule whose orders are all that the states above the lowest need: only those below G's dip gain by ordering. */
    static ReorderRule neededOrders(InventoryParameters stock, double discountRate, Pacer pacer) {
        BestCycle search = new BestCycle(stock, discountRate);
        search.cost = search.rate(search.dip) + stock.demandRate * stock.costs.setup();
        for (double trial = Double.POSITIVE_INFINITY; search.dip > search.lowest && search.cost < trial; ) {
            trial = search.cost;
            search.scan(trial, pacer);
        }
        return new ReorderRule(search.dip - 1, search.level);
    }

    private double rate(int at) {
        return atDelivery * stock.carryingCost(at) + interest * at;
    }

    /** For each top level, takes the cycle that gains most over the trial cost, and keeps the cheapest of them. */
    private void scan(double trial, Pacer pacer) {
        double ordering = stock.demandRate * stock.costs.setup();
        double total = 0;
        double weight = 0;
        for (int top = lowest; top <= stock.capacity; top++) {
            double rate = rate(top);
            if (top > dip && rate >= cost) {
                return;
            }
            boolean goesOn = top > lowest && beta * (total - trial * weight) < ordering;
            total = rate + (goesOn ? beta * total : ordering);
            weight = 1 + (goesOn ? beta * weight : 0);
            if (top >= dip && total / weight < cost) {
                cost = total / weight;
                level = top;
            }
            pacer.did(1);
        }
    }
}
