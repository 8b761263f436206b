package io.skipfree.templates.maintenance;

import io.skipfree.templates.common.Sizes;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** How a running machine's condition changes over a stretch of time. A failed machine stays failed. */
final class Wear {
    /** The matrices are dense, and take time as the cube of this. */
    static final int MOST_CONDITIONS = 100;

    private Wear() {}

    /** By the condition at the start and at the end, the probability. */
    static double[][] after(MaintenanceParameters machine, double time) {
        return exponential(generator(machine, time, (int) machine.failed + 1));
    }

    /**
     * The same, and to its right the mean time spent in each condition on the way, as a share of the whole. Van Loan
     * (1978) shows that the exponential of [[Q, I], [0, 0]] holds the integral of Q's in that corner.
     */
    static double[][] afterWithStays(MaintenanceParameters machine, double time) {
        int conditions = (int) machine.failed + 1;
        RealMatrix both = generator(machine, time, 2 * conditions);
        for (int condition = 0; condition < conditions; condition++) {
            both.setEntry(condition, conditions + condition, 1);
        }
        return exponential(both);
    }

    private static RealMatrix generator(MaintenanceParameters machine, double time, int order) {
        RealMatrix rates = MatrixUtils.createRealMatrix(order, order);
        int failed = (int) machine.failed;
        for (int condition = 0; condition < failed; condition++) {
            double wearing = condition < failed - 1 ? Sizes.finite(machine.wearRate(condition) * time) : 0;
            double failing = Sizes.finite(machine.failureRate(condition) * time);
            rates.addToEntry(condition, condition + 1, wearing);
            rates.addToEntry(condition, failed, failing);
            rates.addToEntry(condition, condition, -wearing - failing);
        }
        return rates;
    }

    /** Rounding may leave a little below 0, or to the left of the diagonal. */
    private static double[][] exponential(RealMatrix matrix) {
        double[][] entries = MatrixUtils.matrixExponential(matrix).getData();
        for (int row = 0; row < entries.length; row++) {
            for (int column = 0; column < entries.length; column++) {
                entries[row][column] = column < row ? 0 : Math.max(entries[row][column], 0);
            }
        }
        return entries;
    }
}
