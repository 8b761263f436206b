package io.skipfree.demand.forecast;

/**
 * What the items of a batch tell of one another at one time, from the periods before it alone.
 *
 * @param weights for each smoother, the share of the items that it seems to suit best; or none
 * @param season the factors that the items share, from the next period on; or none
 * @param chance of a sale in a period, among the intermittent items
 * @param strength how many periods of an item's own that chance is worth
 * @param dispersion the usual ratio of an item's variance to what is assumed without a history
 * @param drift the ratio of the intermittent items' latest sales to their forecasts
 */
public record Pool(double[] weights, double[] season, double chance, double strength, double dispersion, double drift) {
    public static final Pool NONE = new Pool(new double[0], new double[0], 0, 0, 1, 1);
}
