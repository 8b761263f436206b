package io.skipfree.analysis.advice;

import io.skipfree.analysis.Question;
import io.skipfree.analysis.limits.LinearLimit;
import io.skipfree.analysis.policy.Optimum;
import io.skipfree.analysis.policy.Profiles;
import io.skipfree.analysis.policy.Shares;
import io.skipfree.analysis.policy.SolveContext;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.PolicyEvaluation;
import io.skipfree.model.Criterion;
import io.skipfree.model.Limit;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.source.Budget;
import io.skipfree.templates.Solved;
import io.skipfree.templates.Template;
import io.skipfree.templates.advice.Evaluations;
import io.skipfree.templates.advice.NamedPolicy;
import io.skipfree.templates.advice.Performance;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lends the engines to a template that looks for advice. The optimum is held meanwhile, so all memory is borrowed. */
record EngineEvaluations(Question question, Optimum optimum, SolveContext context) implements Evaluations {
    private static final double LEAST_WORK = 2000;
    private static final double WORK_PER_STATE = 10;
    private static final String PURPOSE = "Looking for advice";

    @Override
    public Criterion criterion() {
        return question.criterion();
    }

    @Override
    public List<Limit> limits() {
        return question.limits();
    }

    @Override
    public Budget budget() {
        return context.budget(question.options().sizeLimits(), criterion(), PURPOSE);
    }

    @Override
    public @Nullable Map<String, Object> baselineRule() {
        return question.options().baselineRule();
    }

    @Override
    public int @Nullable [] plain() {
        Optimum.Limited limited = optimum.limited();
        return limited == null ? null : limited.plainPolicy();
    }

    @Override
    public double[] optimalValues() {
        return optimum.solution().values();
    }

    @Override
    public @Nullable Performance evaluate(@Nullable Template template, Model model, int[] policy) {
        if (model == question.model() && optimum.isAttainedBy(policy)) {
            return new Performance(
                    NamedPolicy.of(model, policy),
                    optimum.profile().objective(),
                    optimum.time(),
                    optimum.profile().measures(),
                    0);
        }
        ModelSize size = SolveContext.sizeOf(model);
        PolicyEvaluation evaluation;
        SolveContext holding =
                holding(model, context.engine().bytesToEvaluate(size, criterion()) + 16 * size.actions());
        try {
            evaluation = holding.evaluate(model, criterion(), policy);
        } catch (NoAnswerException noAnswer) {
            if (noAnswer.reason() == NoAnswerException.Reason.TOO_LARGE) {
                throw noAnswer;
            }
            return null;
        }
        double[] time = Shares.of(model, policy, evaluation.probabilities());
        return new Performance(
                NamedPolicy.of(model, policy),
                evaluation.objective(),
                time,
                new Profiles(model, template).measures(time),
                LEAST_WORK + WORK_PER_STATE * size.states() + size.storage().moves());
    }

    @Override
    public Solved solve(Model model) {
        SolveContext holding = holding(model, Optimum.bytes(context.engine(), SolveContext.sizeOf(model), criterion()));
        return Optimum.of(new Question(model, null, criterion(), List.of()), holding)
                .solved();
    }

    private SolveContext holding(Model model, double bytes) {
        return context.holding(
                        bytes
                                + (model == question.model()
                                        ? 0
                                        : SolveContext.sizeOf(model).bytesToHold()),
                        PURPOSE)
                .forAnyModel();
    }

    @Override
    public double violation(Map<String, Object> measures) {
        return limits().stream()
                .mapToDouble(limit -> violation(limit, measures))
                .sum();
    }

    /** A measure that has no value misses its limit altogether. */
    static double violation(Limit limit, Map<String, Object> measures) {
        if (!(find(measures, limit.measure()) instanceof Number measure)) {
            return 1;
        }
        double value = measure.doubleValue();
        return LinearLimit.isMet(limit, value)
                ? 0
                : Math.abs(value - limit.bound()) / Math.max(Math.abs(value), Math.abs(limit.bound()));
    }

    /** A name is dotted within a group, and a user's own names may have dots too. */
    static @Nullable Object find(Map<?, ?> measures, String name) {
        Object found = measures.get(name);
        for (int dot = name.indexOf('.'); found == null && dot >= 0; dot = name.indexOf('.', dot + 1)) {
            if (measures.get(name.substring(0, dot)) instanceof Map<?, ?> group) {
                found = find(group, name.substring(dot + 1));
            }
        }
        return found;
    }
}
