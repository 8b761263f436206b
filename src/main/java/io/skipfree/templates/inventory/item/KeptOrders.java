package io.skipfree.templates.inventory.item;

import io.skipfree.templates.Purpose;
import io.skipfree.templates.inventory.demand.CountingUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;

/** The orders that a model must offer, as ranges of stock from which it can order up to a level. */
public final class KeptOrders {
    private record Range(long from, long to, long upTo) {}

    private final List<Range> ranges = new ArrayList<>();

    /** Adds the orders up to a level from those stocks in a range that are below it. */
    public KeptOrders add(long from, long to, long upTo) {
        if (from <= Math.min(to, upTo - 1)) {
            ranges.add(new Range(from, Math.min(to, upTo - 1), upTo));
        }
        return this;
    }

    public KeptOrders addAll(KeptOrders others) {
        ranges.addAll(others.ranges);
        return this;
    }

    /** Adds what a policy names within these levels. A name that means nothing here is for its reader to refuse. */
    public KeptOrders addNamed(List<Purpose.NamedAction> actions, CountingUnit unit, long lowest, long highest) {
        for (Purpose.NamedAction action : actions) {
            long upTo = OrderNames.levelOf(action.action(), unit);
            if (upTo <= highest) {
                long one = unit.countNamed(action.from(), lowest);
                long other = unit.countNamed(action.to(), highest);
                add(Math.max(Math.min(one, other), lowest), Math.max(one, other), upTo);
            }
        }
        return this;
    }

    /** An upper bound on the number of orders. */
    public double count() {
        return ranges.stream()
                .mapToDouble(range -> (double) (range.to - range.from + 1))
                .sum();
    }

    /** Gives the levels for each stock, in ascending order. It must be asked for stocks in ascending order too. */
    public IntFunction<int[]> sweep() {
        List<Range> byStart =
                ranges.stream().sorted(Comparator.comparingLong(Range::from)).toList();
        return new IntFunction<>() {
            private final List<Range> open = new ArrayList<>();
            private int next;
            private long nextChange = Long.MIN_VALUE;
            private int[] levels = {};

            @Override
            public int[] apply(int stock) {
                if (stock >= nextChange) {
                    while (next < byStart.size() && byStart.get(next).from <= stock) {
                        open.add(byStart.get(next++));
                    }
                    open.removeIf(range -> range.to < stock);
                    levels = open.stream()
                            .mapToInt(range -> (int) range.upTo)
                            .sorted()
                            .distinct()
                            .toArray();
                    nextChange = next < byStart.size() ? byStart.get(next).from : Long.MAX_VALUE;
                    open.forEach(range -> nextChange = Math.min(nextChange, range.to + 1));
                }
                return levels;
            }
        };
    }
}
