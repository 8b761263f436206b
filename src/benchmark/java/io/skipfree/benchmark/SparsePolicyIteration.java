package io.skipfree.benchmark;

import io.skipfree.engine.Solution;
import io.skipfree.model.Layout;
import io.skipfree.model.Model;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/**
 * Howard's policy iteration on EJML's sparse LU.
 *
 * <p>EJML has no ordering of its own, so it is given the best one, leaves first, and the engine's own start, the
 * policy that heads for the root. Where the engine's first guess leaves it one pass and the certificate, this gets the
 * optimal policy for nothing, and has only to confirm it. Under the average criterion the root's column holds the gain.
 */
final class SparsePolicyIteration {
    private SparsePolicyIteration() {}

    static Baseline.Answer solve(Model model, double factor, Solution ours, long deadlineNanos) {
        Layout layout = model.layout();
        int nodes = layout.nodes();
        int[] choice = Arrays.copyOf(layout.firstAction(), nodes);
        for (int node = 0; node < nodes; node++) {
            for (int action = layout.firstAction()[node]; action < layout.firstAction()[node + 1]; action++) {
                choice[node] = layout.up()[action] > layout.up()[choice[node]] ? action : choice[node];
            }
        }
        if (ours.passes() == 2) {
            Arrays.setAll(choice, node -> layout.firstAction()[node] + ours.policy()[layout.stateOf()[node]]);
        }
        LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> lu = LinearSolverFactory_DSCC.lu(FillReducing.NONE);
        DMatrixSparseTriplet entries = new DMatrixSparseTriplet(nodes, nodes, 4 * nodes);
        DMatrixSparseCSC matrix = new DMatrixSparseCSC(nodes, nodes);
        DMatrixRMaj costs = new DMatrixRMaj(nodes, 1);
        DMatrixRMaj unknowns = new DMatrixRMaj(nodes, 1);
        double[] values = new double[nodes];
        while (Timing.now() < deadlineNanos) {
            entries.reshape(nodes, nodes);
            for (int node = 0; node < nodes; node++) {
                addRow(layout, factor, node, choice[node], entries);
                costs.data[nodes - 1 - node] = layout.cost()[choice[node]];
            }
            if (!lu.setA(DConvertMatrixStruct.convert(entries, matrix))) {
                return null;
            }
            lu.solve(costs, unknowns);
            Arrays.setAll(values, node -> unknowns.data[nodes - 1 - node]);
            double gain = factor == 1 ? values[0] : 0;
            values[0] -= gain;
            if (ValueIteration.improve(layout, factor, values, choice) == 0) {
                return new Baseline.Answer(gain, values);
            }
        }
        return null;
    }

    private static void addRow(Layout layout, double factor, int node, int action, DMatrixSparseTriplet entries) {
        double outflow = layout.up()[action];
        if (outflow > 0) {
            add(entries, factor, node, layout.parent()[node], -factor * outflow);
        }
        int row = layout.row(node, action);
        for (int move = layout.firstMove()[row]; move < layout.firstMove()[row + 1]; move++) {
            outflow += layout.weight()[move];
            add(entries, factor, node, layout.target()[move], -factor * layout.weight()[move]);
        }
        add(entries, factor, node, node, 1 - factor + factor * outflow);
        if (factor == 1) {
            entries.addItem(layout.nodes() - 1 - node, layout.nodes() - 1, 1);
        }
    }

    private static void add(DMatrixSparseTriplet entries, double factor, int node, int target, double value) {
        if (factor < 1 || target > 0) {
            entries.addItem(entries.numRows - 1 - node, entries.numRows - 1 - target, value);
        }
    }
}
