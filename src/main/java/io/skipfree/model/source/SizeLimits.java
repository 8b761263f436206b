package io.skipfree.model.source;

import io.skipfree.model.Fault;
import io.skipfree.model.ModelSize;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;

/**
 * The largest model that the service takes, whatever memory it has.
 *
 * @param states {@code skipfree.limits.states}
 * @param transitions which also caps the number of actions ({@code skipfree.limits.transitions})
 */
public record SizeLimits(int states, int transitions) {
    public static final SizeLimits NONE = new SizeLimits(Integer.MAX_VALUE, Integer.MAX_VALUE);

    /** Refuses a size that is past either limit. The remedy ends the message. */
    void check(ModelSize size, double moves, String remedy) {
        requireAtMost(size.states(), "", "states", states, "states", remedy);
        requireAtMost(size.actions(), "up to ", "actions", transitions, "transitions", remedy);
        requireAtMost(moves, "up to ", "transitions", transitions, "transitions", remedy);
    }

    private static void requireAtMost(
            double count, String bound, String things, int limit, String setting, String remedy) {
        if (!(count <= limit)) {
            throw new RefusedException(
                    RefusedException.Reason.TOO_LARGE,
                    Fault.Place.pointer("/model"),
                    "These parameters give " + bound + Words.count(count) + " " + things + ", and the limit is "
                            + Words.count(limit) + " (skipfree.limits." + setting + "). " + remedy);
        }
    }
}
