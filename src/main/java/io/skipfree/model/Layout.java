package io.skipfree.model;

/**
 * A model's tree, for the skip-free engine. The moves are the arrays of its {@link Listing}: never write to them.
 *
 * <p>Nodes are in depth-first preorder. The root is node 0, a parent comes before its children, and the subtree of
 * {@code i} is the range from {@code i} to {@code subtreeEnd[i]}, exclusive. Self-loops are not stored.
 *
 * <p>A <em>row</em> is a list of moves away from the root. A node has one for each action or, where all its actions
 * make the same such moves, as arrivals to a queue do, a single one. A pass then adds it up once, and its loop over the
 * actions reads only {@code cost} and {@code up}.
 *
 * @param parent by node; -1 for the root
 * @param subtreeEnd by node
 * @param reachable by node: whether some policy leads there from the root
 * @param firstAction by node, with one more entry for the end
 * @param cost by action; a reward is negated
 * @param up by action: the probability or rate of the move to the parent
 * @param firstRow by node, with one more entry for the end
 * @param firstMove by row, with one more entry for the end
 * @param target by move: a descendant node, strictly ascending within a row
 * @param weight by move: a positive probability or rate
 * @param stateOf by node
 * @param nodeOf by state
 * @param reach how far the moves go
 * @param costs over all actions
 */
public record Layout(
        int[] parent,
        int[] subtreeEnd,
        boolean[] reachable,
        int[] firstAction,
        double[] cost,
        double[] up,
        int[] firstRow,
        int[] firstMove,
        int[] target,
        double[] weight,
        int[] stateOf,
        int[] nodeOf,
        Reach reach,
        CostRange costs) {

    /** How far moves away from the root go. The simpler kinds have quicker passes. */
    public enum Reach {
        /** Only to children. */
        CHILDREN,
        /** Each row goes to every node of a path down from its own, as batches of 1 to k arrivals do. */
        PATHS,
        /** To any descendants. */
        ANYWHERE
    }

    /** The extremes of {@code cost}, and its smallest magnitude other than 0, which is 0 if all costs are. */
    public record CostRange(double least, double greatest, double finest) {
        /** Over the first so many costs. */
        public static CostRange of(double[] cost, int actions) {
            double least = cost[0];
            double greatest = cost[0];
            double finest = Double.POSITIVE_INFINITY;
            for (int action = 0; action < actions; action++) {
                double value = cost[action];
                if (value < least) {
                    least = value;
                }
                if (value > greatest) {
                    greatest = value;
                }
                if (Math.abs(value) < finest && value != 0) {
                    finest = Math.abs(value);
                }
            }
            return new CostRange(least, greatest, Double.isFinite(finest) ? finest : 0);
        }
    }

    /** The tree over a listing whose nodes are in preorder, and whose neighbours are their parents. */
    static Layout over(Listing moves, int[] subtreeEnd, boolean[] reachable, Reach reach) {
        return new Layout(
                moves.neighbour(),
                subtreeEnd,
                reachable,
                moves.firstAction(),
                moves.cost(),
                moves.toNeighbour(),
                moves.firstRow(),
                moves.firstMove(),
                moves.target(),
                moves.weight(),
                moves.stateOf(),
                moves.nodeOf(),
                reach,
                moves.costs());
    }

    /** Whether any move goes further than to a child. */
    public boolean hasJumps() {
        return reach != Reach.CHILDREN;
    }

    /** By node, the number of edges to the root. Each call works them out afresh. */
    public int[] depths() {
        int[] depth = new int[nodes()];
        for (int node = 1; node < depth.length; node++) {
            depth[node] = depth[parent[node]] + 1;
        }
        return depth;
    }

    public boolean sharesRow(int node) {
        return firstRow[node + 1] - firstRow[node] == 1;
    }

    /** The row of one of the node's actions. */
    public int row(int node, int action) {
        return firstRow[node] + (sharesRow(node) ? 0 : action - firstAction[node]);
    }

    public int nodes() {
        return parent.length;
    }
}
