package io.skipfree.templates.maintenance;

import io.skipfree.model.source.Budget;
import java.util.HashMap;
import java.util.Map;

/**
 * How a machine wears over stretches of many different lengths. A matrix exponential for each would be most of a fit's
 * time, so there is one for each power of two, and a length is taken one binary digit at a time.
 */
final class WearLaws {

    /** The digits after these change a length by less than a millionth. */
    private static final int DIGITS = 21;

    private final MaintenanceParameters machine;
    private final Budget budget;
    private final Map<Integer, double[][]> byExponent = new HashMap<>();

    WearLaws(MaintenanceParameters machine, Budget budget) {
        this.machine = machine;
        this.budget = budget;
    }

    /** The probability of each condition after this time, from this one. */
    double[] after(int condition, double time) {
        budget.checkpoint();
        double[] law = new double[(int) machine.failed + 1];
        law[condition] = 1;
        double left = time;
        while (left > Math.scalb(time, -DIGITS)) {
            int exponent = Math.getExponent(left);
            left -= Math.min(Math.scalb(1.0, exponent), left);
            double[][] step =
                    byExponent.computeIfAbsent(exponent, power -> Wear.after(machine, Math.scalb(1.0, power)));
            // No condition improves, so the worst can be overwritten first.
            for (int to = law.length - 1; to >= condition; to--) {
                double chance = 0;
                for (int from = condition; from <= to; from++) {
                    chance += law[from] * step[from][to];
                }
                law[to] = chance;
            }
        }
        return law;
    }
}
