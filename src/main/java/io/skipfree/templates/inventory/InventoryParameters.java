package io.skipfree.templates.inventory;

import static io.skipfree.templates.common.Json.object;
import static io.skipfree.templates.schema.Kinds.AT_LEAST_ZERO;
import static io.skipfree.templates.schema.Parameter.optional;
import static io.skipfree.templates.schema.Parameter.required;
import static io.skipfree.templates.schema.Parameter.withDefault;

import io.skipfree.model.source.Budget;
import io.skipfree.templates.common.Flow;
import io.skipfree.templates.common.MeasureSet;
import io.skipfree.templates.inventory.demand.Demand;
import io.skipfree.templates.inventory.item.OrderNames;
import io.skipfree.templates.inventory.item.ReorderRule;
import io.skipfree.templates.inventory.item.RuleFields;
import io.skipfree.templates.inventory.item.StockCosts;
import io.skipfree.templates.schema.Arguments;
import io.skipfree.templates.schema.Definition;
import io.skipfree.templates.schema.Given;
import io.skipfree.templates.schema.Kinds;
import io.skipfree.templates.schema.ObjectKind;
import io.skipfree.templates.schema.Parameter;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;

/** The parameters of {@link InventoryTemplate}. */
public final class InventoryParameters {
    static final String TYPE = "inventory";

    private static final Parameter<Long> CAPACITY = required(
            "capacity",
            Kinds.wholeFrom(1),
            "The most units that can be in stock. With a lead time, those on order count too.");
    private static final Parameter<Double> DEMAND_RATE =
            required("demandRate", Kinds.POSITIVE, "Units demanded per unit time, one at a time and at random.");
    private static final Parameter<Double> SETUP_COST = required(
                    "setupCost", AT_LEAST_ZERO, "Cost per order, whatever its size.")
            .titled("Cost per order");
    private static final Parameter<Double> UNIT_COST =
            withDefault("unitCost", AT_LEAST_ZERO, 0.0, "Cost per unit ordered.");
    private static final Parameter<Double> HOLDING_COST =
            required("holdingCost", AT_LEAST_ZERO, "Cost per unit in stock per unit time.");
    private static final Parameter<Double> LOST_SALE_COST = optional(
            "lostSaleCost",
            AT_LEAST_ZERO,
            "Cost per unit of demand that finds no stock and no room in the backlog. Count the whole selling price,"
                    + " since a lost sale saves unitCost. Required, unless there is a lead time or service is limited.");
    private static final Parameter<Long> BACKLOG = withDefault(
                    "backlog",
                    Kinds.wholeFrom(0),
                    0L,
                    "The most units of demand that can wait for the next order. They count as negative stock. With a lead time, the most that can wait beyond what is on order.")
            .titled("Largest backlog");
    private static final Parameter<Double> BACKLOG_COST = optional(
            "backlogCost",
            AT_LEAST_ZERO,
            "Cost per unit in the backlog per unit time. Required with a backlog or a lead time, unless service is limited.");
    private static final Parameter<Double> LEAD_TIME = withDefault(
            "leadTime",
            AT_LEAST_ZERO,
            0.0,
            "The fixed time from placing an order until it arrives. Above 0, every shortage waits, at backlogCost.");

    private static final Parameter<List<Arguments>> KEEP_RULES = optional(
            "keepRules",
            Kinds.listOf(RuleFields.WHOLE, 0),
            "Rules whose orders the model keeps although they cannot be optimal, for use in a download of it. A baseline"
                    + " needs none. It never changes the optimal cost.");

    public static final Definition DEFINITION = new Definition(
            TYPE,
            "Inventory",
            "When should I reorder an item that I watch all the time, and how much?",
            "When to reorder one item, and up to what level. Demand is Poisson, one unit at a time. A state is the stock"
                    + " before ordering, from -backlog to capacity, which with a lead time includes what is on order. The"
                    + " actions are \"wait\" and \"order up to N\". Time is continuous, in any one unit.",
            new ObjectKind(
                    CAPACITY,
                    DEMAND_RATE,
                    LEAD_TIME,
                    SETUP_COST,
                    UNIT_COST,
                    HOLDING_COST,
                    LOST_SALE_COST,
                    BACKLOG,
                    BACKLOG_COST,
                    KEEP_RULES),
            RuleFields.WHOLE,
            example(),
            given -> new InventoryTemplate(given, new InventoryParameters(given)));

    final long capacity;
    final long backlog;
    final double demandRate;
    final double leadTime;
    final Demand leadDemand;
    final StockCosts costs;
    final List<ReorderRule> keptRules;

    /** Whether the lowest state can wait and lose sales. Otherwise it must order. */
    final boolean losesSales;

    private InventoryParameters(Given given) {
        Arguments values = given.arguments();
        capacity = values.get(CAPACITY);
        backlog = values.get(BACKLOG);
        demandRate = values.get(DEMAND_RATE);
        leadTime = values.get(LEAD_TIME);
        leadDemand = Demand.of(demandRate * leadTime, demandRate * leadTime, Budget.NONE);
        // A lead time that is given as 0, with no cost for a lost sale, is the limit of short ones.
        losesSales =
                leadTime == 0 && (values.has(LOST_SALE_COST) || !values.has(LEAD_TIME) || !values.has(BACKLOG_COST));
        if (losesSales && !values.has(LOST_SALE_COST) && !StockCosts.limitsService(given)) {
            values.fault(
                    LOST_SALE_COST,
                    "is missing. It must be " + AT_LEAST_ZERO.expected() + ". " + LOST_SALE_COST.description());
        }
        costs = new StockCosts(
                values.get(SETUP_COST),
                values.get(UNIT_COST),
                values.get(HOLDING_COST),
                values.getOr(BACKLOG_COST, 0.0),
                values.getOr(LOST_SALE_COST, 0.0));
        if ((backlog > 0 || !losesSales) && !values.has(BACKLOG_COST) && !StockCosts.limitsService(given)) {
            values.fault(
                    BACKLOG_COST,
                    "is missing. With a backlog or a lead time, give the cost per waiting unit per unit time.");
        }
        if (costs.backlog() > 0 && !values.has(BACKLOG) && losesSales) {
            values.fault(
                    BACKLOG, "is missing, so \"backlogCost\" would do nothing. Give the most units that can wait.");
        }
        keptRules = values.getOr(KEEP_RULES, List.of()).stream().map(this::rule).toList();
    }

    ReorderRule rule(Arguments values) {
        return RuleFields.whole(values, -backlog, capacity, losesSales);
    }

    /** The cost per unit time of having this much stock, or backlog if it is negative. */
    double shelfCost(int stock) {
        return stock >= 0 ? costs.holding() * stock : costs.backlog() * -stock;
    }

    /** The mean of that cost one lead time after the position was at this level. */
    double carryingCost(int level) {
        return costs.holding() * leadDemand.left(level) + costs.backlog() * leadDemand.unmet(level);
    }

    /** The measures of a model in which a state and an action's name give this level after ordering. */
    MeasureSet measures(IntBinaryOperator after, Flow lost, Flow units) {
        StockCosts.Flows flows = new StockCosts.Flows(
                (state, name) -> leadDemand.left(after.applyAsInt(state, name)),
                (state, name) -> leadDemand.unmet(after.applyAsInt(state, name)),
                (state, name) -> leadDemand.below(after.applyAsInt(state, name)),
                lost,
                (state, name) -> name == OrderNames.WAIT ? 0 : demandRate,
                units);
        return costs.measures(flows, demandRate, 1, backlog > 0 || !losesSales, losesSales);
    }

    private static Map<String, Object> example() {
        Map<String, Object> model = object("type", TYPE, "capacity", 200, "demandRate", 25);
        model.putAll(object("setupCost", 120, "unitCost", 18, "holdingCost", 0.6, "lostSaleCost", 45));
        model.putAll(object("backlog", 20, "backlogCost", 4));
        return Definition.request("Spare filters", "week", model, object("reorderPoint", 10, "orderUpTo", 60));
    }
}
