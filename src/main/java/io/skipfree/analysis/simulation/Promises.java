package io.skipfree.analysis.simulation;

import io.skipfree.model.Limit;
import io.skipfree.model.Words;
import io.skipfree.model.simulation.SimulationRequest;
import io.skipfree.templates.simulation.MeasurePaths;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Holds what a policy did in another world to what the model promised of it. */
final class Promises {

    /** The share of the promise by which a cost may exceed it with no warning. */
    private static final double TOLERATED = 0.1;

    private Promises() {}

    /** How the world differs from the model, in a sentence, or null if it does not. */
    static @Nullable String world(SimulationRequest request) {
        List<String> parts = new ArrayList<>();
        double[] arrivals = request.arrivals();
        if (arrivals != null) {
            parts.add("jobs arrive as in a log of " + Words.count(arrivals.length, "arrival", "arrivals"));
        }
        addTimes("service", request.serviceCv(), parts);
        addTimes("start-up", request.startupCv(), parts);
        return parts.isEmpty() ? null : Words.capitalised(String.join(", and ", parts)) + ".";
    }

    private static void addTimes(String of, @Nullable Double cv, List<String> parts) {
        if (cv != null) {
            parts.add(of + " times are "
                    + (cv == 0 ? "fixed" : "lognormal with a deviation of " + Words.number(cv) + " times their mean"));
        }
    }

    /** Warnings that the promise does not survive. A limit is broken only if it is missed by more than the margin. */
    static List<String> broken(String who, double promised, SimulationResult.Followed found, List<Limit> limits) {
        List<String> warnings = new ArrayList<>();
        double excess = found.figure() - promised;
        if (excess > TOLERATED * Math.abs(promised)) {
            warnings.add("The promise does not hold in the simulated world: " + who + " costs " + about(found.figure())
                    + " ± " + about(found.margin(), 2) + " there, "
                    + (promised == 0 ? "" : about(100 * excess / Math.abs(promised), 2) + "% ") + "more than the "
                    + about(promised) + " promised.");
        }
        for (Limit limit : limits) {
            double value = MeasurePaths.valueOf(found.measures(), limit.measure());
            double margin = MeasurePaths.valueOf(found.measureMargins(), limit.measure());
            if (MeasurePaths.excess(limit, value) > (Double.isNaN(margin) ? 0 : margin)) {
                warnings.add("In the simulated world, " + who + " breaks the limit on " + Words.quote(limit.measure())
                        + ": it is " + about(value, 3) + ", and must be at " + (limit.atMost() ? "most " : "least ")
                        + Words.number(limit.bound()) + ".");
            }
        }
        return warnings;
    }

    private static String about(double value) {
        return about(value, 4);
    }

    static String about(double value, int digits) {
        return Words.number(
                BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue());
    }
}
