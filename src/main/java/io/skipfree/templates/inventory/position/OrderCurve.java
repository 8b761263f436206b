package io.skipfree.templates.inventory.position;

import io.skipfree.model.Words;
import io.skipfree.templates.finding.StockFinding;
import io.skipfree.templates.inventory.demand.CountingUnit;
import io.skipfree.templates.inventory.item.ReorderRule;
import io.skipfree.templates.inventory.item.StockAdvice;
import io.skipfree.templates.inventory.item.StockCosts;
import io.skipfree.templates.inventory.item.StockItem;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A periodic inventory's policy as the level at which each position starts the period, and its rule if it has one. */
final class OrderCurve {
    private static final int MOST_RUNS_TOLD = 6;

    private final StockItem item;
    private final int lowest;
    private final IntUnaryOperator start;

    /** The highest position that orders, or one below the lowest. */
    private final int point;

    OrderCurve(StockItem item, int lowest, int highest, IntUnaryOperator start) {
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

    /** The highest position that orders, and the level that it orders up to. */
    ReorderRule outline() {
        return ordersAtAll() ? new ReorderRule(point, start.applyAsInt(point)) : ReorderRule.NO_STOCK;
    }

    String sentence(boolean isFirstOfSeveral) {
        if (!ordersAtAll()) {
            return isFirstOfSeveral ? "In the first period, order nothing." : StockCosts.neverOrder(item.given);
        }
        String when =
                (isFirstOfSeveral ? "In the first period, " : "Each period, ") + new StockAdvice(item).when(point);
        ReorderRule rule = rule();
        if (rule != null) {
            return when + new StockAdvice(item).order(rule) + ".";
        }
        boolean always =
                IntStream.rangeClosed(lowest, point).allMatch(position -> start.applyAsInt(position) > position);
        IntSummaryStatistics starts = starts();
        if (always && starts.getMax() - starts.getMin() == 1) {
            return when + "order up to " + item.unit.words(starts.getMin()) + " or " + item.unit.words(starts.getMax())
                    + ", depending on the stock.";
        }
        return when + (always ? "order" : "order in most cases") + ". The amount depends on the stock: at "
                + item.unit.words(point) + " it is " + item.unit.words(start.applyAsInt(point) - point)
                + ", and no order takes the stock above " + item.unit.words(starts.getMax()) + ".";
    }

    /** Each period's reorder point under a finite horizon, with its level where it has just one. */
    static StockFinding.Season season(List<OrderCurve> periods) {
        List<StockFinding.Season.Stage> rows = new ArrayList<>();
        List<String> runs = new ArrayList<>();
        String previous = "";
        for (OrderCurve curve : periods) {
            ReorderRule rule = curve.rule();
            CountingUnit unit = curve.item.unit;
            String words = "order nothing";
            if (curve.ordersAtAll()) {

                words = "at " + curve.item.unit.words(curve.point) + " or less "
                        + (rule == null ? "order" : new StockAdvice(curve.item).order(rule));
            }
            rows.add(new StockFinding.Season.Stage(
                    rows.size(),
                    curve.ordersAtAll() ? unit.quantity(curve.point) : null,
                    rule == null ? null : unit.quantity(rule.orderUpTo())));
            if (!words.equals(previous)) {
                runs.add("From period " + Words.count(rows.size()) + ", " + words + ".");
            }
            previous = words;
        }
        String sentence = runs.size() <= MOST_RUNS_TOLD
                ? String.join(" ", runs)
                : runs.get(0) + " The rule then changes " + Words.count(runs.size() - 1) + " times. "
                        + runs.get(runs.size() - 1);
        return new StockFinding.Season(sentence, rows);
    }
}
