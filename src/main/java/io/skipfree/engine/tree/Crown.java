package io.skipfree.engine.tree;

import io.skipfree.model.Layout;
import java.util.Arrays;

/**
 * Guesses a large model's gain from the few nodes nearest to its root, with every move beyond them cut short.
 *
 * <p>A stable queue spends nearly all its time there, so the guess is often right to the last digit and one pass over
 * the whole model confirms it. A poor guess costs a pass and nothing else.
 */
final class Crown {
    static final int SMALLEST_MODEL = 1 << 16;

    private static final int NODES_PER_CROWN_NODE = 256;
    private static final int MOST_STEPS = 16;

    private Crown() {}

    /** Returns NaN for no guess. The kernel must be new: links that no pass has set are what cuts the moves short. */
    static double guess(Equations equations, Kernel kernel) {
        Layout layout = equations.layout();
        if (layout.nodes() < SMALLEST_MODEL || kernel.links().compresses) {
            return Double.NaN;
        }
        int[] crown = breadthFirst(layout, layout.nodes() / NODES_PER_CROWN_NODE);
        double gain = iterate(equations, kernel, crown);
        Arrays.stream(crown).forEach(node -> kernel.choice()[node] = 0);
        return gain;
    }

    private static double iterate(Equations equations, Kernel kernel, int[] crown) {
        double trial = equations.layout().costs().least();
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            Findings findings = kernel.searchGainAmong(crown, trial);
            if (findings.top != 0 || findings.meetsDrift(equations)) {
                break;
            }
            trial += findings.excess;
            if (Math.abs(findings.excess) <= 1e-13 * Math.abs(trial)) {
                return trial;
            }
        }
        return Double.NaN;
    }

    private static int[] breadthFirst(Layout layout, int count) {
        int[] end = layout.subtreeEnd();
        int[] nodes = new int[count];
        for (int next = 0, found = 1; found < count; next++) {
            for (int child = nodes[next] + 1; child < end[nodes[next]] && found < count; child = end[child]) {
                nodes[found++] = child;
            }
        }
        return nodes;
    }
}
