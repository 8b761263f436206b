package io.skipfree.engine.general;

import io.skipfree.engine.support.Resources;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** Searches against the moves, for the states that can get somewhere and the actions that take them. */
final class BackwardSearch {
    private final Mdp mdp;
    private final Resources resources;
    private final int[] stateOfAction;

    /** By state, the rows that lead to it; and after the states, by row, the actions that have it. */
    private final int[] first;

    private final int[] source;

    BackwardSearch(Mdp mdp, Resources resources) {
        this.mdp = mdp;
        this.resources = resources;
        Mdp.Rows rows = mdp.rows();
        int states = mdp.states();
        resources.memory().take(bytes(mdp));
        stateOfAction = new int[mdp.actions()];
        first = new int[states + rows.count() + 1];
        source = new int[Math.addExact(rows.moves(), mdp.actions())];
        for (int move = 0; move < rows.moves(); move++) {
            first[rows.target()[move]]++;
        }
        for (int state = 0; state < states; state++) {
            for (int action = mdp.firstAction()[state]; action < mdp.firstAction()[state + 1]; action++) {
                stateOfAction[action] = state;
                first[states + mdp.rowOf()[action]]++;
            }
        }
        for (int at = 1; at < first.length; at++) {
            first[at] += first[at - 1];
        }
        for (int row = 0; row < rows.count(); row++) {
            for (int move = rows.first()[row]; move < rows.first()[row + 1]; move++) {
                source[--first[rows.target()[move]]] = row;
            }
        }
        for (int action = 0; action < stateOfAction.length; action++) {
            source[--first[states + mdp.rowOf()[action]]] = action;
        }
    }

    static double bytes(Mdp mdp) {
        return 16.0 * mdp.states()
                + 17.0 * mdp.rows().count()
                + 8.0 * mdp.actions()
                + 4.0 * mdp.rows().moves();
    }

    int stateOf(int action) {
        return stateOfAction[action];
    }

    /**
     * Breadth first from the marked states. Each action that may lead to a state found is asked once whether its own
     * state is found too. Returns by state how many steps that took, or -1.
     */
    int[] spread(boolean[] isMarked, IntPredicate findsItsState) {
        int states = mdp.states();
        int[] steps = new int[states];
        int[] found = new int[states];
        int count = 0;
        for (int state = 0; state < states; state++) {
            steps[state] = isMarked[state] ? 0 : -1;
            if (isMarked[state]) {
                found[count++] = state;
            }
        }
        boolean[] isFollowed = new boolean[mdp.rows().count()];
        for (int at = 0; at < count; at++) {
            resources.pause(at);
            for (int into = first[found[at]]; into < first[found[at] + 1]; into++) {
                int row = source[into];
                for (int use = first[states + row]; !isFollowed[row] && use < first[states + row + 1]; use++) {
                    int state = stateOfAction[source[use]];
                    if (steps[state] < 0 && findsItsState.test(source[use])) {
                        steps[state] = steps[found[at]] + 1;
                        found[count++] = state;
                    }
                }
                isFollowed[row] = true;
            }
        }
        return steps;
    }

    /** Finds the states from which some policy never pays anything, and gives each such an action. */
    boolean[] restWhereFree(int[] choice) {
        boolean[] isFree = new boolean[mdp.actions()];
        int[] freeActions = new int[choice.length];
        for (int action = 0; action < isFree.length; action++) {
            isFree[action] = mdp.cost()[action] == 0;
            freeActions[stateOf(action)] += isFree[action] ? 1 : 0;
        }
        boolean[] mustPay = new boolean[choice.length];
        for (int state = 0; state < choice.length; state++) {
            mustPay[state] = freeActions[state] == 0;
        }
        spread(mustPay, action -> {
            boolean wasFree = isFree[action];
            isFree[action] = false;
            return wasFree && --freeActions[stateOf(action)] == 0;
        });
        boolean[] rests = new boolean[choice.length];
        for (int action = isFree.length - 1; action >= 0; action--) {
            if (isFree[action]) {
                rests[stateOf(action)] = true;
                choice[stateOf(action)] = action;
            }
        }
        return rests;
    }

    /** By state: whether the policy may lead from it to a marked one. */
    boolean[] leadingTo(boolean[] isMarked, int[] choice) {
        int[] steps = spread(isMarked, action -> choice[stateOfAction[action]] == action);
        boolean[] leads = new boolean[steps.length];
        for (int state = 0; state < steps.length; state++) {
            leads[state] = steps[state] >= 0;
        }
        return leads;
    }

    /**
     * Gives every state away from home an allowed action that may take it closer, and of those the one whose next move
     * gains most ground on average: merely having a way can mean taking 1e100 steps.
     *
     * @return a state that has no way home, or -1
     */
    int head(boolean[] isHome, IntPredicate isAllowed, int[] choice) {
        int[] steps = spread(isHome, isAllowed);
        Mdp.Rows rows = mdp.rows();
        int[] nearest = new int[rows.count()];
        double[] sum = new double[rows.count()];
        Arrays.fill(nearest, Integer.MAX_VALUE);
        for (int row = 0; row < sum.length; row++) {
            for (int move = rows.first()[row]; move < rows.first()[row + 1]; move++) {
                int left = steps[rows.target()[move]] < 0 ? steps.length : steps[rows.target()[move]];
                nearest[row] = Math.min(nearest[row], left);
                sum[row] += rows.weight()[move] * left;
            }
        }
        int stranded = -1;
        for (int state = steps.length - 1; state >= 0; state--) {
            stranded = steps[state] < 0 ? state : stranded;
            double least = Double.POSITIVE_INFINITY;
            for (int action = mdp.firstAction()[state]; action < mdp.firstAction()[state + 1]; action++) {
                int row = mdp.rowOf()[action];
                if (nearest[row] < steps[state] && isAllowed.test(action) && sum[row] / rows.total()[row] < least) {
                    least = sum[row] / rows.total()[row];
                    choice[state] = action;
                }
            }
        }
        return stranded;
    }
}
