package io.skipfree.templates.advice;

import io.skipfree.model.Model;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An action for each state of a model, which the model need not hold.
 *
 * @param names those of the model's actions in their order, and then any others
 */
public record NamedPolicy(List<String> names, IntUnaryOperator nameInState) {

    public static NamedPolicy of(Model model, int[] policy) {
        return new NamedPolicy(model.actionNames(), state -> model.actionNameIndex(state, policy[state]));
    }

    /** The same as a policy of the model, or null if the model lacks one of the actions. */
    public int @Nullable [] in(Model model) {
        int[] policy = new int[model.states()];
        for (int state = 0; state < policy.length; state++) {
            policy[state] = model.findAction(state, nameInState.applyAsInt(state));
            if (policy[state] < 0) {
                return null;
            }
        }
        return policy;
    }
}
