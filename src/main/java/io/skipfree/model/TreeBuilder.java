package io.skipfree.model;

import io.skipfree.model.draft.RowCheck;
import java.util.Arrays;
import java.util.List;

/**
 * Writes a model whose tree is known straight into its final arrays, with no copy.
 *
 * <p>Add the nodes in depth-first preorder, each followed by its actions, each followed by its moves. The caller
 * answers for the user's input: a broken rule here is a programming error, except that a number which is not finite
 * is refused, since a template's products can overflow.
 */
public final class TreeBuilder {
    private final Time time;
    private final Objective objective;
    private final int[] parent;
    private final int[] firstAction;
    private final double[] cost;
    private final double[] up;
    private final int[] nameOfAction;
    private final int[] firstRow;
    private final int[] firstMove;
    private final int[] target;
    private final double[] weight;
    private int nodes;
    private int actions;
    private int rows;
    private int moves;
    private int movesShared;
    private int movesUp;

    /** The number of states is exact. The actions, and the moves away from the root, may be fewer than given. */
    public TreeBuilder(Time time, Objective objective, int states, int mostActions, int mostMoves) {
        this(time, objective, states, mostActions, mostActions, mostMoves);
    }

    /** The same, with less room where actions share their moves. See {@link ModelSize.Storage}. */
    public TreeBuilder(Time time, Objective objective, int states, int mostActions, int mostRows, int mostMoves) {
        this.time = time;
        this.objective = objective;
        parent = new int[states];
        firstAction = new int[states + 1];
        cost = new double[mostActions];
        up = new double[mostActions];
        nameOfAction = new int[mostActions];
        firstRow = new int[states + 1];
        firstMove = new int[mostRows + 1];
        target = new int[mostMoves];
        weight = new double[mostMoves];
    }

    /** Starts the next node and returns its index. The root's parent is -1. */
    public int node(int parentNode) {
        closeNode();
        parent[nodes] = parentNode;
        return nodes++;
    }

    /** Keeps one copy of the current node's rows if they are all the same. */
    private void closeNode() {
        firstMove[rows] = moves;
        int first = nodes == 0 ? 0 : firstRow[nodes - 1];
        if (rows - first > 1 && rowsAreEqual(first)) {
            movesShared += moves - firstMove[first + 1];
            rows = first + 1;
            moves = firstMove[rows];
        }
        firstAction[nodes] = actions;
        firstRow[nodes] = rows;
    }

    private boolean rowsAreEqual(int first) {
        int length = firstMove[first + 1] - firstMove[first];
        for (int row = first + 1; row < rows; row++) {
            if (firstMove[row + 1] - firstMove[row] != length) {
                return false;
            }
        }
        for (int move = firstMove[first + 1]; move < moves; move++) {
            if (target[move] != target[move - length] || weight[move] != weight[move - length]) {
                return false;
            }
        }
        return true;
    }

    /** Starts the current node's next action. The root's weight to its parent must be 0. */
    public void action(int nameIndex, double amount, double weightToParent) {
        requireFinite(amount);
        requireFinite(weightToParent);
        if (weightToParent < 0 || (nodes == 1 && weightToParent > 0)) {
            throw new IllegalArgumentException("Node " + (nodes - 1) + " cannot move up with " + weightToParent);
        }
        nameOfAction[actions] = nameIndex;
        cost[actions] = objective.signed(amount);
        up[actions++] = weightToParent;
        firstMove[rows++] = moves;
        movesUp += weightToParent > 0 ? 1 : 0;
    }

    /** Adds a move to a descendant, in ascending order. Repeats add up; self-loops and zero weights are dropped. */
    public void move(int targetNode, double moveWeight) {
        requireFinite(moveWeight);
        if (moveWeight == 0 || targetNode == nodes - 1) {
            return;
        }
        int previous = moves > firstMove[rows - 1] ? target[moves - 1] : nodes - 1;
        if (moveWeight < 0 || targetNode < previous) {
            throw new IllegalArgumentException(
                    "Node " + (nodes - 1) + " cannot move to " + targetNode + " with " + moveWeight);
        }
        if (targetNode == previous) {
            weight[moves - 1] += moveWeight;
        } else {
            target[moves] = targetNode;
            weight[moves++] = moveWeight;
        }
    }

    /** Finishes a model whose states are listed in the order of its nodes. */
    public Model build(StateNames stateNames, List<String> actionNames, int referenceState) {
        int[] identity = new int[nodes];
        Arrays.setAll(identity, node -> node);
        return build(stateNames, actionNames, referenceState, identity, identity);
    }

    /** Finishes a model in which node {@code i} is listed at position {@code stateOf[i]}. */
    public Model build(StateNames stateNames, List<String> actionNames, int referenceState, int[] stateOf) {
        int[] nodeOf = new int[nodes];
        for (int node = 0; node < nodes; node++) {
            nodeOf[stateOf[node]] = node;
        }
        return build(stateNames, actionNames, referenceState, stateOf, nodeOf);
    }

    private Model build(StateNames names, List<String> actionNames, int reference, int[] stateOf, int[] nodeOf) {
        require(nodes == parent.length && nodes > 0 && parent[0] == -1, "the nodes are incomplete", 0);
        closeNode();
        int[] end = subtreeEnds();
        boolean[] reachable = new boolean[nodes];
        reachable[0] = true;
        boolean hasJumps = false;
        boolean allReachable = true;
        for (int node = 0; node < nodes; node++) {
            boolean rises = node == 0;
            for (int action = firstAction[node]; action < firstAction[node + 1]; action++) {
                rises |= up[action] > 0;
            }
            require(rises && firstAction[node + 1] > firstAction[node], "no action moves to the parent", node);
            allReachable &= reachable[node];
            for (int move = firstMove[firstRow[node]], last = firstMove[firstRow[node + 1]]; move < last; move++) {
                require(target[move] < end[node], "a move leaves the subtree", node);
                hasJumps |= parent[target[move]] != node;
                for (int on = target[move]; reachable[node] && !reachable[on]; on = parent[on]) {
                    reachable[on] = true;
                }
            }
        }
        Structure structure = !allReachable
                ? Structure.PARTLY_TRANSIENT
                : movesUp == actions - firstAction[1] ? Structure.RECURRENT : Structure.COMMUNICATING;
        int depth = depth();
        Layout.CostRange costs = Layout.CostRange.of(cost, actions);
        Layout.Reach reach =
                !hasJumps ? Layout.Reach.CHILDREN : rowsArePaths() ? Layout.Reach.PATHS : Layout.Reach.ANYWHERE;
        double[] none = {};
        Listing listing = new Listing(
                stateOf,
                nodeOf,
                firstAction,
                cost,
                none,
                none,
                parent,
                up,
                firstRow,
                new int[0],
                firstMove,
                target,
                weight,
                costs);
        return new Model(
                new Model.Labels(time, objective, names, actionNames, nameOfAction, listing, reference, List.of()),
                listing,
                Layout.over(listing, end, reachable, reach),
                new Model.Shape(depth, depth == nodes - 1, structure, moves + movesShared + movesUp));
    }

    private boolean rowsArePaths() {
        for (int node = 0; node < nodes; node++) {
            for (int row = firstRow[node]; row < firstRow[node + 1]; row++) {
                for (int move = firstMove[row], on = node; move < firstMove[row + 1]; on = target[move++]) {
                    if (parent[target[move]] != on) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private int[] subtreeEnds() {
        int[] end = new int[nodes];
        for (int node = nodes - 1; node >= 0; node--) {
            end[node] = Math.max(end[node], node + 1);
            if (node > 0) {
                require(parent[node] >= 0 && parent[node] < node, "the parent does not come first", node);
                end[parent[node]] = Math.max(end[parent[node]], end[node]);
            }
        }
        return end;
    }

    /** Walks the tree in preorder, which also proves that the nodes are in that order. */
    private int depth() {
        int depth = 0;
        int deepest = 0;
        for (int node = 1; node < nodes; node++) {
            for (int on = node - 1; on != parent[node]; on = parent[on]) {
                require(on > 0, "the nodes are not in preorder", node);
                depth--;
            }
            deepest = Math.max(deepest, ++depth);
        }
        return deepest;
    }

    private static void require(boolean holds, String otherwise, int node) {
        if (!holds) {
            throw new IllegalStateException("At node " + node + ", " + otherwise);
        }
    }

    private static void requireFinite(double number) {
        if (!Double.isFinite(number)) {
            throw RowCheck.overflow();
        }
    }
}
