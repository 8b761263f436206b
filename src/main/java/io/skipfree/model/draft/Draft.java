package io.skipfree.model.draft;

import io.skipfree.model.Locator;
import io.skipfree.model.ModelBuilder;
import io.skipfree.model.Words;
import java.util.Map;

/**
 * A model as it was listed, before it is checked. The arrays may be longer than their contents.
 *
 * @param firstAction by state, with one more entry for the end
 * @param duration by action; empty if every one is 1
 * @param terminal by state; those past its end are 0
 * @param named other amounts, each by action; those past its end are 0
 * @param rowOf by action; empty if each action has a row of its own, which then has the action's index
 * @param firstMove by row, with one more entry for the end
 * @param target by move: a state, or negative where the reader has already reported the name as unknown
 * @param stateOf by state here: its number in the model and in the header; empty if that is the same
 */
public record Draft(
        int states,
        int rows,
        int[] firstAction,
        int[] nameOfAction,
        double[] amount,
        double[] duration,
        double[] terminal,
        Map<String, double[]> named,
        int[] rowOf,
        int[] firstMove,
        int[] target,
        double[] weight,
        int[] stateOf,
        ModelBuilder.Header header,
        Locator locator) {

    public boolean sharesRows() {
        return rowOf.length > 0;
    }

    public int row(int action) {
        return sharesRows() ? rowOf[action] : action;
    }

    /** An infinite cost is how toolbox users say that an action is not available. */
    public boolean isForbidden(int action) {
        return header.objective().signed(amount[action]) == Double.POSITIVE_INFINITY;
    }

    public int actions() {
        return firstAction[states];
    }

    public int firstMoveOf(int action) {
        return firstMove[row(action)];
    }

    public int endOfMoves(int action) {
        return firstMove[row(action) + 1];
    }

    /** The moves of all actions, with a shared row counted for each that uses it. */
    public long transitions() {
        long count = 0;
        for (int action = 0; action < actions(); action++) {
            count += endOfMoves(action) - firstMoveOf(action);
        }
        return count;
    }

    /** Whether the move really leads to another state. */
    public boolean leaves(int state, int move) {
        return weight[move] > 0 && target[move] != state;
    }

    String quote(int state) {
        return Words.quote(header.stateNames().name(stateOf.length == 0 ? state : stateOf[state]));
    }

    /** The opening of a message about an action, given by its index in the whole model. */
    String about(int state, int action) {
        return "State " + quote(state) + ", action "
                + Words.quote(header.actionNames().get(nameOfAction[action])) + ": ";
    }
}
