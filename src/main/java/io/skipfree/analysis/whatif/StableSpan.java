package io.skipfree.analysis.whatif;

import io.skipfree.analysis.Sensitivity;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;

/** Finds by bisection how far a number can move before a policy stops being optimal. */
final class StableSpan {
    /** Ends are sought among numbers of one more digit than is promised. */
    private static final MathContext DIGITS = new MathContext(5);

    /** Only an end at or next to 0, which has no digits to run out of, takes this many. */
    private static final int MOST_HALVINGS = 50;

    private StableSpan() {}

    /** Each end lies before the nearest point on its side that has any regret, and is itself found optimal. */
    static Sensitivity.Span around(double own, List<Sensitivity.Sample> points, DoublePredicate isOptimal) {
        return new Sensitivity.Span(end(own, -1, points, isOptimal), end(own, 1, points, isOptimal));
    }

    private static double end(double own, int side, List<Sensitivity.Sample> points, DoublePredicate isOptimal) {
        double inside = own;
        List<Sensitivity.Sample> outwards = points.stream()
                .filter(point -> side * (point.at() - own) > 0)
                .sorted(Comparator.comparingDouble(point -> side * point.at()))
                .toList();
        for (Sensitivity.Sample point : outwards) {
            Double regret = point.regret();
            if (regret == null || regret > 0) {
                return bisect(inside, point.at(), isOptimal);
            }
            inside = point.at();
        }
        return inside;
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
