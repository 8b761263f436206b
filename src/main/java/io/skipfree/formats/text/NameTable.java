package io.skipfree.formats.text;

import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.security.SecureRandom;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;

/**
 * Numbers distinct names from 0, with no object per name: the text is pooled in one array and found by linear probing.
 *
 * <p>The hash is keyed with secrets drawn at start-up, so a sender cannot prepare names that collide. Numbers follow
 * the order of arrival and never depend on the hash. Once filled, a table may be read by many threads.
 */
public final class NameTable {
    private static final SecureRandom SECRETS = new SecureRandom();
    private static final long SEED = SECRETS.nextLong();
    private static final long MULTIPLIER = SECRETS.nextLong() | 1;
    private static final int MOST_CHARS = Integer.MAX_VALUE - 8;
    private static final int BYTES_PER_NAME = 40;
    private static final int BYTES_PER_CHAR = 3;
    private static final int MOST_COPIED = 4096;
    /** Odd, so that a probe reaches every slot; and past a cache line, so that related names do not queue up. */
    private static final int STRIDE = 9;

    private final IntList start = new IntList();
    private char[] pool = new char[128];
    /** The hash in the high half and the number plus 1 in the low half, or 0 where free. */
    private long[] slots = new long[32];

    /** By a name that is a small whole number, as those of large tables mostly are: its number plus 1, if it is known here. */
    private int[] byWholeNumber = {};

    public NameTable() {
        start.add(0);
    }

    public int size() {
        return start.size() - 1;
    }

    /** The name's number, which is the former {@link #size()} if it is new. */
    public int intern(char[] chars, int offset, int length, Meter meter) {
        int whole = wholeNumber(chars, offset, length);
        return whole >= 0 && whole < byWholeNumber.length && byWholeNumber[whole] > 0
                ? byWholeNumber[whole] - 1
                : intern(chars, offset, length, whole, meter);
    }

    private int intern(char[] chars, int offset, int length, int whole, Meter meter) {
        int hash = hash(chars, offset, length);
        int found = probe(hash, chars, offset, length);
        int number = found >= 0 ? found : add(~found, hash, chars, offset, length, meter);
        if (whole >= byWholeNumber.length && whole < slots.length) {
            meter.scratch((long) Integer.BYTES * (slots.length - byWholeNumber.length));
            byWholeNumber = Arrays.copyOf(byWholeNumber, slots.length);
        }
        if (whole >= 0 && whole < byWholeNumber.length) {
            byWholeNumber[whole] = number + 1;
        }
        return number;
    }

    /** The value of up to nine digits with no leading zero, or -1. */
    private static int wholeNumber(char[] chars, int offset, int length) {
        if (length == 0 || length > 9 || (length > 1 && chars[offset] == '0')) {
            return -1;
        }
        int value = 0;
        for (int at = offset; at < offset + length; at++) {
            int digit = chars[at] - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            value = 10 * value + digit;
        }
        return value;
    }

    /** Whether each of the name's characters passes the test. */
    boolean isAll(int number, IntPredicate test) {
        for (int at = start.get(number), end = start.get(number + 1); at < end; at++) {
            if (!test.test(pool[at])) {
                return false;
            }
        }
        return true;
    }

    public int intern(String name, Meter meter) {
        return intern(name.toCharArray(), 0, name.length(), meter);
    }

    /** The name's number, or -1. */
    public int find(String name) {
        char[] chars = name.toCharArray();
        return Math.max(-1, probe(hash(chars, 0, chars.length), chars, 0, chars.length));
    }

    public String name(int number) {
        return new String(pool, start.get(number), start.get(number + 1) - start.get(number));
    }

    /** The names by number: a copy if they are few, and otherwise a view. */
    public List<String> asList() {
        List<String> view = new AbstractList<>() {
            @Override
            public String get(int number) {
                return name(Objects.checkIndex(number, size()));
            }

            @Override
            public int size() {
                return NameTable.this.size();
            }
        };
        return size() <= MOST_COPIED ? List.copyOf(view) : view;
    }

    /** The name's number, or the complement of the free slot where it belongs. */
    private int probe(int hash, char[] chars, int offset, int length) {
        int mask = slots.length - 1;
        for (int slot = hash & mask; ; slot = (slot + STRIDE) & mask) {
            long entry = slots[slot];
            if (entry == 0) {
                return ~slot;
            }
            if ((int) (entry >>> Integer.SIZE) == hash && holds((int) entry - 1, chars, offset, length)) {
                return (int) entry - 1;
            }
        }
    }

    private boolean holds(int number, char[] chars, int offset, int length) {
        int from = start.get(number);
        if (start.get(number + 1) - from != length) {
            return false;
        }
        int difference = 0;
        for (int at = 0; at < length; at++) {
            difference |= pool[from + at] ^ chars[offset + at];
        }
        return difference == 0;
    }

    private int add(int slot, int hash, char[] chars, int offset, int length, Meter meter) {
        meter.name(BYTES_PER_NAME + (long) BYTES_PER_CHAR * length);
        int number = size();
        int used = start.get(number);
        if (length > MOST_CHARS - used) {
            throw new RefusedException(
                    RefusedException.Reason.TOO_LARGE,
                    Fault.Place.NOWHERE,
                    "The names add up to more than " + Words.count(MOST_CHARS) + " characters. Shorten them.");
        }
        if (used + length > pool.length) {
            pool = Arrays.copyOf(pool, (int) Math.min(MOST_CHARS, (long) used + used / 2 + length));
        }
        System.arraycopy(chars, offset, pool, used, length);
        start.add(used + length);
        slots[slot] = (long) hash << Integer.SIZE | (number + 1);
        if (number > slots.length / 3 * 2) {
            grow();
        }
        return number;
    }

    private void grow() {
        long[] larger = new long[Math.multiplyExact(slots.length, 2)];
        int mask = larger.length - 1;
        for (long entry : slots) {
            if (entry != 0) {
                int slot = (int) (entry >>> Integer.SIZE) & mask;
                while (larger[slot] != 0) {
                    slot = (slot + STRIDE) & mask;
                }
                larger[slot] = entry;
            }
        }
        slots = larger;
    }

    /**
     * The last three bits of a name skip the mixing, so that names which count up share a cache line. Eight names at
     * most are related in this way, and never collide with each other.
     */
    private static int hash(char[] chars, int offset, int length) {
        long hash = SEED;
        int at = offset;
        int end = offset + length;
        for (; at + 4 < end; at += 4) {
            hash = mix(hash
                    ^ (chars[at]
                            | (long) chars[at + 1] << 16
                            | (long) chars[at + 2] << 32
                            | (long) chars[at + 3] << 48));
        }
        long tail = 0;
        for (; at < end; at++) {
            tail = tail << 16 | chars[at];
        }
        return (int) (mix(mix(hash ^ (tail >>> 3)) + length) >>> 16) ^ ((int) tail & 7);
    }

    /** Folds the 128-bit product, so that no difference between two inputs passes through in a known form. */
    private static long mix(long value) {
        return Math.multiplyHigh(value, MULTIPLIER) ^ (value * MULTIPLIER);
    }
}
