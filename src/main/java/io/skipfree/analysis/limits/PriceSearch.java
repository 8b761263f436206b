package io.skipfree.analysis.limits;

import io.skipfree.engine.Solution;
import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Column generation: the {@link Master} gives prices, and the engine gives the best policy at those prices, until that
 * policy is no better than the master's mixture. With one limit this intersects the lines of the policies on either side.
 */
final class PriceSearch {
    /** The share of the mean cost by which the mixture may be above the priced optimum when the search stops. */
    private static final double GAP = 1e-11;

    /** The same for the terms of the priced limits, which cancel and so only add rounding. */
    private static final double PRICED_GAP = 1e-14;

    /** A share that is well above rounding, and well below the digits that anyone gives a limit. */
    private static final double SHADE = 1e-9;

    /** So many rising prices are tried before the costs are left out. */
    private static final int GUESSES = 3;

    private static final Criterion AVERAGE = new Criterion.Average();
    private static final int MOST_SOLVES_A_LIMIT = 400;
    private static final double BYTES_FOR_SPARE_CANDIDATES = 4e6;

    /** The optimum at some prices, which bounds the limited optimum from below. */
    record Priced(double[] prices, Solution solution, Candidate candidate) {}

    /** The limited optimum, and the priced solve that proves it. */
    record Found(Mixture mixture, Priced priced) {}

    /** Is told of each policy that a solve finds. */
    @FunctionalInterface
    interface Listener {
        Listener NONE = (candidate, bounding, best) -> {};

        /**
         * Hears of one solve.
         *
         * @param bounding the solve, unless it left the costs out
         * @param best the cheapest mixture before it that meets the limits
         */
        void solved(Candidate candidate, @Nullable Solution bounding, @Nullable Mixture best);
    }

    private final Program program;
    private final Listener listener;
    private int @Nullable [] start;

    PriceSearch(Program program, Listener listener) {
        this.program = program;
        this.listener = listener;
        start = program.context().options().initialPolicy();
    }

    /** How many policies the master holds. More of them save solves under several limits. */
    static int kept(Model model, int limits) {
        return (int) Math.max(4 * limits, Math.min(30 * limits, BYTES_FOR_SPARE_CANDIDATES / (12.0 * model.states())));
    }

    /** Returns null if no policy meets the limits. */
    @Nullable
    Found run() {
        return run(List.of());
    }

    /** The same from policies that the optimum is likely to mix. If it does, one solve proves that. */
    @Nullable
    Found run(List<int[]> likely) {
        if (!likely.isEmpty()) {
            start = likely.get(0);
            return generate(
                    new Master(program, likely.stream().map(program::evaluate).toList(), 0));
        }
        Priced priced = solve(true, new double[program.limits().size()], List.of());
        listener.solved(priced.candidate, priced.solution, null);
        Master master = new Master(program, List.of(priced.candidate), 0);
        if (master.isFeasible()) {
            return new Found(master.mixture(), priced);
        }
        guess(master, priced.candidate);
        return generate(master);
    }

    private @Nullable Found generate(Master first) {
        int limits = program.limits().size();
        Master master = first;
        boolean loosened = false;
        for (int solves = 0; solves < MOST_SOLVES_A_LIMIT * limits; solves++) {
            master.keep(kept(program.model(), limits));
            double[] prices = master.prices();
            boolean feasible = master.isFeasible();
            Mixture mixture = master.mixture();
            Priced priced = solve(feasible, prices, master.candidates());
            Candidate next = priced.candidate;
            listener.solved(next, feasible ? priced.solution : null, feasible ? mixture : null);
            double excess = program.pricedExcess(next, prices);
            if (feasible) {
                if (mixture.cost() - (next.cost() + excess) <= gap(mixture, prices) || !master.add(next)) {
                    return new Found(mixture, priced);
                }
            } else if (excess > Master.ALLOWANCE * program.pricedSize(next, prices)) {
                return null;
            } else if (!master.add(next)) {
                if (loosened) {
                    return null;
                }
                loosened = true;
                master = new Master(program, master.candidates(), Master.ALLOWANCE);
            }
        }
        throw LimitWords.uncertified("the prices did not settle");
    }

    /**
     * By limit, the least price that proves the optimum, which is what loosening that limit alone gains. Prices are not
     * unique where as many limits are tight as policies are mixed, so each is then found with its limit a shade looser.
     */
    double[] forLoosening(Found found) {
        Mixture mixture = found.mixture;
        double[] prices = found.priced.prices.clone();
        long tight = IntStream.range(0, prices.length)
                .filter(limit ->
                        mixture.mean(each -> program.excess(each, limit) + SHADE * program.size(each, limit)) >= 0)
                .count();
        long mixed =
                mixture.parts().stream().filter(part -> part.weight() > SHADE).count();
        for (int limit = 0; tight >= mixed && limit < prices.length; limit++) {
            if (prices[limit] > 0) {
                List<LinearLimit> limits = new ArrayList<>(program.limits());
                limits.add(0, limits.remove(limit).loosened(SHADE));
                Program looser = program.within(limits);
                Found again = new PriceSearch(looser, Listener.NONE).run();
                prices[limit] = again == null ? prices[limit] : again.priced.prices[0];
            }
        }
        return prices;
    }

    /**
     * Prices the limits at about what the costs come to, and then higher. That mostly meets them with a policy near
     * the optimum, where one that ignores the costs would be far from it, and on a long queue slow to find.
     */
    private void guess(Master master, Candidate first) {
        Candidate last = first;
        double weight = 2;
        for (int guess = 0; guess < GUESSES && !master.isFeasible(); guess++, weight *= 6) {
            double[] direction = master.prices();
            double scale = weight * last.costSize() / program.pricedSize(last, direction);
            if (!(scale > 0 && scale < 1e100)) {
                return;
            }
            Priced priced = solve(
                    true, Arrays.stream(direction).map(each -> scale * each).toArray(), master.candidates());
            last = priced.candidate;
            listener.solved(last, priced.solution, null);
            master.add(last);
        }
    }

    private double gap(Mixture mixture, double[] prices) {
        return mixture.mean(each -> GAP * each.costSize() + PRICED_GAP * program.pricedSize(each, prices));
    }

    /** Starts from the last policy found, and does not evaluate a known one again. */
    Priced solve(boolean withRates, double[] prices, List<Candidate> known) {
        Model model = program.model();
        boolean isOwn =
                withRates && program.isOwnCost() && Arrays.stream(prices).allMatch(price -> price == 0);
        Solution solution = program.context()
                .startingNear(start, model, AVERAGE)
                .solve(isOwn ? model : model.withAmounts(program.amounts(withRates, prices)), AVERAGE);
        start = solution.policy();
        Candidate candidate = known.stream()
                .filter(each -> Arrays.equals(each.policy(), solution.policy()))
                .findFirst()
                .orElseGet(() -> program.evaluate(solution.policy()));
        return new Priced(prices, solution, candidate);
    }
}
