package io.skipfree.formats;

import io.skipfree.model.source.SizeLimits;

/**
 * Limits that a reader enforces as it goes. A refusal names the limit and its setting.
 *
 * @param maxNesting of JSON arrays and objects ({@code skipfree.limits.nesting})
 * @param maxNameLength of any name, in characters ({@code skipfree.limits.name-length})
 * @param maxStates {@code skipfree.limits.states}
 * @param maxTransitions which also caps the number of actions ({@code skipfree.limits.transitions})
 * @param maxSolveSeconds the largest {@code timeLimitSeconds} ({@code skipfree.limits.solve-time})
 * @param maxInflatedBytes what a workbook may unpack to ({@code skipfree.limits.body-size})
 */
public record ReadLimits(
        int maxNesting,
        int maxNameLength,
        int maxStates,
        int maxTransitions,
        double maxSolveSeconds,
        long maxInflatedBytes) {
    public static final ReadLimits DEFAULT = new ReadLimits(32, 1000, 20_000_000, 500_000_000, 3600);

    public ReadLimits(int maxNesting, int maxNameLength, int maxStates, int maxTransitions, double maxSolveSeconds) {
        this(maxNesting, maxNameLength, maxStates, maxTransitions, maxSolveSeconds, 1L << 30);
    }

    public SizeLimits ofModels() {
        return new SizeLimits(maxStates, maxTransitions);
    }
}
