package io.skipfree.jobs;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One state's action, with its value and its long-run share of time under the optimum.
 *
 * @param action the optimum's, unless another policy was asked for
 * @param probability under a finite horizon, the chance of being here at the stage
 * @param gain only where the best gain depends on the start
 * @param mix the share of each action, only where the policy randomises
 * @param advice its action, in rows of an optimum from which the advice differs anywhere
 * @param optimalAction in rows of another policy
 * @param stage only where every stage of a finite horizon is listed
 * @param variables the state's, for a template or a program
 * @param decisions the action's, likewise
 * @param actions if they were asked for: by name, the value of taking the action once and the best afterwards
 */
public record StateRow(
        String state,
        String action,
        double value,
        double probability,
        @Nullable Double gain,
        @Nullable Map<String, Double> mix,
        @Nullable String advice,
        @Nullable String optimalAction,
        @Nullable Integer stage,
        @Nullable Map<String, Object> variables,
        @Nullable Map<String, Object> decisions,
        @Nullable Map<String, Double> actions) {
    public StateRow(String state, String action, double value, double probability) {
        this(state, action, value, probability, null, null);
    }

    public StateRow(
            String state,
            String action,
            double value,
            double probability,
            @Nullable Double gain,
            @Nullable Map<String, Double> mix) {
        this(state, action, value, probability, gain, mix, null, null, null, null, null, null);
    }
}
