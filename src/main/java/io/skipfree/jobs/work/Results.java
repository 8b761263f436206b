package io.skipfree.jobs.work;

import io.skipfree.analysis.Conclusion;
import io.skipfree.analysis.Profile;
import io.skipfree.analysis.Sensitivity;
import io.skipfree.analysis.advice.Guidance;
import io.skipfree.engine.Certificate;
import io.skipfree.engine.Solution;
import io.skipfree.formats.SolveRequest;
import io.skipfree.jobs.Result;
import io.skipfree.jobs.result.ErrorBounds;
import io.skipfree.jobs.result.ResultAdvice;
import io.skipfree.model.Criterion;
import io.skipfree.model.Limit;
import io.skipfree.model.Objective;
import io.skipfree.model.Words;
import io.skipfree.templates.advice.Advice;
import io.skipfree.templates.advice.Approximation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** Writes a conclusion as the public {@link Result}, whose form is fixed by what is stored and served. */
final class Results {
    private static final JsonMapper STRICT = JsonMapper.builder()
            .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    /** A share of the objective below which a difference is rounding in a tie. */
    private static final double TIE = 1e-9;

    /** Whether an objective is given as a {@code gain}, or as a {@code value}. */
    private final boolean asGain;

    private final Objective objective;

    private Results(Criterion criterion, Objective objective) {
        this.objective = objective;
        asGain = switch (criterion.kind()) {
            case AVERAGE -> true;
            case DISCOUNTED, TOTAL, FINITE -> false;
        };
    }

    static Result of(Conclusion conclusion, SolveRequest request) {
        return new Results(request.criterion(), request.model().objective()).result(conclusion);
    }

    private Result result(Conclusion conclusion) {
        Solution solution = conclusion.solution();
        Certificate certificate = solution.certificate();
        Profile optimum = conclusion.optimum();
        Conclusion.Comparison baseline = conclusion.baseline();
        Profile plain = conclusion.plain();
        Sensitivity vary = conclusion.vary();
        Guidance guidance = conclusion.guidance();
        boolean isExact = guidance.approximation() == null;
        return new Result(
                gain(optimum),
                value(optimum),
                optimum.sentence(),
                solution.passes(),
                solution.seconds(),
                !isExact
                        ? null
                        : new Result.Certificate(
                                certificate.residual(),
                                certificate.relativeResidual(),
                                certificate.tolerance(),
                                certificate.lowerBound(),
                                certificate.upperBound()),
                runs(optimum),
                optimum.measures(),
                baseline == null ? null : baseline(baseline),
                isExact ? Words.label(solution.method()) : "simulation",
                optimum.rule(),
                conclusion.assumptions(),
                conclusion.details().isEmpty() ? null : conclusion.details(),
                conclusion.limits().isEmpty()
                        ? null
                        : conclusion.limits().stream().map(Results::constraint).toList(),
                plain == null
                        ? null
                        : new Result.Plain(
                                plain.objective(),
                                Math.abs(plain.objective() - optimum.objective()),
                                plain.sentence(),
                                runs(plain),
                                plain.rule(),
                                plain.measures()),
                vary == null ? null : vary(vary),
                advice(guidance, optimum, baseline == null ? null : baseline.profile()),
                bounds(guidance),
                conclusion.replay(),
                conclusion.simulation());
    }

    /** A template gives its rule in plain values, and a field that results do not have is its fault. */
    private @Nullable ResultAdvice advice(Guidance guidance, Profile optimum, @Nullable Profile baseline) {
        Advice advice = guidance.advice();
        if (advice == null) {
            return null;
        }
        Map<String, Object> fields = new HashMap<>(advice.rule());
        fields.putAll(advice.facts());
        fields.put("sentence", advice.sentence());
        fields.put(asGain ? "gain" : "value", advice.objective());
        fields.put("measures", advice.measures());
        if (guidance.approximation() == null) {
            fields.put("extra", worseBy(advice.objective(), optimum.objective()));
        }
        if (baseline != null) {
            fields.put("saving", worseBy(baseline.objective(), advice.objective()));
        }
        return STRICT.convertValue(fields, ResultAdvice.class);
    }

    private double worseBy(double one, double other) {
        return Math.abs(one - other) <= TIE * Math.abs(other) ? 0 : objective.signed(one - other);
    }

    private static @Nullable ErrorBounds bounds(Guidance guidance) {
        Approximation approximation = guidance.approximation();
        return approximation == null
                ? null
                : new ErrorBounds(approximation.method(), approximation.margin(), approximation.lowerBound());
    }

    private Result.Baseline baseline(Conclusion.Comparison comparison) {
        Profile own = comparison.profile();
        return own == null
                ? new Result.Baseline(
                        null, null, null, null, Runner.explain(Objects.requireNonNull(comparison.error())))
                : new Result.Baseline(
                        gain(own),
                        value(own),
                        comparison.saving(),
                        own.measures(),
                        null,
                        own.sentence(),
                        runs(own),
                        own.rule());
    }

    private static Result.Constraint constraint(Conclusion.PricedLimit priced) {
        Limit limit = priced.limit();
        return new Result.Constraint(
                limit.measure(),
                limit.atMost() ? limit.bound() : null,
                limit.atMost() ? null : limit.bound(),
                priced.value(),
                priced.shadowPrice());
    }

    private Result.Vary vary(Sensitivity vary) {

        return new Result.Vary(
                vary.parameter(),
                vary.points().stream().map(this::point).toList(),
                interval(vary.stable()),
                interval(vary.nearlyOptimal()));
    }

    private static Result.Vary.@Nullable Interval interval(Sensitivity.@Nullable Span span) {
        return span == null
                ? null
                : new Result.Vary.Interval(
                        span.from(), span.to(), span.isOpenBelow() ? true : null, span.isOpenAbove() ? true : null);
    }

    private Result.Vary.Point point(Sensitivity.Sample sample) {
        Profile best = sample.optimum();
        return best == null
                ? new Result.Vary.Point(
                        sample.at(),
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        Runner.explain(Objects.requireNonNull(sample.error())))
                : new Result.Vary.Point(
                        sample.at(),
                        gain(best),
                        value(best),
                        best.sentence(),
                        runs(best),
                        best.rule(),
                        best.measures(),
                        sample.regret(),
                        null,
                        advice(sample.guidance(), best, null),
                        bounds(sample.guidance()));
    }

    private @Nullable Double gain(Profile profile) {
        return asGain ? profile.objective() : null;
    }

    private @Nullable Double value(Profile profile) {
        return asGain ? null : profile.objective();
    }

    private static @Nullable List<Result.Run> runs(Profile profile) {
        List<Profile.Stretch> runs = profile.runs();
        return runs == null
                ? null
                : runs.stream()
                        .map(run -> new Result.Run(run.from(), run.to(), run.action()))
                        .toList();
    }
}
