package io.skipfree.analysis.limits;

import io.skipfree.engine.NoAnswerException;
import io.skipfree.model.Limit;
import java.util.List;

/** Finds how far a measure can be brought, for limits that cannot be met. */
final class Reach {
    private static final int MOST_STEPS = 60;
    private static final double SETTLED = 1e-9;

    private Reach() {}

    /** Blames a limit that is out of reach by itself, or else the first that is out of reach within those before it. */
    static NoAnswerException explain(Program program) {
        List<LinearLimit> limits = program.limits();
        for (boolean alone : new boolean[] {true, false}) {
            for (int index = alone ? 0 : 1; index < limits.size(); index++) {
                List<LinearLimit> others = limits.subList(0, alone ? 0 : index);
                Limit limit = limits.get(index).limit();
                double best = best(program, limits.get(index), others);
                if (limit.atMost() ? best > limit.bound() : best < limit.bound()) {
                    return LimitWords.outOfReach(
                            limit, best, others.stream().map(LinearLimit::limit).toList());
                }
            }
        }
        return new NoAnswerException(
                NoAnswerException.Reason.INFEASIBLE, "No policy meets all of the limits at once. Loosen one of them.");
    }

    /**
     * The best value of the measure, or any value that meets its limit, or NaN. A ratio needs Dinkelbach's iteration:
     * minimise the excess over the last value found, until the value stays.
     */
    private static double best(Program program, LinearLimit limit, List<LinearLimit> others) {
        double bound = limit.limit().bound();
        for (int step = 0; step < MOST_STEPS; step++) {
            double[] rates = new double[program.rates().length];
            limit.at(bound).addTo(rates, 1);
            PriceSearch.Found found = new PriceSearch(
                            new Program(program.model(), rates, false, others, program.context()),
                            PriceSearch.Listener.NONE)
                    .run();
            if (found == null) {
                return Double.NaN;
            }
            LinearLimit.Reading reading = limit.read(found.mixture().time(program.model()));
            double value = reading.value();
            if (limit.isMet(reading)) {
                return limit.limit().bound();
            }
            if (Double.isNaN(value)
                    || limit.measure().denominator() == null
                    || Math.abs(value - bound) <= SETTLED * Math.abs(bound)) {
                return value;
            }
            // A policy with a denominator of 0 drops out once the bound is loose enough for another to meet it.
            bound = Double.isFinite(value) ? value : bound + Math.copySign(3 * Math.abs(bound) + 1, value);
        }
        return Double.NaN;
    }
}
