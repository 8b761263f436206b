package io.skipfree.analysis.limits;

import io.skipfree.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns an optimal mixture into one that randomises in no more states than there are limits.
 *
 * <p>Every action that the mixture uses is best at the final prices, so any frequencies on those actions that give
 * the same measures cost the same. The searches here only propose policies. Their weights come from a {@link Master},
 * and the result is taken only if it meets the limits and costs no more.
 */
final class Vertex {
    private static final double SAME_COST = 1e-10;

    /** A share of time below which an action is first assumed not to matter. */
    private static final double NEGLIGIBLE = 1e-13;

    private final Program program;
    private final Model model;
    private final Mixture mixture;
    private final double[] prices;
    private final Consumer<Candidate> listener;

    Vertex(Program program, PriceSearch.Found found, Consumer<Candidate> listener) {
        this.program = program;
        this.listener = listener;
        model = program.model();
        mixture = found.mixture();
        prices = found.priced().prices();
    }

    /** Returns the mixture as it was if none is found. */
    Mixture find() {
        int[] contested = mixture.contested();
        if (contested.length <= prices.length) {
            return mixture;
        }
        Mixture vertex = mixture.parts().size() == 2 ? neighbours(contested) : null;
        vertex = vertex != null ? vertex : afterWalk(contested, NEGLIGIBLE);
        vertex = vertex != null ? vertex : afterWalk(contested, 0);
        return vertex != null ? vertex : mixture;
    }

    /** Changes one policy into the other state by state, and bisects for the step at which the limit is crossed. */
    private @Nullable Mixture neighbours(int[] contested) {
        Candidate from = mixture.candidates().get(0);
        Candidate to = mixture.candidates().get(1);
        int crossed = 0;
        for (int limit = 1; limit < prices.length; limit++) {
            crossed = crossing(from, to, limit) > crossing(from, to, crossed) ? limit : crossed;
        }
        Candidate before = from;
        Candidate after = to;
        for (int low = 0, high = contested.length; high - low > 1; ) {
            // Most often the first difference is the one that matters, and the rest are far out in a tail.
            int middle = Math.min(2 * low + 1, (low + high) >>> 1);
            int[] policy = from.policy().clone();
            for (int state = 0; state < policy.length; state++) {
                if (to.probabilities()[state] > 0 && (from.probabilities()[state] == 0 || state < contested[middle])) {
                    policy[state] = to.policy()[state];
                }
            }
            Candidate between = evaluate(policy);
            if (program.excess(between, crossed) > 0 == program.excess(from, crossed) > 0) {
                before = between;
                low = middle;
            } else {
                after = between;
                high = middle;
            }
        }
        return weigh(List.of(before, after));
    }

    /** Ranks first the dearest of the limits that just one of the two policies meets. */
    private double crossing(Candidate one, Candidate other, int limit) {
        double first = program.excess(one, limit);
        double second = program.excess(other, limit);
        return first > 0 == second > 0 ? -1 : prices[limit] * Math.abs(first - second);
    }

    private @Nullable Mixture afterWalk(int[] contested, double negligible) {
        FaceWalk walk = new FaceWalk(program, mixture, contested, negligible, this::evaluate);
        if (!walk.run()) {
            return null;
        }
        Mixture best = null;
        List<Candidate> kept = List.of();
        for (Candidate parent : mixture.candidates()) {
            int[] corner = walk.within(parent.policy());
            int[] states = walk.contested();
            int[][] choices = new int[states.length][];
            int corners = 1;
            for (int index = 0; index < states.length; index++) {
                choices[index] = walk.used(states[index]);
                corners *= choices[index].length;
            }
            program.context().holding(12.0 * model.states() * corners, LimitWords.PURPOSE);
            List<Candidate> candidates = new ArrayList<>(kept);
            for (int number = 0; number < corners; number++) {
                for (int index = 0, rest = number; index < states.length; rest /= choices[index++].length) {
                    corner[states[index]] = choices[index][rest % choices[index].length];
                }
                candidates.add(evaluate(corner.clone()));
            }
            best = weigh(candidates);
            if (best != null) {
                break;
            }
            kept = new Master(program, candidates, 0).mixture().candidates();
        }
        return best;
    }

    private @Nullable Mixture weigh(List<Candidate> candidates) {
        double slack =
                mixture.mean(each -> SAME_COST * each.costSize() + Master.ROUNDING * program.pricedSize(each, prices));
        for (double allowance : new double[] {0, Master.ALLOWANCE}) {
            Master master = new Master(program, candidates, allowance);
            Mixture found = master.mixture();
            if (master.isFeasible()
                    && found.cost() <= mixture.cost() + slack
                    && found.contested().length <= prices.length) {
                return found;
            }
        }
        return null;
    }

    private Candidate evaluate(int[] policy) {
        Candidate candidate = program.evaluate(policy);
        listener.accept(candidate);
        return candidate;
    }
}
