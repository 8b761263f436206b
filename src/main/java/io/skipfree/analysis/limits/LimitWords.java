package io.skipfree.analysis.limits;

import io.skipfree.analysis.Profile;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.model.Limit;
import io.skipfree.model.Model;
import io.skipfree.model.Objective;
import io.skipfree.model.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What is said about limits, in sentences, warnings and errors. */
final class LimitWords {
    static final String PURPOSE = "Solving within limits";

    static final String NO_PLAIN =
            "No policy was found that meets every limit without randomising. Loosening a limit may give one.";

    static final String SPLIT = "That alone does not keep the limits: the optimum splits its time between policies.";

    private static final int MOST_NAMED = 8;
    private static final int MOST_MIXES_TOLD = 2;

    private LimitWords() {}

    static NoAnswerException uncertified(String why) {
        return new NoAnswerException(
                NoAnswerException.Reason.UNCERTIFIED,
                "No answer within the limits could be certified, as " + why
                        + ". This can happen when a limit is at the very edge of what is possible: try a looser one.");
    }

    /** The figure is rounded towards what is possible, so that it can be sent back as the limit. */
    static NoAnswerException outOfReach(Limit limit, double best, List<Limit> others) {
        double figure = new BigDecimal(best)
                .round(new MathContext(6, limit.atMost() ? RoundingMode.CEILING : RoundingMode.FLOOR))
                .doubleValue();
        String within = others.stream().map(LimitWords::name).collect(Collectors.joining(" and "));
        return new NoAnswerException(
                NoAnswerException.Reason.INFEASIBLE,
                "No policy keeps " + name(limit) + (others.isEmpty() ? "" : " together with " + within) + ". The "
                        + (limit.atMost() ? "lowest" : "highest") + " that " + Words.quote(limit.measure())
                        + (others.isEmpty() ? "" : " then") + " can be is " + Words.number(figure) + ". Loosen "
                        + (others.isEmpty() ? "the" : "a") + " limit, or change the model.");
    }

    static NoAnswerException undefined(Limit limit) {
        return new NoAnswerException(
                NoAnswerException.Reason.INFEASIBLE,
                "The best way to keep " + name(limit)
                        + " is to leave it with nothing to measure, as when no job is ever"
                        + " let in. Loosen the limit, or rule that out with a cost or a limit on what is lost.");
    }

    static String brokenByBaseline(Limit limit, double value) {
        return "The baseline does not keep " + name(limit) + ": "
                + (Double.isFinite(value) ? "it gives " + figure(value, 6) : "the measure has no value under it")
                + ". So the saving compares unlike things, and may be negative.";
    }

    static String manyMixes(int states) {
        return "The policy randomises in " + Words.count(states, "state", "states")
                + ". It is optimal, but one with fewer exists and was not found.";
    }

    static String fromReference(Model model) {
        return "What can be achieved depends on the starting state. The gain and the limits hold from "
                + state(model, model.referenceState()) + ".";
    }

    static String mixes(Model model, Map<Integer, Map<String, Double>> mixes) {
        if (mixes.size() > MOST_MIXES_TOLD) {
            return "It randomises in " + Words.count(mixes.size(), "state", "states")
                    + ", whose rows give the chances.";
        }
        return mixes.entrySet().stream()
                .map(mix -> "In " + state(model, mix.getKey()) + ", randomise: "
                        + mix.getValue().entrySet().stream()
                                .map(share -> Words.quote(share.getKey()) + " " + percent(share.getValue()))
                                .collect(Collectors.joining(" and "))
                        + " of the time.")
                .collect(Collectors.joining(" "));
    }

    /** For an optimum that no single rule attains. It gives each policy too, if all differ little from the one listed. */
    static String split(Model model, Mixture mixture, int[] listed, List<Flows.Region> regions) {
        String finding =
                "The optimum splits its time between separate closed classes, which in practice share no recurrent state: "
                        + regions.stream()
                                .limit(MOST_NAMED)
                                .map(region -> percent(region.share()) + " around " + state(model, region.busiest()))
                                .collect(Collectors.joining(" and "))
                        + ". The listed policy alone does not attain it, and may break the limits: follow the advice or the plain policy instead.";
        StringBuilder policies = new StringBuilder(
                " To attain it, draw lots once at the start or, where the model allows, switch between them at long intervals.");
        int named = 0;
        for (Mixture.Part part : mixture.parts()) {
            int[] policy = part.candidate().policy();
            policies.append(" For ").append(percent(part.weight())).append(", follow the listed policy");
            String joint = " but take ";
            for (int state = 0; state < policy.length; state++) {
                if (policy[state] != listed[state]) {
                    if (++named > MOST_NAMED) {
                        return finding;
                    }
                    policies.append(joint)
                            .append(Words.quote(model.actionName(state, policy[state])))
                            .append(" in ")
                            .append(state(model, state));
                    joint = ", ";
                }
            }
            policies.append('.');
        }
        return finding + policies;
    }

    static String plain(Model model, Profile plain, double gain) {
        double extra = model.objective().signed(plain.objective() - gain);
        String cost = !(extra > 1e-9 * Math.abs(gain))
                ? "does as well"
                : (model.objective() == Objective.COST ? "costs " : "earns ")
                        + figure(extra, 3)
                        + (model.objective() == Objective.COST ? " more" : " less")
                        + (gain == 0 ? "" : " (" + percent(extra / Math.abs(gain)) + ")");
        return "The best policy found that never randomises " + cost + ".";
    }

    private static String name(Limit limit) {
        return Words.quote(limit.measure())
                + (limit.atMost() ? " at most " : " at least ")
                + Words.number(limit.bound());
    }

    private static String state(Model model, int state) {
        return "state " + Words.quote(model.stateNames().name(state));
    }

    /** With enough digits that a share below 1 does not read as 100%. */
    private static String percent(double share) {
        int more = share > 0.99 && share < 1 ? (int) Math.min(6, -Math.log10(1 - share) - 1) : 0;
        return figure(100 * share, 3 + more) + "%";
    }

    private static String figure(double value, int digits) {
        return Double.isFinite(value)
                ? Words.number(
                        new BigDecimal(value).round(new MathContext(digits)).doubleValue())
                : Words.number(value);
    }
}
