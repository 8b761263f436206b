package io.skipfree.templates.inventory.item;

import io.skipfree.model.Limit;
import io.skipfree.model.Words;
import io.skipfree.templates.common.Figures;
import io.skipfree.templates.common.Flow;
import io.skipfree.templates.common.MeasureSet;
import io.skipfree.templates.common.MeasureSet.Unit;
import io.skipfree.templates.inventory.demand.CountingUnit;
import io.skipfree.templates.schema.Given;
import io.skipfree.templates.schema.Parameter;
import java.util.List;

/**
 * What ordering, holding and running short cost, with the measures that every inventory has.
 *
 * @param backlog per unit owed per unit time
 * @param lostSale per unit
 */
public record StockCosts(double setup, double unit, double holding, double backlog, double lostSale) {
    /** A limit on any of these keeps stock up, as a cost of shortage does. */
    private static final String[] SERVICE = {"fillRate", "lossProbability", "meanBacklog"};

    /**
     * The flows behind the measures.
     *
     * @param filled the share of demand that is met from the shelf
     * @param lost the share of demand that is lost
     */
    public record Flows(Flow onHand, Flow owed, Flow filled, Flow lost, Flow orders, Flow units) {}

    /** The same costs for a model that counts in this unit. */
    StockCosts per(CountingUnit counted) {
        double size = counted.size();
        return new StockCosts(setup, unit * size, holding * size, backlog * size, lostSale * size);
    }

    /** Whichever of the two costs of a shortage applies, for a model that has only one. */
    public double shortage() {
        return backlog + lostSale;
    }

    /** The flows and these costs are for counts of a unit of this size. The measures are in the user's units. */
    public MeasureSet measures(Flows flows, double meanDemand, double size, boolean owes, boolean loses) {
        return new MeasureSet()
                .mean("meanStock", Unit.COUNT, flows.onHand.times(size))
                .mean("meanBacklog", Unit.COUNT, flows.owed.times(size))
                .onlyIf(owes)
                .mean("fillRate", Unit.SHARE, flows.filled)
                .mean("lossProbability", Unit.SHARE, flows.lost)
                .mean("orderFrequency", Unit.RATE, flows.orders)
                .ratio("meanOrderSize", Unit.COUNT, flows.units.times(size), flows.orders)
                .cost("setup", flows.orders.times(setup))
                .cost("purchases", flows.units.times(unit))
                .cost("holding", flows.onHand.times(holding))
                .cost("backlog", flows.owed.times(backlog))
                .onlyIf(owes)
                .cost("lostSales", flows.lost.times(lostSale * meanDemand))
                .onlyIf(loses);
    }

    public static boolean limitsService(Given given) {
        return given.limitsAny(SERVICE);
    }

    /** A cost of shortage, which is required unless service is limited. */
    public static Parameter<Double> penalty(String name, String description) {
        return Parameter.penalty(name, description, SERVICE);
    }

    /**
     * Whether each limit asks for less of something that costs, or for better service. Prices on such limits only add
     * to the costs, so a higher stock is never worse where none is left, nor better where none is short.
     */
    public static boolean areUsual(List<Limit> limits) {
        return limits.stream()
                .allMatch(limit ->
                        limit.atMost() != List.of("fillRate", "meanOrderSize").contains(limit.measure()));
    }

    /** The sentence for a policy that waits in every state. Under limits it may be a mix that mostly does. */
    public static String neverOrder(Given given) {
        return given.limits().isEmpty() ? "Never order." : "As a rule, order nothing.";
    }

    /** Explains an answer of "Never order" where sales are lost. */
    public String neverOrderWarning(String lostSaleName) {
        return "The answer is never to order, so every sale is lost. " + Words.quote(lostSaleName) + " is "
                + Words.number(lostSale)
                + (lostSale <= unit
                        ? ", no more than \"unitCost\", " + Words.number(unit)
                                + ". It must be the whole selling price, not the margin."
                        : ", too little to pay for buying, ordering and holding. Check that it is the whole selling price, not"
                                + " the margin, and that \"holdingCost\" is per the same unit of time as demand.");
    }

    public static String capacityWarning(long capacity) {
        return "The answer orders up to \"capacity\", " + Words.count((double) capacity)
                + ", and more room would cost less." + " If that is not a real limit, raise it.";
    }

    /** Warns of a low fill rate that no limit asked for. */
    public static List<String> serviceWarnings(Given given, double fillRate, String shortageName) {
        if (!(fillRate < 0.5) || limitsService(given)) {
            return List.of();
        }
        return List.of("Only " + Figures.percent(fillRate) + " of demand is met from the shelf. If that is too little, "
                + Words.quote(shortageName)
                + " is too low beside the other costs. Raise it, or put a limit on \"fillRate\".");
    }
}
