package io.skipfree.model;

/**
 * The values at which to solve again, for one number of a request.
 *
 * @param parameter a JSON pointer into the request
 */
public record Variation(String parameter, double[] values) {}
