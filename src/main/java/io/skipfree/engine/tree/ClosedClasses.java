package io.skipfree.engine.tree;

import io.skipfree.engine.Monitor;
import io.skipfree.model.Layout;

/**
 * The closed classes of one policy within a subtree, each with its stationary distribution and gain.
 *
 * <p>A class has a <em>top</em>, its node nearest to the root, whose action never moves to the parent. Below the top,
 * the flow up each edge equals the flow into the subtree under it, which gives each weight from those above with no
 * subtraction. The subtree's own top is taken never to move to its parent. Classes are numbered from the root down.
 */
final class ClosedClasses {
    private static final int CHECKPOINT_MASK = 0xFFF;

    private final Layout layout;
    private final int[] choice;
    private final int first;
    private final int last;
    private final Monitor monitor;
    private final CompressionLog compressions;
    private final int[] tops;
    private final int[] busiest;
    private final double[] gains;
    /** By node from the first: the class of the nearest top at or above it, or -1. */
    private final int[] classOf;
    /** By node from the first: its share of time within its class, and 0 if it is transient. */
    private final double[] share;

    ClosedClasses(Layout layout, int[] choice, int subtree, Monitor monitor) {
        this.layout = layout;
        this.choice = choice;
        this.monitor = monitor;
        first = subtree;
        last = layout.subtreeEnd()[subtree];
        compressions = new CompressionLog(layout, choice, subtree, monitor);
        classOf = new int[last - first];
        share = new double[last - first];
        tops = new int[markTops()];
        busiest = new int[tops.length];
        gains = new double[tops.length];
        normalise(weights());
    }

    static void checkpoint(Monitor monitor, int node) {
        if ((node & CHECKPOINT_MASK) == 0) {
            monitor.checkpoint();
        }
    }

    /** Puts 1 in {@link #classOf} at each node that never moves up and to which all its moves return. */
    private int markTops() {
        boolean[] mayStick = new boolean[last - first];
        int count = 0;
        for (int node = last - 1; node >= first; node--) {
            checkpoint(monitor, node);
            for (int entry = compressions.start(node); entry < compressions.end(node); entry++) {
                mayStick[compressions.from(entry) - first] |= mayStick[compressions.via(entry) - first];
            }
            int action = choice[node];
            int row = layout.row(node, action);
            boolean leaks = false;
            for (int move = layout.firstMove()[row]; count > 0 && move < layout.firstMove()[row + 1]; move++) {
                leaks |= mayStick[layout.target()[move] - first];
            }
            boolean staysDown = node == first || layout.up()[action] == 0;
            mayStick[node - first] = leaks || staysDown;
            if (staysDown && !leaks) {
                classOf[node - first] = 1;
                count++;
            }
        }
        return count;
    }

    /** Each node's weight relative to its class's top. */
    private WideArray weights() {
        WideArray weight = new WideArray(last - first);
        WideArray inflow = layout.hasJumps() ? new WideArray(last - first) : weight;
        int count = 0;
        for (int node = first; node < last; node++) {
            checkpoint(monitor, node);
            int at = node - first;
            int action = choice[node];
            int row = layout.row(node, action);
            if (classOf[at] == 1) {
                tops[count] = node;
                classOf[at] = count++;
                weight.set(at, 1);
            } else {
                classOf[at] = at == 0 ? -1 : classOf[layout.parent()[node] - first];
                if (!inflow.isZero(at)) {
                    if (layout.hasJumps()) {
                        weight.add(at, 1, inflow, at);
                    }
                    weight.divide(at, layout.up()[action]);
                }
            }
            for (int move = layout.firstMove()[row]; move < layout.firstMove()[row + 1]; move++) {
                inflow.add(layout.target()[move] - first, layout.weight()[move], weight, at);
            }
            for (int entry = compressions.end(node) - 1; entry >= compressions.start(node); entry--) {
                inflow.add(compressions.via(entry) - first, 1, inflow, compressions.from(entry) - first);
            }
        }
        return weight;
    }

    private void normalise(WideArray weight) {
        WideArray total = new WideArray(tops.length);
        for (int at = 0; at < share.length; at++) {
            if (!weight.isZero(at)) {
                total.add(classOf[at], 1, weight, at);
            }
        }
        System.arraycopy(tops, 0, busiest, 0, tops.length);
        double[] sum = new double[tops.length];
        for (int at = 0; at < share.length; at++) {
            if (!weight.isZero(at)) {
                int of = classOf[at];
                share[at] = weight.ratio(at, total, of);
                sum[of] += share[at];
                gains[of] += share[at] * layout.cost()[choice[first + at]];
                if (share[at] > share[busiest[of] - first]) {
                    busiest[of] = first + at;
                }
            }
        }
        for (int of = 0; of < tops.length; of++) {
            gains[of] /= sum[of];
        }
    }

    int count() {
        return tops.length;
    }

    int top(int closedClass) {
        return tops[closedClass];
    }

    int busiest(int closedClass) {
        return busiest[closedClass];
    }

    double gain(int closedClass) {
        return gains[closedClass];
    }

    /** The class with the least gain among those that some policy reaches from the root. */
    int bestReachable() {
        int best = -1;
        for (int of = 0; of < tops.length; of++) {
            if (layout.reachable()[tops[of]] && (best < 0 || gains[of] < gains[best])) {
                best = of;
            }
        }
        return best;
    }

    /** By state, the long-run share of time when starting from this node. The subtree must be the whole tree. */
    double[] probabilitiesFrom(int start) {
        double[] chance = tops.length == 1
                ? new double[] {1}
                : Absorption.chances(layout, choice, compressions, tops, start, monitor);
        double[] probability = new double[share.length];
        for (int node = 0; node < share.length; node++) {
            if (share[node] > 0) {
                probability[layout.stateOf()[node]] = share[node] * chance[classOf[node]];
            }
        }
        return probability;
    }
}
