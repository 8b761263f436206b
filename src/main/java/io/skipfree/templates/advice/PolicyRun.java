package io.skipfree.templates.advice;

import io.skipfree.model.Model;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Neighbours in the model's order that take one action, both ends included. */
public record PolicyRun(String from, String to, String action) {
    private static final int MOST_RUNS = 100;

    /** The whole policy, or null if it has too many runs to read. */
    public static @Nullable List<PolicyRun> of(Model model, int[] policy) {
        List<PolicyRun> runs = new ArrayList<>();
        for (int from = 0, to; from < policy.length; from = to) {
            if (runs.size() == MOST_RUNS) {
                return null;
            }
            int name = model.actionNameIndex(from, policy[from]);
            to = from + 1;
            while (to < policy.length && model.actionNameIndex(to, policy[to]) == name) {
                to++;
            }
            runs.add(new PolicyRun(
                    model.stateNames().name(from),
                    model.stateNames().name(to - 1),
                    model.actionNames().get(name)));
        }
        return runs;
    }
}
