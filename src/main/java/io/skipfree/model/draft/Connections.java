package io.skipfree.model.draft;

import io.skipfree.model.Listing;
import io.skipfree.model.Structure;

/** Finds the structure of a model that has no tree. */
public final class Connections {
    private Connections() {}

    /** Says only whether some policy leads from the start to each state. */
    public static Structure of(Listing listing, int start) {
        boolean[] isReached = new boolean[listing.nodes()];
        boolean[] isFollowed = new boolean[listing.rows()];
        int[] found = new int[listing.nodes()];
        found[0] = start;
        isReached[start] = true;
        int count = 1;
        for (int at = 0; at < count && count < found.length; at++) {
            int node = found[at];
            for (int action = listing.firstAction()[node]; action < listing.firstAction()[node + 1]; action++) {
                int row = listing.row(node, action);
                for (int move = listing.firstMove()[row];
                        !isFollowed[row] && move < listing.firstMove()[row + 1];
                        move++) {
                    if (!isReached[listing.target()[move]]) {
                        isReached[listing.target()[move]] = true;
                        found[count++] = listing.target()[move];
                    }
                }
                isFollowed[row] = true;
            }
        }
        return count == found.length ? Structure.COMMUNICATING : Structure.PARTLY_TRANSIENT;
    }
}
