package io.skipfree.program.explore;

import io.skipfree.program.run.StateSpace;

/**
 * The rows of moves found so far. A row is a <em>shape</em>, which is a list of codes and weights, and a shift that is
 * added to each code. So the rows of a queue, which differ only in where they start, are stored once.
 */
final class MoveRows {
    private static final int RECENT = 16;
    private static final int LONGEST_RECENT = 8;

    private final FoundStates states;

    /** A code and a weight for each. */
    private final Longs moves = new Longs();

    /** A shape and a shift for each. A shape is where its moves start, above their count. */
    private final Longs rows = new Longs();

    private final long[] recent = new long[RECENT];
    private final long[] recentCodes = new long[RECENT * LONGEST_RECENT];
    private final double[] recentWeights = new double[RECENT * LONGEST_RECENT];
    private long moveCount;

    MoveRows(FoundStates states) {
        this.states = states;
    }

    double bytes() {
        return moves.bytes() + rows.bytes();
    }

    int size() {
        return (int) (rows.size() / 2);
    }

    /** Over all rows. */
    long moves() {
        return moveCount;
    }

    long addShape(RowSum sum) {
        long shape = (moves.size() / 2) << Integer.SIZE | sum.count;
        for (int move = 0; move < sum.count; move++) {
            moves.add(sum.codes[move]);
            moves.addReal(sum.weights[move]);
        }
        return shape;
    }

    /** Adds a row, and the states that it leads to. */
    int add(long shape, long shift) {
        for (int move = 0; move < count(shape); move++) {
            states.add(code(shape, move, shift));
        }
        return addRow(shape, shift);
    }

    /** The same, with the shape of the last row that was added in this position if that fits. */
    int add(RowSum sum, int position) {
        int slot = position & (RECENT - 1);
        long shape = recent[slot];
        boolean fits = count(shape) == sum.count && sum.count <= LONGEST_RECENT;
        int first = slot * LONGEST_RECENT;
        long shift = sum.codes[0] - recentCodes[first];
        for (int move = sum.count - 1; move != -1; move--) {
            long code = sum.codes[move];
            states.add(code);
            fits = fits
                    && shifted(recentCodes[first + move], shift) == code
                    && recentWeights[first + move] == sum.weights[move];
        }
        if (fits) {
            return addRow(shape, shift);
        }
        recent[slot] = addShape(sum);
        System.arraycopy(sum.codes, 0, recentCodes, first, LONGEST_RECENT);
        System.arraycopy(sum.weights, 0, recentWeights, first, LONGEST_RECENT);
        return addRow(recent[slot], 0);
    }

    private int addRow(long shape, long shift) {
        rows.add(shape);
        rows.add(shift);
        moveCount += count(shape);
        return size() - 1;
    }

    long shape(int row) {
        return rows.get(2L * row);
    }

    long shift(int row) {
        return rows.get(2L * row + 1);
    }

    static int count(long shape) {
        return (int) shape;
    }

    /** Codes ascend within a row. */
    long code(long shape, int move, long shift) {
        return shifted(moves.get(2 * ((shape >>> Integer.SIZE) + move)), shift);
    }

    private static long shifted(long code, long shift) {
        return code == StateSpace.ENDED ? code : code + shift;
    }

    double weight(long shape, int move) {
        return moves.real(2 * ((shape >>> Integer.SIZE) + move) + 1);
    }
}
