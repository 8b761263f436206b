package io.skipfree.templates.inventory.item;

import io.skipfree.model.Limit;
import io.skipfree.templates.common.Flow;
import io.skipfree.templates.common.MeasureSet;
import io.skipfree.templates.common.Pacer;
import io.skipfree.templates.inventory.demand.Demand;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The cost of a period at each level, and by how much it exceeds each limit, with what an order adds to them. Purchases
 * are counted when the units are demanded, so an order adds the same whatever its size.
 *
 * @param byLevel the cost and then each limit's excess, from the lowest level up
 */
public record CycleCosts(int lowest, double[][] byLevel, double[] perOrder) {

    /** A mean excess below this share of its terms is rounding. It is well inside what counts as keeping a limit. */
    private static final double ROUNDING = 1e-13;

    /** A rule with its mean cost per period, and then its mean excess over each limit. */
    public record Found(ReorderRule rule, double[] means) {}

    /** The flows take a level for the state, and 1 for the action if the period begins with an order. */
    public static CycleCosts of(int lowest, int highest, Flow cost, MeasureSet measures, List<Limit> limits) {
        List<Flow> flows = Stream.concat(Stream.of(cost), limits.stream().map(measures::excess))
                .toList();
        return new CycleCosts(
                lowest,
                flows.stream()
                        .map(flow -> IntStream.rangeClosed(lowest, highest)
                                .mapToDouble(level -> flow.at(level, 0))
                                .toArray())
                        .toArray(double[][]::new),
                flows.stream()
                        .mapToDouble(flow -> flow.at(0, 1) - flow.at(0, 0))
                        .toArray());
    }

    public int highest() {
        return lowest + byLevel[0].length - 1;
    }

    /**
     * Tries every (s, S) rule among these levels, and gives the cheapest that keeps the limits, or null. Its means are
     * those of one cycle, by the renewal theorem.
     *
     * @param visits by how far a level is below S, the mean periods that a cycle spends there. S − s is at most their number
     * @param leastSpan the least S − s
     */
    public @Nullable Found bestRule(double[] visits, int leastSpan, int leastLevel, Pacer pacer) {
        Found best = null;
        double least = Double.POSITIVE_INFINITY;
        double[] sums = new double[perOrder.length];
        for (int top = Math.max(leastLevel - lowest, 0); top < byLevel[0].length; top++) {
            System.arraycopy(perOrder, 0, sums, 0, sums.length);
            double periods = 0;
            int deepest = Math.min(visits.length - 1, top);
            for (int below = 0; below <= deepest; below++) {
                periods += visits[below];
                boolean keepsLimits = true;
                for (int part = 0; part < sums.length; part++) {
                    sums[part] += visits[below] * byLevel[part][top - below];
                    keepsLimits &= part == 0 || sums[part] <= ROUNDING * periods * Math.abs(byLevel[part][top]);
                }
                if (keepsLimits && below + 1 >= leastSpan && sums[0] < least * periods * (1 - ROUNDING)) {
                    least = sums[0] / periods;
                    double length = periods;
                    best = new Found(
                            new ReorderRule(lowest + top - below - 1L, (long) lowest + top),
                            Arrays.stream(sums).map(sum -> sum / length).toArray());
                }
            }
            pacer.did(deepest + 1L);
        }
        return best;
    }

    /** The visits of a cycle under this demand, which is not always 0. */
    public static double[] visits(Demand demand, int count, Pacer pacer) {
        double[] visits = new double[count];
        for (int below = 0; below < count; below++) {
            double arriving = below == 0 ? 1 : 0;
            int within = demand.countBelow(below + 1);
            for (int each = demand.first == 0 ? 1 : 0; each < within; each++) {
                arriving += demand.probability[each] * visits[below - demand.units[each]];
            }
            visits[below] = arriving / demand.atLeast(1);
            pacer.did(within + 1L);
        }
        return visits;
    }
}
