package io.skipfree.templates.inventory.position;

import static io.skipfree.templates.inventory.item.OrderNames.WAIT;

import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.StateNames;
import io.skipfree.model.Time;
import io.skipfree.model.generated.StrictBuilder;
import io.skipfree.model.source.Budget;
import io.skipfree.templates.common.Pacer;
import io.skipfree.templates.common.Sizes;
import io.skipfree.templates.inventory.demand.Demand;
import io.skipfree.templates.inventory.item.Horizon;
import io.skipfree.templates.inventory.item.OrderNames;
import io.skipfree.templates.inventory.item.ReorderRule;
import io.skipfree.templates.inventory.item.StockItem;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the model of a {@link PositionPlan}. What follows a decision depends only on the level ordered up to, so each
 * level's row of moves is stored once.
 */
record PositionModel(StockItem item, Horizon horizon, PositionPlan plan) {
    private static final double MOST_STATES_COUNTED = 2e7;

    int states() {
        return plan.highest - plan.lowest + 1;
    }

    int level(int state) {
        return plan.lowest + state;
    }

    /** The position after ordering. */
    int start(int state, int name) {
        return level(name == WAIT ? state : name);
    }

    ModelSize size() {
        Demand.requireSmall(states() <= MOST_STATES_COUNTED);
        double actions = plan.kept.count() + (plan.rule == null ? 1.0 : 2.0) * states();
        double moves = 0;
        for (int level = plan.lowest; level <= plan.highest; level++) {
            actions += Math.max(Math.floorDiv(plan.lastTarget(level) - plan.firstTarget(level), item.pack) + 1, 0);
            moves += level < lowestStart() ? 0 : item.demand.countBelow(level - plan.merged) + 1;
        }
        return Sizes.general(states(), actions, states(), moves, 0);
    }

    private int lowestStart() {
        return Math.min(plan.leastStart(plan.lowest), plan.floor);
    }

    Model build(Runnable checkpoint) {

        Pacer pacer = new Pacer(checkpoint);
        StrictBuilder model = Sizes.strictBuilder(size(), checkpoint);
        int[] row = new int[states()];
        for (int state = Math.max(lowestStart() - plan.lowest, 0); state < row.length; state++) {
            int above = level(state) - plan.merged;
            int within = item.demand.countBelow(above);
            for (int each = 0; each < within; each++) {
                model.move(state - item.demand.units[each], item.demand.probability[each]);
            }
            if (within < item.demand.units.length) {
                model.move(state - above, item.demand.atLeast(above));
            }
            row[state] = model.row();
            pacer.did(within + 1);
        }
        double[] early = costsBeforeDelivery(pacer);
        Demand charged = horizon.isAverage() ? plan.levels.covered : item.demand;
        ReorderRule rule = plan.rule;
        IntFunction<int[]> kept = plan.kept.sweep();
        for (int state = 0; state < row.length; state++) {
            model.state();
            if (horizon.isFinite()) {
                model.terminal(Sizes.finite(early[state]));
            }
            int[] starts = starts(level(state), kept.apply(level(state)), rule);
            for (int start : starts) {
                int upTo = start - plan.lowest;
                int name = upTo == state ? WAIT : upTo;
                double cost = (name == WAIT ? 0 : item.costs.setup())
                        + item.costs.unit() * units(state, name)
                        + plan.levels.after(charged, start)
                        + (early[state] - early[upTo]);
                model.action(name, Sizes.finite(cost), row[upTo]);
            }
        }
        return Sizes.build(model, Time.DISCRETE, stateNames(), names(plan.highest), Math.max(-plan.lowest, 0));
    }

    /** The levels at which a period can start from this position, in ascending order. */
    private int[] starts(int position, int[] kept, @Nullable ReorderRule rule) {
        int least = plan.leastStart(position);
        IntStream.Builder starts = IntStream.builder();
        if (least == position) {
            starts.add(position);
        }
        for (int level = plan.firstTarget(position); level <= plan.lastTarget(position); level += item.pack) {
            starts.add(level);
        }
        if (rule != null) {
            starts.add(position + item.quantity(rule, position));
        }
        for (int level : kept) {
            if (level >= least
                    && level - position >= item.minOrder
                    && level - position <= item.maxOrder
                    && (level - position) % item.pack == 0) {
                starts.add(level);
            }
        }
        int[] levels = starts.build().toArray();
        Arrays.sort(levels);
        int distinct = 0;
        for (int level : levels) {
            if (distinct == 0 || level != levels[distinct - 1]) {
                levels[distinct++] = level;
            }
        }
        return Arrays.copyOf(levels, distinct);
    }

    /**
     * Under limits every unit demanded is bought in the end, so it is counted then, and a level has one price. So is any
     * that takes the position below where the states are merged.
     */
    double units(int state, int name) {
        if (item.given.limits().isEmpty()) {
            double pastMerged = plan.merged > plan.lowest ? item.demand.unmet(start(state, name) - plan.merged) : 0;
            return (name == WAIT ? 0 : name - state) + pastMerged;
        }
        return plan.levels.sold(start(state, name));
    }

    /**
     * A value must count the periods before the first delivery too, which no order can change. So each level is charged
     * as if all of it were on the shelf, and an order is refunded what its units cost or save before they arrive.
     *
     * @return by state, the discounted cost of one lead time in which nothing arrives
     */
    private double[] costsBeforeDelivery(Pacer pacer) {
        double[] costs = new double[states()];
        Supplier<Demand> sums = item.demand.sums(item.leadTime, Budget.NONE);
        for (int period = 0; !horizon.isAverage() && period < item.leadTime; period++) {
            Demand soFar = sums.get();
            double worth = Math.pow(horizon.factor(), period);
            for (int state = 0; state < costs.length; state++) {
                costs[state] += worth * plan.levels.after(soFar, level(state));
            }
            pacer.did((long) costs.length + (long) period * soFar.units.length);
        }
        return costs;
    }

    StateNames stateNames() {
        return item.unit.levels(level(0), states());
    }

    OrderNames names(int highestLevel) {
        return new OrderNames(OrderNames.UP_TO, item.unit, level(0), 1, highestLevel - plan.lowest + 1);
    }
}
