package io.skipfree.program.explore;

import io.skipfree.program.run.StateSpace;

/**
 * The rows of moves found so far. A row is a <em>shape</em>, which is a list of codes and weights, and a shift that is
 * added to each code. So the rows of a queue, which differ only in where they start, are stored once.
 */
final class MoveRows {
    private static final int RECENT = 16;

    private final FoundStates states;

    /** A code and a weight for each. */
    private final Longs moves = new Longs();

    /** A shape and a shift for each. A shape is where its moves start, above their count. */
    private final Longs rows = new Longs();

    private final long[] recent = new long[RECENT];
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
        long shape = recent[position % RECENT];
        boolean fits = count(shape) == sum.count;
        long shift = fits && sum.count > 0 ? sum.codes[0] - code(shape, 0, 0) : 0;
        for (int move = 0; move < sum.count; move++) {
            states.add(sum.codes[move]);
            fits = fits && code(shape, move, shift) == sum.codes[move] && weight(shape, move) == sum.weights[move];
        }
        if (!fits) {
            recent[position % RECENT] = addShape(sum);
        }
        return addRow(recent[position % RECENT], fits ? shift : 0);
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
        long code = moves.get(2 * ((shape >>> Integer.SIZE) + move));
        return code == StateSpace.ENDED ? code : code + shift;
    }

    double weight(long shape, int move) {
        return moves.real(2 * ((shape >>> Integer.SIZE) + move) + 1);
    }
}
