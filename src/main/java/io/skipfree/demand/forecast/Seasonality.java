package io.skipfree.demand.forecast;

import java.util.Arrays;

/**
 * Seasonal factors, from the ratios of sales to their centred moving average.
 *
 * <p>The batch's factors come first, as far as the item follows them. The item's own are then shrunk by how well other
 * years foretell each year. A past period's factor leaves out that year's sales, so that the errors which are measured
 * with it are not flattered.
 */
final class Seasonality {
    private static final double LEAST_FACTOR = 0.02;

    /** A season can be told from a trend only once this many of its periods have come round again. */
    static final int LEAST_REPEATS = 2;

    /** Before its own sales are seen, an item follows the batch's season in full, give or take the root of this. */
    private static final double VARIANCE_OF_FOLLOWING = 0.3;

    /** The likelihood-ratio statistic below which an item's own season is put down to chance. */
    private static final double CHANCE = 3;

    /** A sale that other years did not foretell counts against their pattern as if it had been this likely. */
    private static final double LEAST_ODDS = 0.5;

    /** Months are smoothed with one neighbour on each side, weeks with five, and days with none. */
    private static final int PERIODS_PER_NEIGHBOUR = 10;

    private final double[] units;
    private final int length;

    /** By period of the history, and then of one more season. */
    private final double[] factors;

    private double evidence;
    private boolean isShared;

    private Seasonality(double[] units, int length) {
        this.units = units;
        this.length = length;
        factors = new double[units.length + length];
        Arrays.fill(factors, 1);
    }

    /**
     * Fits the factors.
     *
     * @param length of a season, or 1 if there is none
     * @param shared the batch's factors from the next period on, or none
     */
    static Seasonality of(Sales sales, int length, double[] shared) {
        Seasonality season = new Seasonality(sales.units(), length);
        if (length > 1) {
            double[] level = movingAverage(sales.units(), length);
            if (shared.length == length) {
                season.follow(shared, level);
            }
            if (sales.length() >= length + LEAST_REPEATS) {
                season.addOwn(level, sales.isIntermittent());
            }
        }
        return season;
    }

    /** Of a period of the history, or of any later one. */
    double factor(int period) {
        return factors[period < factors.length ? period : units.length + (period - units.length) % length];
    }

    /** For the item's own season, on the scale of a squared t-statistic. */
    double evidence() {
        return evidence;
    }

    boolean isOwn() {
        return evidence > CHANCE;
    }

    boolean isShared() {
        return isShared;
    }

    /** The mean over the season around each period. Near the ends it goes on along its slope. */
    static double[] movingAverage(double[] units, int length) {
        int width = Math.min(length, units.length);
        double[] windows = new double[units.length - width + 1];
        double sum = 0;
        int count = 0;
        for (int period = 0; period < units.length; period++) {
            if (units[period] >= 0) {
                sum += units[period];
                count++;
            }
            if (period >= width && units[period - width] >= 0) {
                sum -= units[period - width];
                count--;
            }
            if (period >= width - 1) {
                windows[period - width + 1] = count == 0 || sum <= 0 ? 0 : sum / count;
            }
        }
        int last = windows.length - 1;
        int reach = Math.min(last, length);
        double[] level = new double[units.length];
        for (int period = 0; period < level.length; period++) {
            double at = period - (width - 1) / 2.0;
            if (at < 0 || at > last) {
                double edge = windows[at < 0 ? 0 : last];
                double slope = reach == 0 ? 0 : (edge - windows[at < 0 ? reach : last - reach]) / reach;
                level[period] = Math.max(edge + slope * (at < 0 ? -at : at - last), edge / 2);
            } else {
                level[period] = (windows[(int) at] + windows[(int) Math.ceil(at)]) / 2;
            }
        }
        return level;
    }

    /** Sums for a regression through the origin of the sales' excess on a pattern, each weighted by the level. */
    private static final class Regression {
        private double pattern;
        private double product;
        private double excess;
        private int count;

        void add(double expected, double sold, double sway) {
            if (expected > 0 && sold >= 0) {
                pattern += expected * sway * sway;
                product += sway * (sold - expected);
                excess += (sold - expected) * (sold - expected) / expected;
                count++;
            }
        }

        double slope() {
            return pattern > 0 ? product / pattern : 0;
        }

        double noise() {
            return Math.max(excess - slope() * product, 1e-9 * excess) / Math.max(count - 1, 1);
        }

        /** A likelihood-ratio statistic. It is halved, since each pair of years is counted once from either side. */
        double evidence() {
            return product > 0 && count > 2 ? (count - 2) * Math.log(excess / (count - 1) / noise()) / 2 : 0;
        }
    }

    private void follow(double[] shared, double[] level) {
        Regression fit = new Regression();
        for (int period = 0; period < factors.length; period++) {
            factors[period] = shared[Math.floorMod(period - units.length, length)];
            if (period < units.length && units.length >= length) {
                fit.add(level[period], units[period], factors[period] - 1);
            }
        }
        double prior = fit.noise() / VARIANCE_OF_FOLLOWING;
        double share = fit.pattern + prior > 0 ? Math.max((fit.product + prior) / (fit.pattern + prior), 0) : 1;
        for (int period = 0; period < factors.length; period++) {
            factors[period] = Math.max(1 + share * (factors[period] - 1), LEAST_FACTOR);
        }
        isShared = share > 0;
    }

    /** The item's excess over what is expected so far, as other years have it, and how well that foretells each year. */
    private record Pattern(double[] sway, double slope, double evidence) {}

    /** Takes the better of each period by itself and smoothed with its neighbours, and then the other for what is left. */
    private void addOwn(double[] level, boolean isIntermittent) {
        int reach = length / PERIODS_PER_NEIGHBOUR;
        Pattern sharp = pattern(level, 0, isIntermittent);
        Pattern smooth = reach == 0 ? sharp : pattern(level, reach, isIntermittent);
        boolean isSharp = sharp.evidence >= smooth.evidence;
        evidence = Math.max(sharp.evidence, smooth.evidence);
        add(isSharp ? sharp : smooth);
        if (isOwn() && reach > 0) {
            add(pattern(level, isSharp ? reach : 0, isIntermittent));
        }
    }

    private void add(Pattern pattern) {
        if (pattern.evidence > CHANCE) {
            double share = Math.min(pattern.slope, 1) * (1 - Math.pow(CHANCE / pattern.evidence, 2));
            for (int period = 0; period < factors.length; period++) {
                factors[period] = Math.max(factors[period] * (1 + share * pattern.sway[period]), LEAST_FACTOR);
            }
        }
    }

    private Pattern pattern(double[] level, int reach, boolean isIntermittent) {
        double[] sold = new double[factors.length];
        double[] expected = new double[factors.length];
        for (int period = 0; period < units.length; period++) {
            if (units[period] >= 0 && level[period] > 0) {
                sold[period] = units[period];
                expected[period] = level[period] * factors[period];
            }
        }
        double[] soldElse = inOtherYears(sold, reach);
        double[] expectedElse = inOtherYears(expected, reach);
        double[] sway = new double[factors.length];
        Regression fit = new Regression();
        // Two sales that fall in the same week by chance would otherwise look like proof.
        double surprise = 0;
        int sales = 0;
        for (int period = 0; period < sway.length; period++) {
            if (expectedElse[period] > 0) {
                sway[period] = soldElse[period] / expectedElse[period] - 1;
                fit.add(expected[period], sold[period], sway[period]);
                if (isIntermittent && sold[period] > 0) {
                    surprise += Math.log(Math.max(1 + sway[period], LEAST_ODDS));
                    sales++;
                }
            }
        }
        double most = isIntermittent ? surprise * (sales - 1) / Math.max(sales, 1) : Double.POSITIVE_INFINITY;
        return new Pattern(sway, fit.slope(), Math.min(fit.evidence(), most));
    }

    /** For each period, the sum over the same time of every other year, with neighbours at falling weights. */
    private double[] inOtherYears(double[] byPeriod, int reach) {
        double[] near = new double[byPeriod.length + 2 * reach];
        for (int period = 0; period < units.length; period++) {
            for (int offset = -reach; offset <= reach && byPeriod[period] > 0; offset++) {
                near[period + reach + offset] += (reach + 1 - Math.abs(offset)) * byPeriod[period];
            }
        }
        double[] others = new double[byPeriod.length];
        for (int period = 0; period < others.length; period++) {
            for (int other = (period + reach) % length; other < near.length; other += length) {
                others[period] += other == period + reach ? 0 : near[other];
            }
        }
        return others;
    }
}
