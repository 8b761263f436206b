package io.skipfree.templates.maintenance;

import io.skipfree.model.Words;
import io.skipfree.templates.common.Figures;
import io.skipfree.templates.finding.MachineFinding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/**
 * A Weibull law fitted by maximum likelihood to the ages of parts that failed and of parts that had not yet.
 *
 * @param spread the standard error of the logarithm of the shape, from the observed information
 * @param oldest the greatest age seen
 */
record LifetimeFit(Weibull law, double spread, int failures, int survivors, double oldest) {
    private static final int FEW_FAILURES = 10;
    private static final double NORMAL_95 = 1.959963984540054;

    /**
     * For a shape k, the best scale has a closed form. What is left of the likelihood's slope is 1 / k, plus the failures'
     * mean log age, less the mean log age of all parts weighted by age^k. It falls with k, so it has one root at most.
     *
     * <p>A part that was first watched at some age could not have been seen to fail before it, so that age's terms are taken off.
     *
     * @param entries one for each part, or none
     * @return null if that root is no shape that can be used
     */
    static @Nullable LifetimeFit of(List<Double> failures, List<Double> survivors, List<Double> entries) {
        double oldest = Math.max(Collections.max(failures), survivors.isEmpty() ? 0 : Collections.max(survivors));
        double[] logs = logs(Stream.concat(failures.stream(), survivors.stream()), oldest);
        double[] unseen = logs(entries.stream(), oldest);
        double meanOfFailures =
                Arrays.stream(logs, 0, failures.size()).average().orElseThrow();
        DoubleUnaryOperator slope =
                shape -> 1 / shape + meanOfFailures - moment(logs, unseen, shape, 1) / moment(logs, unseen, shape, 0);
        if (slope.applyAsDouble(Weibull.LEAST_SHAPE) <= 0 || slope.applyAsDouble(Weibull.GREATEST_SHAPE) >= 0) {
            return null;
        }
        double shape = new BrentSolver(1e-14, 1e-14)
                .solve(1000, slope::applyAsDouble, Weibull.LEAST_SHAPE, Weibull.GREATEST_SHAPE);
        double weight = moment(logs, unseen, shape, 0);
        double mean = moment(logs, unseen, shape, 1) / weight;
        double variance = moment(logs, unseen, shape, 2) / weight - mean * mean;
        return new LifetimeFit(
                new Weibull(shape, oldest * Math.pow(weight / failures.size(), 1 / shape)),
                1 / Math.sqrt(failures.size() * (1 + shape * shape * variance)),
                failures.size(),
                survivors.size(),
                oldest);
    }

    private static double[] logs(Stream<Double> ages, double oldest) {
        return ages.filter(age -> age > 0)
                .mapToDouble(age -> Math.log(age) - Math.log(oldest))
                .toArray();
    }

    private static double moment(double[] logs, double[] unseen, double shape, int power) {
        return sum(logs, shape, power) - sum(unseen, shape, power);
    }

    private static double sum(double[] logs, double shape, int power) {
        return Arrays.stream(logs)
                .map(log -> Math.exp(shape * log) * Math.pow(log, power))
                .sum();
    }

    private double leastShape() {
        return law.shape() * Math.exp(-NORMAL_95 * spread);
    }

    private double greatestShape() {
        return law.shape() * Math.exp(NORMAL_95 * spread);
    }

    private String range() {
        return Words.number(Figures.rounded(leastShape(), 3)) + " to "
                + Words.number(Figures.rounded(greatestShape(), 3));
    }

    MachineFinding.Fit finding() {
        String sentence = "The Weibull law that best fits " + Words.count(failures, "failure", "failures") + " and "
                + Words.count(survivors, "survivor", "survivors") + " has the shape " + Figures.about(law.shape())
                + " and the scale "
                + Figures.about(law.scale()) + ". With 95% confidence the shape is from " + range() + ".";
        return MachineFinding.Fit.ofLives(
                sentence, law.shape(), law.scale(), leastShape(), greatestShape(), failures, survivors);
    }

    /** Says where the data do not bear out an answer that replaces at this age, which is infinite for never. */
    List<String> warnings(double replaceAt) {
        List<String> warnings = new ArrayList<>();
        if (failures < FEW_FAILURES) {
            warnings.add("The lifetime is fitted to only " + Words.count(failures, "failure", "failures")
                    + ", which is too few to trust: the" + " shape could be anywhere from " + range()
                    + ". Try the answer at both ends.");
        } else if (leastShape() <= 1 && greatestShape() > 1) {
            warnings.add("The data are too few to show whether parts wear out: the shape could be anywhere from "
                    + range() + ", and at 1 or less a planned replacement never pays.");
        }
        if (Double.isFinite(replaceAt) && replaceAt > oldest) {
            warnings.add("The answer's age is beyond that of the oldest part seen, " + Words.number(oldest)
                    + ", so it rests on the fitted law alone.");
        }
        return warnings;
    }
}
