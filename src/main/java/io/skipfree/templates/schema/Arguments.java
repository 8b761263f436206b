package io.skipfree.templates.schema;

import io.skipfree.model.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The parameters of one object, each valid by itself. Rules between parameters are the template's to check. */
public final class Arguments {
    private final Map<String, Object> values;
    private final ParameterPath place;

    public Arguments(Map<String, Object> values, ParameterPath place) {
        this.values = values;
        this.place = place;
    }

    public boolean has(Parameter<?> parameter) {
        return values.containsKey(parameter.name());
    }

    /** The value of a parameter that is required, has a default or is known to be given. */
    public <T> T get(Parameter<T> parameter) {
        return has(parameter) ? given(parameter) : Objects.requireNonNull(parameter.fallback(), parameter.name());
    }

    public <T> T getOr(Parameter<T> parameter, T otherwise) {
        return has(parameter) ? given(parameter) : otherwise;
    }

    @SuppressWarnings("unchecked") // The parameter's own kind read the value.
    private <T> T given(Parameter<T> parameter) {
        return (T) Objects.requireNonNull(values.get(parameter.name()));
    }

    /** Reports a fault whose text goes on from the parameter's quoted path. */
    public void fault(Parameter<?> parameter, String predicate) {
        ParameterPath field = place.field(parameter.name());
        field.fault(Words.quote(field.path()) + " " + predicate);
    }

    /** The items' names, with a fault for each one that repeats another. */
    public static List<String> distinctNames(List<Arguments> items, Parameter<String> name) {
        Set<String> seen = new HashSet<>();
        for (Arguments item : items) {
            if (!seen.add(item.get(name))) {
                item.fault(name, "repeats " + Words.quote(item.get(name)) + ". Give each its own name.");
            }
        }
        return items.stream().map(item -> item.get(name)).toList();
    }

    public static double[] column(List<Arguments> items, Parameter<Double> parameter) {
        return items.stream().mapToDouble(item -> item.get(parameter)).toArray();
    }
}
