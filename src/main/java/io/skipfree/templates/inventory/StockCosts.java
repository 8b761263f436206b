package io.skipfree.templates.inventory;

import io.skipfree.model.Limit;
import io.skipfree.model.Words;
import io.skipfree.templates.common.Figures;
import io.skipfree.templates.common.Flow;
import io.skipfree.templates.common.MeasureSet;
import io.skipfree.templates.common.MeasureSet.Unit;
import io.skipfree.templates.schema.Given;
import java.util.List;

/**
 * What ordering, holding and running short cost, with the measures that every inventory has.
 *
 * @param backlog per unit owed per unit time
 * @param lostSale per unit
 */
record StockCosts(double setup, double unit, double holding, double backlog, double lostSale) {
    /** A limit on any of these keeps stock up, as a cost of shortage does. */
    static final String[] IN_PLACE_OF_SHORTAGE_COST = {"fillRate", "lossProbability", "meanBacklog"};

    /**
     * The flows behind the measures.
     *
     * @param filled the share of demand that is met from the shelf
     * @param lost the share of demand that is lost
     */
    record Flows(Flow onHand, Flow owed, Flow filled, Flow lost, Flow orders, Flow units) {}

    MeasureSet measures(Flows flows, double meanDemand, boolean owes, boolean loses) {
        return new MeasureSet()
                .mean("meanStock", Unit.COUNT, flows.onHand)
                .mean("meanBacklog", Unit.COUNT, flows.owed)
                .onlyIf(owes)
                .mean("fillRate", Unit.SHARE, flows.filled)
                .mean("lossProbability", Unit.SHARE, flows.lost)
                .mean("orderFrequency", Unit.RATE, flows.orders)
                .ratio("meanOrderSize", Unit.COUNT, flows.units, flows.orders)
                .cost("setup", flows.orders.times(setup))
                .cost("purchases", flows.units.times(unit))
                .cost("holding", flows.onHand.times(holding))
                .cost("backlog", flows.owed.times(backlog))
                .onlyIf(owes)
                .cost("lostSales", flows.lost.times(lostSale * meanDemand))
                .onlyIf(loses);
    }

    /**
     * Whether each limit asks for less of something that costs, or for better service. Prices on such limits only add
     * to the costs, so a higher stock is never worse where none is left, nor better where none is short.
     */
    static boolean areUsual(List<Limit> limits) {
        return limits.stream()
                .allMatch(limit ->
                        limit.atMost() != List.of("fillRate", "meanOrderSize").contains(limit.measure()));
    }

    /** The sentence for a policy that waits in every state. Under limits it may be a mix that mostly does. */
    static String neverOrder(Given given) {
        return given.limits().isEmpty() ? "Never order." : "As a rule, order nothing.";
    }

    /** Explains an answer of "Never order" where sales are lost. */
    String neverOrderWarning(String lostSaleName) {
        return "The answer is never to order, so every sale is lost. " + Words.quote(lostSaleName) + " is "
                + Words.number(lostSale)
                + (lostSale <= unit
                        ? ", no more than \"unitCost\", " + Words.number(unit)
                                + ". It must be the whole selling price, not the margin."
                        : ", too little to pay for buying, ordering and holding. Check that it is the whole selling price, not"
                                + " the margin, and that \"holdingCost\" is per the same unit of time as demand.");
    }

    static String capacityWarning(long capacity) {
        return "The answer orders up to \"capacity\", " + Words.count((double) capacity)
                + ", and more room would cost less." + " If that is not a real limit, raise it.";
    }

    /** Warns of a low fill rate that no limit asked for. */
    static List<String> serviceWarnings(Given given, double fillRate, String shortageName) {
        if (!(fillRate < 0.5) || given.limitsAny(IN_PLACE_OF_SHORTAGE_COST)) {
            return List.of();
        }
        return List.of("Only " + Figures.percent(fillRate) + " of demand is met from the shelf. If that is too little, "
                + Words.quote(shortageName)
                + " is too low beside the other costs. Raise it, or put a limit on \"fillRate\".");
    }
}
