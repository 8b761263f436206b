package io.skipfree.templates.queueing.station;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Waits at the start of a tally, as a count and a sum for each bin. A bin is less than 1% wide, and stands for its mean. */
final class WaitHistogram {

    private static final int BITS = 7;
    private static final int SHIFT = 52 - BITS;
    private static final int OCTAVES = 48;
    private static final int BINS = 1 + (OCTAVES << BITS);
    private static final int[] PERCENTILES = {50, 80, 90, 95, 99};

    static final int SIZE = 2 * BINS;

    private final long lowest;

    /** The bins lie on both sides of this time. */
    WaitHistogram(double typical) {
        lowest = Double.doubleToRawLongBits(Math.scalb(typical, -OCTAVES / 2)) >> SHIFT;
    }

    void add(double wait, double[] tally) {
        long bin =
                wait == 0 ? 0 : Math.min(Math.max((Double.doubleToRawLongBits(wait) >> SHIFT) - lowest, 1), BINS - 1);
        tally[2 * (int) bin]++;
        tally[2 * (int) bin + 1] += wait;
    }

    /** For each percentile, the least wait that this share of the jobs did not exceed. It is empty if none was served. */
    static Map<String, Double> percentiles(double[] tally) {
        double all = IntStream.range(0, BINS).mapToDouble(bin -> tally[2 * bin]).sum();
        Map<String, Double> waits = new LinkedHashMap<>();
        int bin = 0;
        double below = tally[0];
        for (int index = 0; index < PERCENTILES.length && all > 0; index++) {
            while (100 * below < PERCENTILES[index] * all) {
                below += tally[2 * ++bin];
            }
            waits.put("p" + PERCENTILES[index], tally[2 * bin + 1] / tally[2 * bin]);
        }
        return waits;
    }
}
