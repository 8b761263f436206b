package io.skipfree.engine.tree;

/**
 * How much better something must be before the solver prefers it. Each is a share, just above the rounding of the sum
 * that it bounds, so that rounding cannot make two choices take turns. All are below the certificate's tolerance, so
 * what they let stand is still certified.
 */
final class Tolerances {
    /** Of an action's scale, in a pass up. Its slack there is a few products of numbers from the same pass. */
    static final double SLACK_FROM_FORMULAS = 2e-14;

    /** Of an action's scale, in a pass down. Its slack there also carries the error of the values. */
    static final double SLACK_FROM_VALUES = 1e-13;

    /** Of a closed class's gain, which is one quotient. Within this the class nearer to the root wins. */
    static final double GAIN_OF_CLASS = 1e-14;

    private Tolerances() {}
}
