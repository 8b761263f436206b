package io.skipfree.analysis.advice;

import io.skipfree.templates.advice.Advice;
import io.skipfree.templates.advice.Approximation;
import org.jspecify.annotations.Nullable;

/**
 * What to do, beside the optimum.
 *
 * @param advice null where no short rule was found, or the model was listed and has no limits
 * @param approximation set if the advice is all that there is, and has no certificate
 * @param plainPolicy under limits, by state, the best policy found that meets them all and never randomises
 */
public record Guidance(@Nullable Advice advice, @Nullable Approximation approximation, int @Nullable [] plainPolicy) {
    public static final Guidance NONE = new Guidance(null, null, null);

    /** The same without anything by state, for keeping many. */
    public Guidance withoutPolicies() {
        return new Guidance(
                advice == null
                        ? null
                        : new Advice(
                                advice.sentence(),
                                advice.rule(),
                                advice.facts(),
                                advice.objective(),
                                advice.measures(),
                                null,
                                advice.warnings()),
                approximation,
                null);
    }
}
