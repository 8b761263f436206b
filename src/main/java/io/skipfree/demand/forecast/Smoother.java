package io.skipfree.demand.forecast;

import java.util.List;

/**
 * One way to forecast mean demand. Each is a discounted mean or regression, which is exponential smoothing that starts
 * from the running mean and so needs no starting value.
 *
 * @param memory the share of its weight that a period keeps as it grows one older
 * @param prior its weight before anything is known of the item or its batch. The mean has most, since a level that
 *     moves for no reason leaves stock that cannot be sent back
 */
record Smoother(Family family, double memory, double prior) {
    /** A batch's pool has a weight for each, in this order. */
    static final List<Smoother> ALL = List.of(
            new Smoother(Family.LEVEL, 1, 16),
            new Smoother(Family.LEVEL, 0.97, 1),
            new Smoother(Family.LEVEL, 0.9, 1),
            new Smoother(Family.LEVEL, 0.8, 0.7),
            new Smoother(Family.LEVEL, 0.6, 0.35),
            new Smoother(Family.LEVEL, 0.3, 0.35),
            new Smoother(Family.TREND, 0.98, 0.15),
            new Smoother(Family.TREND, 0.9, 0.15),
            new Smoother(Family.TREND, 0.7, 0.15),
            new Smoother(Family.SBA, 0.9, 0.5),
            new Smoother(Family.TSB, 0.95, 1),
            new Smoother(Family.TSB, 0.85, 1),
            new Smoother(Family.POOLED, 1, 0.5),
            new Smoother(Family.POOLED, 0.9, 0.5));

    /** Of a trend, what is left one period further on. */
    private static final double DAMPING = 0.95;

    /** Holds a slope back while there are few periods. It is the sum of squared ages, about their mean, of four, and fades as they do. */
    private static final double SLOPE_RIDGE = 5;

    /** A discounted regression takes in about this many times as much of an error as a discounted mean does. */
    private static final double GAIN_OF_TREND = 4;

    private static final int LEAST_SALES_FOR_TREND = 4;

    enum Family {
        LEVEL,

        /** Brown's double smoothing, with the trend damped. */
        TREND,

        /** Croston's method, which smooths sizes and the gaps between them, less its bias (Syntetos and Boylan, 2005). */
        SBA,

        /** Smooths sizes and the chance of a sale, which so fades in a silence (Teunter, Syntetos and Babai, 2011). */
        TSB,

        /** The same, with the chance drawn towards the batch's. */
        POOLED
    }

    /**
     * The forecasts, without the season, that were made before each period and before the next.
     *
     * @param gain the share of the latest error that goes into the next forecast
     */
    record Track(double[] level, double[] slope, double gain) {
        /** How many times the slope is added for a period so many after the one that the forecast was made before. */
        static double steps(int later) {
            return later == 0 ? 0 : DAMPING * (1 - Math.pow(DAMPING, later)) / (1 - DAMPING);
        }
    }

    /** What a result calls it. */
    String name() {
        return switch (family) {
            case LEVEL -> memory == 1 ? "the mean" : "exponential smoothing";
            case TREND -> "a damped trend";
            case SBA -> "Croston's method (SBA)";
            case TSB -> "Croston's method (TSB)";
            case POOLED -> "Croston's method (TSB), drawn towards the batch";
        };
    }

    boolean isSlow() {
        return family != Family.TREND && memory > 0.95;
    }

    boolean suits(Sales sales, Pool pool) {
        return switch (family) {
            case LEVEL -> true;
            case TREND -> sales.selling() >= LEAST_SALES_FOR_TREND;
            case SBA, TSB -> sales.isIntermittent();
            case POOLED -> sales.isIntermittent() && pool.strength() > 0;
        };
    }

    Track track(Sales sales, Seasonality season, Pool pool) {
        return switch (family) {
            case LEVEL -> level(sales.units(), season);
            case TREND -> trend(sales.units(), season);
            case SBA -> croston(sales.units(), season);
            case TSB -> chanceAndSize(sales.units(), season, Pool.NONE);
            case POOLED -> chanceAndSize(sales.units(), season, pool);
        };
    }

    private Track level(double[] units, Seasonality season) {
        double[] level = new double[units.length + 1];
        double sold = 0;
        double weight = 0;
        for (int period = 0; period < units.length; period++) {
            if (units[period] >= 0) {
                sold = memory * sold + units[period];
                weight = memory * weight + season.factor(period);
            }
            level[period + 1] = sold / weight;
        }
        return new Track(level, new double[level.length], Math.min(1 / (weight + 1 - memory), 1));
    }

    /** Times are counted from the next period, so all are negative. */
    private Track trend(double[] units, Seasonality season) {
        double[] level = new double[units.length + 1];
        double[] slope = new double[level.length];
        double weight = 0;
        double times = 0;
        double squares = 0;
        double sold = 0;
        double products = 0;
        for (int period = 0; period < units.length; period++) {
            if (units[period] >= 0) {
                weight = memory * weight + season.factor(period);
                sold = memory * sold + units[period];
                times *= memory;
                squares *= memory;
                products *= memory;
            }
            squares += weight - 2 * times;
            times -= weight;
            products -= sold;
            double centre = times / weight;
            slope[period + 1] =
                    (products - centre * sold) / (squares - centre * times + SLOPE_RIDGE * memory * memory * memory);
            level[period + 1] = Math.max(sold / weight - slope[period + 1] * centre, sold / weight / 4);
        }
        return new Track(level, slope, Math.min(GAIN_OF_TREND / (weight + 1), 1));
    }

    private Track croston(double[] units, Seasonality season) {
        double[] level = new double[units.length + 1];
        double sizes = 0;
        double gaps = 0;
        double gap = 0;
        for (int period = 0; period < units.length; period++) {
            gap += units[period] >= 0 ? season.factor(period) : 0;
            if (units[period] > 0) {
                sizes = memory * sizes + units[period];
                gaps = memory * gaps + gap;
                gap = 0;
            }
            level[period + 1] = sizes == 0 ? 0 : (1 + memory) / 2 * sizes / gaps;
        }
        return new Track(level, new double[level.length], 1 / (gaps + 1));
    }

    private Track chanceAndSize(double[] units, Seasonality season, Pool pool) {
        double[] level = new double[units.length + 1];
        double sizes = 0;
        double sales = 0;
        double selling = 0;
        double weight = 0;
        for (int period = 0; period < units.length; period++) {
            if (units[period] >= 0) {
                selling = memory * selling + Math.signum(units[period]);
                weight = memory * weight + season.factor(period);
            }
            if (units[period] > 0) {
                sizes = Sales.SIZE_MEMORY * sizes + units[period];
                sales = Sales.SIZE_MEMORY * sales + 1;
            }
            double chance = (selling + pool.strength() * pool.chance()) / (weight + pool.strength());
            level[period + 1] = sales == 0 ? 0 : chance * sizes / sales;
        }
        return new Track(level, new double[level.length], 1 / (weight + pool.strength() + 1));
    }
}
