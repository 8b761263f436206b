package io.skipfree.templates.inventory.pipeline;

import io.skipfree.model.StateNames;
import io.skipfree.templates.common.Json;
import io.skipfree.templates.inventory.demand.CountingUnit;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * Numbers and names the states of an inventory with lost sales and a lead time L: the stock on hand after the period's
 * delivery, and the L − 1 orders on their way. A name lists them in order of arrival, as in "3/5/0".
 *
 * <p>States are sorted by the newest order, then the next newest, and last by the stock on hand. So the states that
 * differ only in that stock are neighbours, and the empty state is the first.
 */
public final class Pipelines implements StateNames {
    /** Entry j bounds the newest j + 1 orders together, in units. The last bounds the stock and all orders. */
    private final int[] bounds;

    private final int pack;
    private final int slots;
    private final CountingUnit unit;

    /** For the order j places from the newest, and k packs in it and the newer ones: the states under fewer packs. */
    private final double[][] before;

    /** There are L + 1 bounds, none less than the one before: the order being placed has one too. */
    public Pipelines(int[] bounds, int pack, CountingUnit unit) {
        this.unit = unit;
        this.bounds = bounds;
        this.pack = pack;
        slots = bounds.length - 2;
        before = runningSums(slots, room -> room + 1);
    }

    /** Sums a function of the room left for stock on hand over all ways to fill some slots, as {@link #before} does. */
    private double[][] runningSums(int filled, IntToDoubleFunction ofRoom) {
        double[][] sums = new double[filled][];
        for (int slot = filled - 1; slot >= 0; slot--) {
            sums[slot] = new double[bounds[slot] / pack + 2];
            for (int packs = 0; packs + 1 < sums[slot].length; packs++) {
                double under =
                        slot == filled - 1 ? ofRoom.applyAsDouble(top() - packs * pack) : from(sums[slot + 1], packs);
                sums[slot][packs + 1] = sums[slot][packs] + under;
            }
        }
        return sums;
    }

    private static double from(double[] sums, int packs) {
        double rest = sums[sums.length - 1] - sums[packs];
        return Double.isNaN(rest) ? Double.POSITIVE_INFINITY : rest;
    }

    Map<String, Object> naming() {
        return Json.object(
                "kind",
                "pipelines",
                "bounds",
                Arrays.stream(bounds).boxed().toList(),
                "pack",
                pack,
                "unit",
                unit.size());
    }

    /** The highest position. */
    int top() {
        return bounds[slots + 1];
    }

    /** The largest order. */
    int mostOrdered() {
        return bounds[0] / pack * pack;
    }

    double states() {
        return slots == 0 ? top() + 1 : from(before[0], 0);
    }

    /** The states whose position is at most this. */
    Pipelines upTo(int position) {
        return new Pipelines(
                Arrays.stream(bounds).map(bound -> Math.min(bound, position)).toArray(), pack, unit);
    }

    /** A sum over all states, given its running sum over the stock on hand. */
    double sumOverStates(IntToDoubleFunction upToStock) {
        return slots == 0 ? upToStock.applyAsDouble(top()) : from(runningSums(slots, upToStock)[0], 0);
    }

    /** An upper bound on a sum over all states and their orders, given its running sum over the stock on hand. */
    double sumOverActions(IntToDoubleFunction upToStock) {
        return from(runningSums(slots + 1, upToStock)[0], 0);
    }

    /** A new array for the orders on their way, in units, newest first. */
    int[] noOrders() {
        return new int[slots];
    }

    /** The state with these orders and nothing on hand. Each unit on hand adds one. */
    int state(int[] orders) {
        double state = 0;
        for (int slot = 0, packs = 0; slot < slots; slot++) {
            state -= before[slot][packs];
            packs += orders[slot] / pack;
            state += before[slot][packs];
        }
        return (int) state;
    }

    /** The next state, if this order is placed and nothing is left on the shelf. Each unit left adds one. */
    int next(int[] orders, int quantity) {
        double state = slots == 0 ? quantity : orders[slots - 1];
        for (int slot = 0, packs = 0; slot < slots; slot++) {
            state -= before[slot][packs];
            packs += (slot == 0 ? quantity : orders[slot - 1]) / pack;
            state += before[slot][packs];
        }
        return (int) state;
    }

    /** Fills in a state's orders, and returns its stock on hand. */
    int read(int state, int[] orders) {
        double rest = state;
        for (int slot = 0, packs = 0; slot < slots; slot++) {
            rest += before[slot][packs];
            int at = Arrays.binarySearch(before[slot], rest);
            int upTo = at >= 0 ? at : -at - 2;
            orders[slot] = (upTo - packs) * pack;
            packs = upTo;
            rest -= before[slot][packs];
        }
        return (int) rest;
    }

    static int position(int onHand, int[] orders) {
        int position = onHand;
        for (int order : orders) {
            position += order;
        }
        return position;
    }

    /** The largest order that keeps a state within the bounds, in whole packs. */
    int room(int onHand, int[] orders) {
        int room = Math.min(bounds[0], top() - position(onHand, orders));
        for (int slot = 0, newer = 0; slot < slots; slot++) {
            newer += orders[slot];
            room = Math.min(room, bounds[slot + 1] - newer);
        }
        return room / pack * pack;
    }

    @Override
    public String name(int state) {
        int[] orders = noOrders();
        StringBuilder name = new StringBuilder().append(unit.name(read(state, orders)));
        for (int slot = slots - 1; slot >= 0; slot--) {
            name.append('/').append(unit.name(orders[slot]));
        }
        return name.toString();
    }

    @Override
    public int find(String name) {
        String[] parts = name.split("/", slots + 1);
        if (parts.length != slots + 1) {
            return -1;
        }
        StateNames amounts = unit.levels(0, top() + 1);
        int[] orders = noOrders();
        int total = 0;
        for (int slot = 0; slot < slots; slot++) {
            orders[slot] = amounts.find(parts[slots - slot]);
            total += orders[slot];
            if (orders[slot] < 0 || orders[slot] % pack != 0 || total > bounds[slot]) {
                return -1;
            }
        }
        int onHand = amounts.find(parts[0]);
        return onHand < 0 || total + onHand > top() ? -1 : state(orders) + onHand;
    }
}
