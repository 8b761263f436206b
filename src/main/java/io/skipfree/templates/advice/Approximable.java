package io.skipfree.templates.advice;

import io.skipfree.templates.Template;
import org.jspecify.annotations.Nullable;

/** A template that can give advice where no exact model fits, if the request sets {@code options.approximate}. */
public interface Approximable extends Template {
    /** What is solved in this template's place, not yet fitted, or null if these parameters have no such thing. */
    @Nullable
    Relaxation relaxation();

/** Why these parameters have no exact model at any size, in a sentence, or null if they have one. */
    default @Nullable String whyNeverExact() {
        return null;
    }
}
