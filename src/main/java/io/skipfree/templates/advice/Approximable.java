package io.skipfree.templates.advice;

import io.skipfree.model.Criterion;
import io.skipfree.templates.Template;
import org.jspecify.annotations.Nullable;

/** A template that can give advice where no exact model fits, if the request sets {@code options.approximate}. */
public interface Approximable extends Template {
    /** A template that is a {@link Relaxation} once it is fitted, or null if this question has none. */
    @Nullable
    Template relaxation(Criterion criterion);

    /** Why these parameters have no exact model at any size, in a sentence, or null if they have one. */
    default @Nullable String whyNeverExact() {
        return null;
    }
}
