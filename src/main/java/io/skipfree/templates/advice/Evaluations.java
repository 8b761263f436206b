package io.skipfree.templates.advice;

import io.skipfree.model.Criterion;
import io.skipfree.model.Limit;
import io.skipfree.model.Model;
import io.skipfree.model.source.Budget;
import io.skipfree.templates.Solved;
import io.skipfree.templates.Template;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a template may ask of the engines while it looks for advice, all within the job's time and memory. */
public interface Evaluations {
    Criterion criterion();

    List<Limit> limits();

    /** For other models that the template builds, and for its own searches. */
    Budget budget();

    /** The baseline's rule, or null if the request has none or gives it by state. */
    @Nullable
    Map<String, Object> baselineRule();

    /** Under limits, the best policy found that meets them all and never randomises; otherwise null. */
    int @Nullable [] plain();

    /**
     * Evaluates a policy of any model, or gives null if it has no finite figure.
     *
     * @param template that built the model and gives its measures, or null
     */
    @Nullable
    Performance evaluate(@Nullable Template template, Model model, int[] policy);

    /** Certifies the optimum of any model under the question's criterion, with no limits. */
    Solved solve(Model model);

    /** The optimum's values by state: relative ones under the average criterion, and with the prices under limits. */
    double[] optimalValues();

    /** Whether measures, as a result gives them, keep every limit. */
    default boolean meetsLimits(Map<String, Object> measures) {
        return violation(measures) == 0;
    }

    /** By how much they miss the limits: the sum of each excess as a share of the measure or its bound. */
    double violation(Map<String, Object> measures);
}
