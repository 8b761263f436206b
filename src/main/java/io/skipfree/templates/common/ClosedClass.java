package io.skipfree.templates.common;

import io.skipfree.model.Model;
import java.util.Arrays;

/** Finds a closed class of a policy: the first strong component that Tarjan's search completes. */
public final class ClosedClass {

    private ClosedClass() {}

    /** The states of one that can be reached from the model's reference state. */
    public static int[] of(Model model, int[] policy) {
        int[] order = new int[model.states()];
        int[] low = new int[order.length];
        int[] visited = new int[order.length];
        int[] path = new int[order.length];
        int depth = 0;
        int count = 0;
        for (int state = model.referenceState(); ; ) {
            if (order[state] == 0) {
                visited[count++] = state;
                order[state] = count;
                low[state] = count;
            }
            int from = state;
            int[] unseen = {-1};
            model.forEachMove(from, policy[from], (target, weight) -> {
                if (order[target] == 0) {
                    unseen[0] = target;
                } else {
                    low[from] = Math.min(low[from], low[target]);
                }
            });
            if (unseen[0] >= 0) {
                path[depth++] = state;
                state = unseen[0];
            } else if (low[state] == order[state]) {
                return Arrays.copyOfRange(visited, order[state] - 1, count);
            } else {
                state = path[--depth];
            }
        }
    }
}
