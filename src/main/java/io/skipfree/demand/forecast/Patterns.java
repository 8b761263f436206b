package io.skipfree.demand.forecast;

/** What a history plainly shows that its frequencies leave out. Chance alone shows each about once in a thousand. */
public final class Patterns {
    /** Squared t-statistics. They allow for tails that are heavier than a normal law's. */
    private static final double PLAIN_SEASON = 12;

    private static final double PLAIN_TREND = 20;

    /** A trend matters if it moves the level by this share of the mean over the history. */
    private static final double LEAST_CHANGE = 0.15;

    private static final int LEAST_FOR_TREND = 8;

    private final Sales sales;

    /** The history is oldest first, with NaN for a period that was not observed. */
    public Patterns(double[] history) {
        this(Sales.of(history, history.length));
    }

    Patterns(Sales sales) {
        this.sales = sales;
    }

    public boolean isNew() {
        return sales.isNew();
    }

    /** How many periods have passed since the last sale, if that is too many for chance. Otherwise 0. */
    public int silence() {
        int silent = 0;
        for (int period = sales.length() - 1; period >= 0 && !(sales.units()[period] > 0); period--) {
            silent += sales.units()[period] == 0 ? 1 : 0;
        }
        return sales.isUnlikelyWithin(sales.observed() - silent) ? silent : 0;
    }

    public boolean hasSeason(int length) {
        return sales.length() > length
                && Seasonality.of(sales, length, new double[0]).evidence() > PLAIN_SEASON;
    }

    /** 1 if it rises, -1 if it falls, and otherwise 0. */
    public int trend() {
        double[] units = sales.units();
        double centre = 0;
        for (int period = 0; period < units.length; period++) {
            centre += units[period] >= 0 ? (double) period / sales.observed() : 0;
        }
        double times = 0;
        double products = 0;
        double squares = 0;
        for (int period = 0; period < units.length; period++) {
            if (units[period] >= 0) {
                double excess = units[period] - sales.mean();
                times += (period - centre) * (period - centre);
                products += (period - centre) * excess;
                squares += excess * excess;
            }
        }
        double slope = products / times;
        boolean isPlain = sales.selling() >= LEAST_FOR_TREND
                && slope * products * (sales.observed() - 2) > PLAIN_TREND * (squares - slope * products)
                && Math.abs(slope) * units.length > LEAST_CHANGE * sales.mean();
        return isPlain ? (int) Math.signum(slope) : 0;
    }
}
