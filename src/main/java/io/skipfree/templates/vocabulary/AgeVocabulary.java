package io.skipfree.templates.vocabulary;

import io.skipfree.templates.variables.DecisionField;
import io.skipfree.templates.variables.Variable;
import io.skipfree.templates.variables.Vocabulary;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A state is an age on a grid. A part between two of them is in the younger, whose action lasts until the next. */
final class AgeVocabulary implements Vocabulary {
    private static final String AGE = "age";

    private final List<String> states;
    private final double[] ages;
    private final List<Variable> variables;

    AgeVocabulary(Stored stored) {
        states = stored.texts("states");
        ages = states.stream().mapToDouble(Double::parseDouble).toArray();
        variables = List.of(Variable.quantity(AGE, 0, ages[ages.length - 1]));
    }

    @Override
    public List<Variable> variables() {
        return variables;
    }

    @Override
    public List<DecisionField> decisions() {
        return List.of(new DecisionField("replace"));
    }

    @Override
    public Map<String, Object> decisions(String state, String action) {
        return Map.of("replace", action.equals("replace"));
    }

    @Override
    public String state(Map<String, Object> values) {
        int at = Arrays.binarySearch(ages, Stored.number(values, AGE));
        return states.get(at >= 0 ? at : -at - 2);
    }
}
