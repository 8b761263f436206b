package io.skipfree.templates.inventory.item;

import io.skipfree.model.Criterion;

/**
 * A criterion in discrete time, as the bounds on an inventory need it.
 *
 * @param factor 1 where nothing is discounted
 * @param periods infinite unless the horizon is finite
 */
public record Horizon(double factor, double periods) {

    public static Horizon of(Criterion criterion) {
        return switch (criterion.kind()) {
            case AVERAGE, TOTAL -> new Horizon(1, Double.POSITIVE_INFINITY);
            case DISCOUNTED -> new Horizon(((Criterion.DiscountFactor) criterion).factor(), Double.POSITIVE_INFINITY);
            case FINITE ->
                new Horizon(((Criterion.Finite) criterion).factor(), ((Criterion.Finite) criterion).horizon());
        };
    }

    public boolean isAverage() {
        return factor == 1 && !isFinite();
    }

    public boolean isFinite() {
        return Double.isFinite(periods);
    }

    /** The states of a periodic inventory depend on the criterion, so it can be built only for the one it was fitted to. */
    public void require(Criterion criterion) {
        if (!equals(of(criterion))) {
            throw new IllegalArgumentException("The template was not fitted to " + criterion);
        }
    }
}
