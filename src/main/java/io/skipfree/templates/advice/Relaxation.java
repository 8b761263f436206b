package io.skipfree.templates.advice;

import io.skipfree.model.Model;
import io.skipfree.templates.Solved;
import io.skipfree.templates.Template;

/**
 * A small model whose certified optimum, under the same limits, is no worse than that of a model that is too large. Its
 * policy and states are never shown. A baseline must be a rule, which it gets from {@link Evaluations#baselineRule}.
 */
public interface Relaxation extends Template {
    /**
     * Tunes a rule for the real model, and costs it on draws that the tuning has not seen.
     *
     * @throws io.skipfree.model.RefusedException if no rule is found that meets the limits
     */
    Approximation approximate(Model model, Solved bound, Evaluations evaluations);
}
