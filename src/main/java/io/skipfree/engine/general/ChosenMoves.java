package io.skipfree.engine.general;

import io.skipfree.engine.support.Resources;
import org.jspecify.annotations.Nullable;

/** One policy's moves to other states, packed together so that a sweep reads no other action's. */
final class ChosenMoves implements AutoCloseable {
    private final Mdp mdp;
    private final Resources resources;
    private final double bytes;

    /** Each state has room for its longest row. */
    private final int[] first;

    private final int[] end;
    private final int[] target;
    private final double[] weight;

    /** By state. The weights and the outflow include the discounting. */
    final double[] cost;

    final double[] outflow;

    private ChosenMoves(Mdp mdp, int[] first, double bytes, Resources resources) {
        this.mdp = mdp;
        this.first = first;
        this.bytes = bytes;
        this.resources = resources;
        end = new int[mdp.states()];
        target = new int[first[mdp.states()]];
        weight = new double[target.length];
        cost = new double[mdp.states()];
        outflow = new double[mdp.states()];
    }

    /** Null if the memory is not free, with so many more bytes a state for the caller; or if it would undo shared rows. */
    static @Nullable ChosenMoves of(Mdp mdp, int[] choice, int moreBytes, Resources resources) {
        if (mdp.sharesRowsMuch()) {
            return null;
        }
        int[] first = new int[choice.length + 1];
        for (int state = 0; state < choice.length; state++) {
            int longest = 0;
            for (int action = mdp.firstAction()[state]; action < mdp.firstAction()[state + 1]; action++) {
                longest = Math.max(longest, mdp.endMove(action) - mdp.firstMove(action));
            }
            first[state + 1] = Math.addExact(first[state], longest);
        }
        double bytes = (24.0 + moreBytes) * choice.length + 12.0 * first[choice.length];
        if (!resources.memory().tryTake(bytes)) {
            return null;
        }
        ChosenMoves moves = new ChosenMoves(mdp, first, bytes, resources);
        resources.inChunks(choice.length, (chunk, from, to) -> {
            for (int state = from; state < to; state++) {
                moves.choose(state, choice[state]);
            }
        });
        return moves;
    }

    void choose(int state, int action) {
        int[] targets = mdp.rows().target();
        double[] weights = mdp.rows().weight();
        double beta = mdp.beta(action);
        double leaving = mdp.kappa(action);
        int at = first[state];
        for (int move = mdp.firstMove(action), last = mdp.endMove(action); move < last; move++) {
            if (targets[move] != state) {
                target[at] = targets[move];
                weight[at] = beta * weights[move];
                leaving += weight[at++];
            }
        }
        end[state] = at;
        cost[state] = mdp.cost()[action];
        outflow[state] = leaving;
    }

    /** The sum of each weight times its target's value. */
    double dot(int state, double[] values) {
        double sum = 0;
        for (int move = first[state], last = end[state]; move < last; move++) {
            sum += weight[move] * values[target[move]];
        }
        return sum;
    }

    @Override
    public void close() {
        resources.memory().giveBack(bytes);
    }
}
