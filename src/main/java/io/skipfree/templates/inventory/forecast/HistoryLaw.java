package io.skipfree.templates.inventory.forecast;

import io.skipfree.demand.forecast.Cover;
import io.skipfree.demand.forecast.Forecast;
import io.skipfree.demand.forecast.Pool;
import io.skipfree.demand.history.Period;
import io.skipfree.model.Limit;
import io.skipfree.model.Words;
import io.skipfree.templates.common.Figures;
import io.skipfree.templates.finding.DemandFinding;
import io.skipfree.templates.inventory.demand.DemandLaw;
import io.skipfree.templates.inventory.demand.DemandParameter;
import io.skipfree.templates.replay.StockTerms;
import io.skipfree.templates.schema.Given;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The law that is forecast from a sales history. It is one period's, for the periods that an order must last. */
public final class HistoryLaw {
    private static final int DIGITS = 6;
    private static final int DIGITS_IN_CHART = 4;
    private static final int PERIODS_CHARTED = 104;
    private static final int LEAST_AHEAD = 6;
    private static final int MOST_AHEAD = 26;

    /** For an item with neither a cost of shortage nor a limit on its fill rate. */
    private static final double USUAL_RATIO = 0.9;

    private final double[] history;
    private final @Nullable Period period;
    private final Cover cover;
    private final Forecast forecast;

    private HistoryLaw(double[] history, @Nullable Period period, Cover cover, Pool pool) {
        this.history = history;
        this.period = period;
        this.cover = cover;
        forecast = Forecast.of(history, season(period), cover, pool);
    }

    /** From the first {@code known} periods of the history, which may be more than it has. */
    public static DemandLaw of(Given given, StockTerms terms, @Nullable Period period, int known) {
        double[] history = DemandParameter.history(given.arguments());
        int ago = Math.max(history.length - known, 0);
        return new HistoryLaw(
                        Arrays.copyOf(history, history.length - ago),
                        period,
                        new Cover(terms.leadTime() + 1, criticalRatio(terms, given.limits())),
                        PoolParameter.read(given.arguments().get(DemandParameter.DEMAND), period, ago))
                .law();
    }

    /** Days have the season of a week, and weeks and months that of a year. It is 1 where the period is not known. */
    static int season(@Nullable Period period) {
        return period == null ? 1 : period == Period.DAY ? 7 : period.perYear();
    }

    /** The newsvendor's, or the share of demand that a limit says must be met, if that is higher. */
    private static double criticalRatio(StockTerms terms, List<Limit> limits) {
        double shortage = terms.shortageCost() - (terms.losesSales() ? terms.unitCost() : 0);
        double ratio = shortage > 0 ? shortage / (shortage + terms.holdingCost()) : 0;
        for (Limit limit : limits) {
            if (limit.measure().equals(limit.atMost() ? "lossProbability" : "fillRate")) {
                ratio = Math.max(ratio, limit.atMost() ? 1 - limit.bound() : limit.bound());
            }
        }
        return ratio > 0 ? ratio : USUAL_RATIO;
    }

    private DemandLaw law() {
        TabulatedLaw table = TabulatedLaw.of(forecast);
        DemandLaw law = table.law();
        return new DemandLaw.Foretold(law, () -> finding(law, table.plain()));
    }

    private DemandFinding.Forecast finding(DemandLaw law, Map<String, Object> demand) {
        String unit = period == null ? "period" : Words.label(period);
        int periods = cover.periods();
        String sentence = "Demand is forecast at " + about(forecast.mean(0)) + " for the next " + unit
                + (periods == 1
                        ? ""
                        : ", and at " + about(periods * law.mean()) + " for the "
                                + Words.count(periods, unit, unit + "s") + " that an order must last")
                + ", with a standard deviation of " + about(Math.sqrt(periods * law.variance())) + ". The method is "
                + forecast.method() + ".";
        int ahead = Math.min(Math.max(periods, LEAST_AHEAD), MOST_AHEAD);
        List<Forecast.Band> bands = forecast.bands(ahead);
        return new DemandFinding.Forecast(
                sentence,
                forecast.method(),
                Figures.rounded(forecast.mean(0), DIGITS),
                demand,
                periods,
                new DemandFinding.Path(
                        Arrays.stream(history, Math.max(history.length - PERIODS_CHARTED, 0), history.length)
                                .<@Nullable Double>mapToObj(sold -> Double.isNaN(sold) ? null : sold)
                                .toList(),
                        charted(ahead, later -> bands.get(later).mean()),
                        charted(ahead, later -> bands.get(later).low()),
                        charted(ahead, later -> bands.get(later).high())));
    }

    private static List<Double> charted(int count, IntToDoubleFunction figure) {
        return IntStream.range(0, count)
                .mapToObj(later -> Figures.rounded(figure.applyAsDouble(later), DIGITS_IN_CHART))
                .toList();
    }

    private static String about(double quantity) {
        return quantity >= 1000 ? Words.count(Math.rint(quantity)) : Words.number(Figures.rounded(quantity, 3));
    }
}
