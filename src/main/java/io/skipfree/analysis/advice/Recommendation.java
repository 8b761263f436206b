package io.skipfree.analysis.advice;

import io.skipfree.analysis.Profile;
import io.skipfree.analysis.Question;
import io.skipfree.analysis.limits.LimitedOptimum;
import io.skipfree.analysis.policy.Optimum;
import io.skipfree.analysis.policy.Profiles;
import io.skipfree.analysis.policy.SolveContext;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.model.Limit;
import io.skipfree.model.Model;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import io.skipfree.templates.Review;
import io.skipfree.templates.Template;
import io.skipfree.templates.advice.Advice;
import io.skipfree.templates.advice.Adviser;
import io.skipfree.templates.advice.Approximation;
import io.skipfree.templates.advice.NamedPolicy;
import io.skipfree.templates.advice.Performance;
import io.skipfree.templates.advice.PolicyRun;
import io.skipfree.templates.advice.Relaxation;
import io.skipfree.templates.finding.Findings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One question's optimum with its review and advice, before any comparison.
 *
 * @param profile the optimum's or, for an approximate answer, the advice's
 * @param baseline the user's rule, where the template and not the model gives its figures
 */
public record Recommendation(
        Optimum optimum,
        Profile profile,
        Review review,
        Guidance guidance,
        @Nullable Advice baseline,
        List<String> warnings) {
    private static final String NO_ADVICE =
            "No short rule was found that %snever randomises, so the result has no advice. The optimum is given state by state.";

    /**
     * Solves, reviews and advises.
     *
     * @throws NoAnswerException if there is no certified optimum, or a template's own bound binds at it
     */
    public static Recommendation to(Question question, SolveContext context) {
        Template template = question.template();
        SolveContext own = template instanceof Relaxation ? context.quiet() : context;
        Optimum optimum = question.limits().isEmpty() ? Optimum.of(question, own) : LimitedOptimum.of(question, own);
        Review review = optimum.review(question, own);
        EngineEvaluations evaluations = new EngineEvaluations(question, optimum, context.quiet());
        if (template instanceof Relaxation relaxation) {
            Approximation approximation = relaxation.approximate(question.model(), optimum.solved(), evaluations);
            Advice advice = approximation.advice();
            List<String> warnings = new ArrayList<>(advice.warnings());
            warnOfBrokenLimits(question, approximation.baseline(), warnings);
            return new Recommendation(
                    optimum,
                    profile(question.model(), advice),
                    review,
                    new Guidance(advice, approximation, null),
                    approximation.baseline(),
                    warnings);
        }
        List<String> warnings = new ArrayList<>();
        Optimum.Limited limited = optimum.limited();
        if (limited != null) {
            warnings.addAll(limited.warnings());
        }
        Advice advice = null;
        try {
            advice = advise(question, optimum, evaluations);
            if (advice != null) {
                warnings.addAll(advice.warnings());
            } else if (template != null && (limited == null || limited.plain() != null)) {
                warnings.add(NO_ADVICE.formatted(limited == null ? "" : "meets every limit and "));
            }
        } catch (NoAnswerException | RefusedException failed) {
            warnings.add("The result has no advice, as the search for a short rule failed. " + failed.getMessage());
        }
        Advice baseline = null;
        if (template instanceof Adviser adviser) {
            Map<String, Object> rule = question.options().baselineRule();
            if (rule != null && !adviser.modelHolds(rule)) {
                baseline = adviser.assess(question.model(), rule, evaluations);
                if (baseline == null) {
                    warnings.add("The baseline is left out, as it has no finite figure under this criterion.");
                }
                warnOfBrokenLimits(question, baseline, warnings);
            }
            if (advice != null) {
                Map<String, Object> details = new LinkedHashMap<>(review.details());
                details.putAll(Findings.details(adviser.findings(advice, evaluations)));
                review = new Review(review.warnings(), details, null);
            }
        }
        return new Recommendation(
                optimum,
                optimum.profile(),
                review,
                new Guidance(advice, null, evaluations.plain()),
                baseline,
                warnings);
    }

    private static void warnOfBrokenLimits(Question question, @Nullable Advice baseline, List<String> warnings) {
        question.limits().stream()
                .filter(limit -> baseline != null && EngineEvaluations.violation(limit, baseline.measures()) > 0)
                .forEach(limit -> warnings.add("The baseline does not keep the limit on " + Words.quote(limit.measure())
                        + ". So the saving compares unlike things, and may be negative."));
    }

    public static Profile profile(Model model, Advice advice) {
        NamedPolicy policy = advice.policy();
        return new Profile(
                advice.objective(),
                advice.sentence(),
                policy == null ? null : new Profiles(model, null).runs(policy),
                advice.rule(),
                advice.measures());
    }

    private static @Nullable Advice advise(Question question, Optimum optimum, EngineEvaluations evaluations) {
        Template template = question.template();
        Advice advice;
        if (template instanceof Adviser adviser) {
            advice = adviser.advise(question.model(), optimum.solved(), evaluations);
        } else {
            advice =
                    template == null && question.limits().isEmpty() ? null : asItStands(question, optimum, evaluations);
        }
        return advice != null && evaluations.meetsLimits(advice.measures()) ? advice : null;
    }

    /** The optimum itself, or under limits the plain policy, if it can be written in a few runs of states. */
    private static @Nullable Advice asItStands(Question question, Optimum optimum, EngineEvaluations evaluations) {
        int[] policy = question.limits().isEmpty() ? optimum.solution().policy() : evaluations.plain();
        List<PolicyRun> runs =
                policy == null ? null : PolicyRun.of(question.model(), NamedPolicy.of(question.model(), policy));
        if (policy == null || runs == null) {
            return null;
        }
        Template template = question.template();
        Performance performance = evaluations.evaluate(template, question.model(), policy);
        return performance == null
                ? null
                : Advice.of(
                        template == null
                                ? "Take the action that is listed for each run of states."
                                : template.sentence(question.model(), policy),
                        Map.of("runs", Findings.plain(runs)),
                        performance);
    }

    /** The limited measure, which advice always has. */
    public static double valueOf(Limit limit, Map<String, Object> measures) {
        return ((Number) Objects.requireNonNull(EngineEvaluations.find(measures, limit.measure()))).doubleValue();
    }
}
