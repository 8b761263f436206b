package io.skipfree.model.draft;

import java.util.Arrays;

/**
 * The rows that a draft uses, in order of target, each distinct one once: "order up to 60" has the same law from every stock. Rows
 * only get shorter, so they are written over the draft's own, which must not be read afterwards.
 */
public final class RowPool {
    private final int[] firstMove;
    private final int[] target;
    private final double[] weight;

    /** By row of the draft: the row here. */
    private final int[] pooled;

    /** An open-addressed table of rows, each plus 1, with half of its hash above so that a miss reads no moves. */
    private final long[] table;

    /** The row in hand, each move as its target in the high half and its place in the row in the low. */
    private long[] keys = {};

    private double[] held = {};
    private int rows;
    private int moves;

    public RowPool(Draft draft, Runnable checkpoint) {
        firstMove = draft.firstMove();
        target = draft.target();
        weight = draft.weight();
        pooled = new int[draft.rows()];
        table = new long[Math.addExact(draft.rows(), draft.rows() / 2 + 1)];
        boolean[] isUsed = new boolean[pooled.length];
        for (int action = 0; action < draft.actions(); action++) {
            isUsed[draft.row(action)] |= !draft.isForbidden(action);
        }
        for (int row = 0, from = 0; row < pooled.length; row++) {
            if ((row & 0xFFF) == 0) {
                checkpoint.run();
            }
            int to = firstMove[row + 1];
            if (isUsed[row]) {
                sort(from, to);
                append(from, to);
                pooled[row] = close();
            }
            from = to;
        }
    }

    private void sort(int from, int to) {
        int move = from + 1;
        while (move < to && target[move - 1] <= target[move]) {
            move++;
        }
        if (move >= to) {
            return;
        }
        int count = to - from;
        if (count > keys.length) {
            keys = new long[count + count / 2];
            held = new double[keys.length];
        }
        for (int at = 0; at < count; at++) {
            keys[at] = (long) target[from + at] << Integer.SIZE | at;
            held[at] = weight[from + at];
        }
        Arrays.sort(keys, 0, count);
        for (int at = 0; at < count; at++) {
            target[from + at] = (int) (keys[at] >>> Integer.SIZE);
            weight[from + at] = held[(int) keys[at]];
        }
    }

    /** Repeats add up, and weights of 0 are dropped. */
    private void append(int from, int to) {
        for (int move = from; move < to; move++) {
            if (moves > firstMove[rows] && target[moves - 1] == target[move]) {
                weight[moves - 1] += weight[move];
            } else if (weight[move] > 0) {
                target[moves] = target[move];
                weight[moves++] = weight[move];
            }
        }
    }

    /** Ends the row in hand, and returns its index or that of an equal one. */
    private int close() {
        int start = firstMove[rows];
        long hash = 0;
        for (int move = start; move < moves; move++) {
            hash = (Long.rotateLeft(hash, 29) + target[move] + Double.hashCode(weight[move]) * 31L)
                    * 0x9E3779B97F4A7C15L;
        }
        long tag = hash >>> Integer.SIZE;
        int slot = (int) ((tag * table.length) >>> Integer.SIZE);
        for (; table[slot] != 0; slot = slot + 1 == table.length ? 0 : slot + 1) {
            int row = (int) table[slot] - 1;
            if (table[slot] >>> Integer.SIZE == tag
                    && Arrays.equals(target, firstMove[row], firstMove[row + 1], target, start, moves)
                    && Arrays.equals(weight, firstMove[row], firstMove[row + 1], weight, start, moves)) {
                moves = start;
                return row;
            }
        }
        firstMove[++rows] = moves;
        table[slot] = (tag << Integer.SIZE) | rows;
        return rows - 1;
    }

    public int rowFor(int rowOfDraft) {
        return pooled[rowOfDraft];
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
