package io.skipfree.templates.advice;

import org.jspecify.annotations.Nullable;

/**
 * An answer that has no certificate.
 *
 * @param method how the advice was found and costed, in a few words
 * @param margin half the width of a 95% interval for the advice's objective
 * @param lowerBound proved, on the optimum of the real model
 * @param baseline the user's own rule on the same draws, if the request has one
 */
public record Approximation(
        Advice advice,
        String method,
        double margin,
        double lowerBound,
        @Nullable Advice baseline) {}
