package io.skipfree.analysis.whatif;

import io.skipfree.analysis.Question;
import io.skipfree.model.Model;
import io.skipfree.templates.Template;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Carries policies from one model to another by the names of states and actions. */
final class Translation {
    private static final int UNKNOWN = -2;

    private final Model from;
    private final Model to;
    private final boolean hasSameStates;
    private final int[] nameIndexes;
    private final Map<String, Integer> byName = new HashMap<>();
    private final Runnable checkpoint;

    Translation(Question from, Question to, Runnable checkpoint) {
        this.from = from.model();
        this.to = to.model();
        this.checkpoint = checkpoint;
        Template one = from.template();
        Template other = to.template();
        Map<String, Object> naming = one == null ? null : one.naming();
        hasSameStates = one == null || other == null || (naming != null && naming.equals(other.naming()));
        nameIndexes = new int[this.from.actionNames().size()];
        Arrays.fill(nameIndexes, UNKNOWN);
    }

    /** By the new model's state, with -1 where the old model lacks the state or the new one the action. */
    int[] policy(int[] old) {
        int[] policy = new int[to.states()];
        for (int state = 0; state < policy.length; state++) {
            if ((state & 0xFFFF) == 0) {
                checkpoint.run();
            }
            int was = hasSameStates
                    ? state
                    : from.stateNames().find(to.stateNames().name(state));
            policy[state] = was < 0 ? -1 : action(state, from.actionNameIndex(was, old[was]));
        }
        return policy;
    }

    /** The new model's state of the same name, or -1. */
    int state(int old) {
        return hasSameStates ? old : to.stateNames().find(from.stateNames().name(old));
    }

    /** The new state's action whose name has this index in the old model, or -1. */
    int action(int state, int oldName) {
        if (nameIndexes[oldName] == UNKNOWN) {
            nameIndexes[oldName] = find(from.actionNames().get(oldName), oldName);
        }
        return nameIndexes[oldName] < 0 ? -1 : to.findAction(state, nameIndexes[oldName]);
    }

    private int find(String name, int likely) {
        List<String> names = to.actionNames();
        if (likely < names.size() && names.get(likely).equals(name)) {
            return likely;
        }
        for (int index = byName.isEmpty() ? 0 : names.size(); index < names.size(); index++) {
            byName.put(names.get(index), index);
        }
        return byName.getOrDefault(name, -1);
    }
}
