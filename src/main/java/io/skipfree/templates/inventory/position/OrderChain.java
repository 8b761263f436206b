package io.skipfree.templates.inventory.position;

import io.skipfree.templates.common.Pacer;
import java.util.ArrayList;
import java.util.List;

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

    private final boolean[] isClosed;

    OrderChain(int levels) {
        next = new double[levels][levels];
        sums = new double[levels][SUMS];
        isClosed = new boolean[levels];
    }

    /** Returns the level that stands for each closed class. Its sums are then those from one visit to the next. */
    List<Integer> eliminate(Pacer pacer) {
        List<Integer> closed = new ArrayList<>();
        for (int level = 0; level < next.length; level++) {
            double[] row = next[level];
            row[level] = 0;
            double leaving = 0;
            for (double chance : row) {
                leaving += chance;
            }
            isClosed[level] = leaving == 0;
            if (isClosed[level]) {
                closed.add(level);
                continue;
            }
            scale(row, 1 / leaving);
            scale(sums[level], 1 / leaving);
            for (int later = level + 1; later < next.length; later++) {
                double chance = next[later][level];
                if (chance > 0) {
                    next[later][level] = 0;
                    add(next[later], chance, row);
                    add(sums[later], chance, sums[level]);
                    pacer.did(row.length);
                }
            }
        }
        return closed;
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
        for (int level = 0; level < values.length; level++) {
            values[level] = isClosed[level] && level != best ? ofOtherClasses : 0;
        }
        for (int level = values.length - 1; level >= 0; level--) {
            if (!isClosed[level]) {
                double value = sums[level][COST] + price * sums[level][EXCESS] - gain * sums[level][PERIODS];
                for (int other = 0; other < values.length; other++) {
                    value += next[level][other] * values[other];
                }
                values[level] = value;
            }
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
