package io.skipfree.engine.linear;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The equations {@code leak[i] * x[i] + sum of w * (x[i] - x[j]) = b[i]}, whose weights and leaks are not negative.
 *
 * @param first by state, with one more entry for the end
 * @param target by move: another state
 */
public record FlowEquations(int[] first, int[] target, double[] weight, double[] leak) {

    public int size() {
        return leak.length;
    }

    public int moves() {
        return first[size()];
    }

    /** By state, its leak and all its weights. */
    public double[] outflow() {
        double[] outflow = leak.clone();
        for (int state = 0; state < outflow.length; state++) {
            for (int move = first[state]; move < first[state + 1]; move++) {
                outflow[state] += weight[move];
            }
        }
        return outflow;
    }

    /** Each move turned round. */
    public FlowEquations reversed() {
        int size = size();
        int[] start = new int[size + 1];
        for (int move = 0; move < moves(); move++) {
            start[target[move]]++;
        }
        for (int state = 0; state < size; state++) {
            start[state + 1] += start[state];
        }
        int[] source = new int[moves()];
        double[] inflow = new double[moves()];
        for (int state = size - 1; state >= 0; state--) {
            for (int move = first[state]; move < first[state + 1]; move++) {
                int at = --start[target[move]];
                source[at] = state;
                inflow[at] = weight[move];
            }
        }
        return new FlowEquations(start, source, inflow, leak);
    }

    /** Whether more than so many states are equally far from the first, which foretells fronts of about that size. */
    public boolean isWiderThan(double width) {
        int[] found = new int[size()];
        boolean[] isFound = new boolean[size()];
        isFound[0] = true;
        for (int at = 0, count = 1, levelEnd = 1; at < count; at++) {
            levelEnd = at == levelEnd ? count : levelEnd;
            for (int move = first[found[at]]; move < first[found[at] + 1]; move++) {
                if (!isFound[target[move]]) {
                    isFound[target[move]] = true;
                    found[count++] = target[move];
                }
            }
            if (count - levelEnd > width) {
                return true;
            }
        }
        return false;
    }

    /** Where a seeded random walk spends most time in the second half of its steps. Every state must have a move. */
    public int busiestOnWalk(int start, int steps) {
        SplittableRandom random = new SplittableRandom(0);
        double[] outflow = outflow();
        double[] time = new double[size()];
        int busiest = start;
        for (int step = 0, on = start; step < steps; step++) {
            int move = first[on];
            for (double left = random.nextDouble() * outflow[on] - weight[move];
                    left > 0 && move + 1 < first[on + 1]; ) {
                left -= weight[++move];
            }
            on = target[move];
            time[on] += 2 * step < steps ? 0 : 1 / outflow[on];
            busiest = time[on] > time[busiest] ? on : busiest;
        }
        return busiest;
    }

    /** By state, the others that it has a move to or from, each once. */
    int[][] neighbours() {
        FlowEquations into = reversed();
        int[][] neighbours = new int[size()][];
        int[] seenBy = new int[size()];
        int[] list = new int[size()];
        for (int state = 0; state < neighbours.length; state++) {
            int count = 0;
            for (FlowEquations side : new FlowEquations[] {this, into}) {
                for (int move = side.first[state]; move < side.first[state + 1]; move++) {
                    if (seenBy[side.target[move]] != state + 1) {
                        seenBy[side.target[move]] = state + 1;
                        list[count++] = side.target[move];
                    }
                }
            }
            neighbours[state] = Arrays.copyOf(list, count);
        }
        return neighbours;
    }
}
