package io.skipfree.engine.certificate;

import io.skipfree.model.Listing;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/**
 * What the total criterion needs beyond its equations, which have many solutions: the policy comes to rest where the
 * values are 0, and no value is above 0 where resting is possible.
 */
final class Resting {
    private final Listing moves;
    private final int[] choice;
    private final int[] nodeOfAction;

    /** By node, and after the nodes by row: the rows and actions that lead to it. Actions come after both. */
    private final int[] firstSource;

    private final int[] source;

    private Resting(Listing moves, int[] choice) {
        this.moves = moves;
        this.choice = choice;
        nodeOfAction = new int[moves.actions()];
        firstSource = new int[moves.nodes() + moves.rows() + 1];
        forEachLink((from, to) -> firstSource[to]++);
        for (int at = 1; at < firstSource.length; at++) {
            firstSource[at] += firstSource[at - 1];
        }
        source = new int[firstSource[firstSource.length - 1]];
        forEachLink((from, to) -> source[--firstSource[to]] = from);
    }

    static void check(Listing moves, Claim claim, double floor, Misses misses) {
        Resting resting = new Resting(moves, claim.choice());
        double[] values = claim.values().high();
        boolean[] mustPay = resting.mustPay();
        boolean[] isRestless = new boolean[values.length];
        for (int node = 0; node < values.length; node++) {
            if (!mustPay[node]) {
                misses.noteShare(values[node], floor);
            }
            isRestless[node] = moves.cost()[claim.choice()[node]] != 0 || values[node] != 0;
        }
        resting.spreadAgainstPolicy(isRestless);
        boolean[] comesToRest = new boolean[values.length];
        for (int node = 0; node < values.length; node++) {
            comesToRest[node] = !isRestless[node];
        }
        resting.spreadAgainstPolicy(comesToRest);
        for (boolean does : comesToRest) {
            if (!does) {
                misses.reject();
            }
        }
    }

    private interface LinkVisitor {
        void link(int from, int to);
    }

    private void forEachLink(LinkVisitor visitor) {
        int nodes = moves.nodes();
        for (int row = 0; row < moves.rows(); row++) {
            for (int move = moves.firstMove()[row]; move < moves.firstMove()[row + 1]; move++) {
                visitor.link(nodes + row, moves.target()[move]);
            }
        }
        for (int node = 0; node < nodes; node++) {
            for (int action = moves.firstAction()[node]; action < moves.firstAction()[node + 1]; action++) {
                nodeOfAction[action] = node;
                visitor.link(nodes + moves.rows() + action, nodes + moves.row(node, action));
                if (moves.toNeighbour().length > 0 && moves.toNeighbour()[action] > 0) {
                    visitor.link(nodes + moves.rows() + action, moves.neighbour()[node]);
                }
            }
        }
    }

    /** Visits the actions that may lead to a node or a row, but for those of rows already followed. */
    private void forEachActionInto(int place, boolean[] isFollowed, IntConsumer visitor) {
        int firstAction = isFollowed.length;
        for (int at = firstSource[place]; at < firstSource[place + 1]; at++) {
            if (source[at] >= firstAction) {
                visitor.accept(source[at] - firstAction);
            } else if (!isFollowed[source[at]]) {
                isFollowed[source[at]] = true;
                forEachActionInto(source[at], isFollowed, visitor);
            }
        }
    }

    /** Marks every node from which the policy may come to a marked one. */
    private void spreadAgainstPolicy(boolean[] isMarked) {
        spread(isMarked, action -> choice[nodeOfAction[action]] == action);
    }

    /** By node: whether every policy may come to an amount other than 0. */
    private boolean[] mustPay() {
        int[] freeActions = new int[moves.nodes()];
        boolean[] isFree = new boolean[moves.actions()];
        for (int action = 0; action < isFree.length; action++) {
            isFree[action] = moves.cost()[action] == 0;
            freeActions[nodeOfAction[action]] += isFree[action] ? 1 : 0;
        }
        boolean[] mustPay = new boolean[moves.nodes()];
        for (int node = 0; node < mustPay.length; node++) {
            mustPay[node] = freeActions[node] == 0;
        }
        spread(mustPay, action -> {
            boolean wasFree = isFree[action];
            isFree[action] = false;
            return wasFree && --freeActions[nodeOfAction[action]] == 0;
        });
        return mustPay;
    }

    private void spread(boolean[] isMarked, IntPredicate marksItsNode) {
        int[] found = new int[isMarked.length];
        int[] count = {0};
        for (int node = 0; node < isMarked.length; node++) {
            if (isMarked[node]) {
                found[count[0]++] = node;
            }
        }
        boolean[] isFollowed = new boolean[moves.nodes() + moves.rows()];
        IntConsumer visitor = action -> {
            int node = nodeOfAction[action];
            if (!isMarked[node] && marksItsNode.test(action)) {
                isMarked[node] = true;
                found[count[0]++] = node;
            }
        };
        for (int at = 0; at < count[0]; at++) {
            forEachActionInto(found[at], isFollowed, visitor);
        }
    }
}
