package io.skipfree.templates.inventory;

import static io.skipfree.templates.common.Json.object;
import static io.skipfree.templates.schema.Kinds.AT_LEAST_ZERO;
import static io.skipfree.templates.schema.Parameter.optional;
import static io.skipfree.templates.schema.Parameter.required;
import static io.skipfree.templates.schema.Parameter.withDefault;

import io.skipfree.model.Criterion;
import io.skipfree.model.Limit;
import io.skipfree.model.Words;
import io.skipfree.templates.Purpose;
import io.skipfree.templates.common.Figures;
import io.skipfree.templates.common.Flow;
import io.skipfree.templates.common.MeasureSet;
import io.skipfree.templates.common.Usage;
import io.skipfree.templates.schema.Arguments;
import io.skipfree.templates.schema.Definition;
import io.skipfree.templates.schema.Given;
import io.skipfree.templates.schema.Kinds;
import io.skipfree.templates.schema.MeasuredTemplate;
import io.skipfree.templates.schema.ObjectKind;
import io.skipfree.templates.schema.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The parameters of an inventory that is reviewed once a period, and what its two models share. */
public final class PeriodicParameters {
    private static final String TYPE = "periodic-inventory";
    private static final int LONGEST_LEAD_TIME = 1000;
    private static final int SHORT_HISTORY = 12;

    /** Stands for no limit, and is beyond any model that fits in memory. */
    static final int UNLIMITED = 1_000_000_000;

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
    private static final Parameter<Double> HOLDING_COST =
            required("holdingCost", AT_LEAST_ZERO, "Cost per unit left at the end of a period.");
    private static final Parameter<Double> SHORTAGE_COST = optional(
            "shortageCost",
            AT_LEAST_ZERO,
            "Cost per unit owed at the end of a period, or per sale lost. For a lost sale count the whole selling price, since it"
                    + " saves unitCost. Required, unless fillRate, lossProbability or meanBacklog is limited.");
    private static final Parameter<Double> SETUP_COST = withDefault(
                    "setupCost", AT_LEAST_ZERO, 0.0, "Cost per order, whatever its size.")
            .titled("Cost per order");
    private static final Parameter<Double> UNIT_COST =
            withDefault("unitCost", AT_LEAST_ZERO, 0.0, "Cost per unit ordered.");
    private static final Parameter<Long> CAPACITY = optional(
            "capacity",
            Kinds.wholeBetween(1, UNLIMITED),
            "The highest stock, on hand and on order less what is owed. Give it only if it is a real limit.");
    private static final Parameter<Long> MAX_ORDER = optional(
                    "maxOrder", Kinds.wholeBetween(1, UNLIMITED), "The most units in one order.")
            .titled("Largest order");
    private static final Parameter<Long> PACK_SIZE =
            withDefault("packSize", Kinds.wholeBetween(1, 1_000_000), 1L, "Orders are whole packs of this many units.");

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
                    LEAD_TIME,
                    SHORTAGE,
                    HOLDING_COST,
                    SHORTAGE_COST,
                    SETUP_COST,
                    UNIT_COST,
                    CAPACITY,
                    MAX_ORDER,
                    PACK_SIZE),
            ReorderRule.FIELDS,
            example(),
            given -> new PeriodicParameters(given).template(new Purpose(new Criterion.Average())));

    final Given given;
    final Demand demand;
    final int leadTime;
    final boolean losesSales;
    final StockCosts costs;
    final double shortageCost;
    final int capacity;
    final int pack;

    /** In whole packs. */
    final int maxOrder;

    private final int periodsObserved;

    private PeriodicParameters(Given given) {
        this.given = given;
        Arguments values = given.arguments();
        periodsObserved = DemandParameter.periodsObserved(values);
        demand = DemandParameter.read(values);
        leadTime = values.get(LEAD_TIME).intValue();
        losesSales = values.get(SHORTAGE).equals("lost");
        shortageCost = given.penalty(values, SHORTAGE_COST, StockCosts.IN_PLACE_OF_SHORTAGE_COST);
        costs = new StockCosts(
                values.get(SETUP_COST),
                values.get(UNIT_COST),
                values.get(HOLDING_COST),
                losesSales ? 0 : shortageCost,
                losesSales ? shortageCost : 0);
        capacity = values.getOr(CAPACITY, (long) UNLIMITED).intValue();
        pack = values.get(PACK_SIZE).intValue();
        maxOrder = values.getOr(MAX_ORDER, (long) UNLIMITED).intValue() / pack * pack;
        if (maxOrder == 0 || (losesSales && capacity < pack)) {
            values.fault(
                    maxOrder == 0 ? MAX_ORDER : CAPACITY,
                    "is less than one pack of " + pack + ", so nothing could be ordered.");
        }
        if (costs.holding() == 0 && !values.has(CAPACITY) && demand.last > 0) {
            values.fault(
                    HOLDING_COST,
                    "is 0, so no stock would be too much. Give what it costs to keep a unit for a period, or a \"capacity\".");
        }
    }

    /** With a backlog, or with no lead time, the position is all that a decision needs to know. */
    MeasuredTemplate template(Purpose purpose) {
        return losesSales && leadTime > 0 ? new PipelineTemplate(this, purpose) : new PositionTemplate(this, purpose);
    }

    ReorderRule rule(Map<String, Object> fields) {
        ReorderRule rule = ReorderRule.FIELDS.readRule(
                fields, values -> ReorderRule.read(values, losesSales ? 0 : -UNLIMITED, capacity, "Raise it."));
        Demand.requireSmall(rule.orderUpTo() < UNLIMITED);
        return rule;
    }

    /** What a rule orders at a position: as many whole packs as its level and the largest order allow. */
    int quantity(ReorderRule rule, int position) {
        return position > rule.reorderPoint()
                ? 0
                : (int) Math.min((rule.orderUpTo() - position) / pack * pack, maxOrder);
    }

    /**
     * A generous bound on how far above the stock that covers demand an order is worth taking the position. It is a
     * multiple of the economic order quantity, unless Veinott's bound, setup cost over holding cost, is less.
     */
    double orderSpan(double multiple) {
        if (costs.holding() == 0) {
            return UNLIMITED;
        }
        double periods = costs.setup() / costs.holding();
        double span = Math.min(periods, multiple * Math.sqrt(2 * periods * demand.mean) + demand.covering(0.01));
        for (Limit limit : given.limits()) {
            double asked = switch (limit.measure()) {
                case "orderFrequency" -> limit.atMost() ? demand.mean / limit.bound() : 0;
                case "costs.setup" -> limit.atMost() ? demand.mean * costs.setup() / limit.bound() : 0;
                case "meanOrderSize", "meanStock" -> limit.atMost() ? 0 : limit.bound();
                case "costs.holding" -> limit.atMost() ? 0 : limit.bound() / costs.holding();
                default -> 0;
            };
            span = Double.isFinite(asked) ? Math.max(span, multiple * asked) : span;
        }
        return Math.ceil(span);
    }

    /** The share of demand that the strictest limit on service lets go unmet, or 1 if there is none. */
    double shortageAllowed() {
        double allowed = 1;
        for (Limit limit : given.limits()) {
            allowed = Math.min(
                    allowed,
                    switch (limit.measure()) {
                        case "fillRate" -> limit.atMost() ? 1 : 1 - limit.bound();
                        case "lossProbability" -> limit.atMost() ? limit.bound() : 1;
                        case "meanBacklog" -> limit.atMost() ? limit.bound() / demand.mean : 1;
                        case "costs.backlog", "costs.lostSales" ->
                            limit.atMost() ? limit.bound() / (shortageCost * demand.mean) : 1;
                        default -> 1;
                    });
        }
        return allowed > 0 ? allowed : 0;
    }

    /** The share of one period's mean demand that these units are. */
    double shareOfDemand(double units, double ifThereIsNone) {
        return demand.last == 0 ? ifThereIsNone : units / demand.mean;
    }

    List<String> assumptions(Horizon horizon) {
        List<String> assumptions = new ArrayList<>(List.of(
                periodsObserved == 0
                        ? "Each period's demand is independent of the others and has the same law, with no trend or season."
                        : "Each period's demand is drawn afresh from the "
                                + Words.count(periodsObserved, "period", "periods")
                                + " of the history, so it has no trend or season and is never above "
                                + Words.count(demand.last) + ".",
                leadTime == 0
                        ? "An order arrives at once, before that period's demand."
                        : "Every order arrives in full, exactly " + Words.count(leadTime, "period", "periods")
                                + " later, before that period's demand.",
                losesSales
                        ? "Demand that finds no stock is lost."
                        : "Demand that finds no stock waits, and none is lost.",
                "Stock does not perish."));
        if (!horizon.isAverage()) {
            assumptions.add("The value is for a start with nothing on hand, owed or on order.");
        }
        if (horizon.isFinite()) {
            assumptions.add("What is left or owed at the end is worth nothing and costs nothing more.");
        }
        return assumptions;
    }

    /**
     * Warns of what an optimum suggests about the inputs.
     *
     * @param ordersAtAll whether any state's main action is an order, at any stage
     * @param position after ordering
     */
    List<String> warnings(MeasureSet measures, Usage usage, boolean ordersAtAll, Flow position) {
        if (demand.last == 0) {
            return List.of("Demand is always 0, so there is nothing to stock.");
        }
        List<String> warnings = new ArrayList<>();
        if (periodsObserved > 0 && periodsObserved < SHORT_HISTORY) {
            warnings.add("The history has only " + Words.count(periodsObserved, "period", "periods")
                    + ", so it may well miss the high demands"
                    + " that safety stock is for. Give a longer one, or a mean and a variance.");
        }
        if (losesSales && !ordersAtAll && measures.value(usage, "orderFrequency") == 0) {
            warnings.add(costs.neverOrderWarning("shortageCost"));
        } else if (usage.mean((state, name) -> name != OrderNames.WAIT && position.at(state, name) == capacity ? 1 : 0)
                > 0) {
            warnings.add("The answer orders up to \"capacity\", " + Words.count(capacity)
                    + ". If that is not a real limit, leave it out.");
        } else if (maxOrder < demand.mean) {
            warnings.add("\"maxOrder\" lets in " + Words.count(maxOrder) + " a period, less than the mean demand of "
                    + Figures.about(demand.mean) + ".");
        } else {
            warnings.addAll(StockCosts.serviceWarnings(given, measures.value(usage, "fillRate"), "shortageCost"));
        }
        return warnings;
    }

    private static Map<String, Object> example() {
        Map<String, Object> model = object("type", TYPE, "demand", object("mean", 21, "variance", 45), "leadTime", 2);
        model.putAll(object("shortage", "backlog", "holdingCost", 0.5, "shortageCost", 9, "setupCost", 64));
        return Definition.request("Toner cartridges", "week", model, object("reorderPoint", 50, "orderUpTo", 100));
    }
}
