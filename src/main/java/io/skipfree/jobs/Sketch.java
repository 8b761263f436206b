package io.skipfree.jobs;

import io.skipfree.jobs.result.SketchMaker;
import io.skipfree.model.Model;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the report draws of a solved model. Its size is bounded whatever the model's, and it is stored with the result,
 * so a field may be added but never renamed or redefined.
 *
 * <p>States are placed on an axis of <em>levels</em>: the position along a line, or the depth in a branching tree.
 * A model with no tree is drawn as a line, in the order listed.
 * Each action of the policy has a <em>lane</em>: its index in {@code actions} or, if it is not listed, the one after.
 * Long names are shortened in the middle.
 *
 * @param line whether each level is one state
 * @param actions the policy's most used actions, in the model's order
 * @param otherActions how many more actions the policy uses
 * @param views the whole axis first, then close-ups of what it is too coarse to show
 * @param top the top of a branching tree, parents before children; empty for a line
 * @param axis what a template's levels count
 * @param grid the policy of a template whose states have two dimensions
 * @param stages under a finite horizon, the policy by stage (x) and state (y); the rest describes stage 0
 * @param gainRange the least and the greatest gain, where it depends on the start
 * @param inputs a template's parameters, with long lists cut short
 */
public record Sketch(
        int states,
        boolean line,
        List<Action> actions,
        int otherActions,
        List<View> views,
        List<Node> top,
        @Nullable String axis,
        @Nullable Grid grid,
        @Nullable Grid stages,
        double @Nullable [] gainRange,
        @Nullable Map<String, Object> inputs) {

    public Sketch(int states, boolean line, List<Action> actions, int otherActions, List<View> views, List<Node> top) {
        this(states, line, actions, otherActions, views, top, null, null, null, null, null);
    }

    /**
     * A policy as a map, cropped and thinned to a bounded size. Each cell is one state.
     *
     * @param action by row (y) and column (x): an index in {@code actions}, or -1 where there is no state, or {@code
     *     actions.size()} for an action that is not listed
     * @param probability by row and column: of the cell's state and of those that were thinned out after it
     */
    public record Grid(
            String xLabel,
            String yLabel,
            List<String> xNames,
            List<String> yNames,
            List<String> actions,
            int[][] action,
            float[][] probability) {}

    /** An action, with the number of states that take it and its long-run share of time. */
    public record Action(String name, int states, double probability) {}

    /** Why a view was taken. */
    public enum Focus {
        WHOLE,
        /** The system spends its time here. */
        TIME,
        /** The policy changes here. */
        CHANGES
    }

    /**
     * The levels {@code first} to {@code last} in bands of {@code width}; the last band may be narrower.
     *
     * @param names on a line, each band's first state and then the view's last state; otherwise empty
     * @param states by lane and band: how many states take the action
     * @param otherNames where each band is one state and some action is not listed, by band: its action if that is not
     *     listed, or ""; otherwise empty
     * @param probability by band
     * @param lowValue by band: the least value of any state
     * @param highValue by band: the greatest
     */
    public record View(
            Focus focus,
            int first,
            int last,
            int width,
            List<String> names,
            int[][] states,
            List<String> otherNames,
            float[] probability,
            double[] lowValue,
            double[] highValue) {}

    /**
     * A state near the root.
     *
     * @param parent an index in {@code top}, or -1 for the root
     * @param hiddenStates how many descendants are left out, not counting those under a child that is shown
     * @param hiddenProbability their long-run share of time
     */
    public record Node(
            int parent,
            String name,
            String action,
            int lane,
            double probability,
            int hiddenStates,
            double hiddenProbability) {}

    /** Summarises a policy with its values and long-run probabilities, all by state, in time linear in the states. */
    public static Sketch of(Model model, int[] policy, double[] values, double[] probability) {
        return SketchMaker.provided().of(model, policy, values, probability);
    }
}
