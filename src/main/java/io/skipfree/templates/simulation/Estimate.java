package io.skipfree.templates.simulation;

import java.util.Arrays;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * A figure from independent replications: the sum of their amounts over the sum of their weights.
 *
 * @param totals by replication
 * @param tally of all of them together
 * @param doubt what is added to the margin for a start that still shows, or for what has not been seen
 */
public record Estimate(double[][] totals, double[] tally, double doubt) {

    private static final double ONE_SIDE_OF_95 = 0.975;

    /** The totals of all the replications together. */
    public double[] pooled() {
        double[] sum = new double[totals[0].length];
        for (double[] own : totals) {
            Arrays.setAll(sum, index -> sum[index] + own[index]);
        }
        return sum;
    }

    public double figure() {
        double[] sum = pooled();
        return sum[Experiment.AMOUNT] / sum[Experiment.WEIGHT] + 0.0;
    }

    /** Half the width of a 95% interval. */
    public double margin() {
        return marginOfMean(deviations()) + doubt;
    }

    /** That of the difference from another figure on the same draws. */
    public double marginOfDifference(Estimate other) {
        double[] own = deviations();
        double[] others = other.deviations();
        Arrays.setAll(own, index -> own[index] - others[index]);
        return totals == other.totals ? 0 : marginOfMean(own) + doubt + other.doubt;
    }

    /** What each replication adds to the figure's error, to first order. Their mean is 0. */
    double[] deviations() {
        double figure = figure();
        double weight = pooled()[Experiment.WEIGHT] / totals.length;
        return Arrays.stream(totals)
                .mapToDouble(own -> (own[Experiment.AMOUNT] - figure * own[Experiment.WEIGHT]) / weight)
                .toArray();
    }

    /** The skewness of the replications. It is large while a few of them hold all that was seen of a rare event. */
    double skewness() {
        double[] deviations = deviations();
        double deviation = Math.sqrt(centralMoment(deviations, 2));
        return deviation <= 1e-9 * Math.abs(figure()) ? 0 : centralMoment(deviations, 3) / Math.pow(deviation, 3);
    }

    /** Half the width of Student's 95% interval for the mean of independent samples. */
    public static double marginOfMean(double[] samples) {
        return new TDistribution(samples.length - 1).inverseCumulativeProbability(ONE_SIDE_OF_95)
                * Math.sqrt(centralMoment(samples, 2) / (samples.length - 1));
    }

    private static double centralMoment(double[] samples, int power) {
        double mean = Arrays.stream(samples).average().orElseThrow();
        return Arrays.stream(samples)
                .map(sample -> Math.pow(sample - mean, power))
                .average()
                .orElseThrow();
    }
}
