package io.skipfree.model;

import io.skipfree.model.draft.Draft;
import io.skipfree.model.draft.DraftBuilder;
import io.skipfree.model.draft.RootSearch;
import io.skipfree.model.draft.RowCheck;
import io.skipfree.model.draft.Tree;
import java.util.List;

/**
 * Builds a model that a user listed: reports its faults, mends rounded rows, and finds its tree or the moves that stand
 * in the way of one. A model that shares rows is not searched for a tree.
 */
public final class ModelBuilder extends DraftBuilder {

    /**
     * What is known of the whole model once it has been read.
     *
     * @param root the user's root, which claims that the model is skip-free from there, or -1 to search for one
     * @param referenceState where results are reported from, or -1 for the root if one is given, else the first state
     * @param method {@link Method#SKIP_FREE} refuses a model that has no tree
     */
    public record Header(
            Time time,
            Objective objective,
            StateNames stateNames,
            List<String> actionNames,
            int root,
            int referenceState,
            Method method) {

        /** For a model that must be skip-free. */
        public Header(Time time, Objective objective, StateNames stateNames, List<String> actionNames, int root) {
            this(time, objective, stateNames, actionNames, root, -1, Method.SKIP_FREE);
        }

        int reference() {
            return referenceState >= 0 ? referenceState : Math.max(root, 0);
        }
    }

    private static final int MOST_REASONS = 10;

    public ModelBuilder() {
        this(new ModelSize(0, 0, 0, 0), () -> {});
    }

    /**
     * Starts with room for a model of this size, and grows past it if need be.
     *
     * @param checkpoint is run now and then, and stops the work by throwing
     */
    public ModelBuilder(ModelSize size, Runnable checkpoint) {
        super(size, checkpoint);
    }

    /**
     * Checks the model and builds it.
     *
     * @param faults what the reader has found so far; the builder adds its own and throws them together
     * @param warnings receives what was mended
     * @throws RefusedException if there is any fault, or the header demands a tree and there is none
     */
    public Model build(Header header, Locator locator, Faults faults, List<String> warnings) {
        Draft draft = draft(header, locator);
        RowCheck.run(draft, faults, warnings);
        faults.throwIfAny();
        Tree tree;
        try {
            tree = tree(draft, header.root());
        } catch (RefusedException noTree) {
            if (header.root() >= 0 || header.method() == Method.SKIP_FREE) {
                throw noTree;
            }
            return Model.of(
                    draft, null, noTree.faults().stream().limit(MOST_REASONS).toList(), checkpoint);
        }
        return Model.of(draft, tree, List.of(), checkpoint);
    }

    Draft draft(Header header, Locator locator) {
        return collected(new int[0], header, locator);
    }

    private Tree tree(Draft draft, int root) {
        if (draft.sharesRows()) {
            throw new RefusedException(
                    RefusedException.Reason.NOT_SKIP_FREE,
                    Fault.Place.NOWHERE,
                    "Different states of this model share their moves, and it is not laid out on a tree. Only the"
                            + " general method solves it.");
        }
        RootSearch search = new RootSearch(draft, checkpoint);
        return root < 0 ? search.underAnyRoot() : search.under(root);
    }
}
