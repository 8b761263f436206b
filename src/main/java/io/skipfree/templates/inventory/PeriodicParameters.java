package io.skipfree.templates.inventory;

import static io.skipfree.templates.common.Json.object;
import static io.skipfree.templates.schema.Kinds.AT_LEAST_ZERO;
import static io.skipfree.templates.schema.Parameter.optional;
import static io.skipfree.templates.schema.Parameter.required;
import static io.skipfree.templates.schema.Parameter.withDefault;

import io.skipfree.demand.history.Period;
import io.skipfree.model.Words;
import io.skipfree.templates.Template;
import io.skipfree.templates.inventory.demand.DemandLaw;
import io.skipfree.templates.inventory.demand.DemandParameter;
import io.skipfree.templates.inventory.forecast.HistoryLaw;
import io.skipfree.templates.inventory.forecast.HistoryWarnings;
import io.skipfree.templates.inventory.item.ItemTerms;
import io.skipfree.templates.inventory.item.RuleFields;
import io.skipfree.templates.inventory.item.StockCosts;
import io.skipfree.templates.replay.StockTerms;
import io.skipfree.templates.schema.Arguments;
import io.skipfree.templates.schema.Definition;
import io.skipfree.templates.schema.Given;
import io.skipfree.templates.schema.Kinds;
import io.skipfree.templates.schema.ObjectKind;
import io.skipfree.templates.schema.Parameter;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parameters of an inventory that is reviewed once a period. */
public final class PeriodicParameters {
    private static final String TYPE = "periodic-inventory";
    private static final int LONGEST_LEAD_TIME = 1000;

    private static final Parameter<String> PERIOD =
            optional("period", Kinds.oneOf("day", "week", "month"), "How long a period is. Yearly costs need it.");

    private static final Parameter<Long> LEAD_TIME = withDefault(
            "leadTime",
            Kinds.wholeBetween(0, LONGEST_LEAD_TIME),
            0L,
            "Periods until an order arrives. At 0 it arrives before that period's demand.");
    private static final Parameter<String> SHORTAGE = required(
                    "shortage",
                    Kinds.oneOf("backlog", "lost"),
                    "Whether demand that finds no stock waits in a backlog or is lost.")
            .titled("Unmet demand");
    private static final Parameter<Double> HOLDING_COST = optional(
            "holdingCost",
            AT_LEAST_ZERO,
            "Cost per unit left at the end of a period. Give this, or one of the two yearly costs.");
    private static final Parameter<Double> HOLDING_COST_PER_YEAR = optional(
            "holdingCostPerYear",
            AT_LEAST_ZERO,
            "Cost of keeping a unit for a year of 365 days, 52 weeks or 12 months.");
    private static final Parameter<Double> HOLDING_RATE_PER_YEAR = optional(
            "holdingRatePerYear", Kinds.between(0, 2), "The same as a share of unitCost, such as 0.2 for 20%.");
    private static final Parameter<Double> SHORTAGE_COST = StockCosts.penalty(
            "shortageCost",
            "Cost per unit owed at the end of a period, or per sale lost. For a lost sale count the whole selling price, since it"
                    + " saves unitCost. Required, unless fillRate, lossProbability or meanBacklog is limited.");
    private static final Parameter<Double> SETUP_COST = withDefault(
                    "setupCost", AT_LEAST_ZERO, 0.0, "Cost per order, whatever its size.")
            .titled("Cost per order");
    private static final Parameter<Double> UNIT_COST =
            withDefault("unitCost", AT_LEAST_ZERO, 0.0, "Cost per unit ordered.");
    private static final Parameter<Long> CAPACITY = optional(
            "capacity",
            Kinds.wholeFrom(1),
            "The highest stock, on hand and on order less what is owed. Give it only if it is a real limit.");
    private static final Parameter<Long> MAX_ORDER = optional(
                    "maxOrder", Kinds.wholeFrom(1), "The most units in one order.")
            .titled("Largest order");
    private static final Parameter<Long> PACK_SIZE =
            withDefault("packSize", Kinds.wholeBetween(1, 1_000_000), 1L, "Orders are whole packs of this many units.");

    private static final Parameter<Double> MIN_ORDER = optional(
                    "minOrder", Kinds.QUANTITY, "The fewest units in one order.")
            .titled("Smallest order");

    private static final Parameter<Double> ON_HAND = withDefault("onHand", Kinds.QUANTITY, 0.0, "Units on the shelf.");
    private static final Parameter<Double> ON_ORDER =
            withDefault("onOrder", Kinds.QUANTITY, 0.0, "Units ordered and not yet received.");
    private static final Parameter<Double> OWED =
            withDefault("owed", Kinds.QUANTITY, 0.0, "Units that customers are waiting for.");
    private static final Parameter<Arguments> STOCK = optional(
                    "stock",
                    new ObjectKind(ON_HAND, ON_ORDER, OWED),
                    "Today's stock. With it, the advice says what to order now.")
            .titled("Stock today");

    public static final Definition DEFINITION = new Definition(
            TYPE,
            "Periodic inventory",
            "How much should I order each week or month, given my sales and my supplier's lead time?",
            "How much of one item to order each period. In a period you order, receive what was ordered leadTime periods ago,"
                    + " meet demand, and pay for what is left or short. The service sizes the states. A state is the stock on hand"
                    + " and on order, less what is owed; with lost sales and a lead time it lists the stock on hand and each order"
                    + " on its way, as in \"3/5/0\". Time is discrete.",
            new ObjectKind(
                    DemandParameter.DEMAND,
                    PERIOD,
                    LEAD_TIME,
                    SHORTAGE,
                    HOLDING_COST,
                    HOLDING_COST_PER_YEAR,
                    HOLDING_RATE_PER_YEAR,
                    SHORTAGE_COST,
                    SETUP_COST,
                    UNIT_COST,
                    CAPACITY,
                    MIN_ORDER,
                    MAX_ORDER,
                    PACK_SIZE,
                    STOCK),
            RuleFields.PERIODIC,
            example(),
            given -> new PeriodicInventory(read(given, Integer.MAX_VALUE), false));

    private PeriodicParameters() {}

    /** The same item, not yet fitted, knowing only so many periods of its history. */
    public static Template knowing(Given given, int periods) {
        return new PeriodicInventory(read(given, periods), false);
    }

    public static StockTerms stockTerms(Given given) {
        Arguments values = given.arguments();
        return new StockTerms(
                values.get(LEAD_TIME).intValue(),
                values.get(SHORTAGE).equals("lost"),
                values.get(SETUP_COST),
                values.get(UNIT_COST),
                holdingCost(values),
                values.getOr(SHORTAGE_COST, 0.0),
                values.getOr(MIN_ORDER, 0.0),
                values.has(MAX_ORDER) ? values.get(MAX_ORDER).doubleValue() : Double.POSITIVE_INFINITY,
                values.getOr(PACK_SIZE, 0L).doubleValue());
    }

    private static @Nullable Period period(Arguments values) {
        return values.has(PERIOD) ? Period.valueOf(values.get(PERIOD).toUpperCase(Locale.ROOT)) : null;
    }

    private static ItemTerms read(Given given, int known) {
        Arguments values = given.arguments();
        StockTerms stock = stockTerms(given);
        DemandLaw law = DemandParameter.read(values, known);
        checkHoldingCost(values, law);
        double[] history = DemandParameter.history(values);
        boolean isForecast = history.length > 0 && DemandParameter.asksForecast(values);
        ItemTerms terms = new ItemTerms(
                given,
                isForecast ? HistoryLaw.of(given, stock, period(values), known) : law,
                isForecast
                        ? 0
                        : (int) Arrays.stream(history)
                                .limit(known)
                                .filter(Double::isFinite)
                                .count(),
                period(values),
                stock.leadTime(),
                stock.losesSales(),
                new StockCosts(
                        stock.setupCost(),
                        stock.unitCost(),
                        stock.holdingCost(),
                        stock.losesSales() ? 0 : stock.shortageCost(),
                        stock.losesSales() ? stock.shortageCost() : 0),
                values.has(CAPACITY) ? values.get(CAPACITY).doubleValue() : Double.POSITIVE_INFINITY,
                stock.maxOrder(),
                stock.minOrder(),
                stock.pack(),
                values.has(STOCK) ? position(values.get(STOCK)) : null,
                known < history.length ? List.of() : HistoryWarnings.of(values, period(values)));
        checkSomeOrderFits(values, terms);
        return terms;
    }

    private static BigDecimal position(Arguments stock) {
        return BigDecimal.valueOf(stock.get(ON_HAND))
                .add(BigDecimal.valueOf(stock.get(ON_ORDER)))
                .subtract(BigDecimal.valueOf(stock.get(OWED)));
    }

    /** For one period. */
    private static double holdingCost(Arguments values) {
        Period period = period(values);
        double yearly =
                values.getOr(HOLDING_COST_PER_YEAR, values.getOr(HOLDING_RATE_PER_YEAR, 0.0) * values.get(UNIT_COST));
        return values.getOr(HOLDING_COST, period == null ? yearly : yearly / period.perYear());
    }

    private static void checkHoldingCost(Arguments values, DemandLaw law) {
        List<Parameter<Double>> given = Stream.of(HOLDING_COST, HOLDING_COST_PER_YEAR, HOLDING_RATE_PER_YEAR)
                .filter(values::has)
                .toList();
        if (given.isEmpty()) {
            values.fault(
                    HOLDING_COST,
                    "is missing. It must be " + AT_LEAST_ZERO.expected() + ". " + HOLDING_COST.description());
            return;
        }
        Parameter<Double> used = given.get(0);
        if (given.size() > 1) {
            values.fault(given.get(1), "is given beside " + Words.quote(used.name()) + ". Give only one of them.");
        } else if (!values.has(HOLDING_COST) && !values.has(PERIOD)) {
            values.fault(
                    PERIOD,
                    "is missing, and " + Words.quote(used.name()) + " needs it. It must be "
                            + PERIOD.kind().expected() + ".");
        } else if (values.has(HOLDING_RATE_PER_YEAR) && values.get(UNIT_COST) == 0 && law.mean() > 0) {
            values.fault(
                    UNIT_COST, "is 0 or missing, and \"holdingRatePerYear\" is a share of it. Give what a unit costs.");
        } else if (holdingCost(values) == 0 && !values.has(CAPACITY) && law.mean() > 0) {
            values.fault(
                    used,
                    "is 0, so no stock would be too much. Give what it costs to keep a unit"
                            + (values.has(HOLDING_COST) ? " for a period" : "") + ", or a \"capacity\".");
        }
    }

    private static void checkSomeOrderFits(Arguments values, ItemTerms terms) {
        double pack = terms.pack();
        double least = pack == 0 ? terms.minOrder() : pack * Math.max(Math.ceil(terms.minOrder() / pack), 1);
        if (terms.maxOrder() < least || (terms.losesSales() && terms.capacity() < least)) {
            values.fault(
                    terms.maxOrder() < least ? MAX_ORDER : CAPACITY,
                    "is less than " + (least == pack ? "one pack of " : "the smallest order, ") + Words.number(least)
                            + ", so nothing could be ordered.");
        }
    }

    private static Map<String, Object> example() {
        Map<String, Object> model = object("type", TYPE, "demand", object("mean", 21, "variance", 45), "leadTime", 2);
        model.putAll(object("shortage", "backlog", "holdingCost", 0.5, "shortageCost", 9, "setupCost", 64));
        return Definition.request("Toner cartridges", "week", model, object("reorderPoint", 50, "orderUpTo", 100));
    }
}
