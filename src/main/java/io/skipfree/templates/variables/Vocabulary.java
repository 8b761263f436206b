package io.skipfree.templates.variables;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Translates between the names of a model's states and actions, and their variables and decisions. It is made from a
 * few stored values, with no model, and is safe to share between threads.
 *
 * <p>The defaults suit names that are the variables' values in order, lists flattened, joined by "/". Maps keep the
 * order of declaration.
 */
public interface Vocabulary {
    String JOINT = "/";

    List<Variable> variables();

    /** All that any action has. */
    List<DecisionField> decisions();

    /** The variables of one of the model's states. It is empty for a state that has none, such as an end. */
    default Map<String, Object> variables(String state) {
        Iterator<String> parts = Arrays.asList(state.split(JOINT, -1)).iterator();
        Map<String, Object> values = new LinkedHashMap<>();
        for (Variable variable : variables()) {
            Integer size = variable.size();
            List<Object> list = new ArrayList<>();
            while (list.size() < (size == null ? 1 : size)) {
                list.add(variable.names() == null ? Variable.number(parts.next()) : parts.next());
            }
            values.put(variable.name(), size == null ? list.get(0) : list);
        }
        return values;
    }

    /** What an action decides in a state. The action may be the advice's, which the model need not hold. */
    Map<String, Object> decisions(String state, String action);

    /** The same for a caller whose own variables these are, and for whom the state is only the nearest. */
    default Map<String, Object> decisions(Map<String, Object> given, String state, String action) {
        return decisions(state, action);
    }

    /** Moves values that lie past the model's edges onto them. It returns an equal map if none does. */
    default Map<String, Object> clamp(Map<String, Object> values) {
        Map<String, Object> clamped = new LinkedHashMap<>(values);
        for (Variable variable : variables()) {
            clamped.computeIfPresent(variable.name(), (name, value) -> variable.clamp(value));
        }
        return clamped;
    }

    /** The name of the state that stands for these clamped values. The model may have no such state. */
    default String state(Map<String, Object> values) {
        return values.values().stream()
                .flatMap(value -> value instanceof List<?> list ? list.stream() : Stream.of(value))
                .map(String::valueOf)
                .collect(joining(JOINT));
    }
}
