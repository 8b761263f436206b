package io.skipfree.jobs.store;

import io.skipfree.engine.Certificate;
import io.skipfree.engine.LongRun;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.PolicyEvaluation;
import io.skipfree.engine.Solution;
import io.skipfree.formats.SolveRequest;
import io.skipfree.jobs.Problem;
import io.skipfree.jobs.Result;
import io.skipfree.jobs.Sketch;
import io.skipfree.jobs.store.BlockStore.Block;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.templates.Template;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A solved request, with all that is stored of it. */
public record Answer(SolveRequest request, Solution solution, double[] probabilities, Result result, Sketch sketch)
        implements Outcome {

    private static final int MOST_RUNS = 100;

    /** A share of the objective below which a negative saving is rounding in a tie. */
    private static final double TIE = 1e-9;

    /** Heap beyond the model and the solver: two distributions, the name index, the sketch's work and a few blocks. */
    public static double bytesToMake(ModelSize size) {
        return 40 * size.states() + Math.min(4 << 20, 64 * size.states() + 2 * size.nameBytes());
    }

    public static Answer of(SolveRequest request, Solution solution, Monitor monitor) {
        Model model = request.model();
        int[] policy = solution.policy();
        Certificate certificate = solution.certificate();
        if (!certificate.holds()) {
            throw new IllegalStateException(
                    "The solver returned an answer that its certificate rejects: " + certificate);
        }
        double[] probabilities = LongRun.probabilities(model, policy, monitor);
        Double gain = solution.gain();
        double optimum = gain != null ? gain : solution.values()[model.referenceState()];
        Template template = request.template();
        int[] baseline = request.baseline();
        Result result = new Result(
                gain,
                gain == null ? optimum : null,
                template == null ? null : template.sentence(model, policy),
                solution.passes(),
                solution.seconds(),
                new Result.Certificate(
                        certificate.residual(),
                        certificate.relativeResidual(),
                        certificate.tolerance(),
                        certificate.lowerBound(),
                        certificate.upperBound()),
                runs(model, policy),
                PolicyMeasures.of(request, policy, probabilities),
                baseline == null
                        ? null
                        : compare(request, baseline, optimum, Arrays.equals(baseline, policy), monitor));
        return new Answer(
                request, solution, probabilities, result, Sketch.of(model, policy, solution.values(), probabilities));
    }

    /** Encodes each block only when it is asked for. */
    Iterator<Block> blocks(String id) {
        return Stream.concat(StateTable.blocksOf(id, this), Stream.of(Block.json(BlockStore.Kind.SKETCH, sketch)))
                .iterator();
    }

    /** No more than its blocks take. */
    long leastBytes() {
        return 8L * request.model().states();
    }

    private static @Nullable List<Result.Run> runs(Model model, int[] policy) {
        List<Result.Run> runs = new ArrayList<>();
        for (int from = 0, to; from < policy.length; from = to) {
            if (runs.size() == MOST_RUNS) {
                return null;
            }
            int name = model.actionNameIndex(from, policy[from]);
            to = from + 1;
            while (to < policy.length && model.actionNameIndex(to, policy[to]) == name) {
                to++;
            }
            runs.add(new Result.Run(
                    model.stateNames().name(from),
                    model.stateNames().name(to - 1),
                    model.actionNames().get(name)));
        }
        return runs;
    }

    private static Result.Baseline compare(
            SolveRequest request, int[] baseline, double optimum, boolean isOptimal, Monitor monitor) {
        PolicyEvaluation evaluation;
        try {
            evaluation = PolicyEvaluation.evaluate(request.model(), request.criterion(), baseline, monitor);
        } catch (NoAnswerException noAnswer) {
            return new Result.Baseline(null, null, null, null, Problem.of(noAnswer));
        }
        double objective = isOptimal ? optimum : evaluation.objective();
        double saving = request.model().objective().signed(objective - optimum);
        boolean discounted = request.criterion().isDiscounted();
        return new Result.Baseline(
                discounted ? null : objective,
                discounted ? objective : null,
                saving < 0 && -saving <= TIE * Math.abs(optimum) ? 0 : saving,
                PolicyMeasures.of(request, baseline, evaluation.probabilities()),
                null);
    }
}
