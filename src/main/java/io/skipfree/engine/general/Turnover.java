package io.skipfree.engine.general;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A policy's total with the signs of its amounts left out. A total that is a small difference of large sums loses digits
 * in proportion to this, and no residual shows the loss.
 */
final class Turnover {
    /** Doubles leave a total about 11 digits when its turnover is this many times greater. */
    private static final double DOUBTFUL = 1e5;

    /** And about 8. */
    private static final double TOO_LARGE = 1e8;

    private final boolean isDiscounted;
    private final double[] byState;
    private final double finest;
    private final double greatest;

    private Turnover(Mdp mdp, int[] choice, Chain chain) {
        isDiscounted = mdp.timing().kappa() > 0;
        byState = Arrays.stream(choice)
                .mapToDouble(action -> Math.abs(mdp.cost()[action]))
                .toArray();
        finest = mdp.finestCost();
        greatest = Arrays.stream(byState).max().orElseThrow();
        chain.solveUntilEnd(byState);
    }

    /**
     * For a chain whose closed classes collect nothing. Null if the policy's amounts have one sign, or if they are
     * discounted, so that the bounds allow for cancelling, and the model is too large for more digits.
     */
    static @Nullable Turnover of(Mdp mdp, int[] choice, Chain chain) {
        boolean matters = mdp.timing().kappa() == 0 || choice.length <= ExactEvaluation.MOST_STATES;
        return matters && mayCancel(mdp, choice) ? new Turnover(mdp, choice, chain) : null;
    }

    /** Whether the model has amounts of both signs. */
    static boolean mayCancel(Mdp mdp) {
        return Arrays.stream(mdp.cost()).anyMatch(cost -> cost < 0)
                && Arrays.stream(mdp.cost()).anyMatch(cost -> cost > 0);
    }

    /** Whether the policy has amounts of both signs. */
    private static boolean mayCancel(Mdp mdp, int[] choice) {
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
        return !isDiscounted && byState[state] > TOO_LARGE * (Math.abs(total) + greatest);
    }
}
