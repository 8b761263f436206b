package io.skipfree.engine;

import io.skipfree.engine.general.GeneralEvaluation;
import io.skipfree.engine.general.GeneralSolver;
import io.skipfree.engine.support.Allowance;
import io.skipfree.engine.support.Progress;
import io.skipfree.engine.support.Resources;
import io.skipfree.engine.tree.TreeEvaluation;
import io.skipfree.engine.tree.TreeSolver;
import io.skipfree.model.Criterion;
import io.skipfree.model.Fault;
import io.skipfree.model.Listing;
import io.skipfree.model.Method;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Time;

/** Sends each request to the solver that suits it. */
final class Dispatcher {
    private Dispatcher() {}

    static Solution solve(Model model, Criterion criterion, SolveOptions options, Monitor monitor) {
        requireApplicable(model, criterion);
        Progress progress = new Progress(model.objective(), criterion.kind() == Criterion.Kind.AVERAGE, monitor);
        NoAnswerException ofTree = null;
        if (options.method() != Method.GENERAL && suitsTree(model, criterion)) {
            // The tree's bounds are on the root's gain, and a state that the root cannot reach may have a better one.
            boolean isReached = model.layout().reachable()[model.listing().nodeOf()[model.referenceState()]];
            progress.trustLowerBounds(isReached || criterion.isDiscounted() || options.method() == Method.SKIP_FREE);
            try {
                return TreeSolver.solve(model, criterion, options, progress, monitor);
            } catch (NoAnswerException noAnswer) {
                if (options.method() == Method.SKIP_FREE) {
                    throw noAnswer;
                }
                ofTree = noAnswer;
            }
            progress.trustLowerBounds(true);
        } else if (options.method() == Method.SKIP_FREE) {
            throw model.isSkipFree()
                    ? invalid(
                            "The skip-free method solves the average and discounted criteria only. Leave \"method\" out.")
                    : new RefusedException(RefusedException.Reason.NOT_SKIP_FREE, model.whyNotSkipFree());
        }
        Allowance memory = new Allowance(Engine.STANDARD.bytesToSolve(sizeOf(model), criterion), options.spareMemory());
        try {
            return GeneralSolver.solve(
                    model,
                    criterion,
                    options.initialPolicy(),
                    progress,
                    new Resources(memory, options.spareThreads(), monitor));
        } catch (NoAnswerException noAnswer) {
            // An overflow on the tree may be only a poor policy's. With no answer here either, it is the likely cause.
            throw ofTree != null && ofTree.reason() == NoAnswerException.Reason.OVERFLOW ? ofTree : noAnswer;
        }
    }

    static PolicyEvaluation evaluation(
            Model model, Criterion criterion, int[] policy, SpareMemory spare, Monitor monitor) {
        requireApplicable(model, criterion);
        if (suitsTree(model, criterion)) {
            return TreeEvaluation.of(model, criterion, policy, monitor);
        }
        // The solution that is kept beside it takes some of the estimate.
        double estimate =
                Engine.STANDARD.bytesToEvaluate(sizeOf(model), new Criterion.Average()) - 20.0 * model.states();
        return GeneralEvaluation.of(
                model, criterion, policy, new Resources(new Allowance(estimate, spare), SpareThreads.NONE, monitor));
    }

    private static boolean suitsTree(Model model, Criterion criterion) {
        return switch (criterion.kind()) {
            case AVERAGE, DISCOUNTED -> model.isSkipFree();
            case TOTAL, FINITE -> false;
        };
    }

    /** Readers refuse these first, with the place in the request. */
    private static void requireApplicable(Model model, Criterion criterion) {
        boolean applies = switch (criterion.kind()) {
            case AVERAGE, TOTAL -> true;
            case DISCOUNTED -> criterion instanceof Criterion.DiscountRate == (model.time() == Time.CONTINUOUS);
            case FINITE -> model.time() == Time.DISCRETE && !model.hasDurations();
        };
        if (!applies) {
            throw new IllegalArgumentException(criterion + " does not apply to the way that this model keeps time");
        }
    }

    private static RefusedException invalid(String detail) {
        return new RefusedException(RefusedException.Reason.INVALID, Fault.Place.pointer("/options/method"), detail);
    }

    /** No larger than the size that the model was admitted on. */
    private static ModelSize sizeOf(Model model) {
        Listing listing = model.listing();
        boolean mayJump = !model.isSkipFree() || model.layout().hasJumps();
        return new ModelSize(
                model.states(),
                model.actions(),
                model.shape().transitions(),
                0,
                new ModelSize.Storage(listing.rows(), listing.firstMove()[listing.rows()], mayJump));
    }
}
