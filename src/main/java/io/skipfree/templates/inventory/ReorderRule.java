package io.skipfree.templates.inventory;

import static io.skipfree.templates.schema.Parameter.required;

import io.skipfree.templates.common.Json;
import io.skipfree.templates.schema.Arguments;
import io.skipfree.templates.schema.Kinds;
import io.skipfree.templates.schema.ObjectKind;
import io.skipfree.templates.schema.Parameter;
import java.util.Map;

/** At {@code reorderPoint} or below, order up to {@code orderUpTo}. */
record ReorderRule(long reorderPoint, long orderUpTo) {
    private static final Parameter<Long> REORDER_POINT = required(
            "reorderPoint",
            Kinds.whole(),
            "The rule orders when stock, less what is owed and plus what is on order, is at or below this many units.");
    private static final Parameter<Long> ORDER_UP_TO =
            required("orderUpTo", Kinds.whole(), "The same stock just after the rule's order.");

    static final ObjectKind FIELDS = new ObjectKind(REORDER_POINT, ORDER_UP_TO);

    /**
     * Reads a rule that must lie within these levels.
     *
     * @param remedy what to do about a reorder point that is too low
     */
    static ReorderRule read(Arguments values, long lowest, long capacity, String remedy) {
        long point = values.get(REORDER_POINT);
        long level = values.get(ORDER_UP_TO);
        if (point < lowest) {
            values.fault(REORDER_POINT, "is " + point + ", but stock never falls below " + lowest + ". " + remedy);
        }
        if (level <= point || level > capacity) {
            values.fault(
                    ORDER_UP_TO,
                    "is " + level + ". It must be above the reorder point, " + point
                            + (level > capacity ? ", and at most the capacity, " + capacity : "") + ".");
        }
        return new ReorderRule(point, level);
    }

    Map<String, Object> toMap() {
        return Json.object(REORDER_POINT.name(), reorderPoint, ORDER_UP_TO.name(), orderUpTo);
    }
}
