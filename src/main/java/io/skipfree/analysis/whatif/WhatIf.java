package io.skipfree.analysis.whatif;

import io.skipfree.analysis.Conclusion;
import io.skipfree.analysis.Profile;
import io.skipfree.analysis.Question;
import io.skipfree.analysis.Sensitivity;
import io.skipfree.analysis.advice.Recommendation;
import io.skipfree.analysis.limits.LinearLimit;
import io.skipfree.analysis.policy.Optimum;
import io.skipfree.analysis.policy.SolveContext;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.Solution;
import io.skipfree.model.Criterion;
import io.skipfree.model.Limit;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Variation;
import io.skipfree.model.source.Budget;
import io.skipfree.model.source.SizeLimits;
import io.skipfree.templates.Purpose;
import io.skipfree.templates.Template;
import io.skipfree.templates.advice.Adviser;
import io.skipfree.templates.advice.Fitting;
import io.skipfree.templates.advice.Relaxation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Solves a question again at each value of one number, one model at a time. */
public final class WhatIf {
    static final String PURPOSE = "This point";

    /** A regret below this share of the objective is rounding. */
    private static final double NO_REGRET = 1e-11;

    /** Under limits the optimum itself is known only to within this share. */
    private static final double NO_REGRET_UNDER_LIMITS = 1e-9;

    /** The share of the objective that a policy may lose and still count as nearly optimal. */
    private static final double NEARLY = 0.01;

    /** A span narrower than this share of its own value tells only that any change moves the optimum. */
    private static final double NARROW = 0.01;

    /** The question at one value, with the memory for it reserved. Its baseline is the own policy's rule, if any. */
    private record Variant(Question question, SolveContext context) {}

    private final Question question;
    private final Conclusion own;
    private final boolean isSplit;
    private final VariedNumber varied;
    private final SolveContext context;

    /** The last point's optimal policy, and the size of the model that it is for. */
    private int[] last = {};

    private int lastActions;

    private WhatIf(Question question, Conclusion own, boolean isSplit, VariedNumber varied, SolveContext context) {
        this.question = question;
        this.own = own;
        this.isSplit = isSplit;
        this.varied = varied;
        this.context = context.quiet();
    }

    /**
     * Answers the variation. A point that has no answer holds its own error, and spoils no other.
     *
     * @param isSplit whether the own optimum is no single policy, but a division of time between several
     */
    public static Sensitivity of(
            Question question,
            Variation variation,
            Conclusion own,
            boolean isSplit,
            SolveContext context,
            Consumer<String> warnings) {
        WhatIf whatIf = new WhatIf(question, own, isSplit, new VariedNumber(question, variation.parameter()), context);
        boolean isWhole = whatIf.varied.isWhole();
        DoubleStream values = Arrays.stream(variation.values());
        if (isWhole && question.options().variesOverRange()) {
            values = values.map(value -> Math.rint(value) + 0.0).distinct();
        }
        List<Sensitivity.Sample> points = values.mapToObj(whatIf::sample).toList();
        Sensitivity.Span stable = null;
        Sensitivity.Span nearly = null;
        if (question.limits().isEmpty() && !isWhole && own.guidance().approximation() == null) {
            try {
                stable = whatIf.span(points, 0);
                boolean isNarrow = stable.to() - stable.from() <= NARROW * Math.abs(whatIf.varied.own());
                nearly = isNarrow ? whatIf.span(points, NEARLY) : null;
            } catch (NoAnswerException noAnswer) {
                warnings.accept("The interval in which the policy stays optimal is left out, as a value on the way to"
                        + " its ends had no answer. " + noAnswer.getMessage());
            }
        }
        return new Sensitivity(variation.parameter(), points, stable, nearly);
    }

    /** Where the own policy loses at most this share of the optimum. */
    private Sensitivity.Span span(List<Sensitivity.Sample> points, double share) {
        Map<Double, Boolean> known = new HashMap<>();
        for (Sensitivity.Sample point : points) {
            Profile optimum = point.optimum();
            known.put(point.at(), optimum != null && losesAtMost(share, point.regret(), optimum.objective()));
        }
        return StableSpan.around(varied.own(), known, at -> holdsAt(at, share));
    }

    private static boolean losesAtMost(double share, @Nullable Double regret, double optimum) {
        return regret != null && regret <= share * Math.abs(optimum);
    }

    private Sensitivity.Sample sample(double at) {
        if (at == varied.own()) {
            return new Sensitivity.Sample(
                    at, own.optimum(), 0.0, null, own.guidance().withoutPolicies());
        }
        try {
            Variant variant = variant(at, question.options().approximate());
            Question asked = variant.question;
            if (asked.template() instanceof Relaxation || own.guidance().approximation() != null) {
                Recommendation found = Recommendation.to(asked, variant.context.forAnyModel());
                return new Sensitivity.Sample(
                        at, found.profile(), null, null, found.guidance().withoutPolicies());
            }
            KeptPolicy kept = new KeptPolicy(question, own, asked, variant.context);
            SolveContext warm =
                    variant.context.startingNear(start(asked.model(), kept), asked.model(), asked.criterion());
            Recommendation found = Recommendation.to(asked, warm);
            Optimum optimum = found.optimum();
            last = optimum.solution().policy();
            lastActions = asked.model().actions();
            Double regret;
            try {
                regret = regret(asked, kept, optimum.solution());
            } catch (NoAnswerException keptHasNoFigure) {
                regret = null;
            }
            return new Sensitivity.Sample(
                    at, optimum.profile(), regret, null, found.guidance().withoutPolicies());
        } catch (NoAnswerException | RefusedException noAnswer) {
            return new Sensitivity.Sample(at, null, null, noAnswer);
        }
    }

    private boolean holdsAt(double at, double share) {
        Variant variant;
        try {
            variant = variant(at, false);
        } catch (RefusedException refusal) {
            if (refusal.reason() == RefusedException.Reason.TOO_LARGE) {
                throw new NoAnswerException(
                        NoAnswerException.Reason.TOO_LARGE,
                        refusal.faults().get(0).detail());
            }
            return false;
        }
        Question asked = variant.question;
        KeptPolicy kept = new KeptPolicy(question, own, asked, variant.context);
        Solution solution = variant.context
                .startingNear(kept.policy(), asked.model(), asked.criterion())
                .solve(asked.model(), asked.criterion());
        return losesAtMost(share, regret(asked, kept, solution), Optimum.objective(asked.model(), solution));
    }

    /** The neighbour's answer if the model is alike, and otherwise the own policy. */
    private int[] start(Model model, KeptPolicy kept) {
        boolean fits = last.length == model.states() && lastActions == model.actions();
        for (int state = 0; fits && state < last.length; state++) {
            fits = last[state] < model.actionCount(state);
        }
        return fits ? last : kept.policy();
    }

    private @Nullable Double regret(Question asked, KeptPolicy kept, Solution optimum) {
        Double objective;
        if (varied.isLimit()) {
            objective = keepsLimits(asked.limits()) ? own.optimum().objective() : null;
        } else if (asked.limits().isEmpty()
                && optimum.stages().isEmpty()
                && Arrays.equals(kept.policy(), optimum.policy())) {
            return 0.0;
        } else {
            objective = isSplit ? null : kept.objective(optimum.policy());
        }
        if (objective == null) {
            return null;
        }
        double best = Optimum.objective(asked.model(), optimum);
        double regret = asked.model().objective().signed(objective - best);
        double rounding = asked.limits().isEmpty() ? NO_REGRET : NO_REGRET_UNDER_LIMITS;
        double size = Math.max(Math.abs(best), Math.abs(own.optimum().objective()));
        return regret <= rounding * size ? 0 : regret;
    }

    /** Moving a limit changes nothing that the own policy does. */
    private boolean keepsLimits(List<Limit> limits) {
        for (int index = 0; index < limits.size(); index++) {
            if (!LinearLimit.isMet(limits.get(index), own.limits().get(index).value())) {
                return false;
            }
        }
        return true;
    }

    private Variant variant(double at, boolean approximate) {
        context.checkpoint();
        Criterion criterion = varied.criterion(at);
        Template parsed = varied.template(at);
        if (parsed == null) {
            Model model = question.model();
            return new Variant(
                    new Question(model, null, criterion, varied.limits(at)),
                    context.holding(context.bytesToSolve(SolveContext.sizeOf(model), criterion), PURPOSE));
        }
        SizeLimits sizeLimits = question.options().sizeLimits();
        Budget budget = context.budget(sizeLimits, criterion, PURPOSE);
        Map<String, Object> rule = varied.isLimit() || own.guidance().approximation() != null
                ? null
                : own.optimum().rule();
        Template template;
        try {
            template = Fitting.of(
                    parsed, new Purpose(criterion, rule, rule == null ? namedActions() : List.of()), false, budget);
        } catch (RefusedException ownPolicyDoesNotFit) {
            rule = null;
            template = Fitting.of(parsed, new Purpose(criterion), approximate, budget);
        }
        Model model = template.build(criterion, budget);
        ModelSize size = SolveContext.sizeOf(model);
        int[] ofRule = rule == null || (template instanceof Adviser adviser && !adviser.modelHolds(rule))
                ? null
                : template.policy(model, rule);
        return new Variant(
                new Question(
                        model,
                        template,
                        criterion,
                        ofRule,
                        varied.limits(at),
                        null,
                        question.options().forOptimumAlone()),
                context.holding(size.bytesToHold() + context.bytesToSolve(size, criterion), PURPOSE));
    }

    /** Asks a template to keep the own policy's actions, where it would leave out those that cannot be optimal. */
    private List<Purpose.NamedAction> namedActions() {
        List<Profile.Stretch> runs = own.optimum().runs();
        return runs == null || varied.isLimit()
                ? List.of()
                : runs.stream()
                        .map(run -> new Purpose.NamedAction(run.from(), run.to(), run.action()))
                        .toList();
    }
}
