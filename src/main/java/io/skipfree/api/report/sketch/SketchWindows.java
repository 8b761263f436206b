package io.skipfree.api.report.sketch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Chooses the stretches of a sketch's axis that deserve a close-up. */
final class SketchWindows {
    /** The probability that a close-up may leave out on each side. */
    private static final double TAIL = 0.0005;

    private static final int QUANTILES = 50;
    private static final int NARROWEST = 16;

    /** The levels {@code first} to {@code last}, inclusive. */
    record Window(int first, int last) {
        int levels() {
            return last - first + 1;
        }

        boolean contains(int level) {
            return level >= first && level <= last;
        }
    }

    private SketchWindows() {}

    /** At most two windows that hold nearly all the probability. None if the whole axis shows it about as well. */
    static List<Window> ofTime(int levels, IntToDoubleFunction probability) {
        int[] quantiles = new int[QUANTILES + 1];
        int found = 0;
        double sum = 0;
        double next = TAIL;
        for (int level = 0; level < levels && found <= QUANTILES; level++) {
            sum += probability.applyAsDouble(level);
            while (sum >= next && found <= QUANTILES) {
                quantiles[found++] = level;
                next = TAIL + (1 - 2 * TAIL) * found / QUANTILES;
            }
        }
        return around(Arrays.copyOf(quantiles, found), levels);
    }

    /** At most two windows around these ascending levels: two if most of their span is one gap. */
    static List<Window> around(int[] points, int levels) {
        if (points.length == 0) {
            return List.of();
        }
        int first = points[0];
        int last = points[points.length - 1];
        int beforeGap = first;
        int afterGap = first;
        for (int at = 1; at < points.length; at++) {
            if (points[at] - points[at - 1] > afterGap - beforeGap) {
                beforeGap = points[at - 1];
                afterGap = points[at];
            }
        }
        int gap = afterGap - beforeGap;
        List<Window> windows = new ArrayList<>();
        if (gap > 4 * NARROWEST && gap > 0.8 * (last - first)) {
            // A tail may reach past the last point before the gap, so these windows get wider margins.
            windows.add(padded(first, beforeGap, 1, levels));
            windows.add(padded(afterGap, last, 1, levels));
        } else {
            windows.add(padded(first, last, 0.1, levels));
        }
        windows.removeIf(window -> window.levels() > levels / 2);
        return windows;
    }

    static Window padded(int first, int last, double share, int levels) {
        int span = last - first + 1;
        int length = (int) Math.min(levels, Math.max(NARROWEST, span + 2 * Math.ceil(span * share)));
        int start = Math.max(0, Math.min(first - (length - span) / 2, levels - length));
        return new Window(start, start + length - 1);
    }
}
