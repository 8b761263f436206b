package io.skipfree.templates.advice;

import io.skipfree.model.Model;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Neighbours in the model's order that take one action, both ends included. */
public record PolicyRun(String from, String to, String action) {
    private static final int MOST_RUNS = 100;

    /** The whole policy, or null if it has too many runs to read. */
    public static @Nullable List<PolicyRun> of(Model model, NamedPolicy policy) {
        List<PolicyRun> runs = new ArrayList<>();
        for (int from = 0, to; from < model.states(); from = to) {
            if (runs.size() == MOST_RUNS) {
                return null;
            }
            int name = policy.nameInState().applyAsInt(from);
            to = from + 1;
            while (to < model.states() && policy.nameInState().applyAsInt(to) == name) {
                to++;
            }
            runs.add(new PolicyRun(
                    model.stateNames().name(from),
                    model.stateNames().name(to - 1),
                    policy.names().get(name)));
        }
        return runs;
    }
}
