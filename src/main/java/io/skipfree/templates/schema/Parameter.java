package io.skipfree.templates.schema;

import io.skipfree.templates.Measures;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The one declaration of a parameter, from which come both its check and its schema.
 *
 * @param description whole sentences, with the unit
 * @param fallback the value when none is given
 * @param title a label for forms, where the name would make a poor one
 */
public record Parameter<T>(
        String name,
        Kind<T> kind,
        boolean isRequired,
        @Nullable T fallback,
        String description,
        @Nullable String title) {

    public static <T> Parameter<T> required(String name, Kind<T> kind, String description) {
        return new Parameter<>(name, kind, true, null, description, null);
    }

    public static <T> Parameter<T> optional(String name, Kind<T> kind, String description) {
        return new Parameter<>(name, kind, false, null, description, null);
    }

    public static <T> Parameter<T> withDefault(String name, Kind<T> kind, T fallback, String description) {
        return new Parameter<>(name, kind, false, fallback, description, null);
    }

    public Parameter<T> titled(String label) {
        return new Parameter<>(name, kind, isRequired, fallback, description, label);
    }

    public Map<String, Object> schema() {
        Map<String, Object> schema = kind.schema();
        schema.put("title", title == null ? Measures.label(name) : title);
        schema.put("description", description);
        if (fallback != null) {
            schema.put("default", fallback);
        }
        return schema;
    }
}
