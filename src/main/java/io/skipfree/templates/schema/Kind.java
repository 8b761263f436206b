package io.skipfree.templates.schema;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a parameter may hold. One object both checks a value and describes it, so the two cannot disagree. */
public interface Kind<T> {
    /** Completes "It must be ...". */
    String expected();

    /** A JSON Schema that the caller may add to. */
    Map<String, Object> schema();

    /** The value, or null after reporting at least one fault. */
    @Nullable
    T read(@Nullable Object given, ParameterPath place);

    /** The value as it was meant, where R has boxed a scalar as a list of one, or unboxed such a list. */
    default @Nullable Object unboxed(@Nullable Object given) {
        return given;
    }
}
