package io.skipfree.analysis.whatif;

import io.skipfree.analysis.Sensitivity;
import io.skipfree.engine.NoAnswerException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;

/** Finds by bisection how far a number can move before a policy stops being optimal. */
final class StableSpan {
    /** Ends are sought among numbers of one more digit than is promised. */
    private static final MathContext DIGITS = new MathContext(5);

    /** Only an end at or next to 0, which has no digits to run out of, takes this many. */
    private static final int MOST_HALVINGS = 50;

    /** Past the last point, the search goes on by doubling or halving the value this often. */
    private static final int MOST_STEPS_BEYOND = 4;

    private record End(double at, boolean isOpen) {}

    private StableSpan() {}

    /**
     * Each end lies before the nearest value on its side at which the policy fails, and is itself found to hold.
     *
     * @param known whether it holds, at the values that have been tried
     */
    static Sensitivity.Span around(double own, Map<Double, Boolean> known, DoublePredicate isOptimal) {
        End below = end(own, -1, known, isOptimal);
        End above = end(own, 1, known, isOptimal);
        return new Sensitivity.Span(below.at, above.at, below.isOpen, above.isOpen);
    }

    private static End end(double own, int side, Map<Double, Boolean> known, DoublePredicate isOptimal) {
        double inside = own;
        List<Double> outwards = known.keySet().stream()
                .filter(at -> side * (at - own) > 0)
                .sorted(Comparator.comparingDouble(at -> side * at))
                .toList();
        for (double at : outwards) {
            if (!known.getOrDefault(at, false)) {
                return new End(bisect(inside, at, isOptimal), false);
            }
            inside = at;
        }
        double scale = known.keySet().stream()
                .mapToDouble(Math::abs)
                .filter(at -> at > 0)
                .min()
                .orElse(1);
        try {
            for (int step = 0; step < MOST_STEPS_BEYOND; step++) {
                double next = inside == 0 ? side * scale : side * inside > 0 ? 2 * inside : inside / 2;
                if (!isOptimal.test(next)) {
                    return new End(bisect(inside, next, isOptimal), false);
                }
                inside = next;
            }
        } catch (NoAnswerException beyondWhatWasAsked) {
            return new End(inside, true);
        }
        return new End(inside, true);
    }

    private static double bisect(double from, double to, DoublePredicate isOptimal) {
        double inside = from;
        double outside = to;
        for (int halving = 0; halving < MOST_HALVINGS; halving++) {
            double low = Math.min(inside, outside);
            double high = Math.max(inside, outside);
            double exact = low < 0 && high > 0 ? 0 : low > 0 ? Math.sqrt(low) * Math.sqrt(high) : low / 2 + high / 2;
            double middle = new BigDecimal(exact).round(DIGITS).doubleValue();
            if (!(low < middle && middle < high)) {
                break;
            }
            if (isOptimal.test(middle)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return inside;
    }
}
