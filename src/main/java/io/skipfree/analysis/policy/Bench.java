package io.skipfree.analysis.policy;

import io.skipfree.engine.Engine;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.PolicyEvaluation;
import io.skipfree.engine.Solution;
import io.skipfree.engine.SolveOptions;
import io.skipfree.engine.SpareMemory;
import io.skipfree.model.Criterion;
import io.skipfree.model.Method;
import io.skipfree.model.Model;
import io.skipfree.model.Words;
import org.jspecify.annotations.Nullable;

/** The engine with one job's options, memory and monitor. */
public record Bench(Engine engine, SolveOptions options, Monitor monitor) {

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
    public Bench startingNear(int @Nullable [] policy, Model model, Criterion criterion) {
        boolean helps = switch (criterion.kind()) {
            case AVERAGE -> !model.isSkipFree() || options.method() == Method.GENERAL;
            case DISCOUNTED -> true;
            case TOTAL, FINITE -> false;
        };
        return new Bench(engine, options.startingFrom(helps ? policy : null), monitor);
    }

    /** For solves whose passes say nothing about the question's own optimum. They can still be stopped. */
    public Bench quiet() {
        return new Bench(engine, options, new Monitor() {
            @Override
            public void checkpoint() {
                monitor.checkpoint();
            }
        });
    }

    /**
     * Reserves memory beyond the estimate. Whatever the returned bench asks for comes on top.
     *
     * @param purpose the subject of the message if it is refused
     */
    public Bench holding(double bytes, String purpose) {
        SpareMemory memory = options.spareMemory();
        if (!memory.tryReserve(bytes)) {
            throw new NoAnswerException(
                    NoAnswerException.Reason.TOO_LARGE,
                    purpose + " needs about " + Words.count(Math.ceil(bytes / 1e6))
                            + " MB more memory than this job can have. Use a smaller model, or give the service a"
                            + " larger heap.");
        }
        return new Bench(
                engine,
                new SolveOptions(
                        options.rootRule(),
                        options.initialPolicy(),
                        options.spareThreads(),
                        options.method(),
                        more -> memory.tryReserve(bytes + more)),
                monitor);
    }
}
