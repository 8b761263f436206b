package io.skipfree.engine.linear;

import io.skipfree.engine.Monitor;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Orders states for elimination so that few new moves appear, by taking next one that has about the fewest neighbours.
 *
 * <p>After Amestoy, Davis and Duff's approximate minimum degree. An eliminated state becomes a <em>clique</em> that
 * lists its neighbours, so the graph never grows. States with the same neighbours merge, and go together. A state that
 * much of the model leads to goes last. Time is near linear on bands and grids.
 */
final class MinimumDegree {
    private static final int[] NONE = {};

    private final int size;

    /** By state: its cliques and then its neighbours outside them. By clique: its members. */
    private final int[][] lists;

    private final int[] cliqueCount;
    private final int[] length;

    /** By state: how many it stands for, and 0 once it is merged, eliminated or put off. */
    private final int[] mass;

    /** By state: a bound on the mass of its neighbours. By clique: the mass of its members, and 0 once absorbed. */
    private final int[] degree;

    /** By clique, as of its stamp: the mass of its members that are outside the newest clique. */
    private final int[] outside;

    private final int[] stamp;
    private final int[] comparedAt;
    private final int[] firstOfDegree;
    private final int[] next;
    private final int[] previous;

    /** The states that a merged one stands for, as a ring. */
    private final int[] twin;

    private final int[] order;
    private final int[] members;
    private final long[] byHash;
    private int ordered;
    private int comparisons;
    private int leastDegree;

    private MinimumDegree(int[][] neighbours) {
        size = neighbours.length;
        lists = neighbours;
        cliqueCount = new int[size];
        length = new int[size];
        mass = new int[size];
        degree = new int[size];
        outside = new int[size];
        stamp = new int[size];
        comparedAt = new int[size];
        firstOfDegree = new int[size + 1];
        next = new int[size];
        previous = new int[size];
        twin = new int[size];
        order = new int[size];
        members = new int[size];
        byHash = new long[size];
        Arrays.fill(firstOfDegree, -1);
        Arrays.setAll(twin, state -> state);
    }

    /** Returns the states in order, or null as soon as one would have more neighbours than this. Spoils the lists. */
    static int @Nullable [] order(int[][] neighbours, double widest, Monitor monitor) {
        return new MinimumDegree(neighbours).run(widest, monitor);
    }

    private int @Nullable [] run(double widest, Monitor monitor) {
        double crowded = Math.max(16, 10 * Math.sqrt(size));
        int[] last = IntStream.range(0, size)
                .filter(state -> lists[state].length > crowded)
                .toArray();
        int end = size - last.length;
        System.arraycopy(last, 0, order, end, last.length);
        for (int state = size - 1; state >= 0; state--) {
            if (lists[state].length <= crowded) {
                mass[state] = 1;
                length[state] = lists[state].length;
                degree[state] = length[state];
                enlist(state);
            }
        }
        for (int step = 1; ordered < end; step++) {
            if ((step & 0xFF) == 0) {
                monitor.checkpoint();
            }
            while (firstOfDegree[leastDegree] < 0) {
                leastDegree++;
            }
            int pivot = firstOfDegree[leastDegree];
            eliminate(pivot, step, end);
            if (degree[pivot] > widest) {
                return null;
            }
        }
        return order;
    }

    private void eliminate(int pivot, int step, int end) {
        delist(pivot);
        emit(pivot);
        int count = 0;
        for (int at = 0; at < cliqueCount[pivot]; at++) {
            int clique = lists[pivot][at];
            count = gather(lists[clique], 0, length[clique], step, count);
            absorb(clique);
        }
        count = gather(lists[pivot], cliqueCount[pivot], length[pivot], step, count);
        measureCliquesOf(count, step);
        int kept = 0;
        for (int at = 0; at < count; at++) {
            int state = members[at];
            long hash = prune(state, pivot, step);
            if (length[state] == 1) {
                emit(state);
            } else {
                byHash[kept++] = hash << Integer.SIZE | state;
            }
        }
        mergeTwins(kept);
        int total = 0;
        kept = 0;
        for (int at = 0; at < count; at++) {
            if (mass[members[at]] > 0) {
                total += mass[members[at]];
                members[kept++] = members[at];
            }
        }
        for (int at = 0; at < kept; at++) {
            int state = members[at];
            degree[state] = Math.min(degree[state] + total, end - ordered) - mass[state];
            enlist(state);
        }
        lists[pivot] = Arrays.copyOf(members, kept);
        length[pivot] = kept;
        degree[pivot] = total;
    }

    private int gather(int[] list, int from, int to, int step, int gathered) {
        int count = gathered;
        for (int at = from; at < to; at++) {
            int state = list[at];
            if (mass[state] > 0 && stamp[state] != step) {
                stamp[state] = step;
                members[count++] = state;
                delist(state);
            }
        }
        return count;
    }

    private void measureCliquesOf(int count, int step) {
        for (int at = 0; at < count; at++) {
            int state = members[at];
            for (int entry = 0; entry < cliqueCount[state]; entry++) {
                int clique = lists[state][entry];
                outside[clique] = (stamp[clique] == -step ? outside[clique] : degree[clique]) - mass[state];
                stamp[clique] = -step;
            }
        }
    }

    /** Drops from a member's list what the new clique covers, adds that clique, and returns a hash of the rest. */
    private long prune(int state, int pivot, int step) {
        int[] list = lists[state];
        int kept = 0;
        long reach = 0;
        long hash = 0;
        for (int at = 0; at < cliqueCount[state]; at++) {
            int clique = list[at];
            if (degree[clique] > 0 && outside[clique] > 0) {
                list[kept++] = clique;
                reach += outside[clique];
                hash += clique;
            } else {
                absorb(clique);
            }
        }
        int cliques = kept;
        for (int at = cliqueCount[state]; at < length[state]; at++) {
            int other = list[at];
            if (mass[other] > 0 && stamp[other] != step) {
                list[kept++] = other;
                reach += mass[other];
                hash += other;
            }
        }
        // There is room, since the state was joined to the pivot by an entry that has now gone.
        list[kept] = list[cliques];
        list[cliques] = pivot;
        cliqueCount[state] = cliques + 1;
        length[state] = kept + 1;
        degree[state] = (int) Math.min(degree[state], reach);
        return hash & Integer.MAX_VALUE;
    }

    private void mergeTwins(int count) {
        Arrays.sort(byHash, 0, count);
        for (int at = 0; at < count; at++) {
            int state = (int) byHash[at];
            long hash = byHash[at] >>> Integer.SIZE;
            for (int later = at + 1;
                    mass[state] > 0 && later < count && byHash[later] >>> Integer.SIZE == hash;
                    later++) {
                int other = (int) byHash[later];
                if (mass[other] > 0 && hasSameList(state, other)) {
                    mass[state] += mass[other];
                    mass[other] = 0;
                    int after = twin[state];
                    twin[state] = twin[other];
                    twin[other] = after;
                }
            }
        }
    }

    private boolean hasSameList(int state, int other) {
        boolean same = length[state] == length[other];
        comparisons++;
        for (int at = 0; same && at < length[state]; at++) {
            comparedAt[lists[state][at]] = comparisons;
        }
        for (int at = 0; same && at < length[other]; at++) {
            same = comparedAt[lists[other][at]] == comparisons;
        }
        return same;
    }

    private void absorb(int clique) {
        degree[clique] = 0;
        length[clique] = 0;
        lists[clique] = NONE;
    }

    private void emit(int state) {
        mass[state] = 0;
        int on = state;
        do {
            order[ordered++] = on;
            on = twin[on];
        } while (on != state);
    }

    private void enlist(int state) {
        next[state] = firstOfDegree[degree[state]];
        previous[state] = -1;
        if (next[state] >= 0) {
            previous[next[state]] = state;
        }
        firstOfDegree[degree[state]] = state;
        leastDegree = Math.min(leastDegree, degree[state]);
    }

    private void delist(int state) {
        if (next[state] >= 0) {
            previous[next[state]] = previous[state];
        }
        if (previous[state] >= 0) {
            next[previous[state]] = next[state];
        } else {
            firstOfDegree[degree[state]] = next[state];
        }
    }
}
