package io.skipfree.templates;

import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.StateNames;
import io.skipfree.model.Time;
import io.skipfree.model.source.Budget;
import io.skipfree.model.source.ModelSource;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A family of models with its parameters filled in and checked.
 *
 * <p>Parse one, ask it to be {@link #fitted} to the request, check its {@link #size}, then build it. Every method that
 * takes a model takes one that the same instance built.
 */
public interface Template extends ModelSource {
    /** The value of {@code model.type} in a request. */
    String type();

    @Override
    Map<String, Object> parameters();

    default Time time() {
        return Time.CONTINUOUS;
    }

    /**
     * The same template with the states and actions that this purpose needs.
     *
     * @throws io.skipfree.model.RefusedException if the rule is faulty, or no model can serve the purpose
     */
    default Template fitted(Purpose purpose) {
        return this;
    }

    /** The same, for a template whose planning takes time or memory. */
    default Template fitted(Purpose purpose, Budget budget) {
        return fitted(purpose);
    }

    /** An upper bound on the size, exact in its states, from the parameters alone. Ask before building. */
    ModelSize size();

    @Override
    default @Nullable ModelSize knownSize() {
        return size();
    }

    /** Announces the size to the budget, if it is known, and so refuses a model that is too large. */
    default void admit(Budget budget) {
        ModelSize size = knownSize();
        if (size != null) {
            budget.admit(
                    size,
                    hasTree() ? size.transitions() : size.storage().moves(),
                    hasTree() ? size.bytesToHold() : size.bytesToBuild(),
                    sizeHint());
        }
    }

    /**
     * Whether the model is written straight onto a tree, in {@link ModelSize#bytesToHold}. Otherwise building it takes
     * {@link ModelSize#bytesToBuild}.
     */
    default boolean hasTree() {
        return true;
    }

    /** Sentences for a user whose model is too large, on how to make it smaller, or an empty string. */
    default String sizeHint() {
        return "";
    }

    /** The names of the states, with no need to build the model. Each lookup is quick at any size. */
    StateNames stateNames();

    /**
     * The few plain JSON values from which {@link Templates#names} gives the states' names again, or null if the names
     * themselves must be stored.
     */
    default @Nullable Map<String, Object> naming() {
        return null;
    }

    /** Builds the model. A template may leave out actions that cannot be optimal under this criterion. */
    Model build(Criterion criterion);

    /** The same, running the checkpoint every few milliseconds. It may throw to stop the build. */
    default Model build(Criterion criterion, Runnable checkpoint) {
        return build(criterion);
    }

    @Override
    default Model build(Criterion criterion, Budget budget) {
        admit(budget);
        return build(criterion, budget.stop());
    }

    /** The fields of a rule, by which a baseline is known to be one. Empty if the template has no rules. */
    default List<String> ruleFields() {
        return List.of();
    }

    /** The policy of the rule that this template was {@link #fitted} to. */
    default int[] policy(Model model, Map<String, Object> rule) {
        throw new IllegalArgumentException("The template " + type() + " has no rules");
    }

    /** The policy as a rule that can be sent back as a baseline, or null if it has no such form. */
    default @Nullable Map<String, Object> rule(Model model, int[] policy) {
        return null;
    }

    /** A sentence for a user whose policy names an action that a state lacks, or an empty string. */
    default String actionHint() {
        return "";
    }

    /** States the policy in plain words. It claims no shape that the policy lacks. */
    String sentence(Model model, int[] policy);

    /**
     * What this field watches, under any policy, with the split of the cost under {@code costs}.
     *
     * @param probability by state, the long-run share of time
     * @return camelCase names in display order; a value is a finite {@code Double} or a map of the same kind
     */
    Map<String, Object> measures(Model model, int[] policy, double[] probability);

    /** The same measures from the share of time by action index, which mixed and staged policies have too. */
    default Map<String, Object> measures(Model model, double[] time) {
        return Map.of();
    }

    /** The measures that these parameters have, any of which can be limited. */
    default List<MeasureInfo> measureInfos() {
        return List.of();
    }

    /** The form of one of {@link #measureInfos}. */
    default Measure measure(Model model, String name) {
        throw new IllegalArgumentException("The template " + type() + " has no measure " + name);
    }

    /** What every answer takes for granted, a sentence each. */
    default List<String> assumptions() {
        return List.of();
    }

    /** Checks an optimum against the model's bounds and for signs of a mistaken input. */
    default Review review(Model model, Solved solved, Runnable checkpoint) {
        return Review.NONE;
    }

    default Axes axes() {
        return new Axes("State", null);
    }

    /** Whether the order of the states means something, so that a chart must keep it whatever the model's tree is. */
    default boolean statesLieOnAnAxis() {
        return true;
    }
}
