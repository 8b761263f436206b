package io.skipfree.templates.replay;

/**
 * How an item is supplied and what it costs, in the user's units.
 *
 * @param shortageCost per unit owed at the end of a period, or per sale lost
 * @param maxOrder infinite if there is none
 * @param pack 0 if any quantity can be ordered
 */
public record StockTerms(
        int leadTime,
        boolean losesSales,
        double setupCost,
        double unitCost,
        double holdingCost,
        double shortageCost,
        double minOrder,
        double maxOrder,
        double pack) {}
