package io.skipfree.templates.inventory.item;

import io.skipfree.templates.common.Json;
import io.skipfree.templates.inventory.demand.CountingUnit;
import java.util.Map;

/** At {@code reorderPoint} or below, order up to {@code orderUpTo}, but at most {@code maxOrder}. All are counts. */
public record ReorderRule(long reorderPoint, long orderUpTo, long maxOrder) {

    /** Stands for no limit, and is beyond any model that fits in memory. */
    public static final int UNLIMITED = 1_000_000_000;

    /** Orders only what is owed, and so nothing where sales are lost. */
    public static final ReorderRule NO_STOCK = new ReorderRule(-1, 0);

    public ReorderRule(long reorderPoint, long orderUpTo) {
        this(reorderPoint, orderUpTo, UNLIMITED);
    }

    public boolean isCapped() {
        return maxOrder < UNLIMITED;
    }

    /** Its fields in the user's units. */
    public Map<String, Object> toMap(CountingUnit unit) {
        Map<String, Object> fields = Json.object("reorderPoint", pointIn(unit), "orderUpTo", unit.quantity(orderUpTo));
        if (isCapped()) {
            fields.put("maxOrder", unit.quantity(maxOrder));
        }
        return fields;
    }

    /** In any unit, −1 and 0 stand for no stock. Another rule with those figures gets a point that means the same. */
    private Number pointIn(CountingUnit unit) {
        if (equals(NO_STOCK)) {
            return reorderPoint;
        }
        Number point = unit.quantity(reorderPoint);
        return orderUpTo == 0 && point.doubleValue() == -1 ? (Number) (unit.size() / 2 - 1) : point;
    }
}
