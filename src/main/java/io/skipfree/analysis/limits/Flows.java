package io.skipfree.analysis.limits;

import io.skipfree.model.Model;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Follows shares of time along the model's own moves, to check them and to find where they never meet. */
final class Flows {
    /** The share of all flow by which what enters the states may differ from what leaves them. */
    private static final double BALANCED = 1e-9;

    /** A move is never seen in practice if its chance, times the share of time at its start, is below this. */
    private static final double NEVER_SEEN = 1e-10;

    /** Such moves also cut off the far tails of a distribution, which hold less than this share of the time. */
    private static final double LEAST_SHARE = 1e-6;

    /** States that a policy never leaves once it is among them, named by the busiest. */
    record Region(int busiest, double share) {}

    private final int[] leader;

    private Flows(int states) {
        leader = new int[states];
        Arrays.setAll(leader, state -> state);
    }

    /**
     * The closed regions in which the time is spent, the largest first.
     *
     * @param inPractice whether moves that would never be seen count as absent
     * @throws io.skipfree.engine.NoAnswerException if these are not the long-run shares of the policy that they define
     */
    static List<Region> regions(Model model, double[] time, double[] probabilities, boolean inPractice) {
        Flows flows = new Flows(model.states());
        double[] net = new double[model.states()];
        double[] total = {0};
        for (int state = 0; state < net.length; state++) {
            int from = state;
            double least = inPractice && probabilities[state] > 0
                    ? NEVER_SEEN * outflow(model, time, state) / probabilities[state]
                    : 0;
            for (int action = 0; probabilities[state] > 0 && action < model.actionCount(state); action++) {
                double often = time[model.actionIndex(state, action)] / model.duration(state, action);
                if (often > 0) {
                    model.forEachMove(state, action, (to, weight) -> {
                        net[from] -= often * weight;
                        net[to] += often * weight;
                        total[0] += often * weight;
                        if (often * weight >= least) {
                            flows.leader[flows.find(to)] = flows.find(from);
                        }
                    });
                }
            }
        }
        if (!(Arrays.stream(net).map(Math::abs).sum() <= BALANCED * total[0] + Double.MIN_NORMAL)) {
            throw LimitWords.uncertified("the shares of time of the mixed policy do not balance");
        }
        Map<Integer, Region> regions = new HashMap<>();
        for (int state = 0; state < net.length; state++) {
            if (probabilities[state] >= Double.MIN_NORMAL) {
                regions.merge(
                        flows.find(state),
                        new Region(state, probabilities[state]),
                        (old, one) -> new Region(
                                probabilities[one.busiest] > probabilities[old.busiest] ? one.busiest : old.busiest,
                                old.share + one.share));
            }
        }
        return regions.values().stream()
                .filter(region -> !inPractice || region.share >= LEAST_SHARE)
                .sorted((one, other) -> Double.compare(other.share, one.share))
                .toList();
    }

    private static double outflow(Model model, double[] time, int state) {
        double[] sum = {0};
        for (int action = 0; action < model.actionCount(state); action++) {
            double often = time[model.actionIndex(state, action)] / model.duration(state, action);
            if (often > 0) {
                model.forEachMove(state, action, (to, weight) -> sum[0] += often * weight);
            }
        }
        return sum[0];
    }

    private int find(int state) {
        int at = state;
        while (leader[at] != at) {
            leader[at] = leader[leader[at]];
            at = leader[at];
        }
        return at;
    }
}
