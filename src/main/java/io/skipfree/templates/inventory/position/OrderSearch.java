package io.skipfree.templates.inventory.position;

import io.skipfree.model.Limit;
import io.skipfree.model.source.Budget;
import io.skipfree.templates.common.Flow;
import io.skipfree.templates.common.MeasureSet;
import io.skipfree.templates.common.Pacer;
import io.skipfree.templates.inventory.demand.Demand;
import io.skipfree.templates.inventory.item.CycleCosts;
import io.skipfree.templates.inventory.item.Horizon;
import io.skipfree.templates.inventory.item.KeptOrders;
import io.skipfree.templates.inventory.item.ReorderRule;
import io.skipfree.templates.inventory.item.StockItem;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the few orders that a model needs under one limit on service, or with a minimum order, where offering them all
 * would take the square of the levels.
 *
 * <p>The best (s, S) rule comes first. The priced gain is concave in the price, so its peak is found by solving where
 * the lines of two policies cross, one on each side of the limit. The optimum mixes those two, and the peak is a lower
 * bound on it, against which the engine's answer is checked.
 *
 * @param policies the one or two that the optimum mixes
 * @param lowerBound on the gain of any policy that keeps the limit
 */
record OrderSearch(ReorderRule bestRule, List<PricedOrders.Policy> policies, double lowerBound) {

    private static final int MOST_PRICES = 60;
    private static final int MOST_WIDENINGS = 3;
    private static final int LEAST_SPAN = 10;
    private static final double SPANS = 1.6;
    private static final double MOST_STEPS = 2e9;
    private static final int BYTES_PER_LEVEL = 200;

    /** Gains that differ by less than this share of their terms are the same. */
    private static final double SAME = 1e-10;

    static boolean applies(StockItem item, Horizon horizon) {
        List<Limit> limits = item.given.limits();
        return horizon.isAverage()
                && item.pack == 1
                && item.costs.holding() > 0
                && (limits.isEmpty() ? item.hasMinimum() : limits.size() == 1 && item.shortageAllowed() < 1);
    }

    /** The search's outcome, or null if it cannot vouch for one, and the model must have every order. */
    static @Nullable OrderSearch run(StockItem item, LevelCost levels, Budget budget) {
        double allowed = item.given.limits().isEmpty() ? 1 : item.shortageAllowed();
        double stocked =
                Math.max(1 - allowed, Math.sqrt(item.shortageCost / (item.shortageCost + item.costs.holding())));
        double span = SPANS * item.economicOrder() / Math.max(stocked, 0.1)
                + item.minOrder
                + LEAST_SPAN
                + Math.min(item.demand.covering(0.01), item.costs.setup() / item.costs.holding());
        Demand.requireSmall(span * span <= MOST_STEPS);
        Pacer pacer = new Pacer(budget.stop());
        int anchor = anchor(item, levels, budget);
        int reach = (int) span;
        budget.reserve(4.0 * BYTES_PER_LEVEL * reach);
        CycleCosts.Found rule = levels.cycleCosts(
                        item.losesSales ? Math.max(anchor - reach, 1) : anchor - reach,
                        Math.max(Math.min(anchor + reach, item.capacity), 1))
                .bestRule(CycleCosts.visits(item.demand, reach, pacer), item.minOrder, anchor, pacer);
        if (rule == null) {
            return null;
        }
        int margin =
                item.minOrder + (int) (rule.rule().orderUpTo() - rule.rule().reorderPoint()) / 2 + 2;
        for (int widening = 0; widening <= MOST_WIDENINGS; widening++) {
            int lowest = item.losesSales ? 0 : (int) rule.rule().reorderPoint() - margin;
            int highest = (int) Math.min(rule.rule().orderUpTo() + margin, item.capacity);
            budget.reserve((double) BYTES_PER_LEVEL * (highest - lowest));
            Peak peak = peak(item, levels.cycleCosts(lowest, highest), rule, pacer);
            if (peak == null) {
                return null;
            }
            int[] cheap = cheapLevels(item, levels, peak, lowest, highest);
            if ((item.losesSales || cheap[0] >= lowest + item.minOrder)
                    && (highest == item.capacity || cheap[1] <= highest - item.minOrder)) {
                boolean neverPays = item.losesSales
                        && item.given.limits().isEmpty()
                        && peak.gain < rule.means()[0]
                        && peak.policies.get(0).upTo().length == 0;
                return new OrderSearch(neverPays ? ReorderRule.NO_STOCK : rule.rule(), peak.policies, peak.gain);
            }
            long needed = Math.max(
                    rule.rule().reorderPoint() - (item.losesSales ? rule.rule().reorderPoint() : cheap[0]),
                    cheap[1] - rule.rule().orderUpTo());
            margin = (int) Math.max(3L * margin, needed + 2L * item.minOrder + 2);
        }
        return null;
    }

    /** The least level that keeps the limit by itself, or the cheapest level if that is higher. No best rule has a lower S. */
    private static int anchor(StockItem item, LevelCost levels, Budget budget) {
        int level = item.shortageCost > 0 ? levels.dip(levels::usually) : 0;
        MeasureSet measures = levels.measures((at, orders) -> at, (at, orders) -> 0);
        for (Limit limit : item.given.limits()) {
            Flow excess = measures.excess(limit);
            int top = Math.min(levels.covered.last, item.capacity);
            level = Math.max(level, LevelCost.furthest(at -> excess.at(at, 0), 0, top, 0));
        }
        budget.checkpoint();
        return level;
    }

    private record Peak(double price, double gain, double size, List<PricedOrders.Policy> policies) {}

    private static @Nullable Peak peak(StockItem item, CycleCosts costs, CycleCosts.Found rule, Pacer pacer) {
        PricedOrders orders = new PricedOrders(item, costs, rule.rule(), pacer);
        double[] means = rule.means();
        int level = (int) rule.rule().orderUpTo();
        PricedOrders.Policy within = new PricedOrders.Policy(
                (int) rule.rule().reorderPoint(),
                new int[] {level},
                level,
                means[0],
                means.length > 1 ? Math.min(means[1], 0) : 0);
        PricedOrders.Policy beyond = bestAt(item, costs, orders, 0);
        if (beyond == null || beyond.excess() <= 0) {
            return beyond == null ? null : new Peak(0, beyond.cost(), means[0], List.of(beyond));
        }
        for (int round = 0; round < MOST_PRICES; round++) {
            double price = Math.max((within.cost() - beyond.cost()) / (beyond.excess() - within.excess()), 0);
            PricedOrders.Policy best = bestAt(item, costs, orders, price);
            if (best == null) {
                return null;
            }
            double size = within.cost() + price * (beyond.excess() - within.excess());
            if (best.at(price) >= within.at(price) - SAME * size) {
                return new Peak(
                        price, best.at(price), size, neighbours(orders, best, best.excess() > 0 ? within : beyond));
            }
            if (best.excess() > 0) {
                beyond = best;
            } else {
                within = best;
            }
        }
        return null;
    }

    /**
     * Two policies on either side of the limit that differ in one position, so that the optimum randomises only there. The
     * first given is the best at the price everywhere, and the other wherever it goes, so any blend of them is too.
     */
    private static List<PricedOrders.Policy> neighbours(
            PricedOrders orders, PricedOrders.Policy best, PricedOrders.Policy other) {
        if (best.upTo().length == 0 || other.upTo().length == 0) {
            return List.of(best, other);
        }
        boolean[] isVisited = orders.visited(other);
        int[] differing = IntStream.range(0, isVisited.length)
                .filter(at -> isVisited[at])
                .map(at -> best.first() + at)
                .filter(position -> best.start(position) != other.start(position))
                .toArray();
        IntFunction<PricedOrders.@Nullable Policy> blend = changes -> orders.evaluate(
                position -> (Arrays.binarySearch(differing, 0, changes, position) >= 0 ? other : best).start(position));
        PricedOrders.Policy before = best;
        PricedOrders.Policy after = other;
        for (int low = 0, high = differing.length + 1; high - low > 1; ) {
            int middle = (low + high) >>> 1;
            PricedOrders.Policy between = blend.apply(middle);
            if (between == null) {
                return List.of(best, other);
            }
            if (between.excess() > 0 == best.excess() > 0) {
                before = between;
                low = middle;
            } else {
                after = between;
                high = middle;
            }
        }
        return List.of(before, after);
    }

    /** Where sales are lost, never ordering is one more policy. It has no actions to keep. */
    private static PricedOrders.@Nullable Policy bestAt(
            StockItem item, CycleCosts costs, PricedOrders orders, double price) {
        PricedOrders.Policy best = orders.solve(price);
        if (best == null || !item.losesSales) {
            return best;
        }
        double[][] byLevel = costs.byLevel();
        PricedOrders.Policy never =
                new PricedOrders.Policy(0, new int[0], 0, byLevel[0][0], byLevel.length > 1 ? byLevel[1][0] : 0);
        return never.at(price) <= best.at(price) ? never : best;
    }

    /**
     * The lowest and the highest level at which a period costs less than the gain, at the price. No cycle gains by
     * going further than a minimum order beyond them. Outside the demand's own range the cost is linear.
     */
    private static int[] cheapLevels(StockItem item, LevelCost levels, Peak peak, int lowest, int highest) {
        int from = item.losesSales ? 0 : Math.min(levels.beforeDelivery.first, lowest) - 1;
        CycleCosts all = levels.cycleCosts(from, Math.min(Math.max(levels.covered.last, highest) + 1, item.capacity));
        double[][] byLevel = all.byLevel();
        IntSummaryStatistics cheap = IntStream.range(0, byLevel[0].length)
                .filter(at -> byLevel[0][at] + (byLevel.length > 1 ? peak.price * byLevel[1][at] : 0)
                        < peak.gain - SAME * peak.size)
                .map(at -> from + at)
                .summaryStatistics();
        return cheap.getCount() == 0 ? new int[] {highest, lowest} : new int[] {cheap.getMin(), cheap.getMax()};
    }

    /** The lowest level at which one of the policies starts a period. */
    int floor() {
        int floor = (int) bestRule.reorderPoint() + 1;
        for (PricedOrders.Policy policy : policies) {
            for (int at = 0; at < policy.upTo().length; at++) {
                floor = Math.min(
                        floor, policy.upTo()[at] == PricedOrders.WAITS ? policy.first() + at : policy.upTo()[at]);
            }
        }
        return floor;
    }

    int highest() {
        return policies.stream()
                .flatMapToInt(policy -> Arrays.stream(policy.upTo()))
                .reduce((int) bestRule.orderUpTo(), Math::max);
    }

    /** Each policy can also change over to the level of any other, so that they can be mixed. */
    void keepOrders(KeptOrders kept, int lowest, int minOrder) {
        int unhindered = floor() - minOrder;
        int lastOrdering = (int) bestRule.reorderPoint();
        Set<Integer> usual = new TreeSet<>(List.of((int) bestRule.orderUpTo()));
        for (PricedOrders.Policy policy : policies) {
            int[] upTo = policy.upTo();
            for (int at = 0; at < upTo.length; at++) {
                int position = policy.first() + at;
                if (upTo[at] != PricedOrders.WAITS) {
                    lastOrdering = Math.max(lastOrdering, position);
                    usual.add(position <= unhindered ? upTo[at] : policy.usual());
                    if (upTo[at] != policy.usual() && position >= lowest) {
                        kept.add(position, position, upTo[at]);
                    }
                }
            }
        }
        for (int level : usual) {
            kept.add(lowest, lastOrdering, level);
        }
    }
}
