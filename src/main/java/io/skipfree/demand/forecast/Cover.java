package io.skipfree.demand.forecast;

/**
 * What a forecast is for.
 *
 * @param periods those that an order must last: the lead time and one more
 * @param criticalRatio the chance with which stock should cover their demand, from 0 to 1
 */
public record Cover(int periods, double criticalRatio) {
    /** A history says little about quantiles beyond these. */
    private static final double LEAST_RATIO = 0.05;

    private static final double MOST_RATIO = 0.995;

    public Cover {
        criticalRatio = Math.max(LEAST_RATIO, Math.min(criticalRatio, MOST_RATIO));
    }
}
