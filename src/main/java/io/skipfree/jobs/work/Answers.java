package io.skipfree.jobs.work;

import io.skipfree.engine.Certificate;
import io.skipfree.engine.Engine;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.PolicyEvaluation;
import io.skipfree.engine.Solution;
import io.skipfree.engine.SolveOptions;
import io.skipfree.engine.SpareMemory;
import io.skipfree.formats.SolveRequest;
import io.skipfree.jobs.Problem;
import io.skipfree.jobs.Result;
import io.skipfree.jobs.sketch.Sketches;
import io.skipfree.jobs.store.Answer;
import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.Words;
import io.skipfree.templates.Template;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Turns a request into the records that are stored and served. */
@Component
public final class Answers {
    private static final int MOST_RUNS = 100;

    /** A share of the objective below which a negative saving is rounding in a tie. */
    private static final double TIE = 1e-9;

    /** A result without its rows, and the warnings found after the request was read. */
    public record Summary(Result result, List<String> warnings) {}

    private final Engine engine;
    private final Cores cores;

    Answers(Engine engine, Cores cores) {
        this.engine = engine;
        this.cores = cores;
    }

    /** Solves a request that is not a job. {@link Solving#explain} gives the problem for whatever it throws. */
    public Summary summary(SolveRequest request, SpareMemory memory, Monitor monitor) {
        Answer answer = answer(request, memory, monitor);
        return new Summary(answer.result(), answer.warnings());
    }

    Answer answer(SolveRequest request, SpareMemory memory, Monitor monitor) {
        Model model = request.model();
        SolveOptions options =
                new SolveOptions(request.rootRule(), request.initialPolicy(), cores, request.method(), memory);
        Solution solution = engine.solve(model, request.criterion(), options, monitor);
        int[] policy = solution.policy();
        Certificate certificate = solution.certificate();
        if (!certificate.holds()) {
            throw new IllegalStateException(
                    "The solver returned an answer that its certificate rejects: " + certificate);
        }
        double[] probabilities = engine.probabilities(model, policy, memory, monitor);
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
                        : compare(request, baseline, optimum, Arrays.equals(baseline, policy), memory, monitor),
                Words.label(solution.method()),
                template == null ? null : template.rule(model, policy),
                template == null ? null : template.assumptions(),
                null,
                null,
                null,
                null);
        List<Solution.Stage> stages = solution.stages().isEmpty()
                ? List.of(new Solution.Stage(policy, solution.values(), probabilities))
                : solution.stages();
        return new Answer(
                result,
                List.of(),
                new Answer.ByState(
                        model, template == null ? null : template.naming(), stages, solution.gains(), new TreeMap<>()),
                Sketches.of(model, template, solution, probabilities));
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

    private Result.Baseline compare(
            SolveRequest request,
            int[] baseline,
            double optimum,
            boolean isOptimal,
            SpareMemory memory,
            Monitor monitor) {
        PolicyEvaluation evaluation;
        try {
            evaluation = engine.evaluate(request.model(), request.criterion(), baseline, memory, monitor);
        } catch (NoAnswerException noAnswer) {
            return new Result.Baseline(null, null, null, null, Problem.of(noAnswer));
        }
        double objective = isOptimal ? optimum : evaluation.objective();
        double saving = request.model().objective().signed(objective - optimum);
        boolean discounted = request.criterion().kind() != Criterion.Kind.AVERAGE;
        return new Result.Baseline(
                discounted ? null : objective,
                discounted ? objective : null,
                saving < 0 && -saving <= TIE * Math.abs(optimum) ? 0 : saving,
                PolicyMeasures.of(request, baseline, evaluation.probabilities()),
                null);
    }
}
