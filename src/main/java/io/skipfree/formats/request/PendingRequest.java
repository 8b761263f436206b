package io.skipfree.formats.request;

import io.skipfree.formats.CheckedRequest;
import io.skipfree.formats.SolveRequest;
import io.skipfree.formats.TableReading;
import io.skipfree.formats.Units;
import io.skipfree.formats.text.Hints;
import io.skipfree.model.Criterion;
import io.skipfree.model.Faults;
import io.skipfree.model.Limit;
import io.skipfree.model.Method;
import io.skipfree.model.Model;
import io.skipfree.model.RefusedException;
import io.skipfree.model.SizeGuard;
import io.skipfree.model.Variation;
import io.skipfree.model.Words;
import io.skipfree.model.source.Budget;
import io.skipfree.model.source.ModelSource;
import io.skipfree.templates.Purpose;
import io.skipfree.templates.Template;
import io.skipfree.templates.advice.Adviser;
import io.skipfree.templates.advice.Fitting;
import io.skipfree.templates.advice.Relaxation;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A checked request with the source of its model.
 *
 * @param isFitted whether the source has been fitted to the request and admitted
 */
record PendingRequest(
        RequestSettings settings,
        String type,
        ModelSource source,
        boolean isFitted,
        Criterion criterion,
        @Nullable TableReading table,
        List<String> warnings)
        implements CheckedRequest {
    @Override
    public @Nullable Template template() {
        return source instanceof Template template ? template : null;
    }

    @Override
    public @Nullable String name() {
        return settings.name;
    }

    @Override
    public @Nullable Double timeLimitSeconds() {
        return settings.timeLimitSeconds;
    }

    @Override
    public Method method() {
        return settings.method;
    }

    @Override
    public List<Limit> limits() {
        return settings.questions.limits();
    }

    @Override
    public @Nullable Variation variation() {
        return settings.questions.variation();
    }

    @Override
    public @Nullable Units units() {
        Units units = settings.units();
        Object period = source.parameters().get("period");
        return period instanceof String word && template() != null && (units == null || units.time() == null)
                ? new Units(word, units == null ? null : units.money())
                : units;
    }

    @Override
    public boolean allowsApproximation() {
        return settings.approximate;
    }

    @Override
    public boolean hasPolicies() {
        return settings.baseline != null || settings.initialPolicy != null;
    }

    @Override
    public EarlierPolicy.@Nullable Reference baselineJob() {
        return settings.baseline == null ? null : settings.baseline.reference();
    }

    @Override
    public CheckedRequest withBaseline(EarlierPolicy earlier) {
        settings.resolve(earlier, template());
        return this;
    }

    @Override
    public boolean isBuilt() {
        return source instanceof ListedSource;
    }

    @Override
    public PendingRequest fitted(Budget budget) {
        Purpose purpose = settings.purpose();
        if (isFitted || !(source instanceof Template parsed)) {
            return this;
        }
        Template template = Fitting.of(parsed, purpose, settings.approximate, budget);
        return new PendingRequest(settings, type, template, true, criterion, table, warnings);
    }

    @Override
    public SolveRequest build(Budget budget) {
        return fitted(budget).build(budget, true);
    }

    @Override
    public SolveRequest rebuild(Budget budget) {
        return fitted(budget).build(budget, false);
    }

    @Override
    public SolveRequest build(Runnable checkpoint) {
        return build(new Budget(checkpoint, SizeGuard.NONE, settings.sizeLimits()));
    }

    @Override
    public SolveRequest rebuild(Runnable checkpoint) {
        return rebuild(Budget.of(checkpoint));
    }

    private SolveRequest build(Budget budget, boolean exactly) {
        Template template = template();
        Runnable checkpoint = budget.stop();
        Model model = source.build(criterion, budget);
        if (method() == Method.SKIP_FREE && !model.isSkipFree()) {
            throw new RefusedException(
                    RefusedException.Reason.NOT_SKIP_FREE,
                    settings.query().place("method", "/options/method"),
                    "This " + type + " model is not skip-free. Remove \"method\", and the general one will solve it.");
        }
        Faults faults = new Faults();
        if (settings.hasHorizon() && model.hasDurations()) {
            refuseDurations(model, faults);
        }
        String hint = template == null ? "" : template.actionHint();
        int[] initial = settings.initialPolicy == null
                ? null
                : new PolicyResolver(settings.initialPolicy, model, hint, faults, checkpoint).partial();
        int[] baseline = null;
        if (settings.baseline != null && !(template instanceof Relaxation)) {
            Map<String, Object> rule = settings.baseline.rule();
            if (rule == null || template == null) {
                baseline = new PolicyResolver(settings.baseline, model, hint, faults, checkpoint).complete(exactly);
            } else if (!(template instanceof Adviser adviser) || adviser.modelHolds(rule)) {
                baseline = template.policy(model, rule);
            }
        }
        faults.throwIfAny();
        return new SolveRequest(
                name(),
                type,
                model,
                template,
                criterion,
                timeLimitSeconds(),
                settings.rootRule,
                initial,
                baseline,
                warnings,
                method(),
                limits(),
                variation(),
                units(),
                table,
                settings.analysisOptions(budget.limits()));
    }

    private void refuseDurations(Model model, Faults faults) {
        for (int state = 0; state < model.states(); state++) {
            for (int action = 0; action < model.actionCount(state); action++) {
                if (model.duration(state, action) != 1) {
                    faults.add(
                            settings.query().place("horizon", "/criterion/horizon"),
                            Hints.about(model.stateNames().name(state), model.actionName(state, action))
                                    + "its duration is " + Words.number(model.duration(state, action))
                                    + ", but a horizon counts steps of 1. Remove the durations or the horizon.");
                    return;
                }
            }
        }
    }
}
