package io.skipfree.jobs.result;

/**
 * What stands in for a certificate where no exact model fits.
 *
 * @param method how the advice was found and costed
 * @param margin half the width of a 95% interval for the advice's cost
 * @param lowerBound proved, on the optimum
 */
public record ErrorBounds(String method, double margin, double lowerBound) {}
