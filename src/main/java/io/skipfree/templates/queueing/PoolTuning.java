package io.skipfree.templates.queueing;

import io.skipfree.model.Criterion;
import io.skipfree.model.Fault;
import io.skipfree.model.Limit;
import io.skipfree.model.RefusedException;
import io.skipfree.model.simulation.SimulationRequest;
import io.skipfree.templates.advice.Advice;
import io.skipfree.templates.advice.Evaluations;
import io.skipfree.templates.advice.RuleSearch;
import io.skipfree.templates.queueing.station.StationTotals;
import io.skipfree.templates.simulation.Estimate;
import io.skipfree.templates.simulation.Experiment;
import io.skipfree.templates.simulation.MeasurePaths;
import io.skipfree.templates.simulation.Replications;
import io.skipfree.templates.simulation.SimulationEffort;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Tunes a pool's thresholds on one stretch of common draws, and costs the best on draws that the tuning has not seen.
 * If it does not keep a limit there by the whole of its margin, the limit is drawn in by what was missing, and the
 * tuning goes on.
 */
final class PoolTuning {

    private static final long TUNING_SEED = 0x7475_6e65L;
    private static final long COSTING_SEED = 0x636f_7374L;

    /** A rule is tried on this many arrivals, and on more for a large pool, of which a tenth come first as a warm-up. */
    private static final double LEAST_ARRIVALS = 100_000;

    private static final double MOST_ARRIVALS = 1_000_000;

    /** The stretch should be this many times as long as a service and a start-up together. */
    private static final double MEMORIES = 400;

    /** A limited share should be seen to happen this often. */
    private static final double RARE_EVENTS = 500;

    /** How many rules a descent may try. */
    private static final int RULES = 160;

    private static final int MOST_TRIES = 6;

    /** The margin of a rule's cost, as a share of it. */
    private static final double PRECISION = 0.003;

    /** Of a simulation's usual work, what costing a rule may take. */
    private static final double SHARE_OF_WORK = 0.6;

    /** A rule's figures with their 95% margins. */
    record Costed(Advice advice, double margin, Map<String, Object> margins) {}

    private final PoolTemplate template;
    private final PoolParameters pool;
    private final Evaluations evaluations;
    private final Runnable checkpoint;
    private final double length;
    private final Map<PoolRule, double[]> tried = new HashMap<>();

    PoolTuning(PoolTemplate template, PoolParameters pool, Evaluations evaluations) {
        this.template = template;
        this.pool = pool;
        this.evaluations = evaluations;
        checkpoint = evaluations.budget().stop();
        double arrivals =
                Math.max(LEAST_ARRIVALS, MEMORIES * pool.arrivalRate * (1 / pool.serviceRate + pool.startupTime));
        for (Limit limit : evaluations.limits()) {
            if (limit.atMost() && limit.measure().endsWith("Probability")) {
                arrivals = Math.max(arrivals, RARE_EVENTS / limit.bound());
            }
        }
        length = Math.min(arrivals, MOST_ARRIVALS) / pool.arrivalRate;
    }

    /** The best rule found that keeps every limit. */
    Costed best() {
        List<Limit> aims = evaluations.limits();
        List<PoolRule> guesses = List.of();
        for (int attempt = 0; attempt < MOST_TRIES; attempt++) {
            List<Limit> limits = aims;
            PoolRule rule = new PoolSearch(pool, each -> score(each, limits))
                    .from(guesses, !limits.isEmpty(), limits.isEmpty() ? RULES : RULES / 4.0, RULES);
            if (rule == null) {
                break;
            }
            Costed fresh = costed(rule.fields());
            if (evaluations.limits().stream().allMatch(limit -> missing(limit, fresh) <= 0)) {
                return fresh;
            }
            aims = IntStream.range(0, limits.size())
                    .mapToObj(index -> drawnIn(
                            limits.get(index), missing(evaluations.limits().get(index), fresh), rule))
                    .toList();
            guesses = List.of(rule);
        }
        throw new RefusedException(
                RefusedException.Reason.INVALID,
                Fault.Place.pointer("/constraints"),
                "No thresholds were found that keep every limit in simulation. Loosen a limit, or raise \"maxServers\".");
    }

    private static double missing(Limit limit, Costed costed) {
        return MeasurePaths.excess(limit, MeasurePaths.valueOf(costed.advice().measures(), limit.measure()))
                + MeasurePaths.valueOf(costed.margins(), limit.measure());
    }

    private Limit drawnIn(Limit aim, double missing, PoolRule rule) {
        if (!(missing > 0)) {
            return aim;
        }
        double seen = StationTotals.measure(aim.measure(), totals(rule));
        return new Limit(
                aim.measure(), aim.atMost(), aim.atMost() ? Math.max(seen - missing, seen / 4) : seen + missing);
    }

    private RuleSearch.Score score(PoolRule rule, List<Limit> limits) {
        double work = tried.containsKey(rule) ? 0 : 1;
        double[] totals = totals(rule);
        double violation = 0;
        for (Limit limit : limits) {
            double value = StationTotals.measure(limit.measure(), totals);
            double excess = MeasurePaths.excess(limit, value);
            violation += Double.isFinite(value)
                    ? excess <= 0 ? 0 : excess / Math.max(Math.abs(value), Math.abs(limit.bound()))
                    : 1;
        }
        return new RuleSearch.Score(totals[Experiment.AMOUNT] / totals[Experiment.WEIGHT], violation, work);
    }

    private double[] totals(PoolRule rule) {
        return tried.computeIfAbsent(rule, untried -> {
            Experiment experiment = experiment(untried.fields());
            Experiment.Replication run = experiment.start(TUNING_SEED);
            double[] tally = new double[experiment.tallySize()];
            SimulationEffort effort = new SimulationEffort(checkpoint, Double.POSITIVE_INFINITY);
            run.advance(length / 10, tally, effort);
            return run.advance(length, tally, effort);
        });
    }

    private Experiment experiment(Map<String, Object> rule) {
        return template.following(rule, SimulationRequest.of(0), new Criterion.Average());
    }

    /** Every rule gets the same draws, so advice that comes back as a baseline has the figures that were told. */
    Costed costed(Map<String, Object> rule) {
        Experiment experiment = experiment(rule);
        Estimate estimate = new Replications(PRECISION, SHARE_OF_WORK, checkpoint, () -> Double.MAX_VALUE)
                .run(List.of(experiment), COSTING_SEED)
                .each()
                .get(0);
        Experiment.Observation seen = experiment.observe(estimate);
        return new Costed(
                new Advice(pool.sentence(rule), rule, Map.of(), estimate.figure(), seen.measures(), null, List.of()),
                estimate.margin(),
                Objects.requireNonNull(seen.margins()));
    }
}
