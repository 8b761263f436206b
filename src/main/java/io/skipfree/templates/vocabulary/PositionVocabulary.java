package io.skipfree.templates.vocabulary;

import io.skipfree.templates.inventory.demand.CountingUnit;
import io.skipfree.templates.inventory.item.OrderNames;
import io.skipfree.templates.variables.DecisionField;
import io.skipfree.templates.variables.Variable;
import io.skipfree.templates.variables.Vocabulary;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;

/**
 * A state is the inventory position: stock on hand and on order, less what is owed. One between two counts takes the
 * higher, since a rule orders only at its reorder point or below.
 */
final class PositionVocabulary implements Vocabulary {
    static final String POSITION = "position";

    private final List<Variable> variables;
    private final CountingUnit unit;
    private final OrderTerms terms;

    PositionVocabulary(Stored stored) {
        unit = CountingUnit.of(stored.number("unit", 1));
        terms = OrderTerms.read(stored);
        int first = stored.whole("first");
        variables = List.of(Variable.quantity(
                POSITION,
                unit.quantity(first).doubleValue(),
                unit.quantity(first + stored.whole("count") - 1L).doubleValue()));
    }

    @Override
    public List<Variable> variables() {
        return variables;
    }

    @Override
    public List<DecisionField> decisions() {
        return List.of(new DecisionField("order"));
    }

    @Override
    public Map<String, Object> decisions(String state, String action) {
        return decisions(variables(state), state, action);
    }

    /** A caller with less stock than the state has orders that much more, so as to reach the same level. */
    @Override
    public Map<String, Object> decisions(Map<String, Object> given, String state, String action) {
        if (!action.startsWith(OrderNames.UP_TO)) {
            return Map.of("order", 0L);
        }
        BigDecimal level = new BigDecimal(action.substring(OrderNames.UP_TO.length()));
        BigDecimal inState = level.subtract(new BigDecimal(state));
        BigDecimal wanted = level.subtract(BigDecimal.valueOf(Stored.number(given, POSITION)));
        return Map.of("order", CountingUnit.plain(terms.within(wanted).max(inState)));
    }

    @Override
    public String state(Map<String, Object> values) {
        return unit.name((long) Math.ceil(unit.count(Stored.number(values, POSITION))));
    }
}
