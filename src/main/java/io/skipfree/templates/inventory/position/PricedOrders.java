package io.skipfree.templates.inventory.position;

import static io.skipfree.templates.inventory.position.OrderChain.COST;
import static io.skipfree.templates.inventory.position.OrderChain.EXCESS;
import static io.skipfree.templates.inventory.position.OrderChain.PERIODS;

import io.skipfree.templates.common.Pacer;
import io.skipfree.templates.inventory.demand.Demand;
import io.skipfree.templates.inventory.item.CycleCosts;
import io.skipfree.templates.inventory.item.ReorderRule;
import io.skipfree.templates.inventory.item.StockItem;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The best orders for the average cost plus a price on one limit, with every order allowed among some levels.
 *
 * <p>This is policy iteration that never lists the orders. The position only falls between them, so a policy is
 * evaluated on the few levels that it orders up to, and passes up the levels then give every value. One pass down
 * gives each position its best order, as the cheapest level that is at least a minimum order above it.
 */
final class PricedOrders {

    static final int WAITS = Integer.MIN_VALUE;

    private static final int MOST_ITERATIONS = 100;

    /** The chain on so many levels takes 8 MB. */
    private static final int MOST_TARGETS = 1000;

    /** An action is changed only for one that is better by this share of a cycle's terms, which is above rounding. */
    private static final double BETTER = 1e-13;

    /** A closed class that is not the best is valued at so many cycles' terms, so that whatever can leave it does. */
    private static final double PROHIBITIVE = 1e4;

    /**
     * @param upTo from the first position up, the level ordered up to, or {@link #WAITS}. Lower positions do as the first,
     *     and higher ones than the last wait
     * @param usual the level that is best where the minimum order is no obstacle
     */
    record Policy(int first, int[] upTo, int usual, double cost, double excess) {

        /** The level at which a period starts from this position. */
        int start(int position) {
            int at = Math.max(position - first, 0);
            return at < upTo.length && upTo[at] != WAITS ? upTo[at] : position;
        }

        double at(double price) {
            return cost + price * excess;
        }
    }

    private final Demand demand;
    private final int minOrder;
    private final Pacer pacer;
    private final double perOrder;

    /** The chance that a period has no demand, and the index of the least demand that is not 0. */
    private final double stays;

    private final int moving;

    /** Arrays begin at this position. From it, as from any lower one, every level can be reached. */
    private final int first;

    /** The index of the lowest level at which a period can start. */
    private final int floor;

    private final int count;
    private final double[] cost;
    private final double[] excess;
    private final int[] target;
    private final boolean[] waits;

    /** Relative values: of ordering at a position, of starting a period at a level, and of a position. */
    private final double[] ordering;

    private final double[] starting;
    private final double[] position;

    /** Starts from a rule. Where sales are lost the costs must begin at level 0, and an empty shelf is made to order. */
    PricedOrders(StockItem item, CycleCosts costs, ReorderRule start, Pacer pacer) {
        this.pacer = pacer;
        demand = item.demand;
        minOrder = item.minOrder;
        perOrder = costs.perOrder()[0];
        moving = demand.first == 0 ? 1 : 0;
        stays = moving * demand.probability[0];
        first = item.losesSales ? 0 : costs.lowest() - minOrder;
        floor = item.losesSales ? 1 : minOrder;
        count = costs.highest() - first + 1;
        cost = new double[count];
        excess = new double[count];
        target = new int[count];
        waits = new boolean[count];
        for (int at = 0; at < count; at++) {
            int level = Math.max(first + at - costs.lowest(), 0);
            cost[at] = costs.byLevel()[0][level];
            excess[at] = costs.byLevel().length > 1 ? costs.byLevel()[1][level] : 0;
            waits[at] = first + at > start.reorderPoint();
            target[at] = (int) Math.max(start.orderUpTo() - first, at + minOrder);
        }
        ordering = new double[count];
        starting = new double[count];
        position = new double[count];
    }

    /** The best policy at this price, from the one found last, or null if the iteration does not end. */
    @Nullable
    Policy solve(double price) {
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            boolean[] isEntered = entered();
            int[] levels = targetsOf(isEntered);
            if (levels.length > MOST_TARGETS) {
                return null;
            }
            OrderChain chain = chain(levels);
            double cycle = Arrays.stream(chain.sums)
                    .mapToDouble(sums -> sums[PERIODS])
                    .max()
                    .orElseThrow();
            int best = Collections.min(
                    chain.eliminate(pacer),
                    Comparator.comparingDouble(level -> chain.mean(level, COST) + price * chain.mean(level, EXCESS)));
            double gain = chain.mean(best, COST) + price * chain.mean(best, EXCESS);
            double terms = cycle * (size(cost) + price * size(excess) + Math.abs(gain));
            double[] values = chain.values(best, price, PROHIBITIVE * terms);
            for (int at = 0; at < count; at++) {
                ordering[at] = isEntered[at] && !waits[at] ? values[Arrays.binarySearch(levels, target[at])] : 0;
            }
            // The first pass is right wherever the policy starts a period, and that gives every order its value.
            passUp(price, gain, Double.POSITIVE_INFINITY);
            Arrays.setAll(ordering, at -> waits[at] ? 0 : perOrder + starting[target[at]]);
            passUp(price, gain, Double.POSITIVE_INFINITY);
            boolean isChanged = chooseTargets(terms);
            if (!(passUp(price, gain, terms) || isChanged)) {
                return inHand(chain, best);
            }
        }
        return null;
    }

    /** The figures of a policy that starts each period as given, or null if they depend on where it begins. */
    @Nullable
    Policy evaluate(IntUnaryOperator start) {
        for (int at = 0; at < count; at++) {
            target[at] = start.applyAsInt(first + at) - first;
            waits[at] = target[at] == at;
        }
        int[] levels = targetsOf(entered());
        if (levels.length > MOST_TARGETS) {
            return null;
        }
        OrderChain chain = chain(levels);
        List<Integer> closed = chain.eliminate(pacer);
        return closed.size() == 1 ? inHand(chain, closed.get(0)) : null;
    }

    /** By position from {@link Policy#first}, whether a policy comes to it after its usual order. */
    boolean[] visited(Policy policy) {
        boolean[] isVisited = new boolean[count];
        boolean[] isStarted = new boolean[count];
        Deque<Integer> open = new ArrayDeque<>(List.of(policy.usual - first));
        while (!open.isEmpty()) {
            int level = open.pop();
            for (int each = 0; !isStarted[level] && each < demand.units.length; each++) {
                int at = Math.max(level - demand.units[each], 0);
                if (!isVisited[at]) {
                    isVisited[at] = true;
                    open.push(policy.start(first + at) - first);
                }
            }
            isStarted[level] = true;
            pacer.did(demand.units.length);
        }
        return isVisited;
    }

    private Policy inHand(OrderChain chain, int closed) {
        int[] upTo = new int[count];
        Arrays.setAll(upTo, at -> waits[at] ? WAITS : first + target[at]);
        return new Policy(first, upTo, first + target[0], chain.mean(closed, COST), chain.mean(closed, EXCESS));
    }

    private int[] targetsOf(boolean[] isEntered) {
        return IntStream.range(0, count)
                .filter(at -> isEntered[at] && !waits[at])
                .map(at -> target[at])
                .sorted()
                .distinct()
                .toArray();
    }

    /** Of the positions that order, those in which a period can end. They are few. */
    private boolean[] entered() {
        boolean[] starts = waits.clone();
        for (int at = 0; at < count; at++) {
            if (!waits[at]) {
                starts[target[at]] = true;
            }
        }
        boolean[] isEntered = new boolean[count];
        isEntered[0] = true;
        for (int at = 1; at < count; at++) {
            int each = 0;
            for (;
                    !waits[at] && !isEntered[at] && each < demand.units.length && demand.units[each] < count - at;
                    each++) {
                isEntered[at] = starts[at + demand.units[each]];
            }
            pacer.did(each + 1L);
        }
        return isEntered;
    }

    /** The magnitude of a quantity near the levels that are ordered up to. */
    private double size(double[] byLevel) {
        return Math.max(Math.abs(byLevel[target[0]]), Math.abs(byLevel[count - 1]));
    }

    /** Follows the position down from each level until the next order. */
    private OrderChain chain(int[] levels) {
        OrderChain chain = new OrderChain(levels.length);
        double[] arriving = new double[count];
        for (int from = 0; from < levels.length; from++) {
            int top = levels[from];
            double[] sums = chain.sums[from];
            sums[COST] = perOrder;
            double periods = waits[top] ? 1 / demand.atLeast(1) : 1;
            spend(top, periods, sums, arriving);
            arriving[top] = waits[top] ? 0 : stays;
            for (int at = top; at >= 0; at--) {
                if (arriving[at] > 0 && waits[at]) {
                    spend(at, arriving[at] / demand.atLeast(1), sums, arriving);
                } else if (arriving[at] > 0) {
                    chain.next[from][Arrays.binarySearch(levels, target[at])] += arriving[at];
                }
                arriving[at] = 0;
            }
        }
        return chain;
    }

    private void spend(int at, double periods, double[] sums, double[] arriving) {
        sums[PERIODS] += periods;
        sums[COST] += periods * cost[at];
        sums[EXCESS] += periods * excess[at];
        int each = moving;
        for (; each < demand.units.length && demand.units[each] < at; each++) {
            arriving[at - demand.units[each]] += periods * demand.probability[each];
        }
        arriving[0] += periods * demand.atLeast(at);
        pacer.did(each + 1L);
    }

    /**
     * Fills in the other values from those of ordering, and lets each position wait or order, whichever is better.
     *
     * @param terms infinite to keep every choice
     * @return whether any changed
     */
    private boolean passUp(double price, double gain, double terms) {
        boolean isChanged = false;
        System.arraycopy(ordering, 0, position, 0, floor);
        for (int at = floor; at < count; at++) {
            double sum = cost[at] + price * excess[at] - gain + demand.atLeast(at) * position[0];
            int each = moving;
            for (; each < demand.units.length && demand.units[each] < at; each++) {
                sum += demand.probability[each] * position[at - demand.units[each]];
            }
            double waiting = sum / demand.atLeast(1);
            if (at + minOrder < count
                    && (waits[at] ? isBetter(ordering[at], waiting, terms) : isBetter(waiting, ordering[at], terms))) {
                waits[at] = !waits[at];
                isChanged = true;
            }
            position[at] = waits[at] ? waiting : ordering[at];
            starting[at] = sum + stays * position[at];
            pacer.did(each + 1L);
        }
        return isChanged;
    }

    /** Gives each position its best order and the value of that. Returns whether one that is placed has changed. */
    private boolean chooseTargets(double terms) {
        boolean isChanged = false;
        int best = count - 1;
        for (int at = count - 1 - minOrder; at >= 0; at--) {
            best = starting[at + minOrder] <= starting[best] ? at + minOrder : best;
            if (waits[at] || isBetter(starting[best], starting[target[at]], terms)) {
                isChanged |= !waits[at];
                target[at] = best;
            }
            ordering[at] = perOrder + starting[target[at]];
        }
        return isChanged;
    }

    private static boolean isBetter(double value, double other, double terms) {
        return value < other - BETTER * (terms + Math.abs(other));
    }
}
