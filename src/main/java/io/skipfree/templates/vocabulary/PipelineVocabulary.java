package io.skipfree.templates.vocabulary;

import io.skipfree.templates.common.Json;
import io.skipfree.templates.inventory.demand.CountingUnit;
import io.skipfree.templates.inventory.item.OrderNames;
import io.skipfree.templates.variables.DecisionField;
import io.skipfree.templates.variables.Variable;
import io.skipfree.templates.variables.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * A state is the stock on hand after the period's delivery, and the orders on their way, the next to arrive first.
 * Quantities between two counts, or two packs, are rounded so that their total is never too low.
 */
final class PipelineVocabulary implements Vocabulary {
    static final String ON_HAND = "onHand";
    static final String ON_ORDER = "onOrder";

    /** Entry j bounds the newest j + 1 orders together, and the last bounds the stock and all orders. */
    private final int[] bounds;

    private final int pack;
    private final int slots;
    private final CountingUnit unit;
    private final List<Variable> variables = new ArrayList<>();

    PipelineVocabulary(Stored stored) {
        bounds = stored.list("bounds").stream()
                .mapToInt(bound -> ((Number) bound).intValue())
                .toArray();
        pack = stored.whole("pack");
        unit = CountingUnit.of(stored.number("unit", 1));
        slots = bounds.length - 2;
        variables.add(Variable.quantity(ON_HAND, 0, quantity(bounds[slots + 1])));
        if (slots > 0) {
            variables.add(
                    Variable.quantity(ON_ORDER, 0, quantity(bounds[slots - 1])).list(slots));
        }
    }

    private double quantity(long count) {
        return unit.quantity(count).doubleValue();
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
        return order(action);
    }

    /** The decision in "wait" or "order 12". */
    static Map<String, Object> order(String action) {
        return Map.of(
                "order",
                action.startsWith(OrderNames.QUANTITY)
                        ? Variable.number(action.substring(OrderNames.QUANTITY.length()))
                        : (Number) 0L);
    }

    @Override
    public Map<String, Object> clamp(Map<String, Object> values) {
        double[] counts = counts(values);
        double[] moved = withinBounds(counts, 0);
        if (Arrays.equals(counts, moved)) {
            return values;
        }
        List<Number> quantities = Arrays.stream(moved)
                .mapToObj(count -> Variable.number(count * unit.size()))
                .toList();
        return Json.object(ON_HAND, quantities.get(0), ON_ORDER, quantities.subList(1, moved.length));
    }

    @Override
    public String state(Map<String, Object> values) {
        return String.join(
                JOINT,
                Arrays.stream(withinBounds(counts(values), pack))
                        .mapToObj(count -> unit.name((long) count))
                        .toList());
    }

    private double[] counts(Map<String, Object> values) {
        List<?> orders = new Stored(values).list(ON_ORDER);
        double[] counts = new double[slots + 1];
        counts[0] = unit.count(Stored.number(values, ON_HAND));
        for (int at = 0; at < slots; at++) {
            counts[at + 1] = unit.count(((Number) orders.get(at)).doubleValue());
        }
        return counts;
    }

    /**
     * What an order has too much of is taken to arrive a period sooner, so that the position is kept as far as it can be.
     *
     * @param step of which each order must be a multiple, or 0 to leave fractions
     */
    private double[] withinBounds(double[] counts, int step) {
        double[] kept = new double[slots + 1];
        double newer = 0;
        double excess = 0;
        for (int at = slots; at > 0; at--) {
            double wanted = Math.max(counts[at], 0) + excess;
            kept[at] = Math.min(wanted, bounds[slots - at] - newer);
            kept[at] = step == 0 ? kept[at] : Math.floor(kept[at] / step) * step;
            excess = wanted - kept[at];
            newer += kept[at];
        }
        double onHand = Math.max(counts[0], 0) + excess;
        kept[0] = Math.min(step == 0 ? onHand : Math.ceil(onHand - 1e-9), bounds[slots + 1] - newer);
        return kept;
    }
}
