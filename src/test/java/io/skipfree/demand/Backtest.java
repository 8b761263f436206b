package io.skipfree.demand;

import io.skipfree.demand.forecast.Cover;
import io.skipfree.demand.forecast.Forecast;
import io.skipfree.demand.forecast.Pool;
import io.skipfree.demand.forecast.Pooling;
import io.skipfree.model.source.Budget;
import io.skipfree.templates.inventory.demand.CountingUnit;
import io.skipfree.templates.inventory.demand.Demand;
import io.skipfree.templates.inventory.demand.DemandLaw;
import io.skipfree.templates.inventory.forecast.TabulatedLaw;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Plays base-stock rules on the last periods of a catalogue, under a backlog and a holding cost of 1. It takes each
 * level straight from the law, and so is far quicker than a batch's replay, with which it shares no code.
 *
 * @param shortageCost or, below 1, the fill rate that each level must reach, with shortages free
 */
public record Backtest(List<double[]> catalogue, int season, int periods, int leadTime, double shortageCost) {
    /** Plain frequencies are counted in at least this many steps, or one by one. */
    private static final int STEPS_OF_FREQUENCIES = 100;

    /**
     * Totals over the catalogue.
     *
     * @param settled cost over promised cost, without the periods before the first order could arrive
     */
    public record Outcome(double cost, double promised, double settled, double fillRate) {}

    /** A law in whole counts of a size. */
    private record Counted(Demand demand, double size) {
        static Counted of(DemandLaw law, CountingUnit unit) {
            return new Counted(law.counted(unit, Budget.NONE), unit.size());
        }
    }

    private interface Laws {
        Counted before(double[] history, int periodsAgo);
    }

    public Outcome byFrequencies() {
        return play((history, ago) -> {
            double[] weights = new double[history.length - ago];
            Arrays.fill(weights, 1);
            DemandLaw law = new DemandLaw.Table(Arrays.copyOf(history, weights.length), weights);
            return Counted.of(law, CountingUnit.of(Math.max(Math.floor(law.spread() / STEPS_OF_FREQUENCIES), 1)));
        });
    }

    public Outcome byForecast(boolean isPooled) {
        List<double[]> sample = Arrays.stream(Pooling.sample(catalogue.size()))
                .mapToObj(catalogue::get)
                .toList();
        List<Pool> pools = IntStream.rangeClosed(0, periods)
                .mapToObj(ago -> isPooled && ago > 0 ? Pooling.of(sample, season, ago) : Pool.NONE)
                .toList();
        Cover cover = new Cover(leadTime + 1, shortageCost < 1 ? shortageCost : shortageCost / (shortageCost + 1));
        return play((history, ago) -> {
            Forecast forecast =
                    Forecast.of(Arrays.copyOf(history, history.length - ago), season, cover, pools.get(ago));
            TabulatedLaw table = TabulatedLaw.of(forecast);
            return Counted.of(table.law(), table.step());
        });
    }

    private Outcome play(Laws laws) {
        double cost = 0;
        double promised = 0;
        double settledCost = 0;
        double settledPromise = 0;
        double filled = 0;
        double demanded = 0;
        double shortage = shortageCost < 1 ? 0 : shortageCost;
        for (double[] history : catalogue) {
            double[] due = new double[periods + leadTime];
            double stock = 0;
            double position = 0;
            for (int now = 0; now < periods; now++) {
                Counted law = laws.before(history, periods - now);
                double size = law.size();
                List<Demand> sums = law.demand().overAndNext(leadTime, Budget.NONE);
                int level = level(sums.get(0), sums.get(1));
                double gain =
                        size * (sums.get(1).left(level) + shortage * sums.get(1).unmet(level));
                promised += gain;
                settledPromise += now + leadTime < periods ? gain : 0;
                if (now == 0) {
                    stock = size * level;
                    position = stock;
                }
                due[now + leadTime] = Math.max(size * level - position, 0);
                stock += due[now];
                double sold = history[history.length - periods + now];
                filled += Math.min(sold, Math.max(stock, 0));
                demanded += sold;
                stock -= sold;
                position += due[now + leadTime] - sold;
                cost += Math.max(stock, -shortage * stock);
                settledCost += now >= leadTime ? Math.max(stock, -shortage * stock) : 0;
            }
        }
        return new Outcome(cost, promised, settledCost / settledPromise, filled / demanded);
    }

    private int level(Demand before, Demand covered) {
        if (shortageCost >= 1) {
            return covered.covering(1 / (shortageCost + 1) + 1e-12);
        }
        int level = 0;
        while (covered.unmet(level) - before.unmet(level) > (1 - shortageCost) * (covered.mean - before.mean)) {
            level++;
        }
        return level;
    }
}
