package io.skipfree.templates.common;

import io.skipfree.model.Fault;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.Objective;
import io.skipfree.model.RefusedException;
import io.skipfree.model.SizeGuard;
import io.skipfree.model.StateNames;
import io.skipfree.model.Time;
import io.skipfree.model.TreeBuilder;
import io.skipfree.model.Words;
import io.skipfree.model.generated.StrictBuilder;
import java.util.List;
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

    /**
     * The size of a model that has no tree.
     *
     * @param moves as stored, with each shared row counted once
     */
    public static ModelSize general(double states, double actions, double rows, double moves, double nameBytes) {
        return new ModelSize(states, actions, moves, nameBytes, new ModelSize.Storage(rows, moves, true));
    }

    public static StrictBuilder strictBuilder(ModelSize size, Runnable checkpoint) {
        requireIndexable(size);
        return new StrictBuilder(size, checkpoint);
    }

    /** Finishes a cost model that need not have a tree. Its size was admitted with room for one. */
    public static Model build(
            StrictBuilder model, Time time, StateNames states, List<String> actions, int referenceState) {
        return model.build(
                new StrictBuilder.Names(time, Objective.COST, states, actions, referenceState), SizeGuard.NONE);
    }

    /** A product of parameters, which may have overflowed. An infinite cost would otherwise forbid its action. */
    public static double finite(double number) {
        if (!Double.isFinite(number)) {
            throw new RefusedException(
                    RefusedException.Reason.INVALID,
                    Fault.Place.pointer("/model"),
                    "A cost or rate of this model is too large for a double. State it in larger units.");
        }
        return number;
    }

    public static RefusedException tooLarge(String detail) {
        return new RefusedException(RefusedException.Reason.TOO_LARGE, Fault.Place.pointer("/model"), detail);
    }

    /** Refuses a parameter that does not suit the criterion. The text goes on from its quoted name. */
    public static RefusedException invalid(String parameter, String predicate) {
        return new RefusedException(
                RefusedException.Reason.INVALID,
                Fault.Place.pointer("/model/" + parameter),
                Words.quote(parameter) + " " + predicate);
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
            throw tooLarge("This model would have " + Words.count(count) + " " + things
                    + ", and no model can have more than " + Words.count(LONGEST_ARRAY) + ". Make it smaller.");
        }
    }
}
