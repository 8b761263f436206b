package io.skipfree.engine.linear;

import io.skipfree.engine.Monitor;
import io.skipfree.engine.SpareThreads;
import io.skipfree.engine.support.Tasks;
import java.util.Arrays;

/**
 * The dense matrix of one front at a time: the flows among its pivots and border, with the leaks as a last column.
 *
 * <p>After Grassmann, Taksar and Heyman: a pivot is the sum of what still flows out of its state, never a diagonal
 * entry less what has come back. Nothing is subtracted, so a chance of 1e-200 of leaving keeps all its digits.
 */
final class FrontMatrix {
    /** Pivots that are applied to all later rows together, and so stay in the cache. */
    private static final int PANEL = 32;

    /** Fewer later rows than this are not worth waking another thread for. */
    private static final int FEWEST_ROWS_TO_SHARE = 4 * PANEL;

    private final double negligible;
    private double[][] rows = {};
    private int width;

    /** Chances below the given one become 0 before they reach the subnormal numbers, which are slow. */
    FrontMatrix(double negligible) {
        this.negligible = negligible;
    }

    void clear(int newWidth) {
        width = newWidth;
        if (width > rows.length) {
            rows = new double[width + width / 8][width + width / 8 + 1];
        }
        for (int at = 0; at < width; at++) {
            Arrays.fill(rows[at], 0, width + 1, 0);
        }
    }

    void addFlow(int from, int to, double flow) {
        rows[from][to] += flow;
    }

    void addLeak(int from, double leak) {
        rows[from][width] += leak;
    }

    /** Adds what a child left among its border, which has these places here. */
    void takeIn(double[] leftOver, int start, int[] places) {
        int count = places.length;
        for (int at = 0, from = start; at < count; at++, from += count + 1) {
            double[] row = rows[places[at]];
            for (int column = 0; column < count; column++) {
                row[places[column]] += leftOver[from + column];
            }
            row[width] += leftOver[from + count];
        }
    }

    /** Sends each row's flow into the pivots on to where the pivots lead. No row's sums depend on who does them. */
    void eliminate(int pivots, SpareThreads threads, Monitor monitor) {
        for (int first = 0; first < pivots; first += PANEL) {
            int from = first;
            int to = Math.min(pivots, from + PANEL);
            for (int at = from; at < to; at++) {
                passOn(rows[at], from, at);
                normalise(rows[at], at);
            }
            if (width - to < FEWEST_ROWS_TO_SHARE) {
                passOn(to, width, from, to);
            } else {
                monitor.checkpoint();
                Tasks.run(
                        (width - to + PANEL - 1) / PANEL,
                        threads,
                        task -> passOn(to + task * PANEL, Math.min(width, to + (task + 1) * PANEL), from, to));
            }
        }
    }

    /**
     * Writes each pivot's row, then each border state's flows into the pivots. A pivot's row has its flows into earlier
     * pivots, the inverse of its outflow, and its chances of going to each later state.
     */
    void writeFactor(int pivots, double[] factor) {
        for (int at = 0; at < pivots; at++) {
            System.arraycopy(rows[at], 0, factor, at * width, width);
        }
        for (int at = pivots; at < width; at++) {
            System.arraycopy(rows[at], 0, factor, pivots * (width + at - pivots), pivots);
        }
    }

    /** Writes the border's own rows, each with its leak. */
    void writeLeftOver(int pivots, double[] leftOver, int start) {
        int length = width - pivots + 1;
        for (int at = pivots; at < width; at++) {
            System.arraycopy(rows[at], pivots, leftOver, start + (at - pivots) * length, length);
        }
    }

    private void normalise(double[] row, int at) {
        double outflow = 0;
        for (int column = at + 1; column <= width; column++) {
            outflow += row[column];
        }
        double inverse = 1 / Math.max(outflow, Double.MIN_NORMAL);
        row[at] = inverse;
        for (int column = at + 1; column < width; column++) {
            double chance = row[column] * inverse;
            row[column] = chance < negligible ? 0 : chance;
        }
        row[width] *= inverse;
    }

    private void passOn(int fromRow, int toRow, int fromPivot, int toPivot) {
        for (int at = fromRow; at < toRow; at++) {
            passOn(rows[at], fromPivot, toPivot);
        }
    }

    private void passOn(double[] row, int fromPivot, int toPivot) {
        int pivot = fromPivot;
        for (; pivot + 4 <= toPivot; pivot += 4) {
            passOnFour(row, rows, pivot, width + 1);
        }
        for (; pivot < toPivot; pivot++) {
            passOnOne(row, rows[pivot], pivot, width + 1);
        }
    }

    private static void passOnOne(double[] row, double[] chances, int pivot, int end) {
        double flow = row[pivot];
        if (flow != 0) {
            for (int column = pivot + 1; column < end; column++) {
                row[column] += flow * chances[column];
            }
        }
    }

    /** The hot loop. One index into whole arrays is the form that the compiler turns into vector instructions. */
    private static void passOnFour(double[] row, double[][] rows, int pivot, int end) {
        double[] a = rows[pivot];
        double[] b = rows[pivot + 1];
        double[] c = rows[pivot + 2];
        double[] d = rows[pivot + 3];
        double toA = row[pivot];
        double toB = row[pivot + 1] + toA * a[pivot + 1];
        double toC = row[pivot + 2] + toA * a[pivot + 2] + toB * b[pivot + 2];
        double toD = row[pivot + 3] + toA * a[pivot + 3] + toB * b[pivot + 3] + toC * c[pivot + 3];
        row[pivot + 1] = toB;
        row[pivot + 2] = toC;
        row[pivot + 3] = toD;
        if (toA + toB + toC + toD != 0) {
            for (int column = pivot + 4; column < end; column++) {
                row[column] += (toA * a[column] + toB * b[column]) + (toC * c[column] + toD * d[column]);
            }
        }
    }
}
