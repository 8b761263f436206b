package io.skipfree.templates.inventory.item;

import io.skipfree.templates.advice.RuleSearch;
import java.util.ArrayList;
import java.util.List;

/** Pattern search among an item's reorder rules: descents with steps that shrink to one count. */
public record ReorderSearch(StockItem item, RuleSearch<ReorderRule> search) {

    private static final int SHRINKING = 3;

    /** A cap is moved only in a rule that starts with one. */
    public ReorderRule descend(ReorderRule start, long firstStep) {
        ReorderRule at = start;
        for (long step = Math.max(firstStep, 1); ; step = Math.max(step / SHRINKING, 1)) {
            long size = step;
            at = search.descend(at, rule -> neighbours(rule, size));
            if (step == 1) {
                return at;
            }
        }
    }

    private List<ReorderRule> neighbours(ReorderRule rule, long step) {
        List<ReorderRule> near = new ArrayList<>();
        long point = rule.reorderPoint();
        long level = rule.orderUpTo();
        long cap = rule.maxOrder();
        for (long move : new long[] {step, -step}) {
            near.add(item.allowed(point + move, level + move, cap));
            near.add(item.allowed(point, level + move, cap));
            near.add(item.allowed(point + move, level, cap));
            near.add(item.allowed(point - move, level + move, cap));
            if (rule.isCapped()) {
                long other = cap + Long.signum(move) * Math.max(step / (item.leadTime + 1), item.pack);
                near.add(item.allowed(point, level, other));
                near.add(item.allowed(point - move, level - move, other));
            }
        }
        return near;
    }
}
