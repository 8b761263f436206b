package io.skipfree.templates.program;

import io.skipfree.model.StateNames;
import io.skipfree.program.explore.ReachedStates;
import io.skipfree.program.run.StateSpace;
import io.skipfree.program.run.StateVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A program's states in plain JSON values. They are a stored format, so no field ever changes its meaning. */
public final class StoredStates {
    /** With more runs of codes than this, or more names of values, the states' names are stored one by one. */
    private static final int MOST_STORED = 1000;

    private StoredStates() {}

    static @Nullable Map<String, Object> naming(ReachedStates states) {
        List<StateVariable> variables = states.space().variables();
        if (states.runCount() > MOST_STORED
                || variables.stream().anyMatch(variable -> variable.names().size() > MOST_STORED)) {
            return null;
        }
        return Map.of(
                "kind", ProgramTemplate.TYPE,
                "variables", plain(variables),
                "runs", Arrays.stream(states.runs()).boxed().toList(),
                "end", states.hasEnd());
    }

    public static StateNames names(Map<String, Object> naming) {
        return new ReachedStates(
                new StateSpace(variables(naming)),
                list(naming, "runs").stream()
                        .mapToLong(number -> ((Number) number).longValue())
                        .toArray(),
                Objects.equals(naming.get("end"), true));
    }

    static List<Map<String, Object>> plain(List<StateVariable> variables) {
        List<Map<String, Object>> all = new ArrayList<>();
        for (StateVariable variable : variables) {
            Map<String, Object> fields = new LinkedHashMap<>();
            fields.put("name", variable.name());
            if (variable.size() != null) {
                fields.put("size", variable.components());
            }
            fields.put("low", variable.low());
            fields.put("high", variable.high());
            fields.put("names", variable.names());
            all.add(fields);
        }
        return all;
    }

    static List<StateVariable> variables(Map<?, ?> stored) {
        return list(stored, "variables").stream()
                .map(each -> (Map<?, ?>) each)
                .map(fields -> new StateVariable(
                        String.valueOf(fields.get("name")),
                        size(fields),
                        ((Number) Objects.requireNonNull(fields.get("low"))).longValue(),
                        ((Number) Objects.requireNonNull(fields.get("high"))).longValue(),
                        list(fields, "names").stream().map(String::valueOf).toList()))
                .toList();
    }

    static @Nullable Integer size(Map<?, ?> fields) {
        return fields.get("size") instanceof Number size ? size.intValue() : null;
    }

    static List<?> list(Map<?, ?> fields, String name) {
        return fields.get(name) instanceof List<?> list ? list : List.of();
    }
}
