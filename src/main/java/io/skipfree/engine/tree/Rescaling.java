package io.skipfree.engine.tree;

import io.skipfree.model.Layout;
import java.util.function.DoubleUnaryOperator;

/**
 * Takes the durations out of a tree. Dividing an action's whole equation by a positive number changes no solution, and
 * with the right number for each action it is that of a model in continuous time.
 */
final class Rescaling {
    private Rescaling() {}

    /** Under the average criterion, costs and probabilities become rates. */
    static Layout perUnitTime(Layout layout, double[] duration) {
        return scaled(layout, duration, time -> 1 / time, time -> 1 / time);
    }

    /** Dividing by {@code 1 - factor^duration} leaves a discount rate of 1. */
    static Layout perUnitDiscount(Layout layout, double[] duration, double factor) {
        DoubleUnaryOperator ofCost = time -> -1 / Math.expm1(time * Math.log(factor));
        return scaled(layout, duration, ofCost, time -> Math.pow(factor, time) * ofCost.applyAsDouble(time));
    }

    private static Layout scaled(
            Layout layout, double[] duration, DoubleUnaryOperator ofCost, DoubleUnaryOperator ofWeight) {
        int actions = layout.firstAction()[layout.nodes()];
        int[] firstMove = new int[actions + 1];
        for (int node = 0; node < layout.nodes(); node++) {
            for (int action = layout.firstAction()[node]; action < layout.firstAction()[node + 1]; action++) {
                int row = layout.row(node, action);
                firstMove[action + 1] = firstMove[action] + layout.firstMove()[row + 1] - layout.firstMove()[row];
            }
        }
        double[] cost = new double[actions];
        double[] up = new double[actions];
        int[] target = new int[firstMove[actions]];
        double[] weight = new double[target.length];
        for (int node = 0; node < layout.nodes(); node++) {
            for (int action = layout.firstAction()[node]; action < layout.firstAction()[node + 1]; action++) {
                double scale = ofWeight.applyAsDouble(duration[action]);
                cost[action] = layout.cost()[action] * ofCost.applyAsDouble(duration[action]);
                up[action] = layout.up()[action] * scale;
                int from = layout.firstMove()[layout.row(node, action)];
                for (int move = firstMove[action]; move < firstMove[action + 1]; move++) {
                    target[move] = layout.target()[from];
                    weight[move] = layout.weight()[from++] * scale;
                }
            }
        }
        return new Layout(
                layout.parent(),
                layout.subtreeEnd(),
                layout.reachable(),
                layout.firstAction(),
                cost,
                up,
                layout.firstAction(),
                firstMove,
                target,
                weight,
                layout.stateOf(),
                layout.nodeOf(),
                layout.reach(),
                Layout.CostRange.of(cost, actions));
    }
}
