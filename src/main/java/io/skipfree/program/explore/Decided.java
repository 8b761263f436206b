package io.skipfree.program.explore;

import io.skipfree.model.Words;
import io.skipfree.program.run.Labels;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * One action's decisions in the order taken, with lists flattened.
 *
 * @param names of the variables that get them
 * @param values each a Long, a Double that has a fraction, or a String
 */
public record Decided(List<String> names, List<Object> values) {
    /** The action of a step that decides nothing. */
    public static final Decided NOTHING = new Decided(List.of(), List.of());

    public String name() {
        return values.isEmpty() ? "go" : values.stream().map(Labels::of).collect(Collectors.joining(Labels.JOINT));
    }

    /** By name, with a list for each decision that is one. */
    public Map<String, Object> byName(List<ActionTable.Field> fields) {
        Map<String, Object> byName = new LinkedHashMap<>();
        for (ActionTable.Field field : fields) {
            List<Object> own = new ArrayList<>();
            for (int index = 0; index < names.size(); index++) {
                if (names.get(index).equals(field.name())) {
                    own.add(values.get(index));
                }
            }
            if (!own.isEmpty()) {
                byName.put(field.name(), field.isList() ? own : own.get(0));
            }
        }
        return byName;
    }

    /** A value as a program would write it. */
    public static String written(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(Decided::written).collect(Collectors.joining(", ", "[", "]"));
        }
        return value instanceof String text ? Words.quote(text) : Labels.of(value);
    }

    /** A float with no fraction as the whole number that it equals, and any other value as it is. */
    public static Object normal(Object value) {
        return value instanceof Double real && real == Math.rint(real) && Math.abs(real) < 0x1p63
                ? (Object) real.longValue()
                : value;
    }
}
