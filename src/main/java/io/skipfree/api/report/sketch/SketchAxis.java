package io.skipfree.api.report.sketch;

import io.skipfree.model.Layout;
import io.skipfree.model.Model;
import java.util.stream.IntStream;

/**
 * Places a model's states on levels, and gives the order in which to sweep them.
 *
 * <p>A line is swept from end to end, one state a level, starting at the end that the user listed first. That includes
 * a line whose root lies inside it, which is a tree of two arms. Any other tree is swept in preorder, by depth.
 * A model with no tree is a line in the order listed, and so is one whose states count something.
 */
final class SketchAxis {
    private static final int BRANCHES = -1;

    private final int[] stateOf;
    /** The number of nodes that come before the root on a line, or {@link #BRANCHES}. */
    private final int arm;

    private final boolean reversed;
    private final int[] depth;
    private final int levels;

    SketchAxis(Model model, boolean inListedOrder) {
        boolean onTree = model.isSkipFree() && !inListedOrder;
        int nodes = model.states();
        int deepest = model.shape().depth();
        stateOf = onTree ? model.layout().stateOf() : IntStream.range(0, nodes).toArray();
        arm = !onTree || deepest == nodes - 1 ? 0 : firstArm(model.layout());
        reversed = isLine() && stateOf[arm] > stateOf[nodes - 1];
        levels = isLine() ? nodes : deepest + 1;
        depth = isLine() ? new int[0] : model.layout().depths();
    }

    private static int firstArm(Layout layout) {
        int second = layout.subtreeEnd()[1];
        for (int node = 2; node < layout.nodes(); node++) {
            if (node != second && layout.parent()[node] != node - 1) {
                return BRANCHES;
            }
        }
        return second - 1;
    }

    boolean isLine() {
        return arm != BRANCHES;
    }

    int levels() {
        return levels;
    }

    /** The state at this step of the sweep. */
    int state(int step) {
        int along = reversed ? stateOf.length - 1 - step : step;
        return stateOf[along <= arm ? arm - along : along];
    }

    int level(int step) {
        return isLine() ? step : depth[step];
    }

    /** The step after the last that can lie on this level. No step before the level's own number does. */
    int endOf(int level) {
        return isLine() ? level + 1 : stateOf.length;
    }
}
