package io.skipfree.templates.vocabulary;

import io.skipfree.templates.variables.DecisionField;
import io.skipfree.templates.variables.RuleVocabulary;
import io.skipfree.templates.variables.Variable;
import java.util.List;
import java.util.Map;

/** A server pool's thresholds. Its variable {@code running} counts the servers that are starting too. */
final class ThresholdsRule implements RuleVocabulary {
    private final List<Stored> rows;
    private final int least;
    private final List<Variable> variables;

    ThresholdsRule(Stored stored) {
        rows = stored.objects("thresholds");
        least = rows.get(0).whole("servers");
        variables = List.of(
                Variable.whole("jobs", 0, (long) stored.number("capacity", 0)),
                Variable.whole("running", least, least + rows.size() - 1L));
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

    @Override
    public String action(Map<String, Object> values) {
        double jobs = Stored.number(values, "jobs");
        int row = (int) Stored.number(values, "running") - least;
        while (jobs >= rows.get(row).number("startAt", Double.POSITIVE_INFINITY)) {
            row++;
        }
        while (jobs <= rows.get(row).number("stopAt", -1)) {
            row--;
        }
        return Integer.toString(least + row);
    }
}
