package io.skipfree.engine;

import io.skipfree.model.Method;
import io.skipfree.model.RootRule;
import org.jspecify.annotations.Nullable;

/**
 * Choices that change how long a solve takes, and never the optimum.
 *
 * @param initialPolicy by state, with -1 where the solver should choose; or null
 */
public record SolveOptions(
        RootRule rootRule,
        int @Nullable [] initialPolicy,
        SpareThreads spareThreads,
        Method method,
        SpareMemory spareMemory) {
    public static final SolveOptions DEFAULT = new SolveOptions(RootRule.AVERAGE_COST, null, SpareThreads.NONE);

    /** With whichever engine applies, and no limit on memory. */
    public SolveOptions(RootRule rootRule, int @Nullable [] initialPolicy, SpareThreads spareThreads) {
        this(rootRule, initialPolicy, spareThreads, Method.AUTO, SpareMemory.UNLIMITED);
    }

    public SolveOptions startingFrom(int @Nullable [] policy) {
        return new SolveOptions(rootRule, policy, spareThreads, method, spareMemory);
    }
}
