package io.skipfree.engine.general;

import io.skipfree.engine.support.Resources;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Where every state can have the same gain, sends them all to the best place that a policy stays in. */
final class Rerouting {
    /** A state that takes more moves than this to reach the anchor is as good as cut off from it. */
    private static final double CUT_OFF = 1e11;

    private final Mdp mdp;
    private final Resources resources;
    private @Nullable BackwardSearch search;

    /** These changes need not improve the policy, so there are few. */
    private int triesLeft = 8;

    Rerouting(Mdp mdp, Resources resources) {
        this.mdp = mdp;
        this.resources = resources;
    }

    /** Keeps the actions of the states that may come to these, and sends the others there. */
    void towards(int[] states, int[] choice) {
        boolean[] isHome = new boolean[choice.length];
        Arrays.stream(states).forEach(state -> isHome[state] = true);
        search().head(search().leadingTo(isHome, choice), action -> true, choice);
    }

    /**
     * Deals with a place that the policy almost never leaves, as if it were closed: makes for it if it is cheaper than
     * the anchor's, and otherwise leads out of it. Its values are all but equal and astronomical, so improvement would
     * change only the states at its boundary. Returns whether the choice has changed.
     */
    boolean aroundNearlyClosed(Chain chain, StateValues values, double gain, int[] choice, Block.Cache cache) {
        if (triesLeft == 0 || values.largest() < 1e6 * Math.abs(gain)) {
            return false;
        }
        double[] moves = chain.movesUntilEnd();
        int cheapest = -1;
        for (int state = 0; state < moves.length; state++) {
            if (moves[state] > CUT_OFF
                    && (cheapest < 0 || values.high[state] / moves[state] < values.high[cheapest] / moves[cheapest])) {
                cheapest = state;
            }
        }
        if (cheapest < 0) {
            return false;
        }
        boolean[] isHome = new boolean[choice.length];
        if (values.high[cheapest] * chain.outflow(cheapest) / moves[cheapest] < -1e-9 * Math.abs(gain)) {
            double[] visits = visitsUntilAnchor(chain, cheapest);
            double most = Arrays.stream(visits).max().orElseThrow();
            for (int state = 0; state < visits.length; state++) {
                isHome[state] = visits[state] >= 1e-6 * most;
                cache.wasAnchor[state] = visits[state] == most;
            }
        } else {
            for (int state = 0; state < moves.length; state++) {
                isHome[state] = moves[state] <= CUT_OFF / 1e3;
            }
        }
        int[] before = choice.clone();
        search().head(isHome, action -> true, choice);
        triesLeft--;
        return !Arrays.equals(before, choice);
    }

    private static double[] visitsUntilAnchor(Chain chain, int start) {
        double[] visits = chain.visitsFrom(start);
        if (chain.members.size(0) > 1) {
            Block closed = chain.block(0);
            double[] local = Chain.gather(visits, closed.states);
            closed.visit(local);
            for (int at = 0; at < local.length; at++) {
                visits[closed.states[at]] = local[at];
            }
        }
        return visits;
    }

    BackwardSearch search() {
        if (search == null) {
            search = new BackwardSearch(mdp, resources);
        }
        return search;
    }

    void close() {
        resources.memory().giveBack(search == null ? 0 : BackwardSearch.bytes(mdp));
        search = null;
    }
}
