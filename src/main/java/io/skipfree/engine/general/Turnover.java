package io.skipfree.engine.general;

import java.util.Arrays;

/**
 * A policy's total with the signs of its amounts left out. A total that is a small difference of large sums loses digits
 * in proportion to this, and no residual shows the loss.
 */
final class Turnover {
    /** Doubles leave a total about 11 digits when its turnover is this many times greater. */
    private static final double DOUBTFUL = 1e5;

    /** And about 8. */
    private static final double TOO_LARGE = 1e8;

    private final double[] byState;
    private final double finest;
    private final double greatest;

    /** For a chain whose closed classes collect nothing. */
    Turnover(Mdp mdp, int[] choice, Chain chain) {
        byState = Arrays.stream(choice)
                .mapToDouble(action -> Math.abs(mdp.cost()[action]))
                .toArray();
        finest = mdp.finestCost();
        greatest = Arrays.stream(byState).max().orElseThrow();
        chain.solveUntilEnd(byState);
    }

    /** Whether the model has amounts of both signs. */
    static boolean mayCancel(Mdp mdp) {
        return Arrays.stream(mdp.cost()).anyMatch(cost -> cost < 0)
                && Arrays.stream(mdp.cost()).anyMatch(cost -> cost > 0);
    }

    /** Whether the policy has amounts of both signs. */
    static boolean mayCancel(Mdp mdp, int[] choice) {
        return Arrays.stream(choice).anyMatch(action -> mdp.cost()[action] < 0)
                && Arrays.stream(choice).anyMatch(action -> mdp.cost()[action] > 0);
    }

    double from(int state) {
        return byState[state];
    }

    /** Whether this total is better worked out in decimals. */
    boolean putsInDoubt(int state, double total) {
        return byState[state] > DOUBTFUL * (Math.abs(total) + finest);
    }

    /** Whether it must not be given without them. */
    boolean swamps(int state, double total) {
        return byState[state] > TOO_LARGE * (Math.abs(total) + greatest);
    }
}
