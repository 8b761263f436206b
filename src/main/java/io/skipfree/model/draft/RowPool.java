package io.skipfree.model.draft;

import java.util.Arrays;

/** Stores rows of moves, each distinct one once: "order up to 60" has the same law from every stock. */
public final class RowPool {
    private final int[] firstMove;
    private final int[] target;
    private final double[] weight;

    /** An open-addressed table of rows, each plus 1. */
    private final int[] table;

    private int rows;
    private int moves;

    public RowPool(int mostRows, int mostMoves) {
        firstMove = new int[mostRows + 1];
        target = new int[mostMoves];
        weight = new double[mostMoves];
        table = new int[Math.addExact(mostRows, mostRows / 2 + 1)];
    }

    /** Adds a move to the row in hand, in ascending order of target. Repeats add up. */
    public void move(int to, double moveWeight) {
        if (moves > firstMove[rows] && target[moves - 1] == to) {
            weight[moves - 1] += moveWeight;
        } else {
            target[moves] = to;
            weight[moves++] = moveWeight;
        }
    }

    /** Ends the row in hand, and returns its index or that of an equal one. */
    public int close() {
        int start = firstMove[rows];
        long hash = 0;
        for (int move = start; move < moves; move++) {
            hash = (Long.rotateLeft(hash, 29) + target[move] + Double.hashCode(weight[move]) * 31L)
                    * 0x9E3779B97F4A7C15L;
        }
        int slot = (int) ((hash >>> 33) % table.length);
        for (; table[slot] > 0; slot = (slot + 1) % table.length) {
            int from = firstMove[table[slot] - 1];
            int to = firstMove[table[slot]];
            if (Arrays.equals(target, from, to, target, start, moves)
                    && Arrays.equals(weight, from, to, weight, start, moves)) {
                moves = start;
                return table[slot] - 1;
            }
        }
        firstMove[++rows] = moves;
        table[slot] = rows;
        return rows - 1;
    }

    public int movesAwayFrom(int row, int state) {
        boolean loops = Arrays.binarySearch(target, firstMove[row], firstMove[row + 1], state) >= 0;
        return firstMove[row + 1] - firstMove[row] - (loops ? 1 : 0);
    }

    public int[] firstMove() {
        return Arrays.copyOf(firstMove, rows + 1);
    }

    public int[] targets() {
        return moves == target.length ? target : Arrays.copyOf(target, moves);
    }

    public double[] weights() {
        return moves == weight.length ? weight : Arrays.copyOf(weight, moves);
    }
}
