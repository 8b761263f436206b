package io.skipfree.templates.vocabulary;

import io.skipfree.templates.common.Json;
import io.skipfree.templates.variables.DecisionField;
import io.skipfree.templates.variables.Variable;
import io.skipfree.templates.variables.Vocabulary;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A state is a condition. Where there was a choice of intervals between inspections, all but a new machine's also have
 * the one in force, as in "2@6", and a new machine's action picks it.
 */
final class MachineVocabulary implements Vocabulary {
    private static final String CONDITION = "condition";
    private static final String INTERVAL = "inspectEvery";
    private static final String WORK = "work";
    private static final String STARTING = "run@";

    private final List<Variable> variables = new ArrayList<>();
    private final List<DecisionField> decisions = new ArrayList<>(List.of(new DecisionField(WORK)));
    private final boolean hasIntervals;

    MachineVocabulary(Stored stored) {
        List<String> states = stored.texts("states");
        hasIntervals = !states.isEmpty();
        long failed = hasIntervals
                ? (long) Stored.number(variables(states.get(states.size() - 1)), CONDITION)
                : stored.whole("count") - 1;
        variables.add(Variable.whole(CONDITION, 0, failed));
        if (hasIntervals) {
            variables.add(Variable.quantity(INTERVAL, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                    .optional());
            decisions.add(new DecisionField(INTERVAL));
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
    public Map<String, Object> variables(String state) {
        String[] parts = state.split("@", -1);
        Map<String, Object> values = Json.object(CONDITION, Variable.number(parts[0]));
        if (parts.length > 1) {
            values.put(INTERVAL, Variable.number(parts[1]));
        }
        return values;
    }

    @Override
    public Map<String, Object> decisions(String state, String action) {
        return hasIntervals && state.equals("0") && action.startsWith(STARTING)
                ? Json.object(WORK, "run", INTERVAL, Variable.number(action.substring(STARTING.length())))
                : Map.of(WORK, action);
    }

    @Override
    public String state(Map<String, Object> values) {
        long condition = (long) Stored.number(values, CONDITION);
        return condition > 0 && values.get(INTERVAL) instanceof Number interval
                ? condition + "@"
                        + BigDecimal.valueOf(interval.doubleValue())
                                .stripTrailingZeros()
                                .toPlainString()
                : Long.toString(condition);
    }
}
