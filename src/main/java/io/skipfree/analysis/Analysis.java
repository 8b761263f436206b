package io.skipfree.analysis;

import io.skipfree.analysis.policy.Bench;
import io.skipfree.analysis.policy.Profiles;
import io.skipfree.analysis.policy.Shares;
import io.skipfree.engine.Engine;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.PolicyEvaluation;
import io.skipfree.engine.Solution;
import io.skipfree.engine.SolveOptions;
import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.templates.Review;
import io.skipfree.templates.Solved;
import io.skipfree.templates.Template;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;

/** The one entry to this package. */
public final class Analysis {
    private static final double TIE = 1e-9;

    private Analysis() {}

    /**
     * Answers the question. Limits and what-if borrow their memory from the options' {@code spareMemory}.
     *
     * @throws NoAnswerException if there is no certified optimum, or a template's own bound binds at it
     */
    public static Conclusion of(Question question, Engine engine, SolveOptions options, Monitor monitor) {
        if (!question.limits().isEmpty() || question.variation() != null) {
            throw new NoAnswerException(
                    NoAnswerException.Reason.UNCERTIFIED, "This service cannot answer \"constraints\" or \"vary\".");
        }
        Bench bench = new Bench(engine, options, monitor);
        Model model = question.model();
        Template template = question.template();
        Solution solution = bench.solve(model, question.criterion());
        boolean staged = !solution.stages().isEmpty();
        double[] time = staged
                ? Shares.of(model, solution.stages(), bench::checkpoint)
                : Shares.of(model, solution.policy(), bench.probabilities(model, solution.policy()));
        List<int[]> policies =
                staged ? solution.stages().stream().map(Solution.Stage::policy).toList() : List.of(solution.policy());
        Double gain = solution.gain();
        double optimum = gain != null ? gain : solution.values()[model.referenceState()];
        Review review = template == null
                ? Review.NONE
                : template.review(model, new Solved(policies, optimum, time, null), bench::checkpoint);
        if (review.failure() != null) {
            throw new NoAnswerException(NoAnswerException.Reason.TOO_LARGE, review.failure());
        }
        int[] baseline = question.baseline();
        return new Conclusion(
                solution,
                Shares.byState(model, time),
                new TreeMap<>(),
                new Profiles(model, template).of(solution.policy(), optimum, time),
                template == null ? null : template.assumptions(),
                review.warnings(),
                review.details(),
                baseline == null ? null : compare(question, baseline, optimum, policies, bench),
                List.of(),
                null,
                null);
    }

    /** An upper estimate of the peak heap, beyond the model and what {@code spareMemory} lends. */
    public static double bytesToAnswer(Engine engine, ModelSize size, Criterion criterion) {
        return engine.bytesToSolve(size, criterion) + 16 * size.actions();
    }

    private static Conclusion.Comparison compare(
            Question question, int[] baseline, double optimum, List<int[]> optimal, Bench bench) {
        Model model = question.model();
        PolicyEvaluation evaluation;
        try {
            evaluation = bench.evaluate(model, question.criterion(), baseline);
        } catch (NoAnswerException noAnswer) {
            return new Conclusion.Comparison(null, null, noAnswer);
        }
        double objective =
                optimal.stream().allMatch(policy -> Arrays.equals(policy, baseline)) ? optimum : evaluation.objective();
        double saving = model.objective().signed(objective - optimum);
        return new Conclusion.Comparison(
                new Profiles(model, question.template())
                        .of(baseline, objective, Shares.of(model, baseline, evaluation.probabilities())),
                saving < 0 && -saving <= TIE * Math.abs(optimum) ? 0 : saving,
                null);
    }
}
