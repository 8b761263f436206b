package io.skipfree.templates.finding;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Findings by the names under which results hold them. */
public final class Findings {
    private static final Map<String, Class<? extends Finding>> BY_NAME =
            records(Finding.class).collect(Collectors.toUnmodifiableMap(Findings::name, type -> type));

    private Findings() {}

    /** The record that a name in {@code details} stands for, or null. */
    public static @Nullable Class<? extends Finding> type(String name) {
        return BY_NAME.get(name);
    }

    /** As plain JSON values, in the same order. */
    public static Map<String, Object> details(List<? extends Finding> findings) {
        Map<String, Object> details = new LinkedHashMap<>();
        findings.forEach(finding -> details.put(name(finding.getClass()), unwrapped((Map<?, ?>) plain(finding))));
        return details;
    }

    /** A finding that has one component is stored as that value alone. */
    private static Object unwrapped(Map<?, ?> fields) {
        return fields.size() == 1 ? fields.values().iterator().next() : fields;
    }

    /** The value with every record in it as a map of those components that are not null. */
    public static Object plain(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(Findings::plain).toList();
        }
        if (!(value instanceof Record)) {
            return value;
        }
        Map<String, Object> fields = new LinkedHashMap<>();
        for (RecordComponent component : value.getClass().getRecordComponents()) {
            try {
                Object field = component.getAccessor().invoke(value);
                if (field != null) {
                    fields.put(component.getName(), plain(field));
                }
            } catch (ReflectiveOperationException e) {
                throw new IllegalArgumentException(value.getClass() + " is not public", e);
            }
        }
        return fields;
    }

    private static Stream<Class<? extends Finding>> records(Class<?> type) {
        return type.isRecord()
                ? Stream.of(type.asSubclass(Finding.class))
                : Arrays.stream(type.getPermittedSubclasses()).flatMap(Findings::records);
    }

    public static String name(Class<?> type) {
        return Character.toLowerCase(type.getSimpleName().charAt(0))
                + type.getSimpleName().substring(1);
    }
}
