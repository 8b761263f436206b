package io.skipfree.templates.finding;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the maintenance templates find. */
public sealed interface MachineFinding extends Finding {
    /**
     * What was fitted to the user's data, with 95% ranges: a Weibull law to lives, or rates of wear to records.
     *
     * @param wearRateFrom with {@code wearRateTo}, by condition; both are the rate itself where it was not fitted
     * @param untold the conditions whose rates the records cannot tell
     * @param savingFrom with {@code savingTo}, what the advice saves over the baseline, or else over running to failure
     */
    record Fit(
            String sentence,
            @Nullable Double shape,
            @Nullable Double scale,
            @Nullable Double shapeFrom,
            @Nullable Double shapeTo,
            @Nullable Integer failures,
            @Nullable Integer survivors,
            @Nullable List<Double> wearRate,
            @Nullable List<Double> wearRateFrom,
            @Nullable List<Double> wearRateTo,
            @Nullable List<Integer> untold,
            @Nullable Double savingFrom,
            @Nullable Double savingTo)
            implements MachineFinding {
        public static Fit ofLives(
                String sentence,
                double shape,
                double scale,
                double shapeFrom,
                double shapeTo,
                int failures,
                int survivors) {
            return new Fit(
                    sentence, shape, scale, shapeFrom, shapeTo, failures, survivors, null, null, null, null, null,
                    null);
        }

        public static Fit ofRecords(
                String sentence, List<Double> rates, List<Double> from, List<Double> to, List<Integer> untold) {
            return new Fit(sentence, null, null, null, null, null, null, rates, from, to, untold, null, null);
        }

        public Fit withSaving(String more, double from, double to) {
            return new Fit(
                    sentence + " " + more,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    wearRate,
                    wearRateFrom,
                    wearRateTo,
                    untold,
                    from,
                    to);
        }
    }
}
