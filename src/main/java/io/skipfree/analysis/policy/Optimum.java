package io.skipfree.analysis.policy;

import io.skipfree.analysis.Conclusion.PricedLimit;
import io.skipfree.analysis.Profile;
import io.skipfree.analysis.Question;
import io.skipfree.engine.Engine;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.Solution;
import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.templates.Review;
import io.skipfree.templates.Solved;
import io.skipfree.templates.Template;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/**
 * A certified optimal policy with what it does.
 *
 * @param time by action index
 * @param probabilities by state
 */
public record Optimum(
        Solution solution,
        double[] time,
        double[] probabilities,
        Profile profile,
        @Nullable Limited limited) {

    /**
     * What limits add to an optimum.
     *
     * @param isSplit whether it divides its time between policies that share no recurrent state
     * @param priced the amounts by action index, with each limit's excess added at its price
     */
    public record Limited(
            NavigableMap<Integer, Map<String, Double>> mixes,
            boolean isSplit,
            List<PricedLimit> limits,
            @Nullable Profile plain,
            int @Nullable [] plainPolicy,
            double[] priced,
            List<String> warnings) {}

    /** Solves a question that has no limits. */
    public static Optimum of(Question question, SolveContext context) {
        Model model = question.model();
        Solution solution = context.solve(model, question.criterion());
        double[] time;
        double[] probabilities;
        if (solution.stages().isEmpty()) {
            probabilities = context.probabilities(model, solution.policy());
            time = Shares.of(model, solution.policy(), probabilities);
        } else {
            time = Shares.of(model, solution.stages(), context::checkpoint);
            probabilities = Shares.byState(model, time);
        }
        Profile profile =
                new Profiles(model, question.template()).of(solution.policy(), objective(model, solution), time);
        return new Optimum(solution, time, probabilities, profile, null);
    }

    /** The peak heap. Time by action is worked out once the solver's own arrays are gone, and only its answer is kept. */
    public static double bytes(Engine engine, ModelSize size, Criterion criterion) {
        double toSolve = engine.bytesToSolve(size, criterion);
        double forStages = Math.max(0, toSolve - engine.bytesToSolve(size, new Criterion.Average()));
        return Math.max(toSolve, forStages + 60 * size.states() + 8 * size.actions());
    }

    /** The gain or, under another criterion than the average, the value, from the reference state. */
    public static double objective(Model model, Solution solution) {
        Double gain = solution.gain();
        return gain != null ? gain : solution.values()[model.referenceState()];
    }

    /** The policy, or one for each stage of a finite horizon. */
    public static List<int[]> policies(Solution solution) {
        return solution.stages().isEmpty()
                ? List.of(solution.policy())
                : solution.stages().stream().map(Solution.Stage::policy).toList();
    }

    public Solved solved() {
        return new Solved(policies(solution), profile.objective(), time, limited == null ? null : limited.priced);
    }

    /** Whether following this one policy throughout is the optimum itself. */
    public boolean isAttainedBy(int[] policy) {
        return (limited == null || (limited.mixes.isEmpty() && !limited.isSplit))
                && policies(solution).stream().allMatch(stage -> Arrays.equals(stage, policy));
    }

    /**
     * What the template says about it.
     *
     * @throws NoAnswerException if a bound that the template set on the model binds
     */
    public Review review(Question question, SolveContext context) {
        Template template = question.template();
        if (template == null) {
            return Review.NONE;
        }
        Review review = template.review(question.model(), solved(), context::checkpoint);
        String failure = review.failure();
        if (failure != null) {
            throw new NoAnswerException(NoAnswerException.Reason.TOO_LARGE, failure);
        }
        return review;
    }
}
