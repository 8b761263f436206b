package io.skipfree.analysis.replay;

import io.skipfree.analysis.Conclusion;
import io.skipfree.analysis.Profile;
import io.skipfree.analysis.Question;
import io.skipfree.analysis.advice.Recommendation;
import io.skipfree.analysis.policy.Baselines;
import io.skipfree.analysis.policy.SolveContext;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import io.skipfree.model.source.Budget;
import io.skipfree.templates.Purpose;
import io.skipfree.templates.Template;
import io.skipfree.templates.advice.Advice;
import io.skipfree.templates.advice.Adviser;
import io.skipfree.templates.advice.Approximable;
import io.skipfree.templates.advice.Fitting;
import io.skipfree.templates.advice.Relaxation;
import io.skipfree.templates.replay.Replayable;
import io.skipfree.templates.replay.RulePlanner;
import io.skipfree.templates.replay.RulePlanner.Promise;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes the advice again before each of a history's last periods, from earlier periods alone, and follows it. */
public final class Replayer {
    private static final String PURPOSE = "The replay";
    private static final String LEFT_OUT = "The replay is left out, as ";

    private final Question question;
    private final SolveContext context;
    private final @Nullable Map<String, Object> baseline;

    private Replayer(Question question, SolveContext context) {
        this.question = question;
        this.context = context.quiet().forAnyModel();
        baseline = question.options().baselineRule();
    }

    /** Null if the question asks for none, or if a warning says why there is none. */
    public static @Nullable Replay of(Question question, SolveContext context, Consumer<String> warnings) {
        Integer asked = question.options().replayPeriods();
        return asked != null && question.template() instanceof Replayable item
                ? new Replayer(question, context).play(item, asked, warnings)
                : null;
    }

    private @Nullable Replay play(Replayable item, int asked, Consumer<String> warnings) {
        double[] history = item.history();
        int[] periods = IntStream.range(0, history.length)
                .filter(period -> !Double.isNaN(history[period]))
                .skip(1)
                .filter(period -> period >= history.length - asked)
                .toArray();
        if (periods.length < asked) {
            String why = history.length == 0
                    ? "the demand has no \"history\"."
                    : "a period can be played only if it was observed, and so was an earlier one.";
            warnings.accept(
                    periods.length == 0
                            ? LEFT_OUT + why
                            : "The replay has " + Words.count(periods.length) + " of the " + Words.count(asked)
                                    + " periods asked for, as " + why);
        }
        if (periods.length == 0) {
            return null;
        }
        if (baseline == null && question.baseline() != null) {
            warnings.accept("The baseline is not replayed, as it is not a rule. Give it as a \"reorderPoint\" and an"
                    + " \"orderUpTo\".");
        }
        StockLedger advised = new StockLedger(item.stockTerms());
        StockLedger today = new StockLedger(item.stockTerms());
        for (int period : periods) {
            Promise promise;
            String cause = "";
            try {
                promise = advise(item.knowing(period));
            } catch (NoAnswerException | RefusedException failed) {
                promise = null;
                cause = " " + failed.getMessage();
            }
            if (promise == null) {
                warnings.accept(LEFT_OUT + "no rule was found from the first "
                        + Words.count(period, "period", "periods") + " of the history." + cause);
                return null;
            }
            advised.play(promise.rule(), promise.gain(), history[period]);
            if (baseline != null) {
                today.play(baseline, promise.baselineGain(), history[period]);
            }
        }
        return advised.close(baseline == null ? null : today.close(null));
    }

    /** What a job for this template would advise, or null if it would have no advice. */
    private @Nullable Promise advise(Template earlier) {
        context.checkpoint();
        Criterion criterion = question.criterion();
        Budget budget = context.budget(question.options().sizeLimits(), criterion, PURPOSE);
        // An answer that is simulated was too large to solve exactly once, let alone in every period.
        Template relaxed = question.template() instanceof Relaxation && earlier instanceof Approximable large
                ? large.relaxation(criterion)
                : null;
        Template template = Fitting.of(
                Objects.requireNonNullElse(relaxed, earlier),
                new Purpose(criterion, baseline, List.of()),
                question.options().approximate(),
                budget);
        Promise planned = template instanceof RulePlanner planner ? planner.plannedAdvice(budget) : null;
        return planned != null ? planned : solve(template, template.build(criterion, budget));
    }

    private @Nullable Promise solve(Template template, Model model) {
        int[] today = baseline != null
                        && !(template instanceof Relaxation)
                        && template instanceof Adviser adviser
                        && adviser.modelHolds(baseline)
                ? template.policy(model, baseline)
                : null;
        Question asked =
                new Question(model, template, question.criterion(), today, question.limits(), null, question.options());
        ModelSize size = SolveContext.sizeOf(model);
        SolveContext holding =
                context.holding(size.bytesToHold() + context.bytesToSolve(size, question.criterion()), PURPOSE);
        Recommendation found = Recommendation.to(asked, holding);
        Advice advice = found.guidance().advice();
        if (advice == null) {
            return null;
        }
        Advice assessed = found.baseline();
        Double baselineGain = assessed == null ? null : gain(assessed.measures());
        if (today != null) {
            Conclusion.Comparison compared =
                    Baselines.compare(asked, today, advice.objective(), false, holding, warning -> {});
            Profile profile = compared.profile();
            baselineGain = profile == null ? null : gain(profile.measures());
        }
        return new Promise(advice.rule(), gain(advice.measures()), baselineGain);
    }

    /** The measures are long-run averages under the discounted criterion too, where the objective is not. */
    private static double gain(Map<String, Object> measures) {
        Map<?, ?> costs = (Map<?, ?>) Objects.requireNonNull(measures.get("costs"));
        return costs.values().stream()
                .mapToDouble(cost -> ((Number) cost).doubleValue())
                .sum();
    }
}
