package io.skipfree.templates.advice;

import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.source.Budget;
import io.skipfree.templates.Purpose;
import io.skipfree.templates.Template;

/** Chooses what is solved for a template: its own model, or a relaxation where that is allowed and nothing else fits. */
public final class Fitting {
    private static final String OFFER = " Or set \"options\": {\"approximate\": true}, for a rule that is tuned by"
            + " simulation and has no certificate.";

    private Fitting() {}

    /**
     * The template, or its {@link Relaxation}, fitted to the purpose and admitted by the budget.
     *
     * @throws RefusedException if it is too large, with the offer of an approximate answer if there is one
     */
    public static Template of(Template parsed, Purpose purpose, boolean approximate, Budget budget) {
        String whyNeverExact = parsed instanceof Approximable inexact ? inexact.whyNeverExact() : null;
        if (whyNeverExact != null) {
            RefusedException refusal = new RefusedException(
                    RefusedException.Reason.INVALID, Fault.Place.pointer("/options/approximate"), whyNeverExact);
            return relaxed(parsed, refusal, purpose, approximate, budget);
        }
        try {
            return admitted(parsed, purpose, budget);
        } catch (RefusedException refused) {
            if (refused.reason() != RefusedException.Reason.TOO_LARGE) {
                throw refused;
            }
            return relaxed(parsed, refused, purpose, approximate, budget);
        }
    }

    private static Template relaxed(
            Template parsed, RefusedException refused, Purpose purpose, boolean approximate, Budget budget) {
        Template relaxation = parsed instanceof Approximable large ? large.relaxation(purpose.criterion()) : null;
        if (relaxation == null) {
            throw refused;
        }
        if (!approximate) {
            throw new RefusedException(refused.reason(), refused.faults().get(0).place(), refused.getMessage() + OFFER);
        }
        if (!purpose.actions().isEmpty()) {
            throw new RefusedException(
                    RefusedException.Reason.INVALID,
                    Fault.Place.pointer("/baseline"),
                    "No exact model fits, so there are no states to give actions for. Give the baseline as a rule ("
                            + String.join(", ", parsed.ruleFields()) + "), and no \"initialPolicy\".");
        }
        return admitted(relaxation, purpose, budget);
    }

    private static Template admitted(Template parsed, Purpose purpose, Budget budget) {
        Template fitted = parsed.fitted(purpose, budget);
        fitted.admit(budget);
        return fitted;
    }
}
