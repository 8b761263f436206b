package io.skipfree.analysis.policy;

import io.skipfree.model.Model;
import java.util.BitSet;

/** Where a policy can lead. */
public final class Routes {
    private Routes() {}

    /**
     * The policy with other actions in the states from which it never comes to where it spends its time, so that every
     * start that can has the same long run. It may return its argument.
     */
    public static int[] leadingTo(double[] probabilities, Model model, int[] policy, SolveContext context) {
        BitSet leads = new BitSet(policy.length);
        for (int state = 0; state < policy.length; state++) {
            if (probabilities[state] > 0) {
                leads.set(state);
            }
        }
        int[] routed = policy;
        for (int before = -1; before < leads.cardinality() && leads.cardinality() < policy.length; ) {
            addThoseLeadingTo(leads, model, routed, context);
            before = leads.cardinality();
            routed = before == policy.length ? routed : routed.clone();
            for (int step = 0; before < policy.length && step < 2 * policy.length; step++) {
                int state = step < policy.length ? step : 2 * policy.length - 1 - step;
                for (int other = 0; !leads.get(state) && other < model.actionCount(state); other++) {
                    int action = (routed[state] + other) % model.actionCount(state);
                    model.forEachMove(state, action, (target, weight) -> {
                        if (leads.get(target)) {
                            leads.set(state);
                        }
                    });
                    routed[state] = leads.get(state) ? action : routed[state];
                }
            }
        }
        return routed;
    }

    /** Adds every state from which the policy can reach one of the goals, by a search backwards along its moves. */
    public static void addThoseLeadingTo(BitSet goals, Model model, int[] policy, SolveContext context) {
        context.checkpoint();
        // In most models one sweep in the states' own order finds them all.
        boolean[] hit = {false};
        Model.MoveVisitor look = (target, weight) -> hit[0] |= goals.get(target);
        for (int state = goals.nextClearBit(0); state < policy.length; state = goals.nextClearBit(state + 1)) {
            hit[0] = false;
            model.forEachMove(state, policy[state], look);
            if (hit[0]) {
                goals.set(state);
            }
        }
        if (goals.cardinality() == policy.length) {
            return;
        }
        int[] first = new int[policy.length + 1];
        for (int state = goals.nextClearBit(0); state < policy.length; state = goals.nextClearBit(state + 1)) {
            model.forEachMove(state, policy[state], (target, weight) -> first[target]++);
        }
        for (int state = 0; state < policy.length; state++) {
            first[state + 1] = Math.addExact(first[state + 1], first[state]);
        }
        if (first[policy.length] > 4L * policy.length) {
            context.holding(4.0 * first[policy.length], "Following the policy's moves");
        }
        int[] sources = new int[first[policy.length]];
        for (int state = goals.nextClearBit(0); state < policy.length; state = goals.nextClearBit(state + 1)) {
            int source = state;
            model.forEachMove(state, policy[state], (target, weight) -> sources[--first[target]] = source);
        }
        int[] found = new int[policy.length];
        int count = 0;
        for (int state = goals.nextSetBit(0); state >= 0; state = goals.nextSetBit(state + 1)) {
            found[count++] = state;
        }
        for (int next = 0; next < count; next++) {
            for (int move = first[found[next]]; move < first[found[next] + 1]; move++) {
                if (!goals.get(sources[move])) {
                    goals.set(sources[move]);
                    found[count++] = sources[move];
                }
            }
        }
    }
}
