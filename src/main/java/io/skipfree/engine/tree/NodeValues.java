package io.skipfree.engine.tree;

import static io.skipfree.engine.tree.ValueFormulas.ALPHA;
import static io.skipfree.engine.tree.ValueFormulas.GAMMA;
import static io.skipfree.engine.tree.ValueFormulas.LAMBDA;
import static io.skipfree.engine.tree.ValueFormulas.TAU;
import static io.skipfree.engine.tree.ValueFormulas.WIDTH;

import io.skipfree.engine.support.Tolerances;
import io.skipfree.model.Layout;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A policy's values by node, held so that their differences keep their digits.
 *
 * <p>The equations need differences, and on a million states a value is a million times its neighbours' difference. So
 * a value is the unevaluated sum {@code high + low}, good for 32 digits. Across a barrier that takes 1e100 steps to
 * cross even that is too few, so the {@code step} from the parent's value is kept as well. A jump right over such a
 * barrier can defeat both, and a small model then has its values in {@code decimals} too.
 */
final class NodeValues {
    /** The share of a value below which {@code high + low} no longer resolves a difference. */
    static final double RESOLUTION = 0x1p-100;

    final double[] high;
    final double[] low;
    final double[] step;
    BigDecimal @Nullable [] decimals;
    private final Layout layout;

    NodeValues(Layout layout) {
        this.layout = layout;
        high = new double[layout.nodes()];
        low = new double[layout.nodes()];
        step = new double[layout.nodes()];
    }

    /** The pass from the root to the leaves in plain doubles, which sets {@link #high} alone and is enough to choose by. */
    void estimate(ValueFormulas formulas, double excess, Sweeper sweeper) {
        sweeper.down((from, to) -> estimate(formulas.own, excess, from, to));
    }

    private void estimate(double[] own, double excess, int from, int to) {
        int[] parent = layout.parent();
        for (int node = from; node < to; node++) {
            int at = WIDTH * node;
            high[node] =
                    own[at + ALPHA] - excess * own[at + TAU] + own[at + GAMMA] * (node == 0 ? 0 : high[parent[node]]);
        }
    }

    /** The pass from the root to the leaves, given the true gain less the trial gain of the pass up. */
    void substitute(ValueFormulas formulas, double excess, Sweeper sweeper) {
        decimals = null;
        sweeper.down((from, to) -> substitute(formulas.own, excess, from, to));
    }

    private void substitute(double[] own, double excess, int from, int to) {
        int[] parents = layout.parent();
        for (int node = from; node < to; node++) {
            int at = WIDTH * node;
            int parent = parents[node];
            double above = parent < 0 ? 0 : high[parent];
            double aboveLow = parent < 0 ? 0 : low[parent];
            double alpha = own[at + ALPHA] - excess * own[at + TAU];
            if (own[at + LAMBDA] <= 0.5) {
                step[node] = alpha - own[at + LAMBDA] * above;
                set(node, above, step[node], aboveLow);
            } else {
                high[node] = alpha + own[at + GAMMA] * above;
                low[node] = 0;
                step[node] = high[node] - above - aboveLow;
            }
        }
    }

    /** Stores {@code a + b + small} with no rounding error but in the low part. */
    private void set(int node, double a, double b, double small) {
        double sum = a + b;
        double fromB = sum - a;
        double error = (a - (sum - fromB)) + (b - fromB) + small;
        double total = sum + error;
        high[node] = total;
        low[node] = error - (total - sum);
    }

    /** Takes these values, and rounds each step from its exact difference. */
    void adopt(BigDecimal[] values) {
        decimals = values;
        for (int node = 0; node < values.length; node++) {
            high[node] = values[node].doubleValue();
            low[node] = Double.isFinite(high[node])
                    ? values[node].subtract(new BigDecimal(high[node])).doubleValue()
                    : 0;
            step[node] = node == 0 ? high[0] : between(layout.parent()[node], node);
        }
    }

    void add(NodeValues correction, Sweeper sweeper) {
        decimals = null;
        sweeper.down((from, to) -> {
            for (int node = from; node < to; node++) {
                set(node, high[node], correction.high[node], low[node] + correction.low[node]);
                if (node > 0) {
                    double resolved = between(layout.parent()[node], node);
                    boolean isExact = Math.abs(resolved) > 1e-16 * Math.abs(high[node]);
                    step[node] = isExact ? resolved : step[node] + correction.step[node];
                }
            }
        });
    }

    private double between(int from, int to) {
        return decimals == null
                ? (high[to] - high[from]) + (low[to] - low[from])
                : decimals[to].subtract(decimals[from]).doubleValue();
    }

    /** The weight times a descendant's value less this node's, to full precision beside terms of size {@code beside}. */
    double weightedRise(int node, int descendant, double weight, double beside) {
        double term = weight * between(node, descendant);
        double lostInValues = RESOLUTION * Math.abs(high[node]);
        if (weight * lostInValues <= Tolerances.LAST_DIGIT * (Math.abs(term) + beside) || decimals != null) {
            return term;
        }
        double rise = 0;
        double size = 0;
        for (int on = descendant; on != node; on = layout.parent()[on]) {
            rise += step[on];
            size += Math.abs(step[on]);
        }
        return Tolerances.LAST_DIGIT * (size - Math.abs(rise)) <= lostInValues ? weight * rise : term;
    }

    /** Writes the values by state, in the user's sign and, under the average criterion, 0 at the reference state. */
    double[] byState(Equations equations, Sweeper sweeper) {
        int reference = equations.referenceNode();
        int[] stateOf = layout.stateOf();
        int[] parent = layout.parent();
        double sign = equations.model().objective().signed(1);
        double[] values = new double[high.length];
        if (equations.isDiscounted() || RESOLUTION * Math.abs(high[reference]) < 1e-6 * equations.scaleFloor()) {
            double zero = equations.isDiscounted() ? 0 : high[reference];
            double zeroLow = equations.isDiscounted() ? 0 : low[reference];
            sweeper.down((from, to) -> {
                for (int node = from; node < to; node++) {
                    values[stateOf[node]] = sign * ((high[node] - zero) + (low[node] - zeroLow)) + 0.0;
                }
            });
            return values;
        }
        // The reference lies so far from the anchor that only the steps resolve its neighbours.
        for (int node = reference; node > 0; node = parent[node]) {
            values[stateOf[parent[node]]] =
                    sign * relative(reference, parent[node], sign * values[stateOf[node]], -step[node]);
        }
        for (int node = 1; node < high.length; node++) {
            if (node > reference || layout.subtreeEnd()[node] <= reference) {
                values[stateOf[node]] =
                        sign * relative(reference, node, sign * values[stateOf[parent[node]]], step[node]);
            }
        }
        return values;
    }

    /** A node's value less the reference's: from the two values, or from a neighbour and a step if that loses less. */
    private double relative(int reference, int node, double neighbour, double stepFromNeighbour) {
        boolean valuesLoseLess = Math.abs(neighbour) + Math.abs(stepFromNeighbour) > 1e-16 * Math.abs(high[reference]);
        return valuesLoseLess || decimals != null ? between(reference, node) : neighbour + stepFromNeighbour;
    }
}
