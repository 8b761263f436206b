package io.skipfree.analysis.simulation;

import io.skipfree.model.Listing;
import io.skipfree.model.Model;
import io.skipfree.model.Time;
import io.skipfree.templates.simulation.SimulationEffort;

/** Draws a model's moves, straight from its listing. Nodes and actions are numbered as they are there. */
final class Jumps {

    /** Looking at this many moves takes about as long as the rest of a step. */
    private static final int MOVES_IN_A_STEP = 8;

    final Listing listing;
    final boolean isContinuous;

    /** By row, the sum of its weights. A move to the node itself counts, and is drawn like any other. */
    private final double[] rowWeight;

    private final boolean hasNeighbours;
    private long movesSeen;

    Jumps(Model model) {
        listing = model.listing();
        isContinuous = model.time() == Time.CONTINUOUS;
        hasNeighbours = listing.toNeighbour().length > 0;
        rowWeight = new double[listing.rows()];
        for (int row = 0; row < rowWeight.length; row++) {
            for (int move = listing.firstMove()[row]; move < listing.firstMove()[row + 1]; move++) {
                rowWeight[row] += listing.weight()[move];
            }
        }
    }

    /** The rate of all the action's moves together or, in discrete time, their probability. */
    double weight(int node, int action) {
        return rowWeight[listing.row(node, action)] + (hasNeighbours ? listing.toNeighbour()[action] : 0);
    }

    /** The node that a draw leads to. One beyond the action's {@link #weight} stays. */
    int next(int node, int action, double draw) {
        double left = draw;
        if (hasNeighbours) {
            left -= listing.toNeighbour()[action];
            if (left < 0) {
                return listing.neighbour()[node];
            }
        }
        int row = listing.row(node, action);
        int first = listing.firstMove()[row];
        int end = listing.firstMove()[row + 1];
        double[] weight = listing.weight();
        for (int move = first; move < end; move++) {
            left -= weight[move];
            if (left < 0) {
                movesSeen += move - first;
                return listing.target()[move];
            }
        }
        movesSeen += end - first;
        return node;
    }

    /** Counts these steps, with the moves that were looked at since the last count. */
    void count(int steps, SimulationEffort effort) {
        effort.add(steps, steps + movesSeen / MOVES_IN_A_STEP);
        movesSeen %= MOVES_IN_A_STEP;
    }
}
