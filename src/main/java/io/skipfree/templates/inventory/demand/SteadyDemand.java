package io.skipfree.templates.inventory.demand;

import java.util.Arrays;

/**
 * Demand that is steadier than Poisson. Of all laws on the whole numbers from 0 with a given mean and variance, the one
 * of greatest entropy has weights exp(a x + b x²), a normal curve. Newton's method fits a and b.
 */
final class SteadyDemand {
    /** Beyond so many standard deviations a weight is below 1e-18 of the largest. */
    private static final int DEVIATIONS = 10;

    /** From this variance the normal curve has the right moments as it is, since the mean is greater still. */
    private static final double NEEDS_NO_FIT = 100;

    private static final int MOST_STEPS = 200;
    private static final double FITTED = 1e-13;

    private SteadyDemand() {}

    /** That of the law on the two whole numbers next to the mean. */
    static double leastVariance(double mean) {
        return (mean % 1) * (1 - mean % 1);
    }

    static Demand of(double mean, double variance) {
        Demand.requireSmall(mean < Demand.LARGEST / 2);
        if (variance <= leastVariance(mean) * (1 + 1e-9)) {
            return Demand.observed((int) mean, new double[] {1 - mean % 1, mean % 1});
        }
        double reach = DEVIATIONS * (Math.sqrt(variance) + 2);
        int first = (int) Math.max(mean - reach, 0);
        double[] weights = new double[(int) (mean + reach) - first + 1];
        double linear = 0;
        double square = -0.5 / Math.max(variance, 1);
        for (int step = 0; step < MOST_STEPS; step++) {
            double[] moment = weigh(weights, first - mean, linear, square);
            double meanError = moment[1];
            double varianceError = moment[2] - variance;
            if (variance >= NEEDS_NO_FIT || Math.abs(meanError) + Math.abs(varianceError) <= FITTED * variance) {
                break;
            }
            double ofLinear = moment[2] - moment[1] * moment[1];
            double mixed = moment[3] - moment[1] * moment[2];
            double ofSquare = moment[4] - moment[2] * moment[2];
            double determinant = ofLinear * ofSquare - mixed * mixed;
            double linearStep = (ofSquare * meanError - mixed * varianceError) / determinant;
            double squareStep = (ofLinear * varianceError - mixed * meanError) / determinant;
            double damping = Math.max(1, Math.abs(linearStep) + Math.abs(squareStep));
            if (!(determinant > 0)) {
                break;
            }
            linear -= linearStep / damping;
            square -= squareStep / damping;
        }
        return Demand.observed(first, weights);
    }

    /** Fills in the weights, of which the first is so far from the mean, and returns the moments about that mean. */
    private static double[] weigh(double[] weights, double from, double linear, double square) {
        Arrays.setAll(weights, at -> Math.exp((linear + square * (from + at)) * (from + at)));
        double total = Arrays.stream(weights).sum();
        double[] moment = new double[5];
        for (int at = 0; at < weights.length; at++) {
            double term = weights[at] / total;
            for (int power = 0; power < moment.length; power++, term *= from + at) {
                moment[power] += term;
            }
        }
        return moment;
    }
}
