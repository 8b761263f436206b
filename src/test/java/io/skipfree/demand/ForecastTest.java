package io.skipfree.demand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.skipfree.demand.forecast.Cover;
import io.skipfree.demand.forecast.Forecast;
import io.skipfree.demand.forecast.Patterns;
import io.skipfree.demand.forecast.Pool;
import io.skipfree.demand.forecast.Pooling;
import io.skipfree.templates.inventory.demand.DemandLaw;
import io.skipfree.templates.inventory.forecast.TabulatedLaw;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.RandomDataGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Forecasts against the laws that their histories were drawn from. */
class ForecastTest {
    private static final Cover NEXT = new Cover(1, 0.9);

    private final RandomDataGenerator random = new RandomDataGenerator(7);

    private double[] poisson(int periods, IntToDoubleFunction mean) {
        return IntStream.range(0, periods)
                .mapToDouble(mean)
                .map(each -> each > 0 ? random.nextPoisson(each) : each)
                .toArray();
    }

    private static Arguments shape(String name, int periods, int season, double within, IntToDoubleFunction mean) {
        return Arguments.of(name, periods, season, within, mean);
    }

    static Stream<Arguments> shapes() {
        return Stream.of(
                shape("steady", 48, 12, 5, period -> 50),
                shape("growing", 36, 12, 30, period -> 40 + 10 * period),
                shape("falling", 36, 12, 15, period -> 400 - 10 * period),
                shape("a December peak", 47, 12, 30, period -> period % 12 == 11 ? 160 : 40),
                shape("the month after it", 48, 12, 12, period -> period % 12 == 11 ? 160 : 40),
                shape("a peak on a trend", 47, 12, 80, period -> (period % 12 == 11 ? 3 : 1) * (40 + 2 * period)),
                shape("summer alone", 41, 12, 12, period -> period % 12 >= 5 && period % 12 < 8 ? 30 : 0),
                shape("Saturdays", 61, 7, 12, period -> period % 7 == 5 ? 60 : 20),
                shape(
                        "a peak after a gap",
                        47,
                        12,
                        30,
                        period -> period > 43 && period < 47 ? Double.NaN : period % 12 == 11 ? 160 : 40),
                shape("dead", 42, 12, 0.5, period -> period < 24 ? 12 : 0),
                shape("new", 36, 12, 8, period -> period < 30 ? 0 : 30),
                shape("a step up", 36, 12, 20, period -> period < 30 ? 20 : 60));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("shapes")
    void theNextMeanIsNearTheTrueOne(String name, int periods, int season, double within, IntToDoubleFunction mean) {
        double truth = mean.applyAsDouble(periods);
        double[] errors = IntStream.range(0, 40)
                .mapToDouble(draw -> Forecast.of(poisson(periods, mean), season, NEXT, Pool.NONE)
                        .mean(0))
                .map(forecast -> Math.abs(forecast - truth))
                .sorted()
                .toArray();
        assertThat(errors[37]).as("the error that 19 draws in 20 keep within").isLessThan(within);
    }

    @Test
    void theLawIsForThePeriodsThatAnOrderMustLast() {
        double[] history = IntStream.range(0, 46)
                .mapToDouble(period -> period % 12 == 11 ? 160 : 40)
                .toArray();
        Forecast forecast = Forecast.of(history, 12, new Cover(3, 0.9), Pool.NONE);
        assertThat(forecast.mean(0)).isCloseTo(40, withinPercentage(2));
        assertThat(3 * forecast.mean()).isCloseTo(40 + 160 + 40, withinPercentage(2));
    }

    /** A random walk's errors over 6 periods have 1 + 4 + … + 36 = 91 times the variance of one, and not 6 times. */
    @Test
    void errorsThatAddUpWidenTheLaw() {
        double ratio = 0;
        for (int draw = 0; draw < 20; draw++) {
            double[] level = {1000};
            double[] walk = IntStream.range(0, 150)
                    .mapToDouble(period -> level[0] += random.nextNormal(0, 10))
                    .toArray();
            ratio += 6
                    * Forecast.of(walk, 1, new Cover(6, 0.9), Pool.NONE).variance()
                    / Forecast.of(walk, 1, NEXT, Pool.NONE).variance()
                    / 20;
        }
        assertThat(ratio).isBetween(60.0, 120.0);
    }

    @Test
    void salesInLotsKeepTheirLots() {
        double[] history = IntStream.range(0, 100)
                .mapToDouble(period -> random.nextDouble() < 0.2 ? 120 : 0)
                .toArray();
        assertThat(TabulatedLaw.of(Forecast.of(history, 52, NEXT, Pool.NONE))
                        .law()
                        .grid())
                .containsExactly(0.0, 120.0);
    }

    @Test
    void theBandHoldsFourPeriodsInFive() {
        int held = 0;
        for (int draw = 0; draw < 500; draw++) {
            Forecast.Band band = Forecast.of(poisson(36, period -> 400), 12, NEXT, Pool.NONE)
                    .bands(1)
                    .get(0);
            double sold = random.nextPoisson(400);
            held += sold >= band.low() && sold <= band.high() ? 1 : 0;
        }
        assertThat(held).isBetween(375, 430);
    }

    @Test
    void anyHistoryGivesASmallLawWithTheForecastsMean() {
        SplittableRandom choices = new SplittableRandom(3);
        for (int draw = 0; draw < 3000; draw++) {
            double size = new double[] {1e-300, 1e-5, 0.3, 1, 7, 1000, 1e9, 1e14}[choices.nextInt(8)];
            double spread = new double[] {0, 1e-9, 0.01, 1, 9}[choices.nextInt(5)];
            double zeros = new double[] {0, 0, 0.3, 0.95}[choices.nextInt(4)];
            double gaps = new double[] {0, 0, 0.2, 0.9}[choices.nextInt(4)];
            double[] history = choices.doubles(1 + choices.nextInt(draw % 10 == 0 ? 500 : 40))
                    .map(share -> size * (1 + spread * Math.pow(share, 4)))
                    .map(sold -> choices.nextDouble() < zeros ? 0 : size >= 1 ? Math.rint(sold) : sold)
                    .map(sold -> choices.nextDouble() < gaps ? Double.NaN : sold)
                    .toArray();
            Cover cover = new Cover(new int[] {1, 2, 17, 1001}[choices.nextInt(4)], choices.nextDouble());
            Forecast forecast = Forecast.of(history, new int[] {1, 7, 12, 52}[choices.nextInt(4)], cover, Pool.NONE);
            DemandLaw law = TabulatedLaw.of(forecast).law();
            String name = cover + Arrays.toString(history);
            assertThat(law.grid().count()).as(name).isBetween(1L, 150L);
            assertThat(Math.abs(law.mean() - forecast.mean()))
                    .as(name)
                    .isLessThanOrEqualTo(0.25 * Math.sqrt(forecast.variance()) + 1e-3 * forecast.mean());
            assertThat(forecast.bands(3)).as(name).allMatch(band -> band.low() >= 0 && band.high() >= band.low());
        }
    }

    @Test
    void aNewItemTakesTheSeasonOfItsBatch() {
        IntToDoubleFunction mean = period -> period % 12 == 11 ? 90 : 30;
        Pool pool =
                Pooling.of(Stream.generate(() -> poisson(35, mean)).limit(30).toList(), 12, 0);
        double[] fiveMonths = poisson(5, period -> 10);
        double alone = Forecast.of(fiveMonths, 12, NEXT, Pool.NONE).mean(0);
        assertThat(Forecast.of(fiveMonths, 12, NEXT, pool).mean(0)).isCloseTo(3 * alone, withinPercentage(10));
    }

    @Test
    void anEarlierPoolReadsNoLaterSale() {
        List<double[]> catalogue = SyntheticSales.SHARED_SEASON.catalogue(40, 1);
        List<double[]> shorter = catalogue.stream()
                .map(history -> Arrays.copyOf(history, history.length - 5))
                .toList();
        assertThat(Pooling.of(catalogue, 52, 5))
                .usingRecursiveComparison()
                .isEqualTo(Pooling.of(shorter, 52, 0))
                .isNotEqualTo(Pooling.of(catalogue, 52, 4));
    }

    /** The margin allows for the luck of so few items. */
    @ParameterizedTest
    @EnumSource
    void laterSalesCostLittleMoreThanUnderFrequenciesAndLessWhereDemandChanges(SyntheticSales kind) {
        Backtest test =
                new Backtest(kind.catalogue(kind == SyntheticSales.VERY_SPARSE ? 400 : 80, 11), kind.season, 12, 1, 9);
        assertThat(test.byForecast(true).cost() / test.byFrequencies().cost())
                .isLessThan(kind.compareTo(SyntheticSales.DRIFTING) < 0 ? 1.04 : 0.8);
    }

    @Test
    void patternsAreSeldomSeenInNoise() {
        long seen = Stream.of(SyntheticSales.values())
                .filter(kind -> kind.compareTo(SyntheticSales.DRIFTING) < 0)
                .flatMap(kind -> kind.catalogue(300, 5).stream()
                        .map(Patterns::new)
                        .filter(each ->
                                each.isNew() || each.silence() > 0 || each.trend() != 0 || each.hasSeason(kind.season)))
                .count();
        assertThat(seen).as("of 2,100").isLessThan(10);
    }
}
