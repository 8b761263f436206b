package io.skipfree.templates.inventory.pipeline;

import io.skipfree.model.source.Budget;
import io.skipfree.templates.common.Pacer;
import io.skipfree.templates.common.Usage;
import io.skipfree.templates.inventory.demand.Demand;
import io.skipfree.templates.inventory.item.ReorderRule;
import io.skipfree.templates.inventory.item.StockCosts;
import io.skipfree.templates.inventory.item.StockItem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/**
 * Follows reorder rules on one sequence of demands, with lost sales and a lead time. Periods in which nothing is sold,
 * ordered or delivered are skipped together. Each period counts the mean of what its stock leaves and loses, which has
 * the same expectation as the outcome and less variance.
 */
final class PipelineSimulation {

    /** Runs are cut into this many batches after one that warms up, and errors come from the batches' means. */
    static final int BATCHES = 30;

    /** Student's t at 97.5%, for one degree of freedom fewer. */
    private static final double T = 2.045;

    /** Means per period: what is left and lost, and the orders and their units. */
    record Means(double left, double lost, double orders, double units) {

        double cost(StockItem item) {
            return item.costs.holding() * left
                    + item.shortageCost * lost
                    + item.costs.setup() * orders
                    + item.costs.unit() * units;
        }

        Map<String, Object> measures(StockItem item) {
            double share = Math.min(lost / item.demand.mean, 1);
            return item.measures(new StockCosts.Flows(
                            (state, name) -> left,
                            (state, name) -> 0,
                            (state, name) -> 1 - share,
                            (state, name) -> share,
                            (state, name) -> orders,
                            (state, name) -> units))
                    .values(Usage.ofOneState());
        }
    }

    /** A whole run's means, and those of its batches with their lengths. */
    record Run(Means means, List<Means> batches, double[] periods) {

        /** Half the width of a 95% interval for a figure that is linear in the means. */
        double margin(ToDoubleFunction<Means> figure) {
            double mean = figure.applyAsDouble(means);
            double length = Arrays.stream(periods).sum() / BATCHES;
            double squares = 0;
            for (int batch = 0; batch < BATCHES; batch++) {
                squares += Math.pow((figure.applyAsDouble(batches.get(batch)) - mean) * periods[batch] / length, 2);
            }
            return T * Math.sqrt(squares / (BATCHES - 1) / BATCHES);
        }
    }

    private final StockItem item;
    private final Pacer pacer;

    /** For each period that has demand, the periods since the last such one, and the demand. */
    private final long[] gaps;

    private final int[] sizes;

    /** Draws so many periods with demand for each batch. The item must have some demand. */
    PipelineSimulation(StockItem item, int perBatch, long seed, Budget budget) {
        this.item = item;
        pacer = new Pacer(budget.stop());
        budget.reserve(12.0 * perBatch * (BATCHES + 1));
        gaps = new long[perBatch * (BATCHES + 1)];
        sizes = new int[gaps.length];
        Demand demand = item.demand;
        double any = demand.atLeast(1);
        double[] below = new double[demand.units.length];
        int first = demand.first == 0 ? 1 : 0;
        for (int each = first + 1; each < below.length; each++) {
            below[each] = below[each - 1] + demand.probability[each - 1] / any;
        }
        SplittableRandom random = new SplittableRandom(seed);
        double logOfNone = Math.log1p(-Math.min(any, 1));
        for (int event = 0; event < gaps.length; event++) {
            gaps[event] = 1 + (first == 0 ? 0 : (long) (Math.log(1 - random.nextDouble()) / logOfNone));
            int at = Arrays.binarySearch(below, first, below.length, random.nextDouble());
            sizes[event] = demand.units[at >= 0 ? at : -at - 2];
        }
        pacer.did(gaps.length);
    }

    Run follow(ReorderRule rule) {
        Demand demand = item.demand;
        long[] due = new long[item.leadTime + 1];
        int[] coming = new int[due.length];
        int next = 0;
        int waiting = 0;
        int onHand = 0;
        int position = 0;
        long now = 0;
        List<Means> batches = new ArrayList<>();
        double[] periods = new double[BATCHES];
        double[] total = new double[4];
        for (int batch = -1, event = 0; batch < BATCHES; batch++) {
            double left = 0;
            double lost = 0;
            double orders = 0;
            long began = now;
            for (int last = event + gaps.length / (BATCHES + 1); event < last; event++) {
                for (long end = now + gaps[event]; now < end; ) {
                    int quantity = item.quantity(rule, position);
                    if (quantity > 0) {
                        int slot = (next + waiting++) % due.length;
                        due[slot] = now + item.leadTime;
                        coming[slot] = quantity;
                        position += quantity;
                        orders++;
                    }
                    if (waiting > 0 && due[next] == now) {
                        onHand += coming[next];
                        next = next + 1 == due.length ? 0 : next + 1;
                        waiting--;
                    }
                    long until = quantity > 0 && position <= rule.reorderPoint()
                            ? now + 1
                            : waiting > 0 ? Math.min(end, due[next]) : end;
                    left += (double) (until - now) * demand.left(onHand);
                    lost += (double) (until - now) * demand.unmet(onHand);
                    now = until;
                }
                int sold = Math.min(onHand, sizes[event]);
                onHand -= sold;
                position -= sold;
            }
            if (batch >= 0) {
                periods[batch] = (double) (now - began);
                batches.add(means(left, lost, orders, periods[batch]));
                total[0] += left;
                total[1] += lost;
                total[2] += orders;
                total[3] += periods[batch];
            }
            pacer.did(gaps.length / BATCHES);
        }
        return new Run(means(total[0], total[1], total[2], total[3]), batches, periods);
    }

    /** In the long run, what is bought is what is sold. */
    private Means means(double left, double lost, double orders, double periods) {
        return new Means(
                left / periods, lost / periods, orders / periods, Math.max(item.demand.mean - lost / periods, 0));
    }
}
