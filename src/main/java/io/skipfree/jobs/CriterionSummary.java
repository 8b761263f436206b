package io.skipfree.jobs;

import io.skipfree.model.Criterion;
import io.skipfree.model.Words;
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
        String type = Words.label(criterion.kind());
        return switch (criterion.kind()) {
            case AVERAGE, TOTAL -> new CriterionSummary(type, null, null);
            case DISCOUNTED ->
                new CriterionSummary(
                        type,
                        criterion instanceof Criterion.DiscountFactor discount ? discount.factor() : null,
                        criterion instanceof Criterion.DiscountRate discount ? discount.rate() : null);
            case FINITE -> {
                Criterion.Finite finite = (Criterion.Finite) criterion;
                yield new CriterionSummary(type, finite.factor(), null, finite.horizon());
            }
        };
    }
}
