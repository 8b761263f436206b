package io.skipfree.engine.linear;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Cuts the tree of fronts into <em>branches</em>, which threads can eliminate side by side, and the <em>trunk</em> that
 * follows them. It depends on the plan alone, so threads change no bit.
 */
final class Schedule {
    /** The multiplications that take as long as filling and copying one entry of a front. */
    private static final int WORK_PER_ENTRY = 20;

    private static final double LEAST_WORK_OF_BRANCH = 1e6;
    private static final int BRANCHES_WANTED = 24;

    /** A front this wide goes into the trunk, where threads share its rows. */
    private static final int WIDE = 400;

    /** By front: the first of its subtree, which is a run that ends with it. */
    final int[] subtreeStart;

    /** The last front of each branch, the one with most work first. */
    final int[] branches;

    final boolean[] endsBranch;
    final int[] trunk;

    Schedule(Fronts fronts) {
        int count = fronts.count();
        subtreeStart = IntStream.range(0, count).toArray();
        double[] work = new double[count];
        double total = 0;
        for (int front = 0; front < count; front++) {
            double width = fronts.width(front);
            double own = (fronts.pivots(front) + WORK_PER_ENTRY) * width * width;
            total += own;
            work[front] += own;
            int parent = fronts.parent(front);
            if (parent >= 0) {
                work[parent] += work[front];
                subtreeStart[parent] = Math.min(subtreeStart[parent], subtreeStart[front]);
            }
        }
        double heavy = Math.max(LEAST_WORK_OF_BRANCH, total / BRANCHES_WANTED);
        int[] heavyChildren = new int[count];
        boolean[] forks = new boolean[count];
        for (int front = 0; front < count; front++) {
            forks[front] |= heavyChildren[front] > 1 || fronts.width(front) >= WIDE;
            int parent = fronts.parent(front);
            if (parent >= 0) {
                heavyChildren[parent] += work[front] >= heavy ? 1 : 0;
                forks[parent] |= forks[front];
            }
        }
        branches = IntStream.range(0, count)
                .filter(front -> !forks[front] && work[front] >= LEAST_WORK_OF_BRANCH)
                .filter(front -> fronts.parent(front) >= 0 && forks[fronts.parent(front)])
                .boxed()
                .sorted(Comparator.comparingDouble(front -> -work[front]))
                .mapToInt(front -> front)
                .toArray();
        endsBranch = new boolean[count];
        boolean[] isInBranch = new boolean[count];
        for (int last : branches) {
            endsBranch[last] = true;
            Arrays.fill(isInBranch, subtreeStart[last], last + 1, true);
        }
        trunk = IntStream.range(0, count).filter(front -> !isInBranch[front]).toArray();
    }
}
