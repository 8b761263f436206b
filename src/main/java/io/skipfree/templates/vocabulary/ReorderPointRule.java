package io.skipfree.templates.vocabulary;

import io.skipfree.templates.inventory.item.OrderNames;
import io.skipfree.templates.variables.DecisionField;
import io.skipfree.templates.variables.RuleVocabulary;
import io.skipfree.templates.variables.Variable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;

/** At the reorder point or below, orders up to a level, within what the supplier allows. */
final class ReorderPointRule implements RuleVocabulary {
    private static final double NO_EDGE = Double.POSITIVE_INFINITY;

    private final BigDecimal reorderPoint;
    private final BigDecimal orderUpTo;
    private final OrderTerms terms;
    private final List<Variable> variables;

    ReorderPointRule(Stored stored) {
        reorderPoint = BigDecimal.valueOf(stored.number("reorderPoint", 0));
        orderUpTo = BigDecimal.valueOf(stored.number("orderUpTo", 0));
        OrderTerms allowed = OrderTerms.read(stored.object("terms"));
        terms = new OrderTerms(
                allowed.pack(), allowed.minOrder(), Math.min(allowed.maxOrder(), stored.number("maxOrder", NO_EDGE)));
        Variable onHand = Variable.quantity(PipelineVocabulary.ON_HAND, 0, NO_EDGE);
        Variable onOrder =
                Variable.quantity(PipelineVocabulary.ON_ORDER, 0, NO_EDGE).list(Variable.ANY_SIZE);
        if (!stored.flag("pipeline")) {
            variables = List.of(Variable.quantity(PositionVocabulary.POSITION, -NO_EDGE, NO_EDGE));
        } else {
            variables = stored.whole("leadTime") > 1 ? List.of(onHand, onOrder) : List.of(onHand);
        }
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
        return PipelineVocabulary.order(action);
    }

    @Override
    public String action(Map<String, Object> values) {
        BigDecimal position = values.values().stream()
                .flatMap(value -> value instanceof List<?> list ? list.stream() : List.of(value).stream())
                .map(number -> new BigDecimal(number.toString()))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        boolean keepsNoStock = orderUpTo.signum() == 0 && reorderPoint.doubleValue() == -1;
        if (keepsNoStock ? position.signum() >= 0 : position.compareTo(reorderPoint) > 0) {
            return "wait";
        }
        BigDecimal wanted = orderUpTo.subtract(position);
        BigDecimal order = terms.within(keepsNoStock ? terms.inPacks(wanted, RoundingMode.CEILING) : wanted)
                .max(terms.inPacks(BigDecimal.valueOf(terms.minOrder()), RoundingMode.CEILING));
        return order.signum() == 0
                ? "wait"
                : OrderNames.QUANTITY + order.stripTrailingZeros().toPlainString();
    }
}
