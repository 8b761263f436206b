package io.skipfree.templates.common;

import io.skipfree.model.Fault;
import io.skipfree.model.ModelSize;
import io.skipfree.model.Objective;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Time;
import io.skipfree.model.TreeBuilder;
import io.skipfree.model.Words;
import io.skipfree.templates.schema.Json;
import java.util.Map;

/** Turns the sizes that parameters describe, which may be astronomical, into lengths of arrays. */
public final class Sizes {
    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 16;

    private Sizes() {}

    /** A builder of a cost model in continuous time. */
    public static TreeBuilder builder(ModelSize size) {
        requireIndexable(size);
        return new TreeBuilder(
                Time.CONTINUOUS,
                Objective.COST,
                (int) size.states(),
                (int) size.actions(),
                (int) size.storage().rows(),
                (int) size.storage().moves());
    }

    public static int states(ModelSize size) {
        requireIndexable(size);
        return (int) size.states();
    }

    public static Map<String, Object> numbered(int first, int count) {
        return Json.object("kind", "numbered", "first", first, "count", count);
    }

    /** A last defence: the service's own limits are far lower. */
    public static void requireIndexable(ModelSize size) {
        requireIndexable(size.states(), "states");
        requireIndexable(size.actions(), "actions");
        requireIndexable(size.transitions(), "transitions");
    }

    private static void requireIndexable(double count, String things) {
        if (count > LONGEST_ARRAY) {
            throw new RefusedException(
                    RefusedException.Reason.TOO_LARGE,
                    Fault.Place.pointer("/model"),
                    "This model would have " + Words.count(count) + " " + things + ", and no model can have more than "
                            + Words.count(LONGEST_ARRAY) + ". Make it smaller.");
        }
    }
}
