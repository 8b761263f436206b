package io.skipfree.templates.simulation;

import io.skipfree.model.Model;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/**
 * A policy of a model that does not change with time.
 *
 * @param actions by state, the action's position among the state's own
 * @param mixes for each state that randomises, by position: the chance of each action at a decision or, in continuous
 *     time, its share of the time
 */
public record StatePolicy(Model model, int[] actions, Map<Integer, double[]> mixes) {

    public StatePolicy(Model model, int[] actions) {
        this(model, actions, Map.of());
    }

    /** Whether following the other is the same as following this. */
    public boolean isSameAs(StatePolicy other) {
        return model == other.model
                && mixes.isEmpty()
                && other.mixes.isEmpty()
                && Arrays.equals(actions, other.actions);
    }

    /**
     * The action to keep until the next event, in continuous time. One that brings events sooner is chosen more often,
     * so that each has its share of the time.
     *
     * @param eventRate by action, in this state
     */
    public int decide(int state, IntToDoubleFunction eventRate, SplittableRandom random) {
        double[] mix = mixes.get(state);
        if (mix == null) {
            return actions[state];
        }
        double[] often = new double[mix.length];
        Arrays.setAll(often, action -> mix[action] == 0 ? 0 : mix[action] * eventRate.applyAsDouble(action));
        return draw(often, random.nextDouble());
    }

    /** An index, drawn in proportion to weights that are not all 0. */
    public static int draw(double[] weights, double uniform) {
        double left = uniform * Arrays.stream(weights).sum();
        int last = 0;
        for (int index = 0; index < weights.length && left >= 0; index++) {
            last = weights[index] > 0 ? index : last;
            left -= weights[index];
        }
        return last;
    }
}
