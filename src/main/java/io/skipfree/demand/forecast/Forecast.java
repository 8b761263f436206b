package io.skipfree.demand.forecast;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An item's demand to come. Its law is for one period, and is such that the sum of independent draws over the periods
 * to cover has the mean and the error that are foretold for them.
 */
public final class Forecast {
    /** A mean below this share of a usual sale is that of an item which has died. */
    private static final double NEGLIGIBLE = 1e-4;

    private static final Quantiles LOW = new Quantiles(0.1);
    private static final Quantiles HIGH = new Quantiles(0.9);

    /** A period's mean, and a range that should hold its demand four times in five. */
    public record Band(double mean, double low, double high) {}

    /** Null if no demand is expected. */
    private final @Nullable Blend blend;

    private final double mean;
    private final double variance;
    private final @Nullable Resample resample;

    private Forecast(@Nullable Blend blend, double mean, double variance, @Nullable Resample resample) {
        this.blend = blend;
        this.mean = mean;
        this.variance = variance;
        this.resample = resample;
    }

    /**
     * Forecasts the periods that follow a history.
     *
     * @param history oldest first, with NaN for a period that was not observed
     * @param season its length, or 1 if there is none
     */
    public static Forecast of(double[] history, int season, Cover cover, Pool pool) {
        Sales sales = Sales.of(history, history.length);
        if (sales.selling() == 0) {
            return new Forecast(null, 0, 0, null);
        }
        Quantiles quantiles = new Quantiles(cover.criticalRatio());
        Blend blend = new Blend(sales, season, pool, cover.periods(), quantiles);
        double sum = 0;
        for (int later = 0; later < cover.periods(); later++) {
            sum += blend.mean(sales.length(), later);
        }
        double mean = sum / cover.periods();
        if (mean < NEGLIGIBLE * sales.meanSize()) {
            return new Forecast(null, 0, 0, null);
        }
        double variance = new ErrorVariance(blend).ofCover(sum, cover.periods()) / cover.periods();
        return new Forecast(blend, mean, variance, Resample.ifBetter(blend, mean, variance, cover, quantiles));
    }

    /** Of the law, and so over the periods to cover. */
    public double mean() {
        return mean;
    }

    /** Of one period, counted from 0 for the next. */
    public double mean(int later) {
        return blend == null ? 0 : blend.mean(blend.sales.length(), later);
    }

    public double variance() {
        return variance;
    }

    /** The law, or null if it is the usual one for its mean and variance. */
    public @Nullable Resample resample() {
        return resample;
    }

    /** Whether every past sale was a whole number. */
    public boolean isWhole() {
        return blend == null || blend.sales.lot() > 0;
    }

    /** In words: the smoothers of most weight, and what was added to them. */
    public String method() {
        if (blend == null) {
            return "no sales expected";
        }
        return blend.leader()
                + (blend.season.isOwn()
                        ? ", with a season"
                        : blend.season.isShared() ? ", with the batch's season" : "")
                + (blend.sales.isNew() ? ", since the launch" : "")
                + (resample == null ? "" : ", resampled");
    }

    /** For so many periods from the next on. */
    public List<Band> bands(int periods) {
        return IntStream.range(0, periods).mapToObj(this::band).toList();
    }

    private Band band(int later) {
        double expected = mean(later);
        if (blend == null || expected == 0) {
            return new Band(0, 0, 0);
        }
        double spread = new ErrorVariance(blend).ofPeriod(expected, later);
        return isWhole()
                ? new Band(expected, LOW.negativeBinomial(expected, spread), HIGH.negativeBinomial(expected, spread))
                : new Band(expected, LOW.gamma(expected, spread), HIGH.gamma(expected, spread));
    }
}
