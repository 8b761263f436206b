package io.skipfree.jobs.work;

import io.skipfree.analysis.Conclusion;
import io.skipfree.analysis.Profile;
import io.skipfree.analysis.Sensitivity;
import io.skipfree.engine.Certificate;
import io.skipfree.engine.Solution;
import io.skipfree.jobs.Result;
import io.skipfree.model.Criterion;
import io.skipfree.model.Limit;
import io.skipfree.model.Words;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes a conclusion as the public {@link Result}, whose form is fixed by what is stored and served. */
final class Results {
    /** Whether an objective is given as a {@code gain}, or as a {@code value}. */
    private final boolean asGain;

    private Results(Criterion criterion) {
        asGain = switch (criterion.kind()) {
            case AVERAGE -> true;
            case DISCOUNTED, TOTAL, FINITE -> false;
        };
    }

    static Result of(Conclusion conclusion, Criterion criterion) {
        return new Results(criterion).result(conclusion);
    }

    private Result result(Conclusion conclusion) {
        Solution solution = conclusion.solution();
        Certificate certificate = solution.certificate();
        Profile optimum = conclusion.optimum();
        Conclusion.Comparison baseline = conclusion.baseline();
        Profile plain = conclusion.plain();
        Sensitivity vary = conclusion.vary();
        return new Result(
                gain(optimum),
                value(optimum),
                optimum.sentence(),
                solution.passes(),
                solution.seconds(),
                new Result.Certificate(
                        certificate.residual(),
                        certificate.relativeResidual(),
                        certificate.tolerance(),
                        certificate.lowerBound(),
                        certificate.upperBound()),
                runs(optimum),
                optimum.measures(),
                baseline == null ? null : baseline(baseline),
                Words.label(solution.method()),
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
                vary == null ? null : vary(vary));
    }

    private Result.Baseline baseline(Conclusion.Comparison comparison) {
        Profile own = comparison.profile();
        return own == null
                ? new Result.Baseline(
                        null, null, null, null, Solving.explain(Objects.requireNonNull(comparison.error())))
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
        Sensitivity.Span stable = vary.stable();
        return new Result.Vary(
                vary.parameter(),
                vary.points().stream().map(this::point).toList(),
                stable == null ? null : new Result.Vary.Interval(stable.from(), stable.to()));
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
                        Solving.explain(Objects.requireNonNull(sample.error())))
                : new Result.Vary.Point(
                        sample.at(),
                        gain(best),
                        value(best),
                        best.sentence(),
                        runs(best),
                        best.rule(),
                        best.measures(),
                        sample.regret(),
                        null);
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
