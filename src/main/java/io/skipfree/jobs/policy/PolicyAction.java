package io.skipfree.jobs.policy;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What to do in a state.
 *
 * @param state the one whose action this is; null for a rule that has no table
 * @param variables that state's
 * @param mix the share of each action, where a published optimum randomises
 * @param stage only under a finite horizon
 */
public record PolicyAction(
        @Nullable String state,
        @Nullable Map<String, Object> variables,
        String action,
        @Nullable Map<String, Object> decisions,
        @Nullable Map<String, Double> mix,
        @Nullable Integer stage) {}
