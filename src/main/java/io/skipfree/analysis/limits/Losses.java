package io.skipfree.analysis.limits;

import io.skipfree.model.Listing;
import io.skipfree.model.Model;
import java.util.Arrays;
import java.util.Objects;

/** What each action loses against the best in its state, at some prices. They guide a search, and certify nothing. */
final class Losses {
    private Losses() {}

    /** By action index and per unit time. Each row of moves is summed once, however many actions share it. */
    static double[] of(Program program, PriceSearch.Priced priced) {
        Model model = program.model();
        Listing moves = model.listing();
        double[] value = new double[moves.nodes()];
        Arrays.setAll(value, node -> priced.solution().values()[moves.stateOf()[node]]);
        double[] weight = new double[moves.rows()];
        double[] ahead = new double[moves.rows()];
        for (int row = 0; row < weight.length; row++) {
            for (int move = moves.firstMove()[row]; move < moves.firstMove()[row + 1]; move++) {
                weight[row] += moves.weight()[move];
                ahead[row] += moves.weight()[move] * value[moves.target()[move]];
            }
        }
        double gain = Objects.requireNonNull(priced.solution().gain());
        double[] loss = program.amounts(true, priced.prices());
        for (int node = 0; node < value.length; node++) {
            for (int action = moves.firstAction()[node]; action < moves.firstAction()[node + 1]; action++) {
                int row = moves.row(node, action);
                double amount = loss[action] + ahead[row] - weight[row] * value[node];
                if (moves.toNeighbour().length > 0 && moves.toNeighbour()[action] > 0) {
                    amount += moves.toNeighbour()[action] * (value[moves.neighbour()[node]] - value[node]);
                }
                double rate = model.objective().signed(amount / moves.durationOf(action) - gain);
                loss[action] = rate > 0 ? Math.min(rate, Double.MAX_VALUE) : 0;
            }
        }
        return loss;
    }
}
