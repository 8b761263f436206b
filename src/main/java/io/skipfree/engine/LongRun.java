package io.skipfree.engine;

import io.skipfree.model.Model;

/**
 * Where a policy spends its time.
 *
 * @deprecated use {@link Engine#probabilities}
 */
@Deprecated
public final class LongRun {
    private LongRun() {}

    /** Shorthand for {@link Engine#probabilities}. */
    public static double[] probabilities(Model model, int[] policy, Monitor monitor) {
        return Engine.STANDARD.probabilities(model, policy, SpareMemory.UNLIMITED, monitor);
    }
}
