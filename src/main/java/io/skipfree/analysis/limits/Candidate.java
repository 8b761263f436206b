package io.skipfree.analysis.limits;

import java.util.List;

/**
 * A policy that never randomises, with what it does in the long run from the reference state.
 *
 * @param probabilities by state
 * @param costSize the mean size of its costs, against which their rounding is judged
 * @param readings by limit
 */
record Candidate(
        int[] policy, double[] probabilities, double cost, double costSize, List<LinearLimit.Reading> readings) {}
