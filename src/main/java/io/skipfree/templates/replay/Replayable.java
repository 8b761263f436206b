package io.skipfree.templates.replay;

import io.skipfree.model.Criterion;
import io.skipfree.templates.Template;
import org.jspecify.annotations.Nullable;

/** A template whose demand may be a sales history, so that it can be made again as it would have been earlier. */
public interface Replayable extends Template {
    /** The most periods that a request may play. */
    int MOST_PERIODS = 1000;

    /** Oldest first, with NaN for a period that was not observed. It is empty if demand was given in another way. */
    double[] history();

    /** The same item, not yet fitted, knowing only so many periods of the history. One of them must have been observed. */
    Template knowing(int periods);

    StockTerms stockTerms();

    /** Why a request with this template cannot have a replay, or null if it can. */
    static @Nullable String whyNot(@Nullable Template template, Criterion criterion) {
        if (!(template instanceof Replayable)) {
            return "Only a \"periodic-inventory\" with a \"demand.history\" can be replayed. Remove \"replay\".";
        }
        return switch (criterion.kind()) {
            case AVERAGE, DISCOUNTED -> null;
            case TOTAL, FINITE ->
                "A replay makes the rule again before each period, which needs the average or the discounted criterion."
                        + " Remove \"replay\", or change the criterion.";
        };
    }
}
