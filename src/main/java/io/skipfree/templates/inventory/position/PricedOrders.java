package io.skipfree.templates.inventory.position;

import io.skipfree.templates.common.Pacer;
import io.skipfree.templates.inventory.demand.Demand;
import io.skipfree.templates.inventory.item.CycleCosts;
import io.skipfree.templates.inventory.item.StockItem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The best orders for the average cost plus a price on one limit, with every order allowed among some levels.
 *
 * <p>The position only falls between orders. So given the gain and what it is worth to order at each position, one
 * pass up the levels gives every value, and one pass down gives each position its best order. That is value iteration
 * from one order to the next, with a Newton step on the gain. With no minimum order it is Dinkelbach's method.
 */
final class PricedOrders {

    static final int WAITS = Integer.MIN_VALUE;

    private static final int MOST_PASSES = 400;

    /** After so many passes a step is damped, since orders may take turns for ever. */
    private static final int UNDAMPED_PASSES = 12;

    private static final double DAMPED = 0.7;

    /** Values have settled when a pass changes them by less than this share of a cycle's terms. */
    private static final double SETTLED = 1e-12;

    /**
     * @param upTo from the first position up, the level ordered up to, or {@link #WAITS}. Lower positions do as the first
     * @param usual the level that is best where the minimum order is no obstacle
     */
    record Policy(int first, int[] upTo, int usual, double cost, double excess) {

        double at(double price) {
            return cost + price * excess;
        }
    }

    private final StockItem item;
    private final CycleCosts costs;
    private final Pacer pacer;

    /** Arrays begin at this position. From it, as from any lower one, every level can be reached. */
    private final int first;

    /** The index of the lowest level at which a period can start. */
    private final int floor;

    private final int count;
    private final int[] target;
    private final boolean[] waits;
    private final Values time;
    private final Values priced;
    private final Values excess;

    /** One quantity's mean per period, and its relative values: of ordering, of starting a period, and of a position. */
    private final class Values {
        double gain;
        final double[] ordering = new double[count];
        final double[] starting = new double[count];
        final double[] position = new double[count];

        /** Fills in the other two from the values of ordering. If it decides, each position takes the cheaper way. */
        void passUp(double[] byLevel, boolean decides) {
            Demand demand = item.demand;
            double stays = demand.first == 0 ? demand.probability[0] : 0;
            int within = 0;
            for (int at = 0; at < count; at++) {
                while (within < demand.units.length && demand.units[within] < at) {
                    within++;
                }
                if (at < floor) {
                    position[at] = ordering[at];
                    continue;
                }
                double sum = byLevel[first + at - costs.lowest()] - gain + demand.atLeast(at) * position[0];
                for (int each = demand.first == 0 ? 1 : 0; each < within; each++) {
                    sum += demand.probability[each] * position[at - demand.units[each]];
                }
                double waiting = sum / demand.atLeast(1);
                if (decides) {
                    waits[at] = at + item.minOrder >= count || waiting <= ordering[at];
                }
                position[at] = waits[at] ? waiting : ordering[at];
                starting[at] = sum + stays * position[at];
                pacer.did(within + 1L);
            }
        }

        /** Takes the values of ordering from the targets, and says whether they have settled. */
        boolean update(double perOrder, double step, double size) {
            double cycle = time.starting[target[0]];
            double rise = (perOrder + starting[target[0]] - ordering[0]) / cycle;
            double greatest = Math.abs(rise) * cycle;
            for (int at = 0; at + item.minOrder < count; at++) {
                double change = perOrder + starting[target[at]] - rise * time.starting[target[at]] - ordering[at];
                greatest = Math.max(greatest, Math.abs(change) / (1 + Math.abs(ordering[at]) / (size * cycle)));
                ordering[at] += step * change;
            }
            gain += step * rise;
            return greatest <= SETTLED * size * cycle;
        }
    }

    /** Where sales are lost the costs must begin at level 0, and an empty shelf is made to order. */
    PricedOrders(StockItem item, CycleCosts costs, Pacer pacer) {
        this.item = item;
        this.costs = costs;
        this.pacer = pacer;
        first = item.losesSales ? 0 : costs.lowest() - item.minOrder;
        floor = item.losesSales ? 1 : item.minOrder;
        count = costs.highest() - first + 1;
        target = new int[count];
        waits = new boolean[count];
        time = new Values();
        priced = new Values();
        excess = new Values();
    }

    /**
     * The best policy at this price, or null if the values do not settle.
     *
     * @param guess no less than its gain
     */
    @Nullable
    Policy solve(double price, double guess) {
        boolean isLimited = costs.perOrder().length > 1;
        double[] cost = costs.byLevel()[0];
        double[] over = isLimited ? costs.byLevel()[1] : new double[cost.length];
        double[] byLevel = new double[cost.length];
        Arrays.setAll(byLevel, level -> cost[level] + price * over[level]);
        double[] ones = new double[cost.length];
        Arrays.fill(ones, 1);
        double overSize = Math.max(Math.abs(over[0]), Math.abs(over[over.length - 1])) + Double.MIN_NORMAL;
        priced.gain = guess;
        boolean isSettled = false;
        for (int pass = 0; pass < MOST_PASSES && !isSettled; pass++) {
            priced.passUp(byLevel, true);
            time.passUp(ones, false);
            chooseTargets();
            isSettled = priced.update(
                    costs.perOrder()[0], step(pass), Math.abs(guess) + price * overSize + Double.MIN_NORMAL);
        }
        boolean isRead = !isLimited;
        for (int pass = 0; pass < MOST_PASSES && isSettled && !isRead; pass++) {
            excess.passUp(over, false);
            isRead = excess.update(0, step(pass), overSize);
        }
        if (!isSettled || !isRead) {
            return null;
        }
        int[] upTo = new int[count];
        Arrays.setAll(upTo, at -> waits[at] ? WAITS : first + target[at]);
        return new Policy(first, upTo, first + target[0], priced.gain - price * excess.gain, excess.gain);
    }

    private static double step(int pass) {
        return pass < UNDAMPED_PASSES ? 1 : DAMPED;
    }

    /** Of levels that are equally good, the lowest. */
    private void chooseTargets() {
        int best = count - 1;
        for (int at = count - 1 - item.minOrder; at >= 0; at--) {
            int nearest = at + item.minOrder;
            best = priced.starting[nearest] <= priced.starting[best] ? nearest : best;
            target[at] = best;
        }
    }
}
