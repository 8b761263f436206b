package io.skipfree.templates.common;

import io.skipfree.model.Model;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Moves between a policy's actions and the indexes of their names. */
public final class Policies {
    private Policies() {}

    /** The policy that takes the named action in each state. The template has built the model to hold them all. */
    public static int[] named(Model model, IntUnaryOperator nameInState) {
        int[] policy = new int[model.states()];
        for (int state = 0; state < policy.length; state++) {
            policy[state] = model.findAction(state, nameInState.applyAsInt(state));
            if (policy[state] < 0) {
                throw new IllegalArgumentException("The model was not fitted to this rule in state " + state);
            }
        }
        return policy;
    }

    public static IntUnaryOperator names(Model model, int[] policy) {
        return state -> model.actionNameIndex(state, policy[state]);
    }

    /** Whether the policy takes the named action in every state. */
    public static boolean follows(Model model, int[] policy, IntUnaryOperator nameInState) {
        return IntStream.range(0, policy.length)
                .allMatch(state -> model.actionNameIndex(state, policy[state]) == nameInState.applyAsInt(state));
    }
}
