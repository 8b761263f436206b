package io.skipfree.program.explore;

import io.skipfree.program.syntax.ProgramFault;
import java.util.Arrays;

/** Numbers distinct rows of longs from 0, in the order in which they are met. */
final class KeyTable {
    private static final int MOST_WORDS = 1 << 29;

    private long[] words = new long[64];
    private int[] first = new int[18];

    /** Open-addressed: each key's number plus 1, with half of its hash above so that a miss reads no words. */
    private long[] slots = new long[32];

    private int size;

    int size() {
        return size;
    }

    /** With room for its next growth. */
    double bytes() {
        return 2 * (8.0 * words.length + 4.0 * first.length + 8.0 * slots.length);
    }

    /** The array that holds every key, until the next is added. */
    long[] words() {
        return words;
    }

    int start(int key) {
        return first[key];
    }

    int end(int key) {
        return first[key + 1];
    }

    /** The number of the first so many words. A new key's is the size before it. */
    int intern(long[] key, int length) {
        long hash = length;
        for (int at = 0; at < length; at++) {
            hash = (Long.rotateLeft(hash, 23) + key[at]) * 0x9E3779B97F4A7C15L;
        }
        long tag = hash >>> Integer.SIZE;
        int slot = home(tag);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            int known = (int) slots[slot] - 1;
            if (slots[slot] >>> Integer.SIZE == tag && holds(known, key, length)) {
                return known;
            }
        }
        add(key, length);
        slots[slot] = tag << Integer.SIZE | size;
        if (2 * size > slots.length) {
            rehash();
        }
        return size - 1;
    }

    private int home(long tag) {
        return (int) ((tag * slots.length) >>> Integer.SIZE);
    }

    boolean holds(int known, long[] key, int length) {
        int from = first[known];
        if (first[known + 1] - from != length) {
            return false;
        }
        int at = length;
        while (at != 0 && words[from + at - 1] == key[at - 1]) {
            at--;
        }
        return at == 0;
    }

    private void add(long[] key, int length) {
        int end = first[size] + length;
        if (end > MOST_WORDS) {
            throw ProgramFault.pastLimit(
                    "the program has too many ways through a step to tell apart. Narrow its ranges.");
        }
        words = end <= words.length ? words : Arrays.copyOf(words, end + end / 2);
        first = size + 1 < first.length ? first : Arrays.copyOf(first, size + size / 2);
        System.arraycopy(key, 0, words, first[size], length);
        first[++size] = end;
    }

    private void rehash() {
        long[] old = slots;
        slots = new long[2 * old.length];
        for (long entry : old) {
            if (entry != 0) {
                int slot = home(entry >>> Integer.SIZE);
                while (slots[slot] != 0) {
                    slot = (slot + 1) & (slots.length - 1);
                }
                slots[slot] = entry;
            }
        }
    }
}
