package io.skipfree.formats.json;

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
import io.skipfree.model.Variation;
import io.skipfree.model.Words;
import io.skipfree.templates.Template;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A checked request with either its built model or the template that will build it. */
record PendingRequest(
        RequestSettings settings,
        String type,
        @Nullable Model listed,
        @Nullable Template template,
        Criterion criterion,
        @Nullable TableReading table,
        List<String> warnings)
        implements CheckedRequest {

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
        return settings.units();
    }

    @Override
    public boolean hasPolicies() {
        return settings.baseline != null || settings.initialPolicy != null;
    }

    @Override
    public boolean isBuilt() {
        return listed != null;
    }

    @Override
    public SolveRequest build(Runnable checkpoint) {
        return build(checkpoint, true);
    }

    @Override
    public SolveRequest rebuild(Runnable checkpoint) {
        return build(checkpoint, false);
    }

    private SolveRequest build(Runnable checkpoint, boolean exactly) {
        Model model = template == null ? Objects.requireNonNull(listed) : template.build(criterion, checkpoint);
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
        if (settings.baseline != null) {
            Map<String, Object> rule = settings.baseline.rule();
            baseline = rule != null && template != null
                    ? template.policy(model, rule)
                    : new PolicyResolver(settings.baseline, model, hint, faults, checkpoint).complete(exactly);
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
                table);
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
