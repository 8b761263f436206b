package io.skipfree.templates.inventory.item;

import io.skipfree.model.Words;
import io.skipfree.templates.inventory.demand.Demand;
import io.skipfree.templates.schema.Arguments;
import io.skipfree.templates.schema.Kinds;
import io.skipfree.templates.schema.ObjectKind;
import io.skipfree.templates.schema.Parameter;
import java.util.List;
import java.util.Map;

/** A reorder rule as a request gives it. */
public final class RuleFields {

    private static final String POINT =
            "The rule orders when stock, less what is owed and plus what is on order, is at or below this many units.";
    private static final String LEVEL = "The same stock just after the rule's order.";

    private static final Parameter<Long> WHOLE_POINT = Parameter.required("reorderPoint", Kinds.whole(), POINT);
    private static final Parameter<Long> WHOLE_LEVEL = Parameter.required("orderUpTo", Kinds.whole(), LEVEL);
    private static final Parameter<Double> REORDER_POINT = Parameter.required("reorderPoint", Kinds.anyNumber(), POINT);
    private static final Parameter<Double> ORDER_UP_TO = Parameter.required("orderUpTo", Kinds.anyNumber(), LEVEL);
    private static final Parameter<Double> MAX_ORDER = Parameter.optional(
                    "maxOrder", Kinds.POSITIVE, "The most that the rule orders in one period.")
            .titled("Largest order");

    /** For an item that sells one at a time. */
    public static final ObjectKind WHOLE = new ObjectKind(WHOLE_POINT, WHOLE_LEVEL)
            .checking(values -> checkOrder(
                    values,
                    values.get(WHOLE_POINT).doubleValue(),
                    values.get(WHOLE_LEVEL).doubleValue()));

    public static final ObjectKind PERIODIC = new ObjectKind(REORDER_POINT, ORDER_UP_TO, MAX_ORDER)
            .checking(values -> checkOrder(values, values.get(REORDER_POINT), values.get(ORDER_UP_TO)));

    private RuleFields() {}

    /** Where sales can be lost, a rule that orders up to the lowest level never orders. */
    public static ReorderRule whole(Arguments values, long lowest, long capacity, boolean losesSales) {
        long point = values.get(WHOLE_POINT);
        long level = values.get(WHOLE_LEVEL);
        check(
                values,
                (double) point,
                (double) level,
                (double) lowest,
                (double) capacity,
                losesSales,
                "Raise it, or \"backlog\".");
        return new ReorderRule(point, level);
    }

    /** The rule in the item's counts. Positions are whole counts, so only the level and the cap can be rounded. */
    static ReorderRule periodic(Map<String, Object> fields, StockItem item) {
        ReorderRule rule = PERIODIC.readRule(fields, values -> {
            ItemTerms terms = item.terms;
            double point = values.get(REORDER_POINT);
            double level = values.get(ORDER_UP_TO);
            check(
                    values,
                    point,
                    level,
                    terms.losesSales() ? 0 : Double.NEGATIVE_INFINITY,
                    terms.capacity(),
                    terms.losesSales(),
                    "Raise it.");
            long counted = (long) Math.floor(item.unit.count(point));
            long upTo = Math.max(Math.min(Math.round(item.unit.count(level)), item.capacity), counted + 1);
            double cap = Math.min(
                    Math.floor(item.unit.count(values.getOr(MAX_ORDER, Double.POSITIVE_INFINITY))),
                    ReorderRule.UNLIMITED);
            if (cap < item.minOrder) {
                values.fault(
                        MAX_ORDER,
                        "is less than the smallest order, " + item.unit.words(item.minOrder)
                                + ", so the rule could never order.");
            }
            return (terms.losesSales() ? point < 0 : point == -1 && level == 0 && !values.has(MAX_ORDER))
                    ? ReorderRule.NO_STOCK
                    : new ReorderRule(counted, upTo, (long) cap);
        });
        Demand.requireSmall(rule.orderUpTo() < ReorderRule.UNLIMITED && rule.reorderPoint() > -ReorderRule.UNLIMITED);
        return rule;
    }

    /** Says so if the unit does not divide a level that the rule orders up to. */
    static List<String> roundingWarnings(Map<String, Object> fields, StockItem item) {
        double level = PERIODIC.readRule(fields, values -> values.get(ORDER_UP_TO));
        return item.unit.divides(level)
                ? List.of()
                : List.of("The baseline's \"orderUpTo\", " + Words.number(level) + ", was costed as "
                        + item.unit.words(periodic(fields, item).orderUpTo()) + ", since stock is counted in steps of "
                        + item.unit.words(1) + ".");
    }

    private static void check(
            Arguments values,
            double point,
            double level,
            double lowest,
            double capacity,
            boolean losesSales,
            String remedy) {
        if (point < lowest && !(losesSales && level == lowest)) {
            values.fault(
                    REORDER_POINT,
                    "is " + Words.number(point) + ", but stock never falls below " + Words.number(lowest) + ". "
                            + remedy);
        }
        if (level > capacity) {
            values.fault(
                    ORDER_UP_TO,
                    mustBeAbove(point, level) + ", and at most the capacity, " + Words.number(capacity) + ".");
        }
    }

    private static void checkOrder(Arguments values, double point, double level) {
        if (level <= point) {
            values.fault(ORDER_UP_TO, mustBeAbove(point, level) + ".");
        }
    }

    private static String mustBeAbove(double point, double level) {
        return "is " + Words.number(level) + ". It must be above the reorder point, " + Words.number(point);
    }
}
