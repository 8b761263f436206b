package io.skipfree.templates.inventory.forecast;

import io.skipfree.demand.forecast.Forecast;
import io.skipfree.demand.forecast.Resample;
import io.skipfree.model.source.Budget;
import io.skipfree.templates.common.Figures;
import io.skipfree.templates.common.Json;
import io.skipfree.templates.inventory.demand.CountingUnit;
import io.skipfree.templates.inventory.demand.Demand;
import io.skipfree.templates.inventory.demand.DemandLaw;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A forecast's law on a few dozen evenly spaced quantities. A model's work grows with their number, and a negative
 * binomial has hundreds, most of them far out in a tail that no history can vouch for.
 *
 * @param steps the quantities, as multiples of the step
 * @param probabilities rounded, so that the law which is reported is the one solved for
 */
public record TabulatedLaw(CountingUnit step, long[] steps, double[] probabilities) {
    /** A level that is half a step from the best costs under 1% more. */
    private static final double STEPS_IN_DEVIATION = 4;

    /** A skewed law's tail falls by a factor of e over its variance divided by its mean. */
    private static final double STEPS_IN_SCALE = 3;

    private static final double FINEST_STEP = 1e-6;

    /** Each tail is cut where this much is left. */
    private static final double TAIL = 1e-6;

    /** A bell-shaped law is the same at any mean beyond this many steps. */
    private static final double FAR_FROM_ZERO = 1000;

    private static final double PARTS_OF_CERTAINTY = 1e9;

    public static TabulatedLaw of(Forecast forecast) {
        Resample own = forecast.resample();
        if (own != null) {
            return of(CountingUnit.of(own.step()), own.first(), own.probabilities());
        }
        double mean = forecast.mean();
        if (mean == 0) {
            return of(CountingUnit.ONE, 0, new double[] {1});
        }
        double wanted = Math.max(
                Math.max(
                        Math.sqrt(forecast.variance()) / STEPS_IN_DEVIATION,
                        forecast.variance() / mean / STEPS_IN_SCALE),
                FINEST_STEP);
        double rounded = Figures.rounded(wanted, forecast.isWhole() ? 2 : 1);
        double step = forecast.isWhole() ? Math.max(Math.rint(rounded), 1) : rounded;
        double shift = Math.max(Math.floor(mean / step - FAR_FROM_ZERO), 0);
        double counted = Math.max(Math.min(mean / step - shift, FAR_FROM_ZERO + 1), 0);
        // No law on the steps is steadier than that on the two next to the mean.
        double variance = Math.max(forecast.variance() / step / step, counted % 1 * (1 - counted % 1));
        Demand law = DemandLaw.Moments.of(counted, variance, true).counted(CountingUnit.ONE, Budget.NONE);
        int least = law.covering(1 - TAIL);
        int most = law.covering(TAIL * Math.min(counted, 1));
        double[] shares = new double[most - least + 1];
        for (int at = 0; at < law.units.length; at++) {
            shares[Math.max(least, Math.min(law.units[at], most)) - least] += law.probability[at];
        }
        return of(CountingUnit.of(step), (long) shift + least, shares);
    }

    private static TabulatedLaw of(CountingUnit step, long first, double[] shares) {
        int[] kept = IntStream.range(0, shares.length)
                .filter(at -> rounded(shares[at]) > 0)
                .toArray();
        return new TabulatedLaw(
                step,
                Arrays.stream(kept).mapToLong(at -> first + at).toArray(),
                Arrays.stream(kept).mapToDouble(at -> rounded(shares[at])).toArray());
    }

    private static double rounded(double share) {
        return Math.rint(share * PARTS_OF_CERTAINTY) / PARTS_OF_CERTAINTY;
    }

    public DemandLaw law() {
        return new DemandLaw.Table(
                Arrays.stream(steps)
                        .mapToDouble(count -> step.quantity(count).doubleValue())
                        .toArray(),
                probabilities);
    }

    /** As a request takes it. */
    Map<String, Object> plain() {
        return Json.object(
                "quantities",
                Arrays.stream(steps).mapToObj(step::quantity).toList(),
                "probabilities",
                Arrays.stream(probabilities).boxed().toList());
    }
}
