package io.skipfree.api.report.sketch;

import java.util.Arrays;

/** Keeps the few highest-scoring of many indexes, with no object for each. Of equals, the first offered stays. */
final class SketchBest {
    private final int[] kept;
    private final double[] scores;
    private int count;

    SketchBest(int most) {
        kept = new int[most];
        scores = new double[most];
    }

    void offer(int index, double score) {
        if (count == kept.length && score <= scores[count - 1]) {
            return;
        }
        int at = count < kept.length ? count++ : count - 1;
        for (; at > 0 && scores[at - 1] < score; at--) {
            kept[at] = kept[at - 1];
            scores[at] = scores[at - 1];
        }
        kept[at] = index;
        scores[at] = score;
    }

    /** The indexes kept, in their own order. */
    int[] ascending() {
        int[] indexes = Arrays.copyOf(kept, count);
        Arrays.sort(indexes);
        return indexes;
    }
}
