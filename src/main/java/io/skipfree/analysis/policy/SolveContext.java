package io.skipfree.analysis.policy;

import io.skipfree.engine.Engine;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.PolicyEvaluation;
import io.skipfree.engine.Solution;
import io.skipfree.engine.SolveOptions;
import io.skipfree.engine.SpareMemory;
import io.skipfree.model.Criterion;
import io.skipfree.model.Fault;
import io.skipfree.model.Listing;
import io.skipfree.model.Method;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import io.skipfree.model.source.Budget;
import io.skipfree.model.source.SizeLimits;
import org.jspecify.annotations.Nullable;

/** The engine with one job's options, memory and monitor. */
public record SolveContext(Engine engine, SolveOptions options, Monitor monitor) {

    public Solution solve(Model model, Criterion criterion) {
        Solution solution = engine.solve(model, criterion, options, monitor);
        if (!solution.certificate().holds()) {
            throw new IllegalStateException(
                    "The solver returned an answer that its certificate rejects: " + solution.certificate());
        }
        return solution;
    }

    public PolicyEvaluation evaluate(Model model, Criterion criterion, int[] policy) {
        return engine.evaluate(model, criterion, policy, options.spareMemory(), monitor);
    }

    public double[] probabilities(Model model, int[] policy) {
        return engine.probabilities(model, policy, options.spareMemory(), monitor);
    }

    public void checkpoint() {
        monitor.checkpoint();
    }

    /**
     * Starts from a neighbouring problem's answer where that helps. On a tree under the average criterion it does not:
     * a fresh start there mostly takes two passes, and a given one more.
     */
    public SolveContext startingNear(int @Nullable [] policy, Model model, Criterion criterion) {
        boolean helps = switch (criterion.kind()) {
            case AVERAGE -> !model.isSkipFree() || options.method() == Method.GENERAL;
            case DISCOUNTED -> true;
            case TOTAL, FINITE -> false;
        };
        return new SolveContext(engine, options.startingFrom(helps ? policy : null), monitor);
    }

    /** For models other than the question's, which its initial policy and its choice of method do not fit. */
    public SolveContext forAnyModel() {
        return new SolveContext(
                engine,
                new SolveOptions(options.rootRule(), null, options.spareThreads(), Method.AUTO, options.spareMemory()),
                monitor);
    }

    /** For building another model beside the question's own, and then solving it. */
    public Budget budget(SizeLimits limits, Criterion criterion, String purpose) {
        return new Budget(
                this::checkpoint,
                (size, peakBytes) -> {
                    double bytes = peakBytes + bytesToSolve(size, criterion);
                    if (!options.spareMemory().tryReserve(bytes)) {
                        throw new RefusedException(
                                RefusedException.Reason.TOO_LARGE, Fault.Place.NOWHERE, shortOf(bytes, purpose));
                    }
                },
                limits);
    }

    /** The job's estimate covers one solve of its own size, whose answer is still held. */
    public double bytesToSolve(ModelSize size, Criterion criterion) {
        return Optimum.bytes(engine, size, criterion) + 12 * size.states();
    }

    /** The size of a model that has been built, whose rows may be shared. */
    public static ModelSize sizeOf(Model model) {
        Listing listing = model.listing();
        return new ModelSize(
                model.states(),
                model.actions(),
                model.shape().transitions(),
                0,
                new ModelSize.Storage(listing.rows(), listing.firstMove()[listing.rows()], true));
    }

    /** For solves whose passes say nothing about the question's own optimum. They can still be stopped. */
    public SolveContext quiet() {
        return new SolveContext(engine, options, new Monitor() {
            @Override
            public void checkpoint() {
                monitor.checkpoint();
            }
        });
    }

    /**
     * Reserves memory beyond the estimate. Whatever the returned context asks for comes on top.
     *
     * @param purpose the subject of the message if it is refused
     */
    public SolveContext holding(double bytes, String purpose) {
        SpareMemory memory = options.spareMemory();
        if (!memory.tryReserve(bytes)) {
            throw new NoAnswerException(NoAnswerException.Reason.TOO_LARGE, shortOf(bytes, purpose));
        }
        return new SolveContext(
                engine,
                new SolveOptions(
                        options.rootRule(),
                        options.initialPolicy(),
                        options.spareThreads(),
                        options.method(),
                        more -> memory.tryReserve(bytes + more)),
                monitor);
    }

    private static String shortOf(double bytes, String purpose) {
        return purpose + " needs about " + Words.count(Math.ceil(bytes / 1e6))
                + " MB more memory than this job can have. Use a smaller model, or give the service a larger heap.";
    }
}
