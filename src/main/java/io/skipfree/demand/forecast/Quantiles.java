package io.skipfree.demand.forecast;

import org.hipparchus.special.Erf;

/** Quick approximations to one quantile of the laws that have a given mean and variance. */
final class Quantiles {
    /** The cube-root formula is good from this shape, mean² over variance. */
    private static final double LEAST_SHAPE = 2;

    private static final double STEPS_IN_DEVIATION = 30;

    private final double share;
    private final double normal;

    Quantiles(double share) {
        this.share = share;
        normal = Math.sqrt(2) * Erf.erfInv(2 * share - 1);
    }

    /** The pinball loss, which is a newsvendor's cost over the sum of the two unit costs. */
    double loss(double stock, double demand) {
        return demand > stock ? share * (demand - stock) : (1 - share) * (stock - demand);
    }

    /** Of a gamma law, by Wilson and Hilferty's cube root. It is rough for a very skewed one. */
    double gamma(double mean, double variance) {
        if (!(mean > 0)) {
            return 0;
        }
        double third = Math.sqrt(variance) / (3 * mean);
        double root = Math.max(1 + third * (normal - third), 0);
        return mean * root * root * root;
    }

    /** Of a negative binomial law on the whole numbers, which is summed in wider steps if it is wide. */
    double negativeBinomial(double mean, double variance) {
        double step = Math.max(Math.sqrt(variance) / STEPS_IN_DEVIATION, 1);
        double scale = variance / mean / step;
        if (scale <= 1 || mean * mean > LEAST_SHAPE * variance) {
            double level = gamma(mean, variance);
            return variance < 0.25 ? level : Math.rint(level);
        }
        double shape = mean / step / (scale - 1);
        double term = Math.pow(scale, -shape);
        int count = 0;
        for (double sum = term; sum < share; count++) {
            term *= (shape + count) / (count + 1) * (1 - 1 / scale);
            sum += term;
        }
        return count * step;
    }
}
