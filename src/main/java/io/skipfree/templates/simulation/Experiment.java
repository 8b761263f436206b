package io.skipfree.templates.simulation;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One policy in one world, under one criterion. The same seed gives every policy the same draws. */
public interface Experiment {

    /** In a replication's totals, the cost or reward. */
    int AMOUNT = 0;

    /** In a replication's totals, what the amount is divided by: a time, or a count of episodes. */
    int WEIGHT = 1;

    /**
     * How to replicate.
     *
     * @param firstLength of the first round, which later ones double
     * @param isLongRun whether a length is a time, of which the start is left out. Otherwise it counts episodes
     * @param mostWork in {@link SimulationEffort}'s steps, which cost more in some experiments than in others
     */
    record Design(int replications, double firstLength, boolean isLongRun, double mostWork) {

        public static final int USUAL_REPLICATIONS = 32;
    }

    /** One independent run, which can be continued. */
    @FunctionalInterface
    interface Replication {

        /**
         * Runs on, and returns the totals of this stretch alone.
         *
         * @param tally to add to, which all the replications share
         */
        double[] advance(double length, double[] tally, SimulationEffort effort);
    }

    /** What a run showed beside its figure. A value of the first two is a number or a map of the same kind. */
    record Observation(
            Map<String, Object> measures,
            @Nullable Map<String, Object> margins,
            @Nullable Map<String, Double> waitPercentiles,
            List<String> warnings) {}

    Design design();

    /** The length of the array that holds what is too large to keep for each replication. */
    int tallySize();

    Replication start(long seed);

    /** The most that is known to be missing from a figure, because some part of the world has not been seen. */
    default double unseen(double[] tally, double figure) {
        return 0;
    }

    Observation observe(Estimate estimate);

    /** One short run from the start. */
    List<PathPoint> path(long seed, SimulationEffort effort);
}
