package io.skipfree.templates.maintenance;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** A lifetime that outlasts age t with probability exp(−H), where H = (t / scale)^shape is the cumulative hazard. */
record Weibull(double shape, double scale) {
    static final double LEAST_SHAPE = 0.05;
    static final double GREATEST_SHAPE = 200;

    private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(12);

    /** What is left of an integral beyond this many powers of e is lost in a double. */
    private static final double FADED = 40;

    /**
     * What happens between two ages to a part that has reached the first. All three are discounted.
     *
     * @param time the mean time that it runs
     * @param failure the probability that it fails
     * @param survival the probability that it reaches the second age
     */
    record Stretch(double time, double failure, double survival) {}

    double cumulativeHazard(double age) {
        return Math.pow(age / scale, shape);
    }

    double ageAt(double cumulativeHazard) {
        return scale * Math.pow(cumulativeHazard, 1 / shape);
    }

    double hazard(double age) {
        return shape * cumulativeHazard(age) / age;
    }

    /**
     * Integrates over the logarithm of the age, in which the integrands are smooth also near age 0. Each panel is narrow
     * enough for them to change by a few powers of e at most.
     *
     * @param to may be infinite
     */
    Stretch between(double from, double to, double discountRate) {
        double before = cumulativeHazard(from);
        DoubleUnaryOperator decay = age -> cumulativeHazard(age) - before + discountRate * (age - from);
        double end = Math.log(to);
        double at = from > 0
                ? Math.log(from)
                : Math.log(Math.min(Math.min(to, scale), 1 / discountRate)) - FADED / Math.min(shape, 1);
        double time = 0;
        double failure = 0;
        while (at < end && decay.applyAsDouble(Math.exp(at)) < FADED + 4 / shape) {
            double start = Math.exp(at);
            double hazards = cumulativeHazard(start);
            double pace = Math.max(hazards > 0 || at + 1 > Math.log(scale) ? shape : 1, 1)
                    + shape * hazards
                    + discountRate * start;
            double half = Math.min(1 / pace, end - at) / 2;
            for (int node = 0; node < GAUSS.getNumberOfPoints(); node++) {
                double age = Math.exp(at + half * (1 + GAUSS.getPoint(node)));
                double weight = half * GAUSS.getWeight(node) * Math.exp(-decay.applyAsDouble(age));
                time += weight * age;
                failure += weight * shape * cumulativeHazard(age);
            }
            at = Math.min(Math.max(at + 2 * half, Math.nextUp(at)), end);
        }
        return new Stretch(time, failure, Double.isFinite(to) ? Math.exp(-decay.applyAsDouble(to)) : 0);
    }
}
