package io.skipfree.engine.support;

import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.NoAnswerException.Reason;
import io.skipfree.model.Model;
import io.skipfree.model.Words;

/** The explanations for a solve that has no answer to give. */
public final class Verdicts {
    private Verdicts() {}

    public static NoAnswerException gainDependsOnStart(Model model, int outsider, double gainAtRoot) {
        return new NoAnswerException(
                Reason.GAIN_DEPENDS_ON_START,
                "The optimal gain depends on the starting state. From " + quote(model, 0) + " it is "
                        + Words.number(model.objective().signed(gainAtRoot)) + ", but starting at "
                        + quote(model, outsider)
                        + " a policy does better by never coming to " + quote(model, 0)
                        + ", and no policy leads from there to " + quote(model, outsider)
                        + ". Add a move that does, remove the states that cannot occur, or use a discounted"
                        + " criterion.");
    }

    public static NoAnswerException overflow(Model model, boolean isDiscounted, int node) {
        return new NoAnswerException(
                Reason.OVERFLOW,
                "The value of state " + quote(model, node) + " overflows a double (it is beyond 1e300). "
                        + (isDiscounted
                                ? "State the amounts in larger units, or discount more heavily."
                                : "Either the amounts need larger units, or it takes astronomically long to get from"
                                        + " there to the states where the best policy stays. A discounted criterion"
                                        + " keeps the values finite."));
    }

    public static NoAnswerException unsettled(int passes) {
        return new NoAnswerException(
                Reason.UNCERTIFIED,
                "No answer met the optimality equations within " + Words.count(passes) + " passes, because rounding"
                        + " hides the difference between policies. This happens when parts of a model almost never"
                        + " reach each other, or its numbers span very many orders of magnitude. Drop the tiniest"
                        + " probabilities or rates, or use a discounted criterion with a shorter horizon.");
    }

    /** The name of a node's state. */
    public static String quote(Model model, int node) {
        return Words.quote(model.stateNames().name(model.listing().stateOf()[node]));
    }
}
