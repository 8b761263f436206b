package io.skipfree.templates.simulation;

import org.jspecify.annotations.Nullable;

/**
 * A moment of a sample path.
 *
 * @param jobs in the system, where jobs are followed
 * @param servers on duty or starting, likewise
 */
public record PathPoint(
        double time,
        String state,
        String action,
        @Nullable Integer jobs,
        @Nullable Integer servers) {

    /** How many make a path. */
    public static final int IN_A_PATH = 150;
}
