package io.skipfree.engine;

import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;

/** The one entry to the solvers. Its callers need not know which of them answers. */
public interface Engine {
    Engine STANDARD = Dispatcher::solve;

    /**
     * Finds an optimal policy, and returns it only with a certificate that holds.
     *
     * @throws NoAnswerException if there is no answer, or none could be certified
     */
    Solution solve(Model model, Criterion criterion, SolveOptions options, Monitor monitor);

    /**
     * What a policy achieves from the reference state. Over a finite horizon it is followed at every stage.
     *
     * @throws NoAnswerException if that is not finite, or cannot be worked out to enough digits
     */
    default PolicyEvaluation evaluate(
            Model model, Criterion criterion, int[] policy, SpareMemory memory, Monitor monitor) {
        return Dispatcher.evaluation(model, criterion, policy, memory, monitor);
    }

    /** By state, the long-run share of time. Where that depends on the start, it is from the reference state. */
    default double[] probabilities(Model model, int[] policy, SpareMemory memory, Monitor monitor) {
        return evaluate(model, new Criterion.Average(), policy, memory, monitor).probabilities();
    }

    /** An upper estimate of the peak heap, beyond the model and what {@link SpareMemory} lends, to solve it. */
    default double bytesToSolve(ModelSize size, Criterion criterion) {
        return bytesToEvaluate(size, criterion) + 40 * size.states();
    }

    /** The same, to keep a solution and evaluate one policy beside it. */
    default double bytesToEvaluate(ModelSize size, Criterion criterion) {
        ModelSize.Storage storage = size.storage();
        // While a model is being read, its moves may have been counted before any of its actions.
        double movesOfPolicy =
                Math.min(size.transitions(), storage.moves() * size.states() / Math.max(1, storage.rows()));
        double forJumps = 56 * size.states() + 8 * storage.rows() + 40 * movesOfPolicy;
        double forStages =
                criterion instanceof Criterion.Finite finite ? finite.horizon() * (20 * size.states() + 128) : 0;
        return 94 * size.states() + (storage.mayJump() ? forJumps : 0) + forStages;
    }
}
