package io.skipfree.engine.general;

import io.skipfree.engine.linear.Components;
import io.skipfree.engine.support.Resources;
import java.util.Arrays;

/**
 * The maximal end components: the largest sets of states in which some policy can stay for ever and visit all. Every
 * policy ends up in one, and within each the best gain is the same from every state.
 *
 * @param components by state, with -1 for one that no policy can keep returning to
 * @param staysInside by action: whether it never leaves its state's component
 */
record EndComponents(Components components, boolean[] staysInside) {

    /** Drops the actions that may leave their strongly connected component, until none does. */
    static EndComponents of(Mdp mdp, Resources resources) {
        double bytes = 28.0 * (mdp.states() + mdp.rows().count())
                + 5.0 * mdp.actions()
                + 4.0 * mdp.rows().moves();
        resources.memory().take(bytes);
        boolean[] isKept = new boolean[mdp.actions()];
        Arrays.fill(isKept, true);
        BackwardSearch search = null;
        int[] of = connected(mdp, isKept, resources);
        while (dropLeavers(mdp, of, isKept)) {
            search = search == null ? new BackwardSearch(mdp, resources) : search;
            dropWaysIntoDeadEnds(mdp, search, isKept);
            of = connected(mdp, isKept, resources);
        }
        resources.memory().giveBack(bytes + (search == null ? 0 : BackwardSearch.bytes(mdp)));
        int[] number = new int[of.length];
        int[] component = new int[mdp.states()];
        int count = 0;
        for (int state = 0; state < component.length; state++) {
            for (int action = mdp.firstAction()[state]; action < mdp.firstAction()[state + 1]; action++) {
                if (isKept[action] && number[of[state]] == 0) {
                    number[of[state]] = ++count;
                }
            }
            component[state] = number[of[state]] - 1;
        }
        return new EndComponents(new Components(count, component), isKept);
    }

    /** The components of the graph from states to their kept actions' rows, which come after them, and on to states. */
    private static int[] connected(Mdp mdp, boolean[] isKept, Resources resources) {
        Mdp.Rows rows = mdp.rows();
        int states = mdp.states();
        int[] list = new int[states + rows.count()];
        Arrays.setAll(list, vertex -> vertex);
        int[] first = Arrays.copyOf(rows.first(), list.length + 1);
        int[] target = new int[Math.addExact(mdp.actions(), rows.moves())];
        int edges = 0;
        for (int state = 0; state < states; state++) {
            first[state] = edges;
            for (int action = mdp.firstAction()[state]; action < mdp.firstAction()[state + 1]; action++) {
                if (isKept[action]) {
                    target[edges++] = states + mdp.rowOf()[action];
                }
            }
        }
        for (int row = 0; row <= rows.count(); row++) {
            first[states + row] = edges + rows.first()[row];
        }
        System.arraycopy(rows.target(), 0, target, edges, rows.moves());
        return Components.find(list, first, target, resources).of();
    }

    private static boolean dropLeavers(Mdp mdp, int[] of, boolean[] isKept) {
        Mdp.Rows rows = mdp.rows();
        int states = mdp.states();
        boolean[] leaves = new boolean[rows.count()];
        for (int row = 0; row < leaves.length; row++) {
            for (int move = rows.first()[row]; move < rows.first()[row + 1]; move++) {
                leaves[row] |= of[rows.target()[move]] != of[states + row];
            }
        }
        boolean dropped = false;
        for (int state = 0; state < states; state++) {
            for (int action = mdp.firstAction()[state]; action < mdp.firstAction()[state + 1]; action++) {
                int row = mdp.rowOf()[action];
                if (isKept[action] && !mdp.staysPut(state, action) && (leaves[row] || of[states + row] != of[state])) {
                    isKept[action] = false;
                    dropped = true;
                }
            }
        }
        return dropped;
    }

    /** Nothing comes back from a state with no way out. Following that up saves a search for each state of a chain. */
    private static void dropWaysIntoDeadEnds(Mdp mdp, BackwardSearch search, boolean[] isKept) {
        int[] waysOut = new int[mdp.states()];
        boolean[] isDeadEnd = new boolean[mdp.states()];
        for (int state = 0; state < waysOut.length; state++) {
            for (int action = mdp.firstAction()[state]; action < mdp.firstAction()[state + 1]; action++) {
                waysOut[state] += isKept[action] && !mdp.staysPut(state, action) ? 1 : 0;
            }
            isDeadEnd[state] = waysOut[state] == 0;
        }
        search.spread(isDeadEnd, action -> {
            boolean wasKept = isKept[action];
            isKept[action] = false;
            return wasKept && --waysOut[search.stateOf(action)] == 0;
        });
    }
}
