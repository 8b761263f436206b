package io.skipfree.templates.inventory;

import static io.skipfree.templates.schema.Json.object;
import static io.skipfree.templates.schema.Kinds.AT_LEAST_ZERO;
import static io.skipfree.templates.schema.Parameter.optional;
import static io.skipfree.templates.schema.Parameter.required;
import static io.skipfree.templates.schema.Parameter.withDefault;

import io.skipfree.templates.schema.Arguments;
import io.skipfree.templates.schema.Definition;
import io.skipfree.templates.schema.Kinds;
import io.skipfree.templates.schema.ObjectKind;
import io.skipfree.templates.schema.Parameter;
import java.util.List;
import java.util.Map;

/** The parameters of {@link InventoryTemplate}. */
public final class InventoryParameters {
    static final String TYPE = "inventory";

    private static final Parameter<Long> CAPACITY =
            required("capacity", Kinds.wholeFrom(1), "The most units that can be in stock.");
    private static final Parameter<Double> DEMAND_RATE =
            required("demandRate", Kinds.POSITIVE, "Units demanded per unit time, one at a time and at random.");
    private static final Parameter<Double> SETUP_COST =
            required("setupCost", AT_LEAST_ZERO, "Cost per order, whatever its size.");
    private static final Parameter<Double> UNIT_COST =
            withDefault("unitCost", AT_LEAST_ZERO, 0.0, "Cost per unit ordered.");
    private static final Parameter<Double> HOLDING_COST =
            required("holdingCost", AT_LEAST_ZERO, "Cost per unit in stock per unit time.");
    private static final Parameter<Double> LOST_SALE_COST = required(
            "lostSaleCost",
            AT_LEAST_ZERO,
            "Cost per unit of demand that finds no stock and no room in the backlog. Count the whole selling price,"
                    + " since a lost sale saves unitCost.");
    private static final Parameter<Long> BACKLOG = withDefault(
            "backlog",
            Kinds.wholeFrom(0),
            0L,
            "The most units of demand that can wait for the next order. They count as negative stock.");
    private static final Parameter<Double> BACKLOG_COST = optional(
            "backlogCost", AT_LEAST_ZERO, "Cost per unit in the backlog per unit time. Required with a backlog.");

    private static final Parameter<Long> REORDER_POINT =
            required("reorderPoint", Kinds.whole(), "The rule orders when stock is at or below this many units.");
    private static final Parameter<Long> ORDER_UP_TO =
            required("orderUpTo", Kinds.whole(), "Units in stock just after the rule's order.");
    private static final Parameter<List<Arguments>> KEEP_RULES = optional(
            "keepRules",
            Kinds.listOf(new ObjectKind(REORDER_POINT, ORDER_UP_TO), 0),
            "The model leaves out orders that cannot be optimal. List today's rule here to keep its orders, so that a"
                    + " baseline can name them. It never changes the optimal cost.");

    public static final Definition DEFINITION = new Definition(
            TYPE,
            "Inventory",
            "When to reorder one item, and up to what level. Demand is Poisson, one unit at a time, and orders arrive"
                    + " at once. A state is the stock before ordering, from -backlog to capacity. The actions are"
                    + " \"wait\" and \"order up to N\". Time is continuous, in any one unit.",
            new ObjectKind(
                    CAPACITY,
                    DEMAND_RATE,
                    SETUP_COST,
                    UNIT_COST,
                    HOLDING_COST,
                    LOST_SALE_COST,
                    BACKLOG,
                    BACKLOG_COST,
                    KEEP_RULES),
            example(),
            (given, values) -> new InventoryTemplate(given, new InventoryParameters(values)));

    /** Order up to {@code orderUpTo} whenever stock is at or below {@code reorderPoint}. */
    record Rule(long reorderPoint, long orderUpTo) {}

    final long capacity;
    final long backlog;
    final double demandRate;
    final double setupCost;
    final double unitCost;
    final double holdingCost;
    final double backlogCost;
    final double lostSaleCost;
    final List<Rule> keptRules;

    private InventoryParameters(Arguments values) {
        capacity = values.get(CAPACITY);
        backlog = values.get(BACKLOG);
        demandRate = values.get(DEMAND_RATE);
        setupCost = values.get(SETUP_COST);
        unitCost = values.get(UNIT_COST);
        holdingCost = values.get(HOLDING_COST);
        lostSaleCost = values.get(LOST_SALE_COST);
        backlogCost = values.getOr(BACKLOG_COST, 0.0);
        if (backlog > 0 && !values.has(BACKLOG_COST)) {
            values.fault(BACKLOG_COST, "is missing. With a backlog, give the cost per waiting unit per unit time.");
        }
        if (backlogCost > 0 && !values.has(BACKLOG)) {
            values.fault(
                    BACKLOG, "is missing, so \"backlogCost\" would do nothing. Give the most units that can wait.");
        }
        keptRules = values.getOr(KEEP_RULES, List.of()).stream().map(this::rule).toList();
    }

    private Rule rule(Arguments values) {
        long point = values.get(REORDER_POINT);
        long level = values.get(ORDER_UP_TO);
        if (point < -backlog) {
            values.fault(
                    REORDER_POINT,
                    "is " + point + ", but stock never falls below " + -backlog + ". Raise it, or \"backlog\".");
        }
        if (level <= point || level > capacity) {
            values.fault(
                    ORDER_UP_TO,
                    "is " + level + ". It must be above the reorder point, " + point + ", and at most the capacity, "
                            + capacity + ".");
        }
        return new Rule(point, level);
    }

    /** The cost per unit time of having this much stock, or backlog if it is negative. */
    double carryingCost(int stock) {
        return stock >= 0 ? holdingCost * stock : backlogCost * -stock;
    }

    private static Map<String, Object> example() {
        Map<String, Object> model = object("type", TYPE, "capacity", 200, "demandRate", 25);
        model.putAll(object("setupCost", 120, "unitCost", 18, "holdingCost", 0.6, "lostSaleCost", 45));
        model.putAll(object("backlog", 20, "backlogCost", 4));
        model.put("keepRules", List.of(object("reorderPoint", 10, "orderUpTo", 60)));
        Map<String, Object> reorder = object("from", "-20", "to", "10", "action", "order up to 60");
        return Definition.request(
                "Spare filters, per week", model, object("default", "wait", "runs", List.of(reorder)));
    }
}
