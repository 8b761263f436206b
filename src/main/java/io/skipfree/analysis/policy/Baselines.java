package io.skipfree.analysis.policy;

import io.skipfree.analysis.Conclusion;
import io.skipfree.analysis.Question;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.PolicyEvaluation;
import io.skipfree.model.Method;
import io.skipfree.model.Model;
import io.skipfree.model.Words;
import java.util.BitSet;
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
            SolveContext context,
            Consumer<String> warnings) {
        Model model = question.model();
        PolicyEvaluation evaluation;
        try {
            evaluation = context.evaluate(model, question.criterion(), baseline);
            boolean isLongRun = switch (question.criterion().kind()) {
                case AVERAGE -> true;
                case DISCOUNTED, TOTAL, FINITE -> false;
            };
            if (isLongRun) {
                checkOneClass(model, baseline, evaluation.probabilities(), context, warnings);
            }
        } catch (NoAnswerException noAnswer) {
            return new Conclusion.Comparison(null, null, noAnswer);
        }
        double objective = isOptimal ? optimum : evaluation.objective();

        return new Conclusion.Comparison(
                new Profiles(model, question.template())
                        .of(baseline, objective, Shares.of(model, baseline, evaluation.probabilities())),
                saving(model, objective, optimum),
                null);
    }

    /** By how much the optimum is better, for costs and rewards alike. */
    public static double saving(Model model, double baseline, double optimum) {
        double saving = model.objective().signed(baseline - optimum);
        return saving < 0 && -saving <= TIE * Math.abs(optimum) ? 0 : saving;
    }

    /** The skip-free method gives no figure that depends on the start. The others give the reference state's. */
    private static void checkOneClass(
            Model model, int[] policy, double[] probabilities, SolveContext context, Consumer<String> warnings) {
        int busiest = 0;
        for (int state = 1; state < policy.length; state++) {
            busiest = probabilities[state] > probabilities[busiest] ? state : busiest;
        }
        BitSet reaches = new BitSet();
        reaches.set(busiest);
        Routes.addThoseLeadingTo(reaches, model, policy, context);
        int apart = reaches.nextClearBit(0);
        if (apart == policy.length) {
            return;
        }
        String finding = "The baseline has several closed classes: from state "
                + Words.quote(model.stateNames().name(apart)) + " it never reaches state "
                + Words.quote(model.stateNames().name(busiest)) + ".";
        if (context.options().method() == Method.SKIP_FREE) {
            throw new NoAnswerException(
                    NoAnswerException.Reason.SEVERAL_CLOSED_CLASSES,
                    finding + " So it has no single long-run average.");
        }
        warnings.accept(finding + " Its gain, saving and measures are those from state "
                + Words.quote(model.stateNames().name(model.referenceState())) + ", and may differ from elsewhere.");
    }
}
