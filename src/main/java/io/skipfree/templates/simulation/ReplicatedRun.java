package io.skipfree.templates.simulation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The replications of one experiment, and what each round of them has given. */
final class ReplicatedRun {

    /** With lengths that double, the last three rounds are seven eighths of a run. The rest is its warm-up. */
    private static final int ROUNDS_COUNTED = 3;

    /** The warm-up's end counts as different from the rest if it lies this many 95% margins away. */
    private static final double CLEAR_DRIFT = 1.25;

    private final Experiment experiment;
    private final boolean isLongRun;
    private final List<Experiment.Replication> replications;
    private final SimulationEffort effort;

    /** The latest first. */
    private final Deque<Estimate> rounds = new ArrayDeque<>();

    private @Nullable Estimate endOfWarmUp;
    private double workOfLastRound;

    ReplicatedRun(Experiment experiment, int count, long seed, SimulationEffort effort) {
        this.experiment = experiment;
        this.effort = effort;
        isLongRun = experiment.design().isLongRun();
        replications = new SplittableRandom(seed)
                .longs(count)
                .mapToObj(experiment::start)
                .toList();
    }

    SimulationEffort effort() {
        return effort;
    }

    /** The work done once there has been another round, as long as all before it. */
    double workAfterNextRound() {
        return effort.work() + 2 * workOfLastRound;
    }

    /** Runs a round, which counts only once it is given to {@link #keep}. */
    Estimate advance(double length) {
        double before = effort.work();
        double[] tally = new double[experiment.tallySize()];
        double[][] totals = replications.stream()
                .map(replication -> replication.advance(length, tally, effort))
                .toArray(double[][]::new);
        workOfLastRound = effort.work() - before;
        return new Estimate(totals, tally, 0);
    }

    void keep(Estimate round) {
        rounds.addFirst(round);
        if (!isLongRun && rounds.size() > 1) {
            Estimate all = sum();
            rounds.clear();
            rounds.add(all);
        } else if (rounds.size() > ROUNDS_COUNTED) {
            endOfWarmUp = new Estimate(rounds.removeLast().totals(), new double[0], 0);
        }
    }

    boolean hasEstimate() {
        return isLongRun ? endOfWarmUp != null : !rounds.isEmpty();
    }

    Estimate estimate() {
        Estimate counted = sum();
        double unseen = experiment.unseen(counted.tally(), counted.figure());
        return new Estimate(counted.totals(), counted.tally(), drift(counted) + unseen);
    }

    /** How far the figure has moved since the warm-up, if that is more than chance, and otherwise 0. */
    private double drift(Estimate counted) {
        if (endOfWarmUp == null) {
            return 0;
        }
        double drift = Math.abs(counted.figure() - endOfWarmUp.figure());
        return drift > CLEAR_DRIFT * counted.marginOfDifference(endOfWarmUp) ? drift : 0;
    }

    private Estimate sum() {
        double[][] totals = new double[replications.size()][rounds.getFirst().totals()[0].length];
        double[] tally = new double[experiment.tallySize()];
        for (Estimate round : rounds) {
            add(round.tally(), tally);
            for (int replication = 0; replication < totals.length; replication++) {
                add(round.totals()[replication], totals[replication]);
            }
        }
        return new Estimate(totals, tally, 0);
    }

    private static void add(double[] more, double[] sum) {
        for (int index = 0; index < sum.length; index++) {
            sum[index] += more[index];
        }
    }
}
