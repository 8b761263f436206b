package io.skipfree.templates.queueing.station;

import java.util.Arrays;

/** The jobs being served, in a binary heap by when each ends. That is measured in work done by one server, not in time. */
final class JobsInService {

    private double[] ends = new double[4];

    /** The order in which they started. */
    private long[] turns = new long[4];

    private int count;
    private long started;

    int count() {
        return count;
    }

    double firstEnd() {
        return ends[0];
    }

    void add(double end) {
        if (count == ends.length) {
            ends = Arrays.copyOf(ends, 2 * count);
            turns = Arrays.copyOf(turns, 2 * count);
        }
        rise(count++, end, started++);
    }

    void removeFirst() {
        remove(0);
    }

    /** Removes the job that started last, and returns its end. */
    double removeNewest() {
        int newest = 0;
        for (int index = 1; index < count; index++) {
            newest = turns[index] > turns[newest] ? index : newest;
        }
        double end = ends[newest];
        remove(newest);
        return end;
    }

    /** Sinks the gap to a leaf, and lets the last job rise from there, which takes half the comparisons. */
    private void remove(int index) {
        int gap = index;
        count--;
        for (int child = 2 * gap + 1; child < count; child = 2 * gap + 1) {
            child += ends[child + 1] < ends[child] && child + 1 < count ? 1 : 0;
            ends[gap] = ends[child];
            turns[gap] = turns[child];
            gap = child;
        }
        if (gap < count) {
            rise(gap, ends[count], turns[count]);
        }
    }

    private void rise(int from, double end, long turn) {
        int gap = from;
        while (gap > 0 && ends[(gap - 1) / 2] > end) {
            ends[gap] = ends[(gap - 1) / 2];
            turns[gap] = turns[(gap - 1) / 2];
            gap = (gap - 1) / 2;
        }
        ends[gap] = end;
        turns[gap] = turn;
    }
}
