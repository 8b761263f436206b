package io.skipfree.model;

import java.util.Arrays;

/**
 * Any model's own amounts and moves, in flat arrays. They are shared, not copied: never write to them. They
 * may be longer than their contents.
 *
 * <p>States are stored as <em>nodes</em>, in whatever order suits the model. An action's moves are its <em>row</em>,
 * which other actions may share, and perhaps one more to its node's <em>neighbour</em>. Keeping that one apart lets
 * actions share a row when, like the service levels of a queue, they differ in it alone. A row that is shared between
 * nodes may hold a move to the node itself, which changes nothing.
 *
 * @param stateOf by node
 * @param nodeOf by state
 * @param firstAction by node, with one more entry for the end
 * @param cost by action; a reward is negated
 * @param duration by action; empty if every one is 1
 * @param terminalCost by node; empty if every one is 0
 * @param neighbour by node, and -1 for none; empty if no node has one
 * @param toNeighbour by action: the probability or rate of that move; empty if no node has a neighbour
 * @param firstRow by node, which has one row or one for each action; empty if {@code rowOf} is given
 * @param rowOf by action; empty if {@code firstRow} is given
 * @param firstMove by row, with one more entry for the end
 * @param target by move: a node, strictly ascending within a row
 * @param weight by move: a positive probability or rate
 * @param costs over all actions
 */
public record Listing(
        int[] stateOf,
        int[] nodeOf,
        int[] firstAction,
        double[] cost,
        double[] duration,
        double[] terminalCost,
        int[] neighbour,
        double[] toNeighbour,
        int[] firstRow,
        int[] rowOf,
        int[] firstMove,
        int[] target,
        double[] weight,
        Layout.CostRange costs) {

    public int nodes() {
        return stateOf.length;
    }

    public int actions() {
        return firstAction[nodes()];
    }

    public int rows() {
        return firstRow.length > 0 ? firstRow[nodes()] : firstMove.length - 1;
    }

    /** The row of one of the node's actions. */
    public int row(int node, int action) {
        if (firstRow.length == 0) {
            return rowOf[action];
        }
        return firstRow[node] + (firstRow[node + 1] - firstRow[node] == 1 ? 0 : action - firstAction[node]);
    }

    public double durationOf(int action) {
        return duration.length == 0 ? 1 : duration[action];
    }

    /** The same nodes, where each state takes the number at its present one. */
    Listing renumbered(int[] numberOfState) {
        int[] newStateOf = new int[nodes()];
        int[] newNodeOf = new int[nodes()];
        Arrays.fill(newNodeOf, -1);
        for (int node = 0; node < newStateOf.length; node++) {
            newStateOf[node] = numberOfState[stateOf[node]];
            if (newNodeOf[newStateOf[node]] >= 0) {
                throw new IllegalStateException("Two states have the number " + newStateOf[node]);
            }
            newNodeOf[newStateOf[node]] = node;
        }
        return new Listing(
                newStateOf,
                newNodeOf,
                firstAction,
                cost,
                duration,
                terminalCost,
                neighbour,
                toNeighbour,
                firstRow,
                rowOf,
                firstMove,
                target,
                weight,
                costs);
    }

    /** The same moves with other amounts and times. */
    Listing with(double[] newCost, double[] newDuration, double[] newTerminalCost) {
        return new Listing(
                stateOf,
                nodeOf,
                firstAction,
                newCost,
                newDuration,
                newTerminalCost,
                neighbour,
                toNeighbour,
                firstRow,
                rowOf,
                firstMove,
                target,
                weight,
                Layout.CostRange.of(newCost, actions()));
    }
}
