package io.skipfree.engine.tree;

import io.skipfree.engine.Monitor;
import io.skipfree.model.Layout;

/**
 * The chance of ending in each of a policy's closed classes.
 *
 * <p>With every class's top absorbing, a pass up finds each node's chance of reaching its parent, and a pass down
 * retraces it to find the expected time in each node and so the flow into each top. Both use wide numbers, because
 * the only ways out of a transient set may each have a chance of 1e-1000.
 */
final class Absorption {
    private final Layout layout;
    private final int[] choice;
    private final CompressionLog compressions;
    private final Monitor monitor;
    private final boolean[] isTop;
    /** By node: the rate of leaving it never to return. */
    private final WideArray outflow;
    /** By compressions entry: the chance of the formula that was extended. */
    private final WideArray carried;

    private Absorption(Layout layout, int[] choice, CompressionLog compressions, int[] tops, Monitor monitor) {
        this.layout = layout;
        this.choice = choice;
        this.compressions = compressions;
        this.monitor = monitor;
        isTop = new boolean[layout.nodes()];
        for (int top : tops) {
            isTop[top] = true;
        }
        outflow = new WideArray(layout.nodes());
        carried = new WideArray(compressions.end(0));
    }

    static double[] chances(
            Layout layout, int[] choice, CompressionLog compressions, int[] tops, int start, Monitor monitor) {
        Absorption absorption = new Absorption(layout, choice, compressions, tops, monitor);
        absorption.passUp();
        WideArray inflow = absorption.passDown(start);
        WideArray total = new WideArray(1);
        for (int top : tops) {
            total.add(0, 1, inflow, top);
        }
        double[] chances = new double[tops.length];
        for (int of = 0; of < tops.length; of++) {
            chances[of] = inflow.ratio(tops[of], total, 0);
        }
        return chances;
    }

    private void passUp() {
        WideArray rises = new WideArray(layout.nodes());
        WideArray sticks = new WideArray(layout.nodes());
        for (int node = layout.nodes() - 1; node >= 0; node--) {
            ClosedClasses.checkpoint(monitor, node);
            for (int entry = compressions.start(node); entry < compressions.end(node); entry++) {
                int from = compressions.from(entry);
                carried.add(entry, 1, rises, from);
                sticks.addProduct(from, rises, from, sticks, compressions.via(entry));
                rises.multiply(from, rises, compressions.via(entry));
            }
            if (isTop[node]) {
                sticks.set(node, 1);
                continue;
            }
            int action = choice[node];
            int row = layout.row(node, action);
            for (int move = layout.firstMove()[row]; move < layout.firstMove()[row + 1]; move++) {
                sticks.add(node, layout.weight()[move], sticks, layout.target()[move]);
            }
            rises.set(node, layout.up()[action]);
            outflow.set(node, layout.up()[action]);
            outflow.add(node, 1, sticks, node);
            rises.divide(node, outflow, node);
            sticks.divide(node, outflow, node);
        }
    }

    /** Returns, at each top, the chance of ending there. */
    private WideArray passDown(int start) {
        WideArray inflow = new WideArray(layout.nodes());
        WideArray time = new WideArray(layout.nodes());
        // The start counts as inflow at each ancestor that it climbs to. It stays off the compressions, which would
        // repeat it.
        time.set(start, 1);
        for (int node = start; node > 0 && !isTop[node]; node = layout.parent()[node]) {
            int parent = layout.parent()[node];
            time.add(parent, layout.up()[choice[node]], time, node);
            time.divide(parent, outflow, node);
        }
        for (int node = 0; node < layout.nodes(); node++) {
            ClosedClasses.checkpoint(monitor, node);
            time.add(node, 1, inflow, node);
            if (!isTop[node]) {
                time.divide(node, outflow, node);
                int row = layout.row(node, choice[node]);
                for (int move = layout.firstMove()[row]; move < layout.firstMove()[row + 1]; move++) {
                    inflow.add(layout.target()[move], layout.weight()[move], time, node);
                }
            }
            for (int entry = compressions.end(node) - 1; entry >= compressions.start(node); entry--) {
                inflow.addProduct(compressions.via(entry), inflow, compressions.from(entry), carried, entry);
            }
        }
        return time;
    }
}
