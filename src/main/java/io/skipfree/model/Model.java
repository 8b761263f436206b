package io.skipfree.model;

import io.skipfree.model.draft.Draft;
import io.skipfree.model.draft.Tree;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An immutable, valid, finite Markov decision process. It may be skip-free on a tree: every move then goes to the
 * state's parent or to one of its descendants, and every state but the root has an action that can move to its parent.
 *
 * <p>An action is named here by its position among its state's own, from 0.
 */
public final class Model {

    /** The depth counts the tree's edges, and it is a line if no state branches. With no tree they are 0 and false. */
    public record Shape(int depth, boolean isLine, Structure structure, int transitions) {}

    /** Receives one move to another state. */
    @FunctionalInterface
    public interface MoveVisitor {
        void move(int targetState, double weight);
    }

    /**
     * What a model has beside its numbers.
     *
     * @param isNamedInOrder whether every state's first action has the first name, and so on. A sweep by state then finds
     *     names without jumping about in memory
     */
    record Labels(
            Time time,
            Objective objective,
            StateNames stateNames,
            List<String> actionNames,
            int[] nameOfAction,
            boolean isNamedInOrder,
            int referenceState,
            List<Fault> whyNotSkipFree) {
        Labels(
                Time time,
                Objective objective,
                StateNames stateNames,
                List<String> actionNames,
                int[] nameOfAction,
                Listing listing,
                int referenceState,
                List<Fault> whyNotSkipFree) {
            this(
                    time,
                    objective,
                    stateNames,
                    actionNames,
                    nameOfAction,
                    isNamedInOrder(nameOfAction, listing),
                    referenceState,
                    whyNotSkipFree);
        }

        private static boolean isNamedInOrder(int[] nameOfAction, Listing listing) {
            int[] first = listing.firstAction();
            for (int node = 0; node < listing.nodes(); node++) {
                for (int action = first[node]; action < first[node + 1]; action++) {
                    if (nameOfAction[action] != action - first[node]) {
                        return false;
                    }
                }
            }
            return true;
        }
    }

    private final Labels labels;
    private final Listing listing;
    private final @Nullable Layout layout;
    private final Shape shape;
    private final Map<String, double[]> amounts;

    Model(Labels labels, Listing listing, @Nullable Layout layout, Shape shape) {
        this(labels, listing, layout, shape, Map.of());
    }

    private Model(Labels labels, Listing listing, @Nullable Layout layout, Shape shape, Map<String, double[]> amounts) {
        this.labels = labels;
        this.listing = listing;
        this.layout = layout;
        this.shape = shape;
        this.amounts = amounts;
    }

    /** Lays out a checked draft, on its tree if it has one. This is for the builders alone, as its types are internal. */
    public static Model of(Draft draft, @Nullable Tree tree, List<Fault> whyNotSkipFree, Runnable checkpoint) {
        Assembly assembly = new Assembly(draft, checkpoint);
        Model model = assembly.withExtras(tree == null ? assembly.withoutTree(whyNotSkipFree) : assembly.onTree(tree));
        return draft.stateOf().length == 0 ? model : model.with(model.listing.renumbered(draft.stateOf()));
    }

    private Model with(Listing other) {
        return new Model(
                labels,
                other,
                layout == null ? null : Layout.over(other, layout.subtreeEnd(), layout.reachable(), layout.reach()),
                shape,
                amounts);
    }

    /** The same model with durations by action, terminal costs by node, and named amounts. Empty means none. */
    Model with(double[] duration, double[] terminalCost, Map<String, double[]> named) {
        return new Model(
                labels,
                listing.with(listing.cost(), duration, terminalCost),
                layout,
                shape,
                Collections.unmodifiableMap(new LinkedHashMap<>(named)));
    }

    /** The same moves, which are not copied, with these finite costs or rewards by {@link #actionIndex}. */
    public Model withAmounts(double[] byActionIndex) {
        double[] cost = new double[actions()];
        Arrays.setAll(cost, action -> objective().signed(byActionIndex[action]));
        return with(listing.with(cost, listing.duration(), listing.terminalCost()));
    }

    public Time time() {
        return labels.time;
    }

    public Objective objective() {
        return labels.objective;
    }

    public Listing listing() {
        return listing;
    }

    public boolean isSkipFree() {
        return layout != null;
    }

    /** The fewest moves found that stand in the way of a tree, or another cause. Empty if there is a tree. */
    public List<Fault> whyNotSkipFree() {
        return labels.whyNotSkipFree;
    }

    /** The tree, of a model that {@linkplain #isSkipFree is skip-free}. */
    public Layout layout() {
        if (layout == null) {
            throw new IllegalStateException("This model has no tree");
        }
        return layout;
    }

    public Shape shape() {
        return shape;
    }

    public int states() {
        return listing.nodes();
    }

    /** The number of actions, summed over all states. */
    public int actions() {
        return listing.actions();
    }

    /** The tree's root or, where there is none, the reference state. */
    public int root() {
        return layout == null ? referenceState() : layout.stateOf()[0];
    }

    /** The state whose relative value is 0, and from which start-dependent results are given. */
    public int referenceState() {
        return labels.referenceState;
    }

    /** The parent state, or -1 for the root and where there is no tree. */
    public int parent(int state) {
        int parent = layout == null ? -1 : layout.parent()[listing.nodeOf()[state]];
        return parent < 0 ? -1 : listing.stateOf()[parent];
    }

    public StateNames stateNames() {
        return labels.stateNames;
    }

    /** The distinct action names of the whole model. */
    public List<String> actionNames() {
        return labels.actionNames;
    }

    public int actionCount(int state) {
        int node = listing.nodeOf()[state];
        return listing.firstAction()[node + 1] - listing.firstAction()[node];
    }

    /** Where this action's name is in {@link #actionNames()}. */
    public int actionNameIndex(int state, int action) {
        return labels.isNamedInOrder ? action : labels.nameOfAction[actionIndex(state, action)];
    }

    /** Receives an action that has a share of the time, with the place of its name in {@link #actionNames()}. */
    @FunctionalInterface
    public interface ShareVisitor {
        void use(int state, int name, double share);
    }

    /** Visits the positive shares by action index, in the order in which actions are stored, which suits the cache. */
    public void forEachShare(double[] time, ShareVisitor visitor) {
        int[] firstAction = listing.firstAction();
        for (int node = 0; node < listing.nodes(); node++) {
            for (int action = firstAction[node]; action < firstAction[node + 1]; action++) {
                if (time[action] > 0) {
                    visitor.use(listing.stateOf()[node], labels.nameOfAction[action], time[action]);
                }
            }
        }
    }

    public String actionName(int state, int action) {
        return labels.actionNames.get(actionNameIndex(state, action));
    }

    /** The state's action whose name is at {@code nameIndex} in {@link #actionNames()}, or -1. */
    public int findAction(int state, int nameIndex) {
        for (int action = 0, count = actionCount(state); action < count; action++) {
            if (actionNameIndex(state, action) == nameIndex) {
                return action;
            }
        }
        return -1;
    }

    /** The action's cost or reward, as the user gave it. */
    public double amount(int state, int action) {
        return objective().signed(listing.cost()[actionIndex(state, action)]);
    }

    /** In discrete time, the time until the next decision, for which the amount is the whole amount. */
    public double duration(int state, int action) {
        return listing.durationOf(actionIndex(state, action));
    }

    public boolean hasDurations() {
        return listing.duration().length > 0;
    }

    /** The cost or reward that is due in this state at the end of a finite horizon. */
    public double terminal(int state) {
        return hasTerminals() ? objective().signed(listing.terminalCost()[listing.nodeOf()[state]]) : 0;
    }

    public boolean hasTerminals() {
        return listing.terminalCost().length > 0;
    }

    /** The other amounts that actions name, each by {@link #actionIndex} and counted like the cost. Never write to them. */
    public Map<String, double[]> amounts() {
        return amounts;
    }

    /** Visits the action's moves to other states. In discrete time, what is left of 1 stays put. */
    public void forEachMove(int state, int action, MoveVisitor visitor) {
        int index = actionIndex(state, action);
        int node = listing.nodeOf()[state];
        if (listing.toNeighbour().length > 0 && listing.toNeighbour()[index] > 0) {
            visitor.move(listing.stateOf()[listing.neighbour()[node]], listing.toNeighbour()[index]);
        }
        int row = listing.row(node, index);
        for (int move = listing.firstMove()[row]; move < listing.firstMove()[row + 1]; move++) {
            if (listing.target()[move] != node) {
                visitor.move(listing.stateOf()[listing.target()[move]], listing.weight()[move]);
            }
        }
    }

    /** The action's place among all of the model's, from 0 until {@link #actions()}. A state's own are consecutive. */
    public int actionIndex(int state, int action) {
        return listing.firstAction()[listing.nodeOf()[state]] + action;
    }
}
