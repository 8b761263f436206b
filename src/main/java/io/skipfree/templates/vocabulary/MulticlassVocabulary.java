package io.skipfree.templates.vocabulary;

import io.skipfree.templates.variables.DecisionField;
import io.skipfree.templates.variables.Variable;
import io.skipfree.templates.variables.Vocabulary;
import java.util.List;
import java.util.Map;

/** A state is the classes of the jobs present, from the one in service. Jobs past the capacity are left out. */
final class MulticlassVocabulary implements Vocabulary {
    private static final String CLASSES = "classes";
    private static final String EMPTY = "empty";

    private final List<Variable> variables;
    private final int capacity;

    MulticlassVocabulary(Stored stored) {
        variables = List.of(Variable.named(CLASSES, stored.texts("classes")).list(Variable.ANY_SIZE));
        capacity = stored.whole("capacity");
    }

    @Override
    public List<Variable> variables() {
        return variables;
    }

    @Override
    public List<DecisionField> decisions() {
        return List.of(new DecisionField("serviceLevel"));
    }

    @Override
    public Map<String, Object> variables(String state) {
        return Map.of(CLASSES, state.equals(EMPTY) ? List.of() : List.of(state.split(",", -1)));
    }

    @Override
    public Map<String, Object> decisions(String state, String action) {
        return Map.of("serviceLevel", action);
    }

    @Override
    public Map<String, Object> clamp(Map<String, Object> values) {
        List<String> jobs = new Stored(values).texts(CLASSES);
        return Map.of(CLASSES, jobs.subList(0, Math.min(jobs.size(), capacity)));
    }

    @Override
    public String state(Map<String, Object> values) {
        List<String> jobs = new Stored(values).texts(CLASSES);
        return jobs.isEmpty() ? EMPTY : String.join(",", jobs);
    }
}
