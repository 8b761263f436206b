package io.skipfree.templates.queueing.station;

import io.skipfree.model.Criterion;
import io.skipfree.templates.common.Figures;
import io.skipfree.templates.simulation.ActionShares;
import io.skipfree.templates.simulation.Estimate;
import io.skipfree.templates.simulation.Experiment;
import io.skipfree.templates.simulation.PathPoint;
import io.skipfree.templates.simulation.SimulationEffort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Replicates a station under one policy: in the long run, over a log, or discounted. */
public final class StationExperiment implements Experiment {

    private static final double MOST_WORK = 1e8;

    /** A long log is played fewer times than usual, within this many arrivals in all, but never fewer than this often. */
    private static final double ARRIVALS_IN_A_ROUND = 2e7;

    private static final int FEWEST_PLAYS = 4;

    /** A discounted total is the mean cost up to an exponential time, which is drawn from so many equal strata. */
    private static final int STRATA = 16;

    private static final int SERVICES_IN_A_PATH = 30;

    private final Station.Setting setting;
    private final double @Nullable [] log;
    private final double discountRate;
    private final LongFunction<Station> stations;

    /** The function makes an empty station from a seed. */
    public StationExperiment(Station.Setting setting, Criterion criterion, LongFunction<Station> stations) {
        this.setting = setting;
        this.stations = stations;
        log = setting.world().arrivals();
        discountRate = criterion instanceof Criterion.DiscountRate discount ? discount.rate() : 0;
    }

    @Override
    public Design design() {
        if (log != null) {
            int plays =
                    (int) Math.max(Math.min(ARRIVALS_IN_A_ROUND / log.length, Design.USUAL_REPLICATIONS), FEWEST_PLAYS);
            return new Design(plays, 1, false, Math.max(MOST_WORK, 4.0 * plays * log.length));
        }
        return new Design(Design.USUAL_REPLICATIONS, discountRate > 0 ? 1 : meanGap(), discountRate == 0, MOST_WORK);
    }

    private double meanGap() {
        return setting.arrivalRate() > 0 ? 1 / setting.arrivalRate() : setting.serviceTime();
    }

    @Override
    public int tallySize() {
        return WaitHistogram.SIZE + setting.actionNames().size();
    }

    @Override
    public Replication start(long seed) {
        if (log == null && discountRate == 0) {
            Station station = stations.apply(seed);
            return (length, tally, effort) -> {
                station.runUntil(station.now + length, tally, effort);
                return station.takeTotals();
            };
        }
        SplittableRandom seeds = new SplittableRandom(seed);
        return (length, tally, effort) -> {
            double[] sum = new double[StationTotals.SIZE];
            for (double played = 0; played < length; played++) {
                double[] totals = play(stations.apply(seeds.nextLong()), seeds.nextDouble(), tally, effort);
                Arrays.setAll(sum, index -> sum[index] + totals[index]);
            }
            return sum;
        };
    }

    private double[] play(Station station, double offset, double[] tally, SimulationEffort effort) {
        if (discountRate == 0) {
            station.runUntil(Double.POSITIVE_INFINITY, tally, effort);
            return station.takeTotals();
        }
        double[] totals = new double[StationTotals.SIZE];
        for (int stratum = 0; stratum < STRATA; stratum++) {
            station.runUntil(-Math.log1p(-(stratum + offset) / STRATA) / discountRate, tally, effort);
            totals[AMOUNT] += station.takeTotals()[AMOUNT] * (STRATA - stratum) / STRATA;
        }
        totals[WEIGHT] = 1;
        return totals;
    }

    @Override
    public Observation observe(Estimate estimate) {
        double[] pooled = estimate.pooled();
        Map<String, Object> measures = byName(name -> StationTotals.measure(name, pooled));
        Map<String, Object> margins = byName(name -> Estimate.marginOfMean(Arrays.stream(estimate.totals())
                .mapToDouble(own -> StationTotals.measure(name, own))
                .toArray()));
        ActionShares.addTo(
                measures,
                setting.actionNames(),
                Arrays.stream(estimate.tally(), WaitHistogram.SIZE, tallySize())
                        .map(time -> time / pooled[WEIGHT])
                        .toArray());
        double stranded = pooled[StationTotals.STRANDED] / pooled[StationTotals.JOINED];
        return new Observation(
                measures,
                margins,
                WaitHistogram.percentiles(estimate.tally()),
                stranded > 0
                        ? List.of(Figures.percent(stranded)
                                + " of the log's jobs are never served, as it waits for more to"
                                + " arrive. Their waits count only until the last event.")
                        : List.of());
    }

    /** A figure for each measure that has one, grouped as a result groups them. */
    private Map<String, Object> byName(ToDoubleFunction<String> figure) {
        Map<String, Object> measures = new LinkedHashMap<>();
        Map<String, Object> costs = new LinkedHashMap<>();
        List<String> names = new ArrayList<>(setting.measures());
        if (setting.world().answerWithin() != null) {
            names.add(StationTotals.SERVICE_LEVEL);
        }
        for (String name : names) {
            double value = figure.applyAsDouble(name) + 0.0;
            int dot = name.indexOf('.');
            if (Double.isFinite(value)) {
                (dot < 0 ? measures : costs).put(name.substring(dot + 1), value);
            }
        }
        measures.put("costs", costs);
        return measures;
    }

    /** Readings at equal intervals, over the whole of a log, or else over a few hundred events. */
    @Override
    public List<PathPoint> path(long seed, SimulationEffort effort) {
        double span = log != null
                ? log[log.length - 1] + setting.serviceTime()
                : Math.min(
                        Math.max(PathPoint.IN_A_PATH / 2.0 * meanGap(), SERVICES_IN_A_PATH * setting.serviceTime()),
                        ARRIVALS_IN_A_ROUND / 100 * meanGap());
        Station station = stations.apply(seed);
        double[] tally = new double[tallySize()];
        List<PathPoint> path = new ArrayList<>();
        for (int reading = 0; reading < PathPoint.IN_A_PATH; reading++) {
            double time = span * reading / (PathPoint.IN_A_PATH - 1);
            station.runUntil(time, tally, effort);
            path.add(station.point(time));
        }
        return path;
    }
}
