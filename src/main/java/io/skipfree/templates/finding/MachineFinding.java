package io.skipfree.templates.finding;

/** What the maintenance templates find. */
public sealed interface MachineFinding extends Finding {
    /** The Weibull law that was fitted to lives, with a 95% range for its shape. */
    record Fit(
            String sentence, double shape, double scale, double shapeFrom, double shapeTo, int failures, int survivors)
            implements MachineFinding {}
}
