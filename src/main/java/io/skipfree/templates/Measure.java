package io.skipfree.templates;

import org.jspecify.annotations.Nullable;

/**
 * A measure as amounts per unit time, by action index. With t the share of time on each action, its value is
 * Σ t · numerator, divided by Σ t · denominator if there is one. No denominator is negative.
 */
public record Measure(double[] numerator, double @Nullable [] denominator) {}
