package io.skipfree.templates.advice;

import io.skipfree.model.Model;
import io.skipfree.templates.Solved;
import io.skipfree.templates.Template;
import io.skipfree.templates.finding.Finding;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A template that turns its optimum into advice. */
public interface Adviser extends Template {
    /**
     * The best short rule that was found and meets every limit, or null if none was. Sent back as a baseline, the rule
     * must have the objective and the measures that the advice tells.
     */
    @Nullable
    Advice advise(Model model, Solved optimum, Evaluations evaluations);

    /** Under limits, a policy that meets them and is known to be good before any solve, or null. It saves a search. */
    default int @Nullable [] plainPolicy(Model model) {
        return null;
    }

    /** Under limits, policies that the optimum is likely to mix, or none. They save solves, and need not be right. */
    default List<int[]> likelyMix(Model model) {
        return List.of();
    }

    /** Whether {@link #policy} can give this baseline as a policy of the template's own model. */
    default boolean modelHolds(Map<String, Object> rule) {
        return true;
    }

    /** What a baseline achieves that the model does not hold, or null if it has no finite figure. */
    default @Nullable Advice assess(Model model, Map<String, Object> rule, Evaluations evaluations) {
        throw new IllegalArgumentException("The model holds every rule");
    }

    /** Findings that depend on the advice. They take the place of the review's of the same name. */
    default List<Finding> findings(Advice advice, Evaluations evaluations) {
        return List.of();
    }
}
