package io.skipfree.engine.general;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The few states of a large model that a step of improvement touched, and all that they lead to by their old and new
 * actions. Nothing else bears on their values, so they can be solved alone, in passes that take next to no time.
 *
 * @param states ascending
 */
record ChangedRegion(int[] states, Part part) {
    private static final int FEWEST_STATES = 10_000;

    /** A region holds at most one state in so many. */
    private static final int STATES_PER_MEMBER = 16;

    /** Returns null if that would be too much of the model. */
    static @Nullable ChangedRegion of(Mdp mdp, int[] before, int[] after) {
        if (after.length < FEWEST_STATES) {
            return null;
        }
        int[] found = new int[after.length / STATES_PER_MEMBER];
        boolean[] isFound = new boolean[after.length];
        int count = 0;
        for (int state = 0; state < after.length; state++) {
            if (before[state] != after[state]) {
                if (count == found.length) {
                    return null;
                }
                isFound[state] = true;
                found[count++] = state;
            }
        }
        for (int at = 0; at < 2 * count; at++) {
            int action = (at % 2 == 0 ? before : after)[found[at / 2]];
            for (int move = mdp.firstMove(action); move < mdp.endMove(action); move++) {
                int target = mdp.rows().target()[move];
                if (!isFound[target]) {
                    if (count == found.length) {
                        return null;
                    }
                    isFound[target] = true;
                    found[count++] = target;
                }
            }
        }
        int[] states = Arrays.stream(found, 0, count).sorted().toArray();
        return new ChangedRegion(
                states,
                Part.of(
                        mdp,
                        states,
                        state -> Arrays.binarySearch(states, state),
                        action -> IntStream.range(mdp.firstMove(action), mdp.endMove(action))
                                .allMatch(move -> isFound[mdp.rows().target()[move]])));
    }
}
