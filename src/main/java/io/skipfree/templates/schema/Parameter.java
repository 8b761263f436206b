package io.skipfree.templates.schema;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The one declaration of a parameter, from which come both its check and its schema.
 *
 * @param description whole sentences, with the unit
 * @param fallback the value when none is given
 */
public record Parameter<T>(
        String name,
        Kind<T> kind,
        boolean isRequired,
        @Nullable T fallback,
        String description) {

    public static <T> Parameter<T> required(String name, Kind<T> kind, String description) {
        return new Parameter<>(name, kind, true, null, description);
    }

    public static <T> Parameter<T> optional(String name, Kind<T> kind, String description) {
        return new Parameter<>(name, kind, false, null, description);
    }

    public static <T> Parameter<T> withDefault(String name, Kind<T> kind, T fallback, String description) {
        return new Parameter<>(name, kind, false, fallback, description);
    }

    public Map<String, Object> schema() {
        Map<String, Object> schema = kind.schema();
        schema.put("description", description);
        if (fallback != null) {
            schema.put("default", fallback);
        }
        return schema;
    }
}
