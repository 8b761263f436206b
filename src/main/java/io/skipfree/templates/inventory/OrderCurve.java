package io.skipfree.templates.inventory;

import io.skipfree.model.Words;
import io.skipfree.templates.common.Json;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A periodic inventory's policy as the level at which each position starts the period, and its rule if it has one. */
final class OrderCurve {
    private static final int MOST_RUNS_TOLD = 6;

    private final PeriodicParameters item;
    private final int lowest;
    private final IntUnaryOperator start;

    /** The highest position that orders, or one below the lowest. */
    private final int point;

    OrderCurve(PeriodicParameters item, int lowest, int highest, IntUnaryOperator start) {
        this.item = item;
        this.lowest = lowest;
        this.start = start;
        int position = highest;
        while (position >= lowest && start.applyAsInt(position) == position) {
            position--;
        }
        point = position;
    }

    boolean ordersAtAll() {
        return point >= lowest;
    }

    private IntSummaryStatistics starts() {
        return IntStream.rangeClosed(lowest, point).map(start).summaryStatistics();
    }

    /** The rule that orders exactly as the policy does, in every state. */
    @Nullable
    ReorderRule rule() {
        ReorderRule rule = new ReorderRule(point, starts().getMax());
        return ordersAtAll()
                        && IntStream.rangeClosed(lowest, point)
                                .allMatch(position ->
                                        start.applyAsInt(position) == position + item.quantity(rule, position))
                ? rule
                : null;
    }

    String sentence(boolean isFirstOfSeveral) {
        if (!ordersAtAll()) {
            return isFirstOfSeveral ? "In the first period, order nothing." : StockCosts.neverOrder(item.given);
        }
        String stock = item.leadTime > 0 ? "stock on hand and on order, less what is owed," : "stock";
        String when = (isFirstOfSeveral ? "In the first period, if " : "Each period, if ") + stock + " is "
                + Words.count(point) + " or less, ";
        ReorderRule rule = rule();
        if (rule != null) {
            return when + order(item, rule) + ".";
        }
        boolean always =
                IntStream.rangeClosed(lowest, point).allMatch(position -> start.applyAsInt(position) > position);
        IntSummaryStatistics starts = starts();
        if (always && starts.getMax() - starts.getMin() == 1) {
            return when + "order up to " + Words.count(starts.getMin()) + " or " + Words.count(starts.getMax())
                    + ", depending on the stock.";
        }
        return when + (always ? "order" : "order in most cases") + ". The amount depends on the stock: at "
                + Words.count(point) + " it is " + Words.count(start.applyAsInt(point) - point)
                + ", and no order takes the stock above " + Words.count(starts.getMax()) + ".";
    }

    /** What a rule does when it orders. */
    static String order(PeriodicParameters item, ReorderRule rule) {
        String level = Words.count((double) rule.orderUpTo());
        return (item.pack == 1
                        ? "order up to " + level
                        : "order as many packs of " + Words.count(item.pack) + " as keep it within " + level)
                + (item.maxOrder < PeriodicParameters.UNLIMITED / 2
                        ? ", at most " + Words.count(item.maxOrder) + " at a time"
                        : "");
    }

    /** Each period's reorder point under a finite horizon, with its level where it has just one. */
    static Map<String, Object> season(List<OrderCurve> periods) {
        List<Map<String, Object>> rows = new ArrayList<>();
        List<String> runs = new ArrayList<>();
        String previous = "";
        for (OrderCurve curve : periods) {
            ReorderRule rule = curve.rule();
            Map<String, Object> row = Json.object("stage", rows.size());
            String words = "order nothing";
            if (curve.ordersAtAll()) {
                row.putAll(rule == null ? Map.of("reorderPoint", curve.point) : rule.toMap());
                words = "at " + Words.count(curve.point) + " or less "
                        + (rule == null ? "order" : order(curve.item, rule));
            }
            rows.add(row);
            if (!words.equals(previous)) {
                runs.add("From period " + Words.count(rows.size()) + ", " + words + ".");
            }
            previous = words;
        }
        String sentence = runs.size() <= MOST_RUNS_TOLD
                ? String.join(" ", runs)
                : runs.get(0) + " The rule then changes " + Words.count(runs.size() - 1) + " times. "
                        + runs.get(runs.size() - 1);
        return Json.object("sentence", sentence, "rows", rows);
    }
}
