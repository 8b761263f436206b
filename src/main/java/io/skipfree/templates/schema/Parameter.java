package io.skipfree.templates.schema;

import io.skipfree.templates.Measures;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The one declaration of a parameter, from which come both its check and its schema.
 *
 * @param description whole sentences, with the unit
 * @param fallback the value when none is given
 * @param title a label for forms, where the name would make a poor one
 * @param replacedBy if not empty, it is required unless one of these measures is limited
 */
public record Parameter<T>(
        String name,
        Kind<T> kind,
        boolean isRequired,
        @Nullable T fallback,
        String description,
        @Nullable String title,
        List<String> replacedBy) {

    public static <T> Parameter<T> required(String name, Kind<T> kind, String description) {
        return new Parameter<>(name, kind, true, null, description, null, List.of());
    }

    public static <T> Parameter<T> optional(String name, Kind<T> kind, String description) {
        return new Parameter<>(name, kind, false, null, description, null, List.of());
    }

    public static <T> Parameter<T> withDefault(String name, Kind<T> kind, T fallback, String description) {
        return new Parameter<>(name, kind, false, fallback, description, null, List.of());
    }

    public Parameter<T> titled(String label) {
        return new Parameter<>(name, kind, isRequired, fallback, description, label, replacedBy);
    }

    /** A cost that is required, unless a limit on one of these measures does its work. It is then 0 by default. */
    public static Parameter<Double> penalty(String name, String description, String... measures) {
        return new Parameter<>(name, Kinds.AT_LEAST_ZERO, false, null, description, null, List.of(measures));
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
