package io.skipfree.templates.vocabulary;

import io.skipfree.templates.variables.DecisionField;
import io.skipfree.templates.variables.Variable;
import io.skipfree.templates.variables.Vocabulary;
import java.util.List;
import java.util.Map;

/** A state is the jobs and the servers running, and an action is the number of servers to aim at. */
final class PoolVocabulary implements Vocabulary {
    private final List<Variable> variables;

    PoolVocabulary(Stored stored) {
        variables = List.of(
                Variable.whole("jobs", 0, stored.whole("capacity")),
                Variable.whole("running", stored.whole("fewest"), stored.whole("most")));
    }

    @Override
    public List<Variable> variables() {
        return variables;
    }

    @Override
    public List<DecisionField> decisions() {
        return List.of(new DecisionField("servers"));
    }

    @Override
    public Map<String, Object> decisions(String state, String action) {
        return Map.of("servers", Variable.number(action));
    }
}
