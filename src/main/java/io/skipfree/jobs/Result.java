package io.skipfree.jobs;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A certified answer, without its rows for each state.
 *
 * @param gain under the average criterion, from the reference state; otherwise null
 * @param value of the reference state; null under the average criterion
 * @param sentence the policy in words, for templates
 * @param policy null when there are too many runs
 * @param measures a value is a number or a map of the same kind
 * @param method what solved it: {@code skip-free} or {@code general}
 * @param rule the policy as a template's few numbers, if it has that form
 * @param assumptions what a template takes for granted
 * @param details what else a template found, such as a fitted law
 * @param plain under limits, the best policy found that never randomises
 */
public record Result(
        @Nullable Double gain,
        @Nullable Double value,
        @Nullable String sentence,
        int iterations,
        double solveSeconds,
        Certificate certificate,
        @Nullable List<Run> policy,
        Map<String, Object> measures,
        @Nullable Baseline baseline,
        String method,
        @Nullable Map<String, Object> rule,
        @Nullable List<String> assumptions,
        @Nullable Map<String, Object> details,
        @Nullable List<Constraint> constraints,
        @Nullable Plain plain,
        @Nullable Vary vary) {

    private static final String SKIP_FREE = "skip-free";

    /** A result stored in format 1 names no method, as there was only one. */
    public Result {
        method = Objects.requireNonNullElse(method, SKIP_FREE);
    }

    public Result(
            @Nullable Double gain,
            @Nullable Double value,
            @Nullable String sentence,
            int iterations,
            double solveSeconds,
            Certificate certificate,
            @Nullable List<Run> policy,
            Map<String, Object> measures,
            @Nullable Baseline baseline) {
        this(
                gain,
                value,
                sentence,
                iterations,
                solveSeconds,
                certificate,
                policy,
                measures,
                baseline,
                SKIP_FREE,
                null,
                null,
                null,
                null,
                null,
                null);
    }

    /** The engine's {@link io.skipfree.engine.Certificate} as it is stored and served. */
    public record Certificate(
            double residual, double relativeResidual, double tolerance, double lowerBound, double upperBound) {}

    /** Neighbours in the model's order that take one action, both ends included. */
    public record Run(String from, String to, String action) {}

    /**
     * The user's own policy beside the optimum, or only an {@code error} that says why it has no single figure.
     *
     * @param saving by how much the optimum is better, for costs and rewards alike
     */
    public record Baseline(
            @Nullable Double gain,
            @Nullable Double value,
            @Nullable Double saving,
            @Nullable Map<String, Object> measures,
            @Nullable Problem error,
            @Nullable String sentence,
            @Nullable List<Run> policy,
            @Nullable Map<String, Object> rule) {

        public Baseline(
                @Nullable Double gain,
                @Nullable Double value,
                @Nullable Double saving,
                @Nullable Map<String, Object> measures,
                @Nullable Problem error) {
            this(gain, value, saving, measures, error, null, null, null);
        }
    }

    /**
     * A limit on a measure, with one of its two bounds.
     *
     * @param value the measure under the optimal policy
     * @param shadowPrice what the gain improves by for each unit that the limit is loosened
     */
    public record Constraint(
            String measure,
            @Nullable Double atMost,
            @Nullable Double atLeast,
            double value,
            double shadowPrice) {}

    /**
     * A policy that meets every limit and never randomises.
     *
     * @param extra by how much its gain is worse than the optimum
     */
    public record Plain(
            double gain,
            double extra,
            @Nullable String sentence,
            @Nullable List<Run> policy,
            @Nullable Map<String, Object> rule,
            Map<String, Object> measures) {}

    /**
     * The optimum over a range of one number.
     *
     * @param parameter the pointer to that number in the request
     * @param stable where the job's own policy stays optimal
     */
    public record Vary(
            String parameter, List<Point> points, @Nullable Interval stable) {

        /**
         * The optimum at one value, or only an {@code error}.
         *
         * @param regret what keeping the job's own policy would lose, if it still fits the model
         */
        public record Point(
                double at,
                @Nullable Double gain,
                @Nullable Double value,
                @Nullable String sentence,
                @Nullable List<Run> policy,
                @Nullable Map<String, Object> rule,
                @Nullable Map<String, Object> measures,
                @Nullable Double regret,
                @Nullable Problem error) {}

        /** Both ends are included. */
        public record Interval(double from, double to) {}
    }
}
