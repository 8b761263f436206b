package io.skipfree.formats.request;

import io.skipfree.formats.text.Hints;
import io.skipfree.model.Criterion;
import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.Time;
import io.skipfree.model.Words;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A criterion as the user gave it, which can be checked only once the model's time is known.
 *
 * @param inBody whether it came in JSON, and not in the query string
 * @param factor NaN if it was given but is no number, which has been reported
 * @param rate likewise
 * @param horizon likewise
 */
public record CriterionSpec(
        boolean inBody,
        @Nullable String type,
        @Nullable Double factor,
        @Nullable Double rate,
        @Nullable Double horizon) {
    private static final Criterion AVERAGE = new Criterion.Average();
    private static final List<String> TYPES = List.of("average", "discounted", "total", "finite");
    private static final String UNDISCOUNTED =
            " For no discounting, use the criterion \"total\" if the process ends, or \"average\" if it goes on.";
    private static final int LONGEST_HORIZON = 1_000_000;

    boolean isFinite() {
        return horizon != null || "finite".equals(type);
    }

    /** The fields that hold a number. */
    List<String> numbersGiven() {
        return Stream.of(factor == null ? "" : "factor", rate == null ? "" : "rate", horizon == null ? "" : "horizon")
                .filter(field -> !field.isEmpty())
                .toList();
    }

    /** The criterion, which means nothing after a fault. A factor or rate implies discounting, and a horizon an end. */
    Criterion resolve(@Nullable Time time, Faults faults) {
        String given = factor != null ? "factor" : "rate";
        if (type != null && !TYPES.contains(type)) {
            fault(
                    faults,
                    "/type",
                    "There is no criterion " + Words.quote(type) + "."
                            + Hints.likelyOrAll(type, TYPES, "The criteria are"));
        } else if (isFinite()) {
            return finite(time, faults);
        } else if (factor == null && rate == null) {
            if ("total".equals(type)) {
                return new Criterion.Total();
            }
            if ("discounted".equals(type)) {
                fault(faults, "", "Discounting needs " + needed(time) + ".");
            }
        } else if ("average".equals(type) || "total".equals(type)) {
            fault(
                    faults,
                    "/" + given,
                    "The " + type + " criterion takes no \"" + given + "\". Remove it, or choose \"discounted\".");
        } else if (factor != null && rate != null) {
            fault(faults, "", "Both \"factor\" and \"rate\" are given. Give only " + needed(time) + ".");
        } else if (factor != null && !factor.isNaN()) {
            return byFactor(factor, time, faults);
        } else if (rate != null && !rate.isNaN()) {
            return byRate(rate, time, faults);
        }
        return AVERAGE;
    }

    /** A total over a number of steps is the same thing, so "total" may stand beside a horizon too. */
    private Criterion finite(@Nullable Time time, Faults faults) {
        double discount = factor == null ? 1 : factor;
        if ("average".equals(type)) {
            fault(faults, "/horizon", "The average criterion takes no \"horizon\". Remove it, or choose \"finite\".");
        } else if (time == Time.CONTINUOUS) {
            fault(
                    faults,
                    "",
                    "A finite horizon counts steps, so it needs a model in discrete time. This one is in continuous time.");
        } else if (horizon == null) {
            fault(faults, "", "The finite criterion needs a \"horizon\": the number of steps, such as 12.");
        } else if (horizon < 1 || horizon > LONGEST_HORIZON || horizon % 1 > 0) {
            fault(
                    faults,
                    "/horizon",
                    "The \"horizon\" is " + Words.number(horizon) + ", but it must be a whole number from 1 to "
                            + Words.count(LONGEST_HORIZON) + ".");
        } else if (rate != null) {
            return byRate(rate, Time.DISCRETE, faults);
        } else if (discount < 0 || discount > 1) {
            fault(
                    faults,
                    "/factor",
                    "The discount \"factor\" is " + Words.number(discount) + ", but it must be from 0 to 1.");
        } else if (!horizon.isNaN() && !Double.isNaN(discount)) {
            return new Criterion.Finite(horizon.intValue(), discount + 0.0);
        }
        return AVERAGE;
    }

    private Criterion byFactor(double value, @Nullable Time time, Faults faults) {
        if (time == Time.CONTINUOUS) {
            fault(
                    faults,
                    "/factor",
                    "This model is in continuous time, so it is discounted by a \"rate\", not a"
                            + " \"factor\". A factor per unit time is the rate -ln(factor)"
                            + (value > 0 && value < 1 ? ", here " + Words.number(-Math.log(value)) : "") + ".");
        } else if (value < 0 || value > Criterion.MAX_FACTOR) {
            fault(
                    faults,
                    "/factor",
                    "The discount \"factor\" is "
                            + (value < 1 && value > 0 ? Double.toString(value) : Words.number(value))
                            + ", but it must be from 0 to " + Words.number(Criterion.MAX_FACTOR) + "."
                            + (value > 0 ? UNDISCOUNTED : ""));
        } else {
            return new Criterion.DiscountFactor(value + 0.0);
        }
        return AVERAGE;
    }

    private Criterion byRate(double value, @Nullable Time time, Faults faults) {
        if (time == Time.DISCRETE) {
            fault(
                    faults,
                    "/rate",
                    "This model is in discrete time, so it is discounted by a \"factor\", not a"
                            + " \"rate\". An interest rate per step is the factor 1 / (1 + rate)"
                            + (value > 0 ? ", here " + Words.number(1 / (1 + value)) : "") + ".");
        } else if (value <= 0) {
            fault(
                    faults,
                    "/rate",
                    "The discount \"rate\" is " + Words.number(value) + ", but it must be above 0." + UNDISCOUNTED);
        } else {
            return new Criterion.DiscountRate(value);
        }
        return AVERAGE;
    }

    private static String needed(@Nullable Time time) {
        if (time == null) {
            return "a \"factor\" in discrete time, or a \"rate\" in continuous time";
        }
        return time == Time.DISCRETE
                ? "a \"factor\" per step, such as 0.95, as this model is in discrete time"
                : "a \"rate\" per unit time, such as 0.05, as this model is in continuous time";
    }

    private void fault(Faults faults, String step, String detail) {
        faults.add(inBody ? Fault.Place.pointer("/criterion" + step) : Fault.Place.NOWHERE, detail);
    }
}
