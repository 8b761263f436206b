package io.skipfree.templates.queueing.station;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Draws times whose mean is 1. It uses uniform draws alone, as the JDK's own laws have changed between releases. */
public final class Durations {

    private final SplittableRandom random;

    /** Of the logarithm: 0 for fixed times, and NaN for exponential ones. */
    private final double deviation;

    private double spareNormal = Double.NaN;

    /** Exponential if {@code cv} is null, and otherwise lognormal with that deviation. */
    public Durations(@Nullable Double cv, SplittableRandom random) {
        this.random = random;
        deviation = cv == null ? Double.NaN : Math.sqrt(Math.log1p(cv * cv));
    }

    public double next() {
        if (Double.isNaN(deviation)) {
            return -Math.log(1 - random.nextDouble());
        }
        return deviation == 0 ? 1 : Math.exp(deviation * (normal() - deviation / 2));
    }

    /** Marsaglia's polar method, which gives two at a time. */
    private double normal() {
        double spare = spareNormal;
        spareNormal = Double.NaN;
        while (Double.isNaN(spare)) {
            double x = 2 * random.nextDouble() - 1;
            double y = 2 * random.nextDouble() - 1;
            double square = x * x + y * y;
            if (square > 0 && square < 1) {
                double scale = Math.sqrt(-2 * Math.log(square) / square);
                spare = x * scale;
                spareNormal = y * scale;
            }
        }
        return spare;
    }
}
