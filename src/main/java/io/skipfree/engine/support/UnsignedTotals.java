package io.skipfree.engine.support;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A policy's totals with the signs of its amounts left out, which is both engines' test for amounts that cancel. A
 * total that is a small difference of large sums loses digits in proportion to these, and no residual shows the loss.
 */
public final class UnsignedTotals {
    private final boolean isDiscounted;
    private final double[] byState;
    private final double finest;
    private final double greatest;

    private UnsignedTotals(double[] amounts, double finest, boolean isDiscounted, Consumer<double[]> toTotals) {
        this.isDiscounted = isDiscounted;
        this.finest = finest;
        greatest = Arrays.stream(amounts).max().orElseThrow();
        byState = amounts;
        toTotals.accept(byState);
    }

    /**
     * Null if the policy's amounts have one sign, or if they are discounted, so that the bounds allow for cancelling,
     * and the model is too large for more digits.
     *
     * @param choice by state: an index into {@code cost}
     * @param finest the model's smallest amount other than 0
     * @param toTotals turns amounts by state into the policy's totals of them
     */
    public static @Nullable UnsignedTotals of(
            int[] choice, double[] cost, double finest, boolean isDiscounted, Consumer<double[]> toTotals) {
        if ((isDiscounted && choice.length > Tolerances.MOST_STATES_IN_DECIMALS)
                || Arrays.stream(choice).noneMatch(action -> cost[action] < 0)
                || Arrays.stream(choice).noneMatch(action -> cost[action] > 0)) {
            return null;
        }
        double[] amounts = Arrays.stream(choice)
                .mapToDouble(action -> Math.abs(cost[action]))
                .toArray();
        return new UnsignedTotals(amounts, finest, isDiscounted, toTotals);
    }

    public double from(int state) {
        return byState[state];
    }

    /** Whether this total is better worked out in decimals. */
    public boolean putsInDoubt(int state, double total) {
        return byState[state] > Tolerances.CANCELLATION_IN_DOUBT * (Math.abs(total) + finest);
    }

    public boolean putsAnyInDoubt(double[] totals) {
        return IntStream.range(0, totals.length).anyMatch(state -> putsInDoubt(state, totals[state]));
    }

    /** Whether changing every amount by this share may leave some total fewer than 8 digits. */
    public boolean isMovedBy(double share, double[] totals) {
        return IntStream.range(0, totals.length)
                .anyMatch(state -> share * byState[state] * Tolerances.CANCELLATION_TOO_LARGE
                        > Math.abs(totals[state]) + greatest);
    }

    /** Whether this total must not be given without decimals. */
    public boolean rulesOut(int state, double total) {
        return !isDiscounted && byState[state] > Tolerances.CANCELLATION_TOO_LARGE * (Math.abs(total) + greatest);
    }
}
