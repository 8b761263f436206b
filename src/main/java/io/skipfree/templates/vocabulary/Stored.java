package io.skipfree.templates.vocabulary;

import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Typed access to plain JSON values that the service itself wrote. */
record Stored(Map<?, ?> values) {
    int whole(String name) {
        return ((Number) Objects.requireNonNull(values.get(name), name)).intValue();
    }

    double number(String name, double otherwise) {
        return values.get(name) instanceof Number number ? number.doubleValue() : otherwise;
    }

    boolean flag(String name) {
        return Boolean.TRUE.equals(values.get(name));
    }

    List<?> list(String name) {
        return values.get(name) instanceof List<?> list ? list : List.of();
    }

    List<String> texts(String name) {
        return list(name).stream().map(String::valueOf).toList();
    }

    Stored object(String name) {
        return new Stored((Map<?, ?>) Objects.requireNonNull(values.get(name), name));
    }

    List<Stored> objects(String name) {
        return list(name).stream().map(each -> new Stored((Map<?, ?>) each)).toList();
    }

    /** The value of a look-up's variable. */
    static double number(Map<String, Object> variables, String name) {
        return ((Number) Objects.requireNonNull(variables.get(name), name)).doubleValue();
    }
}
