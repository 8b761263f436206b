package io.skipfree.analysis;

import io.skipfree.analysis.advice.Guidance;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The optimum over a range of one number.
 *
 * @param parameter the pointer to that number in the request
 * @param points in the order asked for
 * @param stable where the question's own optimal policy stays optimal
 * @param nearlyOptimal where it loses at most 1%, given if any change at all moves the optimum
 */
public record Sensitivity(
        String parameter,
        List<Sample> points,
        @Nullable Span stable,
        @Nullable Span nearlyOptimal) {
    public Sensitivity(String parameter, List<Sample> points, @Nullable Span stable) {
        this(parameter, points, stable, null);
    }

    /**
     * The optimum at one value, or only an {@code error}: a {@code NoAnswerException} or a {@code RefusedException}.
     *
     * @param regret what keeping the question's own optimal policy would lose, if it still fits the model and its limits
     */
    public record Sample(
            double at,
            @Nullable Profile optimum,
            @Nullable Double regret,
            @Nullable RuntimeException error,
            Guidance guidance) {
        public Sample(double at, @Nullable Profile optimum, @Nullable Double regret, @Nullable RuntimeException error) {
            this(at, optimum, regret, error, Guidance.NONE);
        }
    }

    /** Both ends are included. An open end is only the furthest value tried, so the span may go on beyond it. */
    public record Span(double from, double to, boolean isOpenBelow, boolean isOpenAbove) {
        public Span(double from, double to) {
            this(from, to, false, false);
        }
    }
}
