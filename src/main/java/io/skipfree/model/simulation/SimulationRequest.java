package io.skipfree.model.simulation;

import org.jspecify.annotations.Nullable;

/**
 * A request's {@code simulate}. Each part that is null is as the model has it.
 *
 * @param serviceCv the deviation of lognormal service times over their mean, and 0 for fixed ones
 * @param startupCv the same for start-ups
 * @param arrivals the times in a log, in the model's unit, ascending from 0. Never write to them
 * @param answerWithin the longest wait that counts towards the service level
 */
public record SimulationRequest(
        long seed,
        @Nullable Double serviceCv,
        @Nullable Double startupCv,
        double @Nullable [] arrivals,
        @Nullable Double answerWithin) {

    /** The model's own world. */
    public static SimulationRequest of(long seed) {
        return new SimulationRequest(seed, null, null, null, null);
    }

    /** Whether the world is not the model's, so that a certificate says nothing about it. */
    public boolean differsFromModel() {
        return serviceCv != null || startupCv != null || arrivals != null;
    }

    /** Whether each job must be followed, as counting them is not enough. */
    public boolean followsJobs() {
        return differsFromModel() || answerWithin != null;
    }
}
