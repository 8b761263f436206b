package io.skipfree.model.generated;

import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.Locator;
import io.skipfree.model.Method;
import io.skipfree.model.Model;
import io.skipfree.model.ModelBuilder;
import io.skipfree.model.ModelSize;
import io.skipfree.model.Objective;
import io.skipfree.model.RefusedException;
import io.skipfree.model.SizeGuard;
import io.skipfree.model.StateNames;
import io.skipfree.model.Time;
import io.skipfree.model.draft.Draft;
import io.skipfree.model.draft.DraftBuilder;
import io.skipfree.model.draft.RootSearch;
import io.skipfree.model.draft.RowCheck;
import io.skipfree.model.draft.Tree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Builds a model that a template or a program generates. It mends nothing: whatever {@link ModelBuilder} would refuse or
 * warn of, such as a row that misses 1 by more than 1e-9, throws {@link IllegalStateException}. Only a number that has
 * overflowed is refused as the user's fault. Equal rows are stored once, whether or not they were given as one.
 */
public final class StrictBuilder extends DraftBuilder {
    /** A tree stores a shared row once for each state. Beyond this growth the general engine has less to read. */
    private static final int MOST_GROWTH = 4;

    private static final int FREE_TRANSITIONS = 1_000_000;

    /** What a model has beside its numbers. Results are reported from the reference state. */
    public record Names(
            Time time, Objective objective, StateNames stateNames, List<String> actionNames, int referenceState) {}

    private int[] stateOf = {};

    /** Starts with room for a model of this size, and grows past it if need be. */
    public StrictBuilder(ModelSize size, Runnable checkpoint) {
        super(size, checkpoint);
    }

    /**
     * Numbers the model's states otherwise than in the order in which they were added. Targets keep that order, and
     * {@link Names} uses the new one.
     *
     * @param stateOf a permutation: the number of each state added
     */
    public void renumber(int[] stateOf) {
        this.stateOf = stateOf;
    }

    /**
     * An upper estimate of the peak heap to build what has been added. A move takes up to 18 bytes in arrays that have
     * grown, and 12 more while they are copied.
     */
    public double bytesToBuild(double nameBytes) {
        ModelSize size = size(nameBytes);
        return size.bytesToHold()
                + 48 * size.states()
                + 32 * size.actions()
                + 18 * size.transitions()
                + size.nameBytes();
    }

    /**
     * Builds the model, on its tree if it has one.
     *
     * @param guard is asked for more memory if the model turns out to have a tree
     */
    public Model build(Names names, SizeGuard guard) {
        Draft draft = checked(names);
        ModelSize stored = size(0);
        long transitions = draft.transitions();
        if (!isWorthATree(transitions, (long) (stored.actions() + stored.transitions()))) {
            return withoutTree(draft, "Many states share their moves, so the model was not searched for a tree.");
        }
        Tree tree = new RootSearch(draft, checkpoint).find();
        if (tree == null) {
            return withoutTree(draft, "No root was found towards which every move goes one step at a time.");
        }
        // The search and the layout take the place of the copy.
        ModelSize onTree = new ModelSize(stored.states(), stored.actions(), transitions, stored.nameBytes());
        guard.admit(onTree, bytesToBuild(0) + 16.0 * transitions - 12 * stored.transitions());
        return Model.of(draft, tree, List.of(), checkpoint);
    }

    /** Whether a tree that holds so many moves is worth having in place of so many actions and shared moves. */
    public static boolean isWorthATree(long transitions, long stored) {
        return transitions <= Math.max(FREE_TRANSITIONS, MOST_GROWTH * stored);
    }

    /** Builds the model with no search for a tree, for a reason that the user is told in one short sentence. */
    public Model buildWithoutTree(Names names, String reason) {
        return withoutTree(checked(names), reason);
    }

    private Model withoutTree(Draft draft, String reason) {
        return Model.of(draft, null, List.of(new Fault(Fault.Place.NOWHERE, reason)), checkpoint);
    }

    private Draft checked(Names names) {
        Draft draft = collected(
                stateOf,
                new ModelBuilder.Header(
                        names.time,
                        names.objective,
                        names.stateNames,
                        names.actionNames,
                        -1,
                        names.referenceState,
                        Method.AUTO),
                Locator.NOWHERE);
        for (int move = 0, end = draft.firstMove()[draft.rows()]; move < end; move++) {
            if (draft.target()[move] < 0 || draft.target()[move] >= draft.states()) {
                throw new IllegalStateException("A move leads to " + draft.target()[move] + ", which is not a state");
            }
        }
        List<String> broken = new ArrayList<>();
        try {
            Faults faults = new Faults();
            RowCheck.run(draft, faults, broken);
            faults.throwIfAny();
        } catch (RefusedException refused) {
            broken.add(refused.faults().get(0).detail());
        }
        if (broken.isEmpty()) {
            return draft;
        }
        throw overflows(draft)
                ? RowCheck.overflow()
                : new IllegalStateException("A generated model is invalid. " + broken);
    }

    private static boolean overflows(Draft draft) {
        boolean isFinite = Arrays.stream(draft.amount()).allMatch(Double::isFinite)
                && Arrays.stream(draft.terminal()).allMatch(Double::isFinite);
        for (int row = 0; row < draft.rows() && isFinite; row++) {
            isFinite = Double.isFinite(Arrays.stream(draft.weight(), draft.firstMove()[row], draft.firstMove()[row + 1])
                    .sum());
        }
        return !isFinite;
    }
}
