package io.skipfree.analysis;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The optimum over a range of one number.
 *
 * @param parameter the pointer to that number in the request
 * @param points in the order asked for
 * @param stable where the question's own optimal policy stays optimal
 */
public record Sensitivity(
        String parameter, List<Sample> points, @Nullable Span stable) {

    /**
     * The optimum at one value, or only an {@code error}: a {@code NoAnswerException} or a {@code RefusedException}.
     *
     * @param regret what keeping the question's own optimal policy would lose, if it still fits the model and its limits
     */
    public record Sample(
            double at,
            @Nullable Profile optimum,
            @Nullable Double regret,
            @Nullable RuntimeException error) {}

    /** Both ends are included. */
    public record Span(double from, double to) {}
}
