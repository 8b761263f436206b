package io.skipfree.templates.simulation;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * Estimates several experiments on common draws, by independent replications whose length doubles until every margin is
 * small enough. Replications are independent however slowly the system mixes, so the margin has only two ways to be
 * wrong: a start that still shows, and events so rare that few replications have met one. Signs of either keep it running.
 *
 * @param precision the margin to reach, as a share of each figure
 * @param shareOfWork how much it may use of what the experiments allow
 * @param secondsLeft of the job's time limit
 */
public record Replications(double precision, double shareOfWork, Runnable checkpoint, DoubleSupplier secondsLeft) {

    /** No margin is believed on less work, however small it looks. */
    private static final double LEAST_WORK = 2e6;

    /** Normal samples of 32 exceed this once in fifty. */
    private static final double MOST_SKEWNESS = 1;

    /** A doubt below this share of the margin that is wanted is not worth a longer run. */
    private static final double SMALL_DOUBT = 0.02;

    /** The share of the time that is kept back, for the sample paths and for storing the result. */
    private static final double TIME_KEPT = 0.4;

    private static final int MOST_ROUNDS = 400;

    /** Why a run ended. */
    public enum End {
        PRECISE,
        WORK_LIMIT,
        TIME_LIMIT
    }

    /** The estimates are in the order of the experiments, or there are none if it ended before it had any. */
    public record Estimates(List<Estimate> each, End end, long events) {}

    /** The peak heap of a run. */
    public static double bytes(List<Experiment> experiments) {
        return experiments.stream()
                .distinct()
                .mapToDouble(each -> 5.0 * Double.BYTES * each.tallySize())
                .sum();
    }

    /** An experiment that is listed twice is run once. */
    public Estimates run(List<Experiment> experiments, long seed) {
        List<Experiment> distinct = experiments.stream().distinct().toList();
        List<Experiment.Design> designs =
                distinct.stream().map(Experiment::design).toList();
        int count =
                designs.stream().mapToInt(Experiment.Design::replications).max().orElseThrow();
        double most = shareOfWork * designs.get(0).mostWork();
        double kept = TIME_KEPT * secondsLeft.getAsDouble();
        Runnable inTime = () -> {
            checkpoint.run();
            if (secondsLeft.getAsDouble() < kept) {
                throw new SimulationEffort.Exhausted();
            }
        };
        List<ReplicatedRun> runs = distinct.stream()
                .map(experiment -> new ReplicatedRun(experiment, count, seed, new SimulationEffort(inTime, 2 * most)))
                .toList();
        boolean isPrecise = rounds(
                runs,
                designs.stream()
                        .mapToDouble(Experiment.Design::firstLength)
                        .min()
                        .orElseThrow(),
                most);
        End end = isPrecise ? End.PRECISE : secondsLeft.getAsDouble() < kept ? End.TIME_LIMIT : End.WORK_LIMIT;
        long events = runs.stream().mapToLong(run -> run.effort().events()).sum();
        if (!runs.get(0).hasEstimate()) {
            return new Estimates(List.of(), end, events);
        }
        List<Estimate> estimates = runs.stream().map(ReplicatedRun::estimate).toList();
        return new Estimates(
                experiments.stream()
                        .map(each -> estimates.get(distinct.indexOf(each)))
                        .toList(),
                end,
                events);
    }

    /** Returns whether every figure became precise. */
    private boolean rounds(List<ReplicatedRun> runs, double firstLength, double mostWork) {
        double done = 0;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double length = Math.max(done, firstLength);
            try {
                List<Estimate> given =
                        runs.stream().map(run -> run.advance(length)).toList();
                IntStream.range(0, runs.size()).forEach(index -> runs.get(index).keep(given.get(index)));
            } catch (SimulationEffort.Exhausted exhausted) {
                break;
            }
            done += length;
            boolean isLast = runs.stream().anyMatch(run -> run.workAfterNextRound() > mostWork);
            boolean isLongEnough =
                    isLast || runs.stream().anyMatch(run -> run.effort().work() >= LEAST_WORK);
            if (isLongEnough && runs.stream().allMatch(run -> run.hasEstimate() && isPrecise(run.estimate(), isLast))) {
                return true;
            }
            if (isLast) {
                break;
            }
        }
        return false;
    }

    private boolean isPrecise(Estimate estimate, boolean isLast) {
        double wanted = precision * Math.abs(estimate.figure());
        double margin = estimate.margin();
        boolean isSettled = estimate.doubt() <= Math.max(SMALL_DOUBT * wanted, margin / 10)
                && (estimate.totals().length < Experiment.Design.USUAL_REPLICATIONS
                        || Math.abs(estimate.skewness()) <= MOST_SKEWNESS);
        return margin <= wanted && (isSettled || isLast);
    }
}
