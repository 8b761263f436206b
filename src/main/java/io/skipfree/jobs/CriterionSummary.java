package io.skipfree.jobs;

import io.skipfree.model.Criterion;
import org.jspecify.annotations.Nullable;

/** A criterion as a request spells it. */
public record CriterionSummary(
        String type,
        @Nullable Double factor,
        @Nullable Double rate,
        @Nullable Integer horizon) {

    public CriterionSummary(String type, @Nullable Double factor, @Nullable Double rate) {
        this(type, factor, rate, null);
    }

    static CriterionSummary of(Criterion criterion) {
        return new CriterionSummary(
                criterion.isDiscounted() ? "discounted" : "average",
                criterion instanceof Criterion.DiscountFactor discount ? discount.factor() : null,
                criterion instanceof Criterion.DiscountRate discount ? discount.rate() : null);
    }
}
