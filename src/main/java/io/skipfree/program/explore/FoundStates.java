package io.skipfree.program.explore;

import io.skipfree.program.run.StateSpace;
import java.util.Arrays;

/** The states found so far, in the order found. Once all are, it numbers them in the order of their codes. */
final class FoundStates {
    /** Up to so many codes each have a bit, and more go into a hash table. */
    private static final long MOST_BITS = 1L << 26;

    private final Longs codes = new Longs();
    private final long[] bits;
    private final KeyTable table = new KeyTable();
    private final long[] key = new long[1];
    private boolean hasEnd;

    /** By word of the bits, how many states come before; or by key of the table, its state's number. */
    private int[] numbers = {};

    private boolean isPrefix;

    FoundStates(StateSpace space) {
        bits = new long[space.size() <= MOST_BITS ? (int) (space.size() / Long.SIZE) + 1 : 0];
    }

    double bytes() {
        return codes.bytes() + 12.0 * bits.length + table.bytes() + 24.0 * size();
    }

    /** Without the end. */
    int size() {
        return (int) codes.size();
    }

    boolean hasEnd() {
        return hasEnd;
    }

    long code(int found) {
        return codes.get(found);
    }

    void add(long code) {
        if (code == StateSpace.ENDED) {
            hasEnd = true;
        } else if (bits.length == 0) {
            key[0] = code;
            if (table.intern(key, 1) == codes.size()) {
                codes.add(code);
            }
        } else if ((bits[(int) (code >>> 6)] & 1L << code) == 0) {
            bits[(int) (code >>> 6)] |= 1L << code;
            codes.add(code);
        }
    }

    /** Numbers the states, and returns by number where each was found. */
    int[] sort() {
        if (bits.length == 0) {
            long[] sorted = Arrays.copyOf(table.words(), size());
            Arrays.sort(sorted);
            numbers = new int[size()];
            Arrays.setAll(numbers, found -> Arrays.binarySearch(sorted, code(found)));
        } else {
            numbers = new int[bits.length];
            for (int word = 1; word < bits.length; word++) {
                numbers[word] = numbers[word - 1] + Long.bitCount(bits[word - 1]);
            }
        }
        int[] order = new int[size()];
        for (int found = 0; found < order.length; found++) {
            order[number(code(found))] = found;
        }
        isPrefix = code(order[order.length - 1]) == order.length - 1;
        return order;
    }

    int number(long code) {
        if (code == StateSpace.ENDED) {
            return size();
        }
        if (isPrefix) {
            return (int) code;
        }
        if (bits.length == 0) {
            key[0] = code;
            return numbers[table.intern(key, 1)];
        }
        int word = (int) (code >>> 6);
        return numbers[word] + Long.bitCount(bits[word] & ((1L << code) - 1));
    }
}
