package io.skipfree.jobs;

import io.skipfree.analysis.replay.Replay;
import io.skipfree.analysis.simulation.SimulationResult;
import io.skipfree.jobs.result.ErrorBounds;
import io.skipfree.jobs.result.FindingsJson;
import io.skipfree.jobs.result.ResultAdvice;
import io.skipfree.templates.finding.Finding;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An answer, without its rows for each state. It has either a certificate or an approximation.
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
 * @param advice what a person should do, where a short rule was found
 * @param approximation set where no exact model fits. The gain, sentence and measures are then the advice's
 */
public record Result(
        @Nullable Double gain,
        @Nullable Double value,
        @Nullable String sentence,
        int iterations,
        double solveSeconds,
        @Nullable Certificate certificate,
        @Nullable List<Run> policy,
        Map<String, Object> measures,
        @Nullable Baseline baseline,
        String method,
        @Nullable Map<String, Object> rule,
        @Nullable List<String> assumptions,
        @Nullable Map<String, Object> details,
        @Nullable List<Constraint> constraints,
        @Nullable Plain plain,
        @Nullable Vary vary,
        @Nullable ResultAdvice advice,
        @Nullable ErrorBounds approximation,
        @Nullable Replay replay,
        @Nullable SimulationResult simulation) {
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

    public Result(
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
                method,
                rule,
                assumptions,
                details,
                constraints,
                plain,
                vary,
                null,
                null,
                null,
                null);
    }

    /** The details as records, in their order. */
    public List<Finding> findings() {
        return details == null ? List.of() : FindingsJson.read(details);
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
     * @param nearlyOptimal where it loses at most 1%, given if any change at all moves the optimum
     */
    public record Vary(
            String parameter,
            List<Point> points,
            @Nullable Interval stable,
            @Nullable Interval nearlyOptimal) {
        public Vary(String parameter, List<Point> points, @Nullable Interval stable) {
            this(parameter, points, stable, null);
        }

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
                @Nullable Problem error,
                @Nullable ResultAdvice advice,
                @Nullable ErrorBounds approximation) {
            public Point(
                    double at,
                    @Nullable Double gain,
                    @Nullable Double value,
                    @Nullable String sentence,
                    @Nullable List<Run> policy,
                    @Nullable Map<String, Object> rule,
                    @Nullable Map<String, Object> measures,
                    @Nullable Double regret,
                    @Nullable Problem error) {
                this(at, gain, value, sentence, policy, rule, measures, regret, error, null, null);
            }
        }

        /** Both ends are included. An open end is only the furthest value tried, and the interval may go on beyond it. */
        public record Interval(
                double from,
                double to,
                @Nullable Boolean openBelow,
                @Nullable Boolean openAbove) {
            public Interval(double from, double to) {
                this(from, to, null, null);
            }
        }
    }
}
