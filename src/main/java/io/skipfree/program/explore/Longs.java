package io.skipfree.program.explore;

import java.util.Arrays;

/** A list of longs and doubles that grows by chunks, and so is never copied. */
final class Longs {
    private static final int CHUNK_BITS = 12;
    private static final int MASK = (1 << CHUNK_BITS) - 1;

    private long[][] chunks = new long[4][];
    private long[] last = {};
    private long size;

    long size() {
        return size;
    }

    double bytes() {
        return 8.0 * (size + MASK + chunks.length);
    }

    void add(long value) {
        int at = (int) size & MASK;
        if (at == 0) {
            int chunk = (int) (size >>> CHUNK_BITS);
            chunks = chunk < chunks.length ? chunks : Arrays.copyOf(chunks, 2 * chunk);
            last = new long[MASK + 1];
            chunks[chunk] = last;
        }
        last[at] = value;
        size++;
    }

    void addReal(double value) {
        add(Double.doubleToRawLongBits(value));
    }

    long get(long index) {
        return chunks[(int) (index >>> CHUNK_BITS)][(int) index & MASK];
    }

    double real(long index) {
        return Double.longBitsToDouble(get(index));
    }
}
