package io.skipfree.model.draft;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The only tree that a draft can be skip-free on, for one root at a time.
 *
 * <p>No move gets more than one step closer to the root, so a state's parent is the next state on its shortest way
 * there, and a breadth-first search against the moves finds it. Each root costs time linear in the transitions.
 */
public final class Tree {
    private static final int UNSEEN = -2;

    private final Draft draft;
    private final int[] firstSource;
    private final int[] source;
    /** States in the order found, which is by depth. */
    private final int[] found;

    private final int[] parent;
    private final int[] node;
    private final int[] size;
    private int reached;

    Tree(Draft draft) {
        this.draft = draft;
        int states = draft.states();
        found = new int[states];
        parent = new int[states];
        node = new int[states];
        size = new int[states];
        firstSource = new int[states + 1];
        forEachEdge((from, to) -> firstSource[to]++);
        for (int state = 0; state < states; state++) {
            firstSource[state + 1] += firstSource[state];
        }
        source = new int[firstSource[states]];
        forEachEdge((from, to) -> source[--firstSource[to]] = from);
    }

    private interface EdgeVisitor {
        void edge(int from, int to);
    }

    /** Visits each distinct pair once, last state first, so that sources end up in ascending order. */
    private void forEachEdge(EdgeVisitor visitor) {
        int[] lastSource = parent;
        Arrays.fill(lastSource, -1);
        for (int state = draft.states() - 1; state >= 0; state--) {
            for (int action = draft.firstAction()[state]; action < draft.firstAction()[state + 1]; action++) {
                for (int move = draft.firstMoveOf(action), end = draft.endOfMoves(action); move < end; move++) {
                    int target = draft.target()[move];
                    if (draft.leaves(state, move) && lastSource[target] != state) {
                        lastSource[target] = state;
                        visitor.edge(state, target);
                    }
                }
            }
        }
    }

    /** Grows the tree from this root, and returns whether every state has a way there. */
    boolean growFrom(int root) {
        Arrays.fill(parent, UNSEEN);
        reached = 0;
        search(root);
        if (reached < draft.states()) {
            return false;
        }
        Arrays.fill(size, 1);
        for (int at = reached - 1; at > 0; at--) {
            size[parent[found[at]]] += size[found[at]];
        }
        node[root] = 0;
        for (int at = 1, next = 0; at < reached; at++) {
            int state = found[at];
            if (parent[state] != parent[found[at - 1]]) {
                next = node[parent[state]] + 1;
            }
            node[state] = next;
            next += size[state];
        }
        return true;
    }

    /**
     * Grows a tree depth first instead, for a draft that fits none. Where one move takes a short cut, the shortest ways
     * follow it and make sound moves look wrong; the longest ways leave it alone to blame.
     *
     * @param order in which to follow the moves into a state: 0 and 1 are the two listed orders, and others are seeds
     */
    boolean growDeeplyFrom(int root, int order) {
        SplittableRandom random = new SplittableRandom(order);
        int[] followed = size;
        Arrays.fill(followed, 0);
        Arrays.fill(parent, UNSEEN);
        parent[root] = -1;
        found[0] = root;
        node[root] = 0;
        reached = 1;
        for (int state = root; state >= 0; ) {
            int first = firstSource[state];
            int count = firstSource[state + 1] - first;
            int at = followed[state]++;
            if (at == count) {
                size[state] = reached - node[state];
                state = parent[state];
                continue;
            }
            if (order > 1) {
                int other = first + at + random.nextInt(count - at);
                int swapped = source[other];
                source[other] = source[first + at];
                source[first + at] = swapped;
            }
            int next = source[first + (order == 1 ? count - 1 - at : at)];
            if (parent[next] == UNSEEN) {
                parent[next] = state;
                node[next] = reached;
                found[reached++] = next;
                state = next;
            }
        }
        return reached == draft.states();
    }

    /** Undoes the shuffles of {@link #growDeeplyFrom}. */
    void restoreOrder() {
        for (int state = 0; state < draft.states(); state++) {
            Arrays.sort(source, firstSource[state], firstSource[state + 1]);
        }
    }

    /**
     * The pairs of states with a move from one to the other that breaks the rule. Dropping any one of several
     * moves may leave a tree, so a move counts slightly more for each other that has its length or its target.
     */
    double brokenPairs() {
        int states = draft.states();
        int[] ofLength = new int[2 * states];
        for (int to = 0; to < states; to++) {
            for (int edge = firstSource[to]; edge < firstSource[to + 1]; edge++) {
                ofLength[states + to - source[edge]]++;
            }
        }
        double count = 0;
        for (int to = 0; to < states; to++) {
            for (int edge = firstSource[to]; edge < firstSource[to + 1]; edge++) {
                int alike = ofLength[states + to - source[edge]] + firstSource[to + 1] - firstSource[to];
                count += isOutOfReach(source[edge], to) ? 1 + 1e-3 * alike / states : 0;
            }
        }
        return count;
    }

    private boolean isOutOfReach(int state, int target) {
        return target != parent[state] && (node[target] < node[state] || node[target] >= node[state] + size[state]);
    }

    private void search(int start) {
        parent[start] = -1;
        found[reached] = start;
        for (int at = reached++; at < reached; at++) {
            int state = found[at];
            for (int edge = firstSource[state]; edge < firstSource[state + 1]; edge++) {
                if (parent[source[edge]] == UNSEEN) {
                    parent[source[edge]] = state;
                    found[reached++] = source[edge];
                }
            }
        }
    }

    /**
     * After {@link #growFrom} has failed: a state that has no way to that root and lies in a closed class. It is the
     * start of the last search needed to cover all states, since no state found before it can be reached from it.
     */
    int strandedState() {
        int last = -1;
        for (int state = 0; state < draft.states(); state++) {
            if (parent[state] == UNSEEN) {
                last = state;
                search(state);
            }
        }
        return last;
    }

    boolean breaksRule(int state, int move) {
        return draft.leaves(state, move) && isOutOfReach(state, draft.target()[move]);
    }

    /** Writes the states that have a move which breaks the rule, by depth, and returns how many there are. */
    int offenders(int[] into) {
        int count = 0;
        for (int state : found) {
            if (offends(state)) {
                into[count++] = state;
            }
        }
        return count;
    }

    private boolean offends(int state) {
        for (int action = draft.firstAction()[state]; action < draft.firstAction()[state + 1]; action++) {
            for (int move = draft.firstMoveOf(action), end = draft.endOfMoves(action); move < end; move++) {
                if (breaksRule(state, move)) {
                    return true;
                }
            }
        }
        return false;
    }

    public int root() {
        return found[0];
    }

    public int parent(int state) {
        return parent[state];
    }

    /** The state's position in depth-first preorder. */
    public int node(int state) {
        return node[state];
    }
}
