package io.skipfree.benchmark;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import com.google.ortools.linearsolver.MPVariableProto;
import io.skipfree.model.Layout;
import io.skipfree.model.Model;
import java.util.Arrays;

/**
 * The standard linear program on OR-Tools GLOP: the greatest gain, or sum of values, that leaves no action a negative
 * slack. Under the average criterion the root's variable is the gain.
 */
final class LinearProgram {
    static {
        Loader.loadNativeLibraries();
    }

    private LinearProgram() {}

    static Baseline.Answer solve(Model model, double factor, long deadlineNanos) {
        Layout layout = model.layout();
        MPModelProto.Builder program = MPModelProto.newBuilder().setMaximize(true);
        for (int node = 0; node < layout.nodes(); node++) {
            program.addVariable(MPVariableProto.newBuilder().setObjectiveCoefficient(factor < 1 || node == 0 ? 1 : 0));
            for (int action = layout.firstAction()[node]; action < layout.firstAction()[node + 1]; action++) {
                program.addConstraint(constraint(layout, factor, node, action));
            }
        }
        MPSolutionResponse response = MPSolver.solveWithProto(MPModelRequest.newBuilder()
                .setModel(program)
                .setSolverType(MPModelRequest.SolverType.GLOP_LINEAR_PROGRAMMING)
                .setSolverTimeLimitSeconds(Math.max(1e-3, (deadlineNanos - Timing.now()) / 1e9))
                .build());
        if (response.getStatus() != MPSolverResponseStatus.MPSOLVER_OPTIMAL) {
            return null;
        }
        double[] values = new double[layout.nodes()];
        Arrays.setAll(values, response::getVariableValue);
        return new Baseline.Answer(response.getObjectiveValue(), values);
    }

    private static MPConstraintProto.Builder constraint(Layout layout, double factor, int node, int action) {
        MPConstraintProto.Builder row = MPConstraintProto.newBuilder().setUpperBound(layout.cost()[action]);
        double outflow = layout.up()[action];
        if (outflow > 0) {
            add(row, factor, layout.parent()[node], -factor * outflow);
        }
        int moves = layout.row(node, action);
        for (int move = layout.firstMove()[moves]; move < layout.firstMove()[moves + 1]; move++) {
            outflow += layout.weight()[move];
            add(row, factor, layout.target()[move], -factor * layout.weight()[move]);
        }
        add(row, factor, node, 1 - factor + factor * outflow);
        return factor == 1 ? row.addVarIndex(0).addCoefficient(1) : row;
    }

    private static void add(MPConstraintProto.Builder row, double factor, int node, double coefficient) {
        if (factor < 1 || node > 0) {
            row.addVarIndex(node).addCoefficient(coefficient);
        }
    }
}
