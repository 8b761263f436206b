package io.skipfree.templates.inventory.pipeline;

import io.skipfree.templates.common.Figures;
import io.skipfree.templates.common.Pacer;
import io.skipfree.templates.finding.StockFinding;
import io.skipfree.templates.inventory.demand.CountingUnit;
import io.skipfree.templates.inventory.item.Horizon;
import io.skipfree.templates.inventory.item.ReorderRule;
import io.skipfree.templates.inventory.item.StockItem;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the cheapest rule that needs only the position, to set beside the optimum of lost sales with a lead time.
 *
 * <p>With no set-up cost those are the base-stock rules. Their average cost is convex in the level (Janakiraman and
 * Roundy, 2004), so descending to a local minimum finds the best. With a set-up cost they are the (s, S) rules, and all
 * of them are tried if that is quick. A rule has states that the optimum's model leaves out, so it gets its own chain.
 */
final class SimpleRuleSearch {
    private static final double MOST_WORK = 3e9;
    private static final double WORK_TO_TRY_ALL = 1e8;
    private static final double MOST_STATES = 2e6;
    private static final int MOST_STEPS = 50_000;

    /** The law of the state has settled when a step moves less probability than this. */
    private static final double SETTLED = 1e-12;

    /** The share of probability that a step holds back, so that cycles die away. */
    private static final double DAMPING = 0.25;

    /** A rule with its gain or value, and whether it is known to be the best of its kind. */
    record Found(ReorderRule rule, double cost, boolean isBaseStock, boolean isBest) {
        StockFinding.SimpleRule finding(double optimum, Horizon horizon, String words, CountingUnit unit) {
            double extra = Math.max(cost - optimum, 0);
            boolean isAverage = horizon.isAverage();
            String sentence = "The best " + (isBaseStock ? "base-stock" : "(s, S)") + " rule" + (isBest ? "" : " found")
                    + ": each period, " + words
                    + (extra <= 1e-7 * cost
                            ? " It costs no more than the optimum."
                            : " It costs " + Figures.about(cost) + (isAverage ? " a period" : " in all") + ", which is "
                                    + Figures.about(extra)
                                    + (optimum > 0 ? " or " + Figures.percent(extra / optimum) : "")
                                    + " more than the optimum.");
            return new StockFinding.SimpleRule(
                    sentence, rule.toMap(unit), isAverage ? cost : null, isAverage ? null : cost, extra);
        }
    }

    private final StockItem item;
    private final Horizon horizon;
    private final int top;
    private final Pacer pacer;
    private final boolean isBaseStock;
    private final Set<ReorderRule> tried = new HashSet<>();
    private @Nullable ReorderRule best;
    private double least = Double.POSITIVE_INFINITY;
    private double work;
    private boolean isComplete = true;

    SimpleRuleSearch(StockItem item, Horizon horizon, int top, Pacer pacer) {
        this.item = item;
        this.horizon = horizon;
        this.pacer = pacer;
        this.top = Math.min(top + item.pack + (int) Math.ceil(item.demand.mean), item.capacity);
        isBaseStock = item.costs.setup() == 0 && !item.hasMinimum();
    }

    Optional<Found> from(ReorderRule guess) {
        long level = Math.max(guess.orderUpTo(), item.minOrder);
        consider(Math.max(Math.min(guess.reorderPoint(), level - item.minOrder), 0), level);
        for (ReorderRule centre = null; best != null && !best.equals(centre); ) {
            centre = best;
            for (int neighbour = 0; neighbour < 9; neighbour++) {
                consider(centre.reorderPoint() + neighbour / 3 - 1, centre.orderUpTo() + neighbour % 3 - 1);
            }
        }
        boolean isConvex = isBaseStock && item.pack == 1 && item.maxOrder >= top && horizon.isAverage();
        double rules = isBaseStock ? top : top * (top + 1.0) / 2;
        boolean triesAll = !isConvex && rules * work / tried.size() <= WORK_TO_TRY_ALL;
        for (int upTo = 1; triesAll && upTo <= top; upTo++) {
            for (int point = 0; point < (isBaseStock ? 1 : upTo); point++) {
                consider(point, upTo);
            }
        }
        return Optional.ofNullable(best)
                .map(rule -> new Found(rule, least, isBaseStock, isComplete && (isConvex || triesAll)));
    }

    private void consider(long point, long level) {
        ReorderRule rule = new ReorderRule(isBaseStock ? level - item.pack : point, level);
        if (rule.reorderPoint() >= 0
                && rule.reorderPoint() <= level - item.minOrder
                && level <= top
                && tried.add(rule)) {
            double cost = cost(rule);
            isComplete &= !Double.isNaN(cost);
            if (cost < least) {
                least = cost;
                best = rule;
            }
        }
    }

    /** Pushes the law of the state forward from the empty one. Returns NaN if that takes too long. */
    private double cost(ReorderRule rule) {
        int[] bounds = new int[item.leadTime + 1];
        Arrays.fill(bounds, (int) rule.orderUpTo());
        Pipelines pipelines = new Pipelines(bounds, item.pack, item.unit);
        if (pipelines.states() > MOST_STATES || work > MOST_WORK) {
            return Double.NaN;
        }
        Chain chain = new Chain(pipelines, rule);
        double factor = horizon.factor();
        double[] law = new double[chain.count];
        law[0] = 1;
        if (horizon.isFinite()) {
            double total = 0;
            for (int period = 0; period < horizon.periods() && work <= MOST_WORK; period++) {
                total += Math.pow(factor, period) * chain.meanCost(law);
                law = chain.step(law);
            }
            return work <= MOST_WORK ? total : Double.NaN;
        }
        // Discounting is the same as starting again with probability 1 − factor.
        for (int step = 0; step < MOST_STEPS && work <= MOST_WORK; step++) {
            double[] next = chain.step(law);
            double moved = 0;
            for (int state = 0; state < law.length; state++) {
                double change = factor * next[state] + (state == 0 ? 1 - factor : 0) - law[state];
                law[state] += (1 - DAMPING) * change;
                moved += Math.abs(change);
            }
            if (moved < SETTLED) {
                return chain.meanCost(law) / (factor < 1 ? 1 - factor : 1);
            }
        }
        return Double.NaN;
    }

    /** One rule's moves and costs, among the states that it reaches from the empty one. With rare sales those are few. */
    private final class Chain {
        /** By a state of the pipelines, its place among those reached, or -1. */
        private final int[] place;

        private final int[] reached;
        private int count;
        private final int[] onHand;
        private final int[] soldOut;
        private final double[] cost;

        Chain(Pipelines pipelines, ReorderRule rule) {
            place = new int[(int) pipelines.states()];
            reached = new int[place.length];
            onHand = new int[place.length];
            soldOut = new int[place.length];
            cost = new double[place.length];
            Arrays.fill(place, -1);
            int[] orders = pipelines.noOrders();
            reach(0);
            for (int state = 0; state < count; state++) {
                onHand[state] = pipelines.read(reached[state], orders);
                int quantity = item.quantity(rule, Pipelines.position(onHand[state], orders));
                soldOut[state] = pipelines.next(orders, quantity);
                cost[state] = PipelineTemplate.cost(item, onHand[state], quantity);
                reach(soldOut[state]);
                for (int each = item.demand.countBelow(onHand[state]) - 1; each >= 0; each--) {
                    reach(soldOut[state] + onHand[state] - item.demand.units[each]);
                }
            }
            work += place.length;
        }

        private void reach(int state) {
            if (place[state] < 0) {
                place[state] = count;
                reached[count++] = state;
            }
        }

        double meanCost(double[] law) {
            return IntStream.range(0, law.length)
                    .mapToDouble(state -> law[state] * cost[state])
                    .sum();
        }

        double[] step(double[] law) {
            int[] units = item.demand.units;
            double[] probability = item.demand.probability;
            double[] next = new double[law.length];
            long moves = 2L * law.length;
            for (int state = 0; state < law.length; state++) {
                double share = law[state];
                if (share > 0) {
                    int stock = onHand[state];
                    int unsold = soldOut[state] + stock;
                    int each = 0;
                    for (; each < units.length && units[each] < stock; each++) {
                        next[place[unsold - units[each]]] += share * probability[each];
                    }
                    next[place[soldOut[state]]] += share * item.demand.atLeast(stock);
                    moves += each;
                }
            }
            work += (double) moves;
            pacer.did(moves);
            return next;
        }
    }
}
