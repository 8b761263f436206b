package io.skipfree.templates.vocabulary;

import io.skipfree.templates.common.Json;
import io.skipfree.templates.variables.DecisionField;
import io.skipfree.templates.variables.Variable;
import io.skipfree.templates.variables.Vocabulary;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** An action's name is a service level, which may itself hold a "/", then a price level and then "admit" or "reject". */
final class QueueVocabulary implements Vocabulary {
    private final List<Variable> variables;
    private final List<DecisionField> decisions = new ArrayList<>();

    QueueVocabulary(Stored stored) {
        variables = List.of(Variable.whole("jobs", 0, stored.whole("count") - 1));
        decisions.add(new DecisionField("serviceLevel"));
        if (stored.flag("prices")) {
            decisions.add(new DecisionField("priceLevel"));
        }
        if (stored.flag("gate")) {
            decisions.add(new DecisionField("admit"));
        }
    }

    @Override
    public List<Variable> variables() {
        return variables;
    }

    @Override
    public List<DecisionField> decisions() {
        return decisions;
    }

    @Override
    public Map<String, Object> decisions(String state, String action) {
        List<String> parts = List.of(action.split(JOINT, -1));
        int levelParts = parts.size() - decisions.size() + 1;
        Map<String, Object> values = Json.object("serviceLevel", String.join(JOINT, parts.subList(0, levelParts)));
        for (int at = 1; at < decisions.size(); at++) {
            String name = decisions.get(at).name();
            String part = parts.get(levelParts + at - 1);
            values.put(name, name.equals("admit") ? (Object) part.equals("admit") : part);
        }
        return values;
    }
}
