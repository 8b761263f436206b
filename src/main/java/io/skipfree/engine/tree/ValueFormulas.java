package io.skipfree.engine.tree;

import io.skipfree.model.Layout;

/**
 * Each node's value as a linear function of an ancestor's: {@code h = alpha - u * tau + gamma * h[ancestor]}, where
 * {@code u} is the true gain less the trial gain.
 *
 * <p>With {@code gamma = 1}, alpha and tau are the paper's y and t. {@code lambda} is {@code 1 - gamma}, kept as a sum
 * of its own because it can be 1e-100. A node's four numbers sit side by side.
 *
 * <p>{@link #own} always refers to the parent. {@link #far} starts the same, and a jump {@linkplain #lift lifts} it to
 * the jump's source with path compression, as in a weighted union-find: amortised logarithmic time at worst, constant
 * on the usual shapes, and no subtraction.
 *
 * <p>Where every jump goes to one node, the <em>hub</em>, as after a replacement, only that node needs a far formula.
 * It then takes the place of the hub's own until the pass {@linkplain #endPass ends}, and nothing is copied.
 */
final class ValueFormulas {
    static final int WIDTH = 4;
    static final int ALPHA = 0;
    static final int LAMBDA = 1;
    static final int TAU = 2;
    static final int GAMMA = 3;

    /** Products below this become 0 before they reach the subnormal numbers, which are slow. */
    private static final double NEGLIGIBLE = 1e-290;

    /** Whether jumps need {@link #far}. Rows that go to children, or along paths, need only {@link #own}. */
    final boolean compresses;

    final double[] own;
    final double[] far;
    /** The ancestor that {@link #far} refers to. Empty unless it compresses with no hub. */
    private final int[] ancestor;
    /** By row, if it compresses: its sum of lambda, which later lifts would spoil. */
    private final double[] rowLambda;

    /** The target of all jumps, or -1. */
    private final int hub;

    private final double[] ownOfHub = new double[WIDTH];
    private final Layout layout;

    ValueFormulas(Layout layout) {
        this.layout = layout;
        compresses = layout.reach() == Layout.Reach.ANYWHERE;
        rowLambda = new double[compresses ? layout.firstRow()[layout.nodes()] : 0];
        own = new double[Math.multiplyExact(WIDTH, layout.nodes())];
        hub = compresses ? hubOf(layout) : -1;
        far = compresses && hub < 0 ? new double[own.length] : own;
        ancestor = new int[compresses && hub < 0 ? layout.nodes() : 0];
    }

    private static int hubOf(Layout layout) {
        int hub = -1;
        for (int node = 0; node < layout.nodes(); node++) {
            int end = layout.firstMove()[layout.firstRow()[node + 1]];
            for (int move = layout.firstMove()[layout.firstRow()[node]]; move < end; move++) {
                int target = layout.target()[move];
                if (target != hub && layout.parent()[target] != node) {
                    if (hub >= 0) {
                        return -1;
                    }
                    hub = target;
                }
            }
        }
        return hub;
    }

    void set(int node, double alpha, double lambda, double tau, double gamma) {
        int at = WIDTH * node;
        own[at + GAMMA] = gamma;
        own[at + TAU] = tau;
        own[at + LAMBDA] = lambda;
        own[at + ALPHA] = alpha;
    }

    /** The weighted sum of alpha, lambda or tau over a row's targets, once lifted, as functions of the row's node. */
    double sum(int row, int field) {
        double sum = 0;
        if (layout.reach() == Layout.Reach.PATHS) {
            double tail = 0;
            for (int move = layout.firstMove()[row + 1] - 1; move >= layout.firstMove()[row]; move--) {
                int at = WIDTH * layout.target()[move];
                tail += layout.weight()[move];
                sum += tail * own[at + field];
                tail *= own[at + GAMMA];
            }
            return sum;
        }
        for (int move = layout.firstMove()[row], end = layout.firstMove()[row + 1]; move < end; move++) {
            sum += layout.weight()[move] * far[WIDTH * layout.target()[move] + field];
        }
        return sum;
    }

    /** The weight times a node's whole alpha or tau, followed through its ancestors to the root. 0 for node -1. */
    double accumulate(int from, double weight, int field) {
        double sum = 0;
        double share = weight;
        for (int node = from; node >= 0 && share > NEGLIGIBLE; node = layout.parent()[node]) {
            sum += share * own[WIDTH * node + field];
            share *= own[WIDTH * node + GAMMA];
        }
        return sum;
    }

    /** A discounted node's value, given its parent's. */
    double valueGiven(int node, double above) {
        return own[WIDTH * node + ALPHA] + own[WIDTH * node + GAMMA] * above;
    }

    void keepLambda(int row, double sum) {
        rowLambda[row] = sum;
    }

    /** A row's sum of lambda, after a pass that chose. */
    double lambdaOfRow(int row) {
        return compresses ? rowLambda[row] : sum(row, LAMBDA);
    }

    /** The cost per unit time, net of the trial gain, until the parent is reached: the gain if it never were. */
    double costRate(int node) {
        return own[WIDTH * node + ALPHA] / own[WIDTH * node + TAU];
    }

    /** Lets jumps pass through a node whose own formula is final. */
    void publish(int node, int parent) {
        int at = WIDTH * node;
        if (hub >= 0) {
            if (node == hub) {
                System.arraycopy(own, at, ownOfHub, 0, WIDTH);
            } else if (node < hub && hub < layout.subtreeEnd()[node]) {
                compose(hub, node);
            }
            return;
        }
        far[at + ALPHA] = own[at + ALPHA];
        far[at + LAMBDA] = own[at + LAMBDA];
        far[at + TAU] = own[at + TAU];
        far[at + GAMMA] = own[at + GAMMA];
        ancestor[node] = parent;
    }

    /** Gives the hub its own formula back. */
    void endPass() {
        if (hub >= 0) {
            System.arraycopy(ownOfHub, 0, own, WIDTH * hub, WIDTH);
        }
    }

    /** Makes the far formula of every target in these rows of the node refer to the node. */
    void liftTargets(int node, int fromRow, int toRow) {
        if (hub >= 0) {
            return;
        }
        int[] target = layout.target();
        for (int move = layout.firstMove()[fromRow], end = layout.firstMove()[toRow]; move < end; move++) {
            int descendant = target[move];
            if (ancestor[descendant] != node && skipOne(descendant) != node) {
                lift(descendant, node);
            }
        }
    }

    /** Makes a descendant's far formula refer to {@code source}, halving the path between them until it does. */
    private void lift(int descendant, int source) {
        do {
            int node = descendant;
            do {
                node = skipOne(node);
            } while (node != source && ancestor[node] != source);
        } while (ancestor[descendant] != source);
    }

    private int skipOne(int node) {
        int via = ancestor[node];
        compose(node, via);
        int next = ancestor[via];
        ancestor[node] = next;
        return next;
    }

    /** Substitutes the far formula of an ancestor into that of a node which refers to it. */
    private void compose(int node, int via) {
        int at = WIDTH * node;
        int from = WIDTH * via;
        double gamma = far[at + GAMMA];
        if (gamma != 0) {
            far[at + ALPHA] += gamma * far[from + ALPHA];
            far[at + LAMBDA] += gamma * far[from + LAMBDA];
            far[at + TAU] += gamma * far[from + TAU];
            gamma *= far[from + GAMMA];
            far[at + GAMMA] = gamma < NEGLIGIBLE ? 0 : gamma;
        }
    }
}
