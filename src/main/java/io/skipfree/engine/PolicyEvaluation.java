package io.skipfree.engine;

import io.skipfree.model.Criterion;
import io.skipfree.model.Model;

/**
 * What a given policy achieves.
 *
 * @param objective its gain or, under another criterion, its value, from the model's reference state
 * @param probabilities by state, as {@link Engine#probabilities} gives them; over a finite horizon, the mean over its stages
 */
public record PolicyEvaluation(double objective, double[] probabilities) {

    /**
     * Evaluates with no limit on memory.
     *
     * @deprecated use {@link Engine#evaluate}
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public static PolicyEvaluation evaluate(Model model, Criterion criterion, int[] policy, Monitor monitor) {
        return Engine.STANDARD.evaluate(model, criterion, policy, SpareMemory.UNLIMITED, monitor);
    }
}
