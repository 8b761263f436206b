package io.skipfree.model;

/**
 * A bound that a policy must keep on one long-run measure.
 *
 * @param atMost whether the bound is an upper one
 */
public record Limit(String measure, boolean atMost, double bound) {}
