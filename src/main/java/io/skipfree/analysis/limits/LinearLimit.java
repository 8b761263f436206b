package io.skipfree.analysis.limits;

import io.skipfree.analysis.policy.Shares;
import io.skipfree.model.Limit;
import io.skipfree.model.Model;
import io.skipfree.templates.Measure;
import io.skipfree.templates.Template;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A limit as "the mean excess is at most 0". For N / D ≤ b the excess is N − bD, and a plain mean has D = 1. */
public record LinearLimit(Limit limit, Measure measure) {
    /** The share of its own terms by which a reported measure may be past its limit. */
    private static final double MET_WITHIN = 1e-10;

    /** A measure's two means under some policy, and the mean size of the first. */
    public record Reading(double numerator, double denominator, double magnitude) {
        /** Not finite where the denominator is 0. */
        public double value() {
            return numerator / denominator;
        }
    }

    public static LinearLimit of(Limit limit, Model model, @Nullable Template template) {
        if (template != null) {
            return new LinearLimit(limit, template.measure(model, limit.measure()));
        }
        double[] amounts = Objects.requireNonNull(model.amounts().get(limit.measure()), limit.measure());
        return new LinearLimit(limit, new Measure(Shares.perUnitTime(model, amounts), null));
    }

    LinearLimit at(double bound) {
        return new LinearLimit(new Limit(limit.measure(), limit.atMost(), bound), measure);
    }

    /** Looser by this share of its bound. */
    LinearLimit loosened(double share) {
        return at(limit.bound() + (limit.atMost() ? share : -share) * Math.abs(limit.bound()));
    }

    /** Adds each action's excess, at this price, to its rate. */
    void addTo(double[] rates, double price) {
        double[] numerator = measure.numerator();
        double[] denominator = measure.denominator();
        double signed = limit.atMost() ? price : -price;
        double bound = limit.bound();
        for (int action = 0; price != 0 && action < rates.length; action++) {
            rates[action] += signed * (numerator[action] - (denominator == null ? bound : bound * denominator[action]));
        }
    }

    /** From the share of time by action index. */
    public Reading read(double[] time) {
        double[] denominator = measure.denominator();
        return new Reading(
                Shares.mean(time, measure.numerator()),
                denominator == null ? 1 : Shares.mean(time, denominator),
                Shares.meanSize(time, measure.numerator()));
    }

    double excess(Reading reading) {
        double above = reading.numerator - limit.bound() * reading.denominator;
        return limit.atMost() ? above : -above;
    }

    /** The size of the terms of the excess, against which its rounding is judged. */
    double size(Reading reading) {
        return reading.magnitude + Math.abs(limit.bound()) * reading.denominator;
    }

    /** Whether a measure with this value keeps the limit. */
    public static boolean isMet(Limit limit, double value) {
        double above = value - limit.bound();
        return (limit.atMost() ? above : -above) <= MET_WITHIN * (Math.abs(value) + Math.abs(limit.bound()));
    }

    /** A measure that has no value meets no limit. */
    public boolean isMet(Reading reading) {
        return Double.isFinite(reading.value()) && excess(reading) <= MET_WITHIN * size(reading);
    }
}
