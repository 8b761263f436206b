package io.skipfree.program.explore;

import java.util.Arrays;

/** Adds up the weights of one action's moves by the code of their target. */
final class RowSum {
    /** Up to so many moves are kept in order as they come, and more in a hash table. */
    private static final int FEW = 32;

    /** After {@link #finish}, in ascending order of code. */
    long[] codes = new long[2 * FEW];

    double[] weights = new double[2 * FEW];
    int count;

    /** Open-addressed: a move's place plus 1. It is in use once there are more than a few. */
    private int[] slots = new int[8 * FEW];

    double bytes() {
        return 64.0 * codes.length;
    }

    void clear() {
        if (count > FEW) {
            Arrays.fill(slots, 0, tableSize(), 0);
        }
        count = 0;
    }

    /** A power of 2, and at least twice the count. */
    private int tableSize() {
        return 4 * Integer.highestOneBit(Math.max(count, 2 * FEW));
    }

    void add(long code, double weight) {
        if (count > FEW) {
            addToTable(code, weight);
            return;
        }
        int at = count;
        while (at > 0 && codes[at - 1] > code) {
            at--;
        }
        if (at > 0 && codes[at - 1] == code) {
            weights[at - 1] += weight;
            return;
        }
        for (int move = count++; move > at; move--) {
            codes[move] = codes[move - 1];
            weights[move] = weights[move - 1];
        }
        codes[at] = code;
        weights[at] = weight;
        if (count > FEW) {
            index();
        }
    }

    private void addToTable(long code, double weight) {
        int slot = slotOf(code);
        if (slots[slot] != 0) {
            weights[slots[slot] - 1] += weight;
            return;
        }
        if (count == codes.length) {
            codes = Arrays.copyOf(codes, 2 * count);
            weights = Arrays.copyOf(weights, 2 * count);
        }
        int before = tableSize();
        codes[count] = code;
        weights[count] = weight;
        slots[slot] = ++count;
        if (tableSize() > before) {
            index();
        }
    }

    private int slotOf(long code) {
        int mask = tableSize() - 1;
        int slot = (int) ((code * 0x9E3779B97F4A7C15L) >>> Integer.SIZE) & mask;
        while (slots[slot] != 0 && codes[slots[slot] - 1] != code) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void index() {
        slots = tableSize() <= slots.length ? slots : new int[tableSize()];
        Arrays.fill(slots, 0, tableSize(), 0);
        for (int move = 0; move < count; move++) {
            slots[slotOf(codes[move])] = move + 1;
        }
    }

    void finish() {
        if (count > FEW) {
            long[] sorted = Arrays.copyOf(codes, count);
            Arrays.sort(sorted);
            double[] inOrder = new double[count];
            for (int move = 0; move < count; move++) {
                inOrder[move] = weights[slots[slotOf(sorted[move])] - 1];
            }
            System.arraycopy(sorted, 0, codes, 0, count);
            System.arraycopy(inOrder, 0, weights, 0, count);
        }
    }
}
