package io.skipfree.model.draft;

import io.skipfree.model.Locator;
import io.skipfree.model.Objective;
import io.skipfree.model.StateNames;
import io.skipfree.model.Words;
import java.util.List;

/**
 * A model as the user wrote it, before it is checked. The arrays may be longer than their contents.
 *
 * @param firstAction by state, with one more entry for the end
 * @param duration by action; empty if every one is 1
 * @param rowOf by action; empty if each action has a row of its own, which then has the action's index
 * @param firstMove by row, with one more entry for the end
 * @param target by move: a state, or negative where the reader has already reported the name as unknown
 */
public record Draft(
        int states,
        int rows,
        Objective objective,
        int[] firstAction,
        int[] nameOfAction,
        double[] amount,
        double[] duration,
        int[] rowOf,
        int[] firstMove,
        int[] target,
        double[] weight,
        StateNames stateNames,
        List<String> actionNames,
        Locator locator) {

    public boolean sharesRows() {
        return rowOf.length > 0;
    }

    public int row(int action) {
        return sharesRows() ? rowOf[action] : action;
    }

    /** An infinite cost is how toolbox users say that an action is not available. */
    public boolean isForbidden(int action) {
        return objective.signed(amount[action]) == Double.POSITIVE_INFINITY;
    }

    /** Where a state's moves start, if no rows are shared. */
    public int firstMoveOf(int state) {
        return firstMove[firstAction[state]];
    }

    /** Whether the move really leads to another state. */
    public boolean leaves(int state, int move) {
        return weight[move] > 0 && target[move] != state;
    }

    String quote(int state) {
        return Words.quote(stateNames.name(state));
    }

    /** The opening of a message about an action, given by its index in the whole model. */
    String about(int state, int action) {
        return "State " + quote(state) + ", action " + Words.quote(actionNames.get(nameOfAction[action])) + ": ";
    }
}
