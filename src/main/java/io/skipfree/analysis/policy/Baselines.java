package io.skipfree.analysis.policy;

import io.skipfree.analysis.Conclusion;
import io.skipfree.analysis.Question;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.PolicyEvaluation;
import io.skipfree.model.Method;
import io.skipfree.model.Model;
import io.skipfree.model.Words;
import java.util.function.Consumer;

/** Sets the user's own policy beside the optimum. */
public final class Baselines {
    /** A share of the objective below which a negative saving is rounding in a tie. */
    private static final double TIE = 1e-9;

    private Baselines() {}

    /**
     * Evaluates the baseline as it is written.
     *
     * @param isOptimal whether it is the optimal policy itself, which saves exactly nothing
     */
    public static Conclusion.Comparison compare(
            Question question,
            int[] baseline,
            double optimum,
            boolean isOptimal,
            Bench bench,
            Consumer<String> warnings) {
        Model model = question.model();
        PolicyEvaluation evaluation;
        try {
            evaluation = bench.evaluate(model, question.criterion(), baseline);
            boolean isLongRun = switch (question.criterion().kind()) {
                case AVERAGE -> true;
                case DISCOUNTED, TOTAL, FINITE -> false;
            };
            if (isLongRun) {
                checkOneClass(model, baseline, evaluation.probabilities(), bench, warnings);
            }
        } catch (NoAnswerException noAnswer) {
            return new Conclusion.Comparison(null, null, noAnswer);
        }
        double objective = isOptimal ? optimum : evaluation.objective();
        double saving = model.objective().signed(objective - optimum);
        return new Conclusion.Comparison(
                new Profiles(model, question.template())
                        .of(baseline, objective, Shares.of(model, baseline, evaluation.probabilities())),
                saving < 0 && -saving <= TIE * Math.abs(optimum) ? 0 : saving,
                null);
    }

    /** The skip-free method gives no figure that depends on the start. The others give the reference state's. */
    private static void checkOneClass(
            Model model, int[] policy, double[] probabilities, Bench bench, Consumer<String> warnings) {
        int busiest = 0;
        for (int state = 1; state < policy.length; state++) {
            busiest = probabilities[state] > probabilities[busiest] ? state : busiest;
        }
        int apart = cutOffFrom(busiest, model, policy, bench);
        if (apart < 0) {
            return;
        }
        String finding = "The baseline has several closed classes: from state "
                + Words.quote(model.stateNames().name(apart)) + " it never reaches state "
                + Words.quote(model.stateNames().name(busiest)) + ".";
        if (bench.options().method() == Method.SKIP_FREE) {
            throw new NoAnswerException(
                    NoAnswerException.Reason.SEVERAL_CLOSED_CLASSES,
                    finding + " So it has no single long-run average.");
        }
        warnings.accept(finding + " Its gain, saving and measures are those from state "
                + Words.quote(model.stateNames().name(model.referenceState())) + ", and may differ from elsewhere.");
    }

    /** A state from which the policy cannot reach the goal, or -1, by a search backwards along its moves. */
    private static int cutOffFrom(int goal, Model model, int[] policy, Bench bench) {
        int[] first = new int[policy.length + 1];
        long[] moves = {0};
        for (int state = 0; state < policy.length; state++) {
            model.forEachMove(state, policy[state], (target, weight) -> {
                first[target]++;
                moves[0]++;
            });
        }
        if (moves[0] > 4L * policy.length) {
            bench.holding(4.0 * moves[0], "The baseline");
        }
        for (int state = 0; state < policy.length; state++) {
            first[state + 1] += first[state];
        }
        int[] sources = new int[Math.toIntExact(moves[0])];
        for (int state = 0; state < policy.length; state++) {
            int source = state;
            model.forEachMove(state, policy[state], (target, weight) -> sources[--first[target]] = source);
        }
        bench.checkpoint();
        boolean[] reaches = new boolean[policy.length];
        int[] found = new int[policy.length];
        found[0] = goal;
        reaches[goal] = true;
        for (int next = 0, count = 1; next < count; next++) {
            for (int move = first[found[next]]; move < first[found[next] + 1]; move++) {
                if (!reaches[sources[move]]) {
                    reaches[sources[move]] = true;
                    found[count++] = sources[move];
                }
            }
        }
        for (int state = 0; state < reaches.length; state++) {
            if (!reaches[state]) {
                return state;
            }
        }
        return -1;
    }
}
