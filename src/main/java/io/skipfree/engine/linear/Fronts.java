package io.skipfree.engine.linear;

import io.skipfree.engine.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The plan of an elimination, which depends only on where the moves are and so can serve many policies.
 *
 * <p>States are numbered by their <em>rank</em> in the order of elimination. A <em>front</em> is a run of ranks, its
 * pivots, that are eliminated together in one dense matrix with their later neighbours, its border. What that leaves
 * among the border passes to the front's parent. Children come before their parents.
 */
public final class Fronts {
    /** Fronts this small are merged whatever zeros that adds, and a whole chain this small is one front. */
    private static final int SMALL = 16;

    private final FlowEquations pattern;
    final int[] stateOfRank;
    final int[] rank;

    /** By front, with one more entry for the end. */
    final int[] firstPivot;

    /** By front: ranks, ascending. */
    final List<int[]> borders = new ArrayList<>();

    /** By rank. */
    final int[] frontOf;

    /** The moves that each front takes in, which are those whose earlier end is one of its pivots. */
    final int[] firstEntry;

    final int[] entryMove;

    /** By entry: the places of its ends in its front, where the pivots come before the border. */
    final int[] entryRow;

    final int[] entryColumn;

    /** By front: the places of its border in its parent. */
    final int[][] placesInParent;

    final Schedule schedule;
    int widest;
    private double work;
    private double stored;

    /** Returns null if some front would be wider than this. */
    public static @Nullable Fronts plan(FlowEquations flows, double mostWidth, Monitor monitor) {
        int[] order = new int[flows.size()];
        Arrays.setAll(order, state -> state);
        if (flows.size() > SMALL) {
            order = MinimumDegree.order(flows.neighbours(), mostWidth, monitor);
        }
        if (order == null) {
            return null;
        }
        Fronts fronts = new Fronts(flows, order, monitor);
        return fronts.widest > mostWidth ? null : fronts;
    }

    private Fronts(FlowEquations flows, int[] order, Monitor monitor) {
        int size = flows.size();
        pattern = new FlowEquations(flows.first(), flows.target(), new double[0], flows.leak());
        int[][] neighbours = flows.neighbours();
        stateOfRank = postorder(order, parents(neighbours, order));
        rank = inverse(stateOfRank);
        frontOf = new int[size];
        firstPivot = group(neighbours, monitor);
        firstEntry = new int[count() + 1];
        entryMove = new int[flows.moves()];
        entryRow = new int[flows.moves()];
        entryColumn = new int[flows.moves()];
        for (int state = 0; state < size; state++) {
            for (int move = flows.first()[state]; move < flows.first()[state + 1]; move++) {
                firstEntry[frontOf[Math.min(rank[state], rank[flows.target()[move]])]]++;
            }
        }
        for (int front = 0; front < count(); front++) {
            firstEntry[front + 1] += firstEntry[front];
        }
        for (int state = 0; state < size; state++) {
            for (int move = flows.first()[state]; move < flows.first()[state + 1]; move++) {
                int at = --firstEntry[frontOf[Math.min(rank[state], rank[flows.target()[move]])]];
                entryMove[at] = move;
                entryRow[at] = rank[state];
                entryColumn[at] = rank[flows.target()[move]];
            }
        }
        schedule = new Schedule(this);
        placesInParent = new int[count()][];
        turnRanksIntoPlaces();
    }

    private void turnRanksIntoPlaces() {
        int[] place = new int[rank.length];
        int[] start = schedule.subtreeStart;
        for (int front = 0; front < count(); front++) {
            int pivots = pivots(front);
            for (int at = 0; at < width(front); at++) {
                place[at < pivots ? firstPivot[front] + at : borders.get(front)[at - pivots]] = at;
            }
            for (int entry = firstEntry[front]; entry < firstEntry[front + 1]; entry++) {
                entryRow[entry] = place[entryRow[entry]];
                entryColumn[entry] = place[entryColumn[entry]];
            }
            for (int child = front - 1; child >= start[front]; child = start[child] - 1) {
                int[] border = borders.get(child);
                placesInParent[child] = new int[border.length];
                Arrays.setAll(placesInParent[child], at -> place[border[at]]);
            }
        }
    }

    public boolean fits(FlowEquations flows) {
        return Arrays.equals(pattern.first(), flows.first())
                && Arrays.equals(pattern.target(), 0, pattern.moves(), flows.target(), 0, flows.moves());
    }

    /** The multiplications that an elimination takes. */
    public double work() {
        return work;
    }

    /** The heap that an elimination takes, this plan included. */
    public double bytes() {
        double leftByBranches =
                Arrays.stream(schedule.branches).mapToDouble(this::leftOver).sum();
        return 8 * (stored + 2 * mostLeftOver() + leftByBranches)
                + 12.0 * widest * widest
                + 120.0 * count()
                + 36.0 * rank.length
                + 12.0 * entryMove.length;
    }

    /** The most numbers that wait for their parents at one time. */
    private double mostLeftOver() {
        double[] takenIn = new double[count()];
        double waiting = 0;
        double most = 0;
        for (int front = 0; front < count(); front++) {
            double leftOver = leftOver(front);
            waiting += leftOver - takenIn[front];
            most = Math.max(most, waiting);
            takenIn[Math.max(front, parent(front))] += leftOver;
        }
        return most;
    }

    int count() {
        return borders.size();
    }

    int pivots(int front) {
        return firstPivot[front + 1] - firstPivot[front];
    }

    int width(int front) {
        return pivots(front) + borders.get(front).length;
    }

    /** How many numbers a front leaves for its parent. */
    int leftOver(int front) {
        return Math.multiplyExact(borders.get(front).length, borders.get(front).length + 1);
    }

    int parent(int front) {
        return borders.get(front).length == 0 ? -1 : frontOf[borders.get(front)[0]];
    }

    private static int[] inverse(int[] permutation) {
        int[] inverse = new int[permutation.length];
        for (int at = 0; at < inverse.length; at++) {
            inverse[permutation[at]] = at;
        }
        return inverse;
    }

    /** By place in the order: that of the first later state which it is joined to when it goes, by Liu's method. */
    private static int[] parents(int[][] neighbours, int[] order) {
        int[] place = inverse(order);
        int[] parent = new int[order.length];
        int[] ancestor = new int[order.length];
        for (int at = 0; at < order.length; at++) {
            parent[at] = -1;
            ancestor[at] = -1;
            for (int neighbour : neighbours[order[at]]) {
                for (int on = place[neighbour], above; on >= 0 && on < at; on = above) {
                    above = ancestor[on];
                    ancestor[on] = at;
                    parent[on] = above < 0 ? at : parent[on];
                }
            }
        }
        return parent;
    }

    /** An order with the same fill, in which each subtree is a run. */
    private static int[] postorder(int[] order, int[] parent) {
        int[] size = new int[order.length];
        for (int at = 0; at < order.length; at++) {
            size[at]++;
            if (parent[at] >= 0) {
                size[parent[at]] += size[at];
            }
        }
        int[] freeBelow = new int[order.length];
        int[] states = new int[order.length];
        for (int at = order.length - 1, free = order.length; at >= 0; at--) {
            int end = parent[at] < 0 ? free : freeBelow[parent[at]];
            if (parent[at] < 0) {
                free -= size[at];
            } else {
                freeBelow[parent[at]] -= size[at];
            }
            freeBelow[at] = end - 1;
            states[end - 1] = order[at];
        }
        return states;
    }

    /** Walks the ranks, adding each to the front in hand unless that would store too many zeros. */
    private int[] group(int[][] neighbours, Monitor monitor) {
        int size = rank.length;
        int[] starts = new int[size + 1];
        int[] firstChild = new int[size];
        int[] nextChild = new int[size];
        Arrays.fill(firstChild, -1);
        // The ranks that the front in hand reaches. Those up to the last pivot are stale.
        int[] reach = new int[size];
        int[] reachedIn = new int[size];
        int count = 0;
        double zeros = 0;
        for (int pivot = 0, run = 1; pivot <= size; pivot++) {
            boolean follows = pivot < size && reachedIn[pivot] == run;
            if (pivot > 0 && !follows) {
                close(starts, pivot, reach, count, firstChild, nextChild);
                monitor.checkpoint();
                run++;
                count = 0;
                zeros = 0;
            }
            if (pivot == size) {
                break;
            }
            int before = count;
            for (int neighbour : neighbours[stateOfRank[pivot]]) {
                count = note(rank[neighbour], pivot, run, reach, reachedIn, count);
            }
            for (int child = firstChild[pivot]; child >= 0; child = nextChild[child]) {
                for (int later : borders.get(child)) {
                    count = note(later, pivot, run, reach, reachedIn, count);
                }
            }
            int pivots = pivot - starts[count()];
            zeros += (double) pivots * (count - before);
            if (follows && count >= SMALL && zeros > 0.15 * pivots * count) {
                close(starts, pivot, reach, before, firstChild, nextChild);
                count = keepBeyond(pivot, reach, count);
                zeros = 0;
            }
            frontOf[pivot] = count();
        }
        return Arrays.copyOf(starts, count() + 1);
    }

    private static int note(int later, int pivot, int run, int[] reach, int[] reachedIn, int count) {
        if (later <= pivot || reachedIn[later] == run) {
            return count;
        }
        reachedIn[later] = run;
        reach[count] = later;
        return count + 1;
    }

    private static int keepBeyond(int pivot, int[] ranks, int count) {
        int kept = 0;
        for (int at = 0; at < count; at++) {
            if (ranks[at] > pivot) {
                ranks[kept++] = ranks[at];
            }
        }
        return kept;
    }

    private void close(int[] starts, int end, int[] reach, int count, int[] firstChild, int[] nextChild) {
        int[] border = Arrays.copyOf(reach, count);
        border = Arrays.copyOf(border, keepBeyond(end - 1, border, count));
        Arrays.sort(border);
        int front = count();
        if (border.length > 0) {
            nextChild[front] = firstChild[border[0]];
            firstChild[border[0]] = front;
        }
        borders.add(border);
        starts[front + 1] = end;
        double pivots = end - starts[front];
        double width = pivots + border.length;
        widest = Math.max(widest, (int) width);
        stored += pivots * (width + border.length) + border.length;
        work += (width * width * width - Math.pow(border.length, 3)) / 3;
    }
}
