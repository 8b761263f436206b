package io.skipfree.engine.general;

import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.certificate.Certifier;
import io.skipfree.engine.support.Verdicts;
import io.skipfree.model.Model;
import io.skipfree.model.Objective;
import io.skipfree.model.Words;
import java.util.function.IntUnaryOperator;

/**
 * Words the general engine's failures and warnings in the user's names.
 *
 * @param nodeOf from a state of the problem in hand, which may be a part of the model, to a node of its listing
 */
record Failures(Model model, boolean isDiscounted, IntUnaryOperator nodeOf) {

    Failures within(IntUnaryOperator stateOf) {
        return new Failures(model, isDiscounted, nodeOf.compose(stateOf));
    }

    NoAnswerException overflow(int state) {
        return Verdicts.overflow(model, isDiscounted, nodeOf.applyAsInt(state));
    }

    NoAnswerException oddsOutOfRange() {
        return new NoAnswerException(
                NoAnswerException.Reason.OVERFLOW,
                "The long-run probabilities cannot be worked out. Under this policy, parts of the model take more than"
                        + " 1e278 steps to reach each other, and it is too large for the slower arithmetic that such odds need."
                        + " Solve each part as a model of its own, or make the model smaller.");
    }

    NoAnswerException cancels(int state) {
        return new NoAnswerException(
                NoAnswerException.Reason.UNCERTIFIED,
                "The total from state " + quote(state) + " is lost in rounding: amounts of both signs are collected so"
                        + " many times that they cancel in over 8 digits, and the model is too large for the slower"
                        + " arithmetic that this needs. Net the amounts along each cycle, or use a discounted criterion.");
    }

    NoAnswerException neverRests(int state) {
        return noFiniteTotal(
                state,
                "whatever the actions, it never comes to states where nothing more is collected."
                        + " Give it a way to a state that stays put at no cost, or use the average or discounted criterion.");
    }

    NoAnswerException endlessGain(int state) {
        return noFiniteTotal(
                state,
                "a policy can keep coming back to it, and "
                        + (model.objective() == Objective.COST ? "lower the cost" : "add to the reward")
                        + " each time round. Check the amounts on that cycle, or use the average or discounted criterion.");
    }

    String breaksEven(int state) {
        return "A policy can keep coming back to state " + quote(state) + " on a cycle whose amounts cancel to within "
                + Words.number(Certifier.TOLERANCE) + " of their size. It was taken to break even. If it does gain each"
                + " time round, however little, there is no finite best total.";
    }

    NoAnswerException policyNeverRests(int state) {
        return new NoAnswerException(
                NoAnswerException.Reason.NO_FINITE_TOTAL,
                "This policy has no finite total: it can come to state " + quote(state)
                        + ", and then collects an amount there again and again for ever.");
    }

    private NoAnswerException noFiniteTotal(int state, String why) {
        return new NoAnswerException(
                NoAnswerException.Reason.NO_FINITE_TOTAL,
                "State " + quote(state) + " has no finite best total: " + why);
    }

    private String quote(int state) {
        return Verdicts.quote(model, nodeOf.applyAsInt(state));
    }
}
