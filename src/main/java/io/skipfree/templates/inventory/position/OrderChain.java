package io.skipfree.templates.inventory.position;

import io.skipfree.templates.common.Pacer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A policy seen only when it orders: a semi-Markov chain on the levels that it orders up to. It is solved by eliminating
 * one level after another with no subtraction (Grassmann, Taksar and Heyman, 1985), which leaves one level of each
 * closed class.
 */
final class OrderChain {

    /** What a cycle adds up, by index: its periods, its cost, and its excess over the limit. */
    static final int PERIODS = 0;

    static final int COST = 1;
    static final int EXCESS = 2;
    static final int SUMS = 3;

    /** By level: the chance of each next level, and the mean sums until then. The caller fills both in. */
    final double[][] next;

    final double[][] sums;

    /** The last comes first. */
    private final Deque<Integer> eliminated = new ArrayDeque<>();

    OrderChain(int levels) {
        next = new double[levels][levels];
        sums = new double[levels][SUMS];
    }

    /** Returns the level that stands for each closed class. Its sums are then those from one visit to the next. */
    List<Integer> eliminate(Pacer pacer) {
        List<Integer> left =
                new ArrayList<>(IntStream.range(0, next.length).boxed().toList());
        double[] leaving = new double[next.length];
        Arrays.setAll(leaving, this::leaving);
        while (true) {
            // The levels that are soonest left go first. Values relative to one that is rarely visited would be all
            // rounding.
            Integer level =
                    Collections.max(left, Comparator.comparingDouble(each -> leaving[each] / sums[each][PERIODS]));
            if (leaving[level] == 0) {
                return left;
            }
            left.remove(level);
            eliminated.push(level);
            scale(next[level], 1 / leaving[level]);
            scale(sums[level], 1 / leaving[level]);
            for (int other : left) {
                double chance = next[other][level];
                if (chance > 0) {
                    next[other][level] = 0;
                    add(next[other], chance, next[level]);
                    add(sums[other], chance, sums[level]);
                    leaving[other] = leaving(other);
                    pacer.did(next.length);
                }
            }
        }
    }

    /** Drops a level's moves to itself, and sums the rest. */
    private double leaving(int level) {
        next[level][level] = 0;
        double sum = 0;
        for (double chance : next[level]) {
            sum += chance;
        }
        return sum;
    }

    /** A sum's mean per period in the closed class of this level. */
    double mean(int closed, int sum) {
        return sums[closed][sum] / sums[closed][PERIODS];
    }

    /**
     * The relative values of the priced cost, which are 0 at the level that stands for the best class.
     *
     * @param ofOtherClasses the value of the level that stands for any other
     */
    double[] values(int best, double price, double ofOtherClasses) {
        double gain = mean(best, COST) + price * mean(best, EXCESS);
        double[] values = new double[next.length];
        Arrays.fill(values, ofOtherClasses);
        values[best] = 0;
        for (int level : eliminated) {
            double value = sums[level][COST] + price * sums[level][EXCESS] - gain * sums[level][PERIODS];
            for (int other = 0; other < values.length; other++) {
                value += next[level][other] * values[other];
            }
            values[level] = value;
        }
        return values;
    }

    private static void scale(double[] row, double factor) {
        for (int at = 0; at < row.length; at++) {
            row[at] *= factor;
        }
    }

    private static void add(double[] row, double factor, double[] other) {
        for (int at = 0; at < row.length; at++) {
            row[at] += factor * other[at];
        }
    }
}
