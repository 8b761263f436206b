package io.skipfree.engine.general;

import io.skipfree.engine.support.Allowance;
import io.skipfree.engine.support.Tolerances;
import io.skipfree.model.Criterion;
import io.skipfree.model.Listing;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * The optimality equations of a model or of a part of one: {@code 0 = min over actions of c - g * duration + beta * sum
 * of w * (h[j] - h[i]) - kappa * h[i]}. An action whose cost is infinite is never chosen.
 *
 * @param floor is added to every scale, as in the certificate
 */
record Mdp(int[] firstAction, double[] cost, int[] rowOf, Rows rows, Timing timing, double floor) {
    private static final double[] NONE = {};

    /**
     * Lists of moves, which may include one to the acting state itself.
     *
     * @param total by row: the sum of its weights
     */
    record Rows(int[] first, int[] target, double[] weight, double[] total) {
        static Rows of(int[] first, int[] target, double[] weight) {
            double[] total = new double[first.length - 1];
            for (int row = 0; row < total.length; row++) {
                for (int move = first[row]; move < first[row + 1]; move++) {
                    total[row] += weight[move];
                }
            }
            return new Rows(first, target, weight, total);
        }

        int count() {
            return total.length;
        }

        int moves() {
            return first[count()];
        }

        /** The sum of each weight times its target's number. */
        double dot(int row, double[] byState) {
            double sum = 0;
            for (int move = first[row], end = first[row + 1]; move < end; move++) {
                sum += weight[move] * byState[target[move]];
            }
            return sum;
        }
    }

    /** Each array is by action, and is empty where 1, or the number of the same name, serves for all. */
    record Timing(double[] durations, double beta, double[] betas, double kappa, double[] kappas) {
        static Timing undiscounted(double[] durations) {
            return new Timing(durations, 1, NONE, 0, NONE);
        }

        static Timing of(Criterion criterion, double[] durations) {
            return switch (criterion.kind()) {
                case AVERAGE, TOTAL -> undiscounted(durations);
                case FINITE -> byFactor(((Criterion.Finite) criterion).factor(), durations);
                case DISCOUNTED ->
                    criterion instanceof Criterion.DiscountRate discount
                            ? new Timing(NONE, 1, NONE, discount.rate(), NONE)
                            : byFactor(((Criterion.DiscountFactor) criterion).factor(), durations);
            };
        }

        Timing ofActions(int[] actions) {
            UnaryOperator<double[]> pick = all -> all.length == 0 ? NONE : Chain.gather(all, actions);
            return new Timing(pick.apply(durations), beta, pick.apply(betas), kappa, pick.apply(kappas));
        }

        private static Timing byFactor(double factor, double[] durations) {
            return new Timing(
                    durations,
                    factor,
                    Arrays.stream(durations).map(time -> Math.pow(factor, time)).toArray(),
                    1 - factor,
                    Arrays.stream(durations)
                            .map(time -> time == 1 ? 1 - factor : -Math.expm1(time * Math.log(factor)))
                            .toArray());
        }
    }

    /** Shares the listing's arrays, unless its moves to neighbours must be put back into the rows. */
    static Mdp of(Listing listing, Criterion criterion, Allowance memory) {
        Timing timing = Timing.of(criterion, listing.duration());
        double floor = Math.max(Tolerances.FLOOR * listing.costs().finest(), Tolerances.SMALLEST_SCALE);
        if (listing.neighbour().length == 0) {
            memory.take(8.0 * listing.rows());
            Rows rows = Rows.of(listing.firstMove(), listing.target(), listing.weight());
            return new Mdp(listing.firstAction(), listing.cost(), listing.rowOf(), rows, timing, floor);
        }
        long moves = listing.actions();
        for (int node = 0; node < listing.nodes(); node++) {
            for (int action = listing.firstAction()[node]; action < listing.firstAction()[node + 1]; action++) {
                int row = listing.row(node, action);
                moves += listing.firstMove()[row + 1] - listing.firstMove()[row];
            }
        }
        memory.take(16.0 * listing.actions() + 12.0 * moves);
        int[] first = new int[listing.actions() + 1];
        int[] target = new int[Math.toIntExact(moves)];
        double[] weight = new double[target.length];
        for (int node = 0, at = 0; node < listing.nodes(); node++) {
            for (int action = listing.firstAction()[node]; action < listing.firstAction()[node + 1]; action++) {
                if (listing.toNeighbour()[action] > 0) {
                    target[at] = listing.neighbour()[node];
                    weight[at++] = listing.toNeighbour()[action];
                }
                int row = listing.row(node, action);
                for (int move = listing.firstMove()[row]; move < listing.firstMove()[row + 1]; move++) {
                    target[at] = listing.target()[move];
                    weight[at++] = listing.weight()[move];
                }
                first[action + 1] = at;
            }
        }
        int[] rowOf = new int[listing.actions()];
        Arrays.setAll(rowOf, action -> action);
        return new Mdp(listing.firstAction(), listing.cost(), rowOf, Rows.of(first, target, weight), timing, floor);
    }

    Mdp withCosts(double[] other) {
        return new Mdp(firstAction, other, rowOf, rows, timing, floor);
    }

    Mdp withTiming(Timing other) {
        return new Mdp(firstAction, cost, rowOf, rows, other, floor);
    }

    /** The smallest cost that is not 0, which is what the floor is a share of. */
    double finestCost() {
        return floor / Tolerances.FLOOR;
    }

    boolean hasCostsOfBothSigns() {
        return Arrays.stream(cost).anyMatch(each -> each < 0)
                && Arrays.stream(cost).anyMatch(each -> each > 0);
    }

    int states() {
        return firstAction.length - 1;
    }

    int actions() {
        return firstAction[states()];
    }

    double duration(int action) {
        return timing.durations.length == 0 ? 1 : timing.durations[action];
    }

    double beta(int action) {
        return timing.betas.length == 0 ? timing.beta : timing.betas[action];
    }

    double kappa(int action) {
        return timing.kappas.length == 0 ? timing.kappa : timing.kappas[action];
    }

    /** What a cost paid at every such decision is divided by, to give the gain or the discounted value. */
    double unit(int action) {
        return timing.kappa > 0 ? kappa(action) : duration(action);
    }

    int firstMove(int action) {
        return rows.first[rowOf[action]];
    }

    int endMove(int action) {
        return rows.first[rowOf[action] + 1];
    }

    /** Whether going through every action's moves takes many times as long as going through every row. */
    boolean sharesRowsMuch() {
        return rows.count() < actions() && movesOfActions() > 8.0 * (rows.moves() + actions());
    }

    /** With a shared row counted for each action that has it, and one more for the action itself. */
    double movesOfActions() {
        long count = actions();
        for (int action = 0; action < actions(); action++) {
            count += endMove(action) - firstMove(action);
        }
        return (double) count;
    }

    /** Whether the action never leads to another state. */
    boolean staysPut(int state, int action) {
        int count = endMove(action) - firstMove(action);
        return count == 0 || (count == 1 && rows.target[firstMove(action)] == state);
    }

    /** By state, the action that costs least for its time. */
    int[] cheapest() {
        int[] choice = Arrays.copyOf(firstAction, states());
        for (int state = 0; state < choice.length; state++) {
            for (int action = choice[state] + 1; action < firstAction[state + 1]; action++) {
                if (cost[action] * unit(choice[state]) < cost[choice[state]] * unit(action)) {
                    choice[state] = action;
                }
            }
        }
        return choice;
    }
}
