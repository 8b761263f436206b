package io.skipfree.engine.tree;

import io.skipfree.engine.support.Tolerances;
import io.skipfree.model.Layout;
import java.util.Arrays;

/**
 * Guesses a large model's gain from the few nodes nearest to its root, with every move beyond them cut short.
 *
 * <p>A stable queue spends nearly all its time there, so the guess is often right to the last digit and one pass over
 * the whole model confirms it. A poor guess costs a pass and nothing else.
 */
final class FirstGuess {
    static final int SMALLEST_MODEL = 1 << 16;

    private static final int NODES_PER_NODE_USED = 256;
    private static final int MOST_STEPS = 16;

    private FirstGuess() {}

    /** Returns NaN for no guess. The eliminator must be new: formulas that no pass has set are what cuts the moves short. */
    static double guess(Equations equations, Eliminator eliminator) {
        Layout layout = equations.layout();
        if (layout.nodes() < SMALLEST_MODEL || eliminator.formulas().compresses) {
            return Double.NaN;
        }
        int[] nearRoot = breadthFirst(layout, layout.nodes() / NODES_PER_NODE_USED);
        double gain = iterate(equations, eliminator, nearRoot);
        Arrays.stream(nearRoot).forEach(node -> eliminator.choice()[node] = 0);
        return gain;
    }

    private static double iterate(Equations equations, Eliminator eliminator, int[] nearRoot) {
        double trial = equations.layout().costs().least();
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            PassReport report = eliminator.searchGainAmong(nearRoot, trial);
            if (report.top != 0 || report.meetsDrift(equations)) {
                break;
            }
            trial += report.excess;
            if (Math.abs(report.excess) <= Tolerances.IMPROVEMENT * Math.abs(trial)) {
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
