package io.skipfree.analysis.whatif;

import io.skipfree.analysis.Conclusion;
import io.skipfree.analysis.Profile;
import io.skipfree.analysis.Question;
import io.skipfree.analysis.Sensitivity;
import io.skipfree.analysis.limits.LimitedOptimum;
import io.skipfree.analysis.limits.LinearLimit;
import io.skipfree.analysis.policy.Bench;
import io.skipfree.analysis.policy.Optimum;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.Solution;
import io.skipfree.model.Criterion;
import io.skipfree.model.Limit;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Variation;
import io.skipfree.templates.Purpose;
import io.skipfree.templates.Template;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Solves a question again at each value of one number, one model at a time. */
public final class WhatIf {
    static final String PURPOSE = "This point";

    /** A regret below this share of the objective is rounding. */
    private static final double NO_REGRET = 1e-11;

    /** Under limits the optimum itself is known only to within this share. */
    private static final double NO_REGRET_UNDER_LIMITS = 1e-9;

    /** The question at one value, with the memory for it reserved. Its baseline is the own policy's rule, if any. */
    private record Variant(Question question, Bench bench) {}

    private final Question question;
    private final Conclusion own;
    private final boolean isSplit;
    private final Dial dial;
    private final Bench bench;

    /** The last point's optimal policy, and the size of the model that it is for. */
    private int[] last = {};

    private int lastActions;

    private WhatIf(Question question, Conclusion own, boolean isSplit, Dial dial, Bench bench) {
        this.question = question;
        this.own = own;
        this.isSplit = isSplit;
        this.dial = dial;
        this.bench = bench.quiet();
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
            Bench bench,
            Consumer<String> warnings) {
        WhatIf whatIf = new WhatIf(question, own, isSplit, new Dial(question, variation.parameter()), bench);
        List<Sensitivity.Sample> points = new ArrayList<>();
        for (double at : variation.values()) {
            points.add(whatIf.sample(at));
        }
        Sensitivity.Span stable = null;
        if (question.limits().isEmpty() && !whatIf.dial.isWhole()) {
            try {
                stable = StableSpan.around(whatIf.dial.own(), points, whatIf::staysOptimal);
            } catch (NoAnswerException noAnswer) {
                warnings.accept("The interval in which the policy stays optimal is left out, as a value on the way to"
                        + " its ends had no answer. " + noAnswer.getMessage());
            }
        }
        return new Sensitivity(variation.parameter(), points, stable);
    }

    private Sensitivity.Sample sample(double at) {
        if (at == dial.own()) {
            return new Sensitivity.Sample(at, own.optimum(), 0.0, null);
        }
        try {
            Variant variant = variant(at);
            Question asked = variant.question;
            KeptPolicy kept = new KeptPolicy(question, own, asked, variant.bench);
            Bench warm = variant.bench.startingNear(start(asked.model(), kept), asked.model(), asked.criterion());
            Optimum optimum = asked.limits().isEmpty() ? Optimum.of(asked, warm) : LimitedOptimum.of(asked, warm);
            optimum.review(asked, warm);
            last = optimum.solution().policy();
            lastActions = asked.model().actions();
            Double regret;
            try {
                regret = regret(asked, kept, optimum.solution());
            } catch (NoAnswerException keptHasNoFigure) {
                regret = null;
            }
            return new Sensitivity.Sample(at, optimum.profile(), regret, null);
        } catch (NoAnswerException | RefusedException noAnswer) {
            return new Sensitivity.Sample(at, null, null, noAnswer);
        }
    }

    private boolean staysOptimal(double at) {
        Variant variant;
        try {
            variant = variant(at);
        } catch (RefusedException refusal) {
            return false;
        }
        Question asked = variant.question;
        KeptPolicy kept = new KeptPolicy(question, own, asked, variant.bench);
        Solution solution = variant.bench
                .startingNear(kept.policy(), asked.model(), asked.criterion())
                .solve(asked.model(), asked.criterion());
        Double regret = regret(asked, kept, solution);
        return regret != null && regret == 0;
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
        if (dial.isLimit()) {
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

    private Variant variant(double at) {
        bench.checkpoint();
        Criterion criterion = dial.criterion(at);
        Template parsed = dial.template(at);
        if (parsed == null) {
            Model model = question.model();
            ModelSize size =
                    new ModelSize(model.states(), model.actions(), model.shape().transitions(), 0);
            return new Variant(new Question(model, null, criterion, dial.limits(at)), holding(0, size, criterion));
        }
        Map<String, Object> rule = dial.isLimit() ? null : own.optimum().rule();
        Template template;
        try {
            template = parsed.fitted(new Purpose(criterion, rule, rule == null ? namedActions() : List.of()));
        } catch (RefusedException ownPolicyDoesNotFit) {
            rule = null;
            template = parsed.fitted(new Purpose(criterion));
        }
        ModelSize size = template.size();
        Bench holding = holding(template.hasTree() ? size.bytesToHold() : size.bytesToBuild(), size, criterion);
        Model model = template.build(criterion, bench::checkpoint);
        int[] ofRule = rule == null ? null : template.policy(model, rule);
        return new Variant(new Question(model, template, criterion, ofRule, dial.limits(at), null), holding);
    }

    /** The job's estimate covers one solve of its own size, whose answer is still held. */
    private Bench holding(double forModel, ModelSize size, Criterion criterion) {
        return bench.holding(forModel + Optimum.bytes(bench.engine(), size, criterion) + 12 * size.states(), PURPOSE);
    }

    /** Asks a template to keep the own policy's actions, where it would leave out those that cannot be optimal. */
    private List<Purpose.NamedAction> namedActions() {
        List<Profile.Stretch> runs = own.optimum().runs();
        return runs == null || dial.isLimit()
                ? List.of()
                : runs.stream()
                        .map(run -> new Purpose.NamedAction(run.from(), run.to(), run.action()))
                        .toList();
    }
}
