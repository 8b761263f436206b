package io.skipfree.analysis.replay;

import org.jspecify.annotations.Nullable;

/**
 * The sum of several items' replays. It is stored and served as it stands.
 *
 * @param promisedCost null if any of the items has none
 * @param fillRate the share of all their demand, or null if there was none
 * @param baseline over the items that have one
 */
public record ReplayTotals(
        int items,
        double cost,
        @Nullable Double promisedCost,
        @Nullable Double fillRate,
        double meanStock,
        double demand,
        @Nullable ReplayTotals baseline) {

    public static @Nullable ReplayTotals of(@Nullable Replay replay) {
        return replay == null
                ? null
                : new ReplayTotals(
                        1,
                        replay.cost(),
                        replay.promisedCost(),
                        replay.fillRate(),
                        replay.meanStock(),
                        replay.demand(),
                        of(replay.baseline()));
    }

    /** Null stands for no items. */
    public static @Nullable ReplayTotals sum(@Nullable ReplayTotals one, @Nullable ReplayTotals other) {
        if (one == null || other == null) {
            return one == null ? other : one;
        }
        double demand = one.demand + other.demand;
        return new ReplayTotals(
                one.items + other.items,
                one.cost + other.cost,
                one.promisedCost == null || other.promisedCost == null ? null : one.promisedCost + other.promisedCost,
                demand == 0 ? null : Math.min((one.filled() + other.filled()) / demand, 1),
                one.meanStock + other.meanStock,
                demand,
                sum(one.baseline, other.baseline));
    }

    private double filled() {
        return fillRate == null ? 0 : fillRate * demand;
    }
}
