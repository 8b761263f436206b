package io.skipfree.templates.schema;

import static io.skipfree.templates.common.Json.object;

import io.skipfree.model.Words;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An object with declared parameters and no others. A null counts as a parameter left out, and so does an empty list or object for an optional one, which is what generated clients send. */
public final class ObjectKind implements Kind<Arguments> {
    private final List<Parameter<?>> parameters;
    private final List<String> names;

    private final Consumer<Arguments> check;

    public ObjectKind(Parameter<?>... parameters) {
        this(List.of(parameters), arguments -> {});
    }

    private ObjectKind(List<Parameter<?>> parameters, Consumer<Arguments> check) {
        this.parameters = parameters;
        this.check = check;
        names = parameters.stream().map(Parameter::name).toList();
    }

    /** The same with a check between its own parameters, which is made whatever is wrong elsewhere in the request. */
    public ObjectKind checking(Consumer<Arguments> between) {
        return new ObjectKind(parameters, between);
    }

    @Override
    public String expected() {
        List<String> required = requiredNames();
        return "an object with "
                + (required.isEmpty() ? "some of " + String.join(", ", names) : String.join(", ", required));
    }

    public List<String> names() {
        return names;
    }

    public List<String> requiredNames() {
        return parameters.stream()
                .filter(Parameter::isRequired)
                .map(Parameter::name)
                .toList();
    }

    public Map<String, Object> properties() {
        Map<String, Object> properties = object();
        parameters.forEach(parameter -> properties.put(parameter.name(), parameter.schema()));
        return properties;
    }

    @Override
    public Map<String, Object> schema() {
        return object(
                "type",
                "object",
                "properties",
                properties(),
                "required",
                requiredNames(),
                "additionalProperties",
                false);
    }

    @Override
    public @Nullable Arguments read(@Nullable Object given, ParameterPath place) {
        if (!(given instanceof Map<?, ?> object)) {
            place.mismatch(given, this);
            return null;
        }
        Set<String> misspelt = reportUnknown(object, place);
        Map<String, Object> values = new HashMap<>();
        boolean complete = true;
        for (Parameter<?> parameter : parameters) {
            ParameterPath field = place.field(parameter.name());
            Object raw = object.get(parameter.name());
            if (!parameter.isRequired() && (List.of().equals(raw) || Map.of().equals(raw))) {
                raw = null;
            }
            Object value = raw == null ? null : parameter.kind().read(raw, field);
            if (value != null) {
                values.put(parameter.name(), value);
            } else if (raw != null || misspelt.contains(parameter.name())) {
                complete = false;
            } else if (parameter.isRequired()
                    || !(parameter.replacedBy().isEmpty() || Given.limitsAny(place.limits(), parameter.replacedBy()))) {
                complete = false;
                field.fault(Words.quote(field.path()) + " is missing. It must be "
                        + parameter.kind().expected() + ". " + parameter.description());
            }
        }
        if (!complete) {
            return null;
        }
        Arguments arguments = new Arguments(values, place);
        check.accept(arguments);
        return arguments;
    }

    @Override
    public @Nullable Object unboxed(@Nullable Object given) {
        return given instanceof Map<?, ?> object ? unboxedMembers(object) : given;
    }

    Map<String, Object> unboxedMembers(Map<?, ?> object) {
        Map<String, Object> members = new LinkedHashMap<>();
        object.forEach((key, value) -> {
            int index = names.indexOf(String.valueOf(key));
            members.put(
                    String.valueOf(key),
                    index < 0 ? value : parameters.get(index).kind().unboxed(value));
        });
        return members;
    }

    /**
     * Reads a baseline that has these fields.
     *
     * @param reader reports any fault through the arguments
     */
    public <R> R readRule(Map<String, Object> rule, Function<Arguments, R> reader) {
        ParameterPath place = ParameterPath.under("/baseline", List.of());
        Arguments arguments = read(unboxed(rule), place);
        R checked = arguments == null || !place.faults().isEmpty() ? null : reader.apply(arguments);
        place.faults().throwIfAny();
        return Objects.requireNonNull(checked);
    }

    /** Returns the parameters that the unknown ones seem to mean, which need no second fault for being missing. */
    private Set<String> reportUnknown(Map<?, ?> object, ParameterPath place) {
        Set<String> meant = new HashSet<>();
        for (Object key : object.keySet()) {
            String name = String.valueOf(key);
            if (!names.contains(name)) {
                String nearest = Words.nearest(name, names);
                String advice = "The parameters here are " + String.join(", ", names) + ".";
                if (nearest != null) {
                    meant.add(nearest);
                    advice = "Did you mean " + Words.quote(nearest) + "?";
                }
                ParameterPath field = place.field(name);
                field.fault("Unknown parameter " + Words.quote(field.path()) + ". " + advice);
            }
        }
        return meant;
    }
}
