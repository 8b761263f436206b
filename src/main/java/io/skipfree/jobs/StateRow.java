package io.skipfree.jobs;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One state's optimal action, its value, and the long-run share of time spent in it.
 *
 * @param probability under a finite horizon, the chance of being here at the stage
 * @param gain only where the best gain depends on the start
 * @param mix the share of each action, only where the policy randomises
 */
public record StateRow(
        String state,
        String action,
        double value,
        double probability,
        @Nullable Double gain,
        @Nullable Map<String, Double> mix) {

    public StateRow(String state, String action, double value, double probability) {
        this(state, action, value, probability, null, null);
    }
}
