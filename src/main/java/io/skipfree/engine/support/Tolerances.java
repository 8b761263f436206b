package io.skipfree.engine.support;

/**
 * The thresholds that decide what the engines take for rounding. A number that changes only the speed stays beside its
 * heuristic. A slack's <em>scale</em> is the sum of the magnitudes of its terms.
 *
 * <p>Where a tie ends is not here: that is the certificate's {@code TOLERANCE}, and the certificate reads none of these.
 * Each share by which one choice must beat another lies below that tolerance, so that what it lets stand is certified,
 * and above the rounding of the sum that it bounds, so that two choices cannot take turns.
 */
public final class Tolerances {
    /** Of its scale, by which a slack must be negative to change an action. It carries the error of the values. */
    public static final double IMPROVEMENT = 1e-13;

    /** The same, where a slack is only a few products of numbers from the same pass up a tree. */
    public static final double IMPROVEMENT_IN_PASS = 2e-14;

    /** The same, where amounts cancel and a near tie may be repeated often: 4 units in the last place. */
    public static final double NEAR_TIE = 0x1p-50;

    /** Of a gain or value that is one quotient or one short sum, within which two are equal. */
    public static final double SAME_VALUE = 1e-14;

    /** Of its scale, below which a residual is rounding that a correction would only stir. */
    public static final double NOISE = 4e-15;

    /** Of the numbers that it came from, below which a difference has no correct digit. */
    public static final double LAST_DIGIT = 1e-15;

    /** Of a gain or value, by which the bounds of a pass are widened for its rounding. */
    public static final double BOUND = 1e-13;

    /** The same, where the error has built up over many stages, sweeps or levels of a tree. */
    public static final double ACCUMULATED_BOUND = 1e-12;

    /** Of its scale, below which a residual is so small that only differences of values can tell actions apart. */
    public static final double NEARLY_SOLVED = 1e-9;

    /** Of their sum, within which two iterations for long-run probabilities must agree. No certificate covers them. */
    public static final double SAME_PROBABILITIES = 1e-11;

    /** Of the chance of ever ending, that may be missing before a wait counts as too long for a double. */
    public static final double LOST_PROBABILITY = 1e-10;

    /** How many times a total its amounts may add up to without their signs, for doubles to leave it 11 digits. */
    public static final double CANCELLATION_IN_DOUBT = 1e5;

    /** The same, for 8 digits. */
    public static final double CANCELLATION_TOO_LARGE = 1e8;

    /** Of the smallest cost, added to every scale so that terms which all vanish are not held to a share of nothing. */
    public static final double FLOOR = 1e-9;

    /** The least scale, whose shares are still well above the subnormal numbers. */
    public static final double SMALLEST_SCALE = 1e-280;

    /** A value beyond this has overflowed, as a sum of a few would. */
    public static final double LARGEST_VALUE = 1e300;

    /** The most states that are worked out in decimals, which take hundreds of times as long as doubles. */
    public static final int MOST_STATES_IN_DECIMALS = 5_000;

    private Tolerances() {}
}
