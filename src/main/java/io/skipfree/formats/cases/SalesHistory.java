package io.skipfree.formats.cases;

import io.skipfree.formats.Case;
import io.skipfree.model.Fault;
import io.skipfree.model.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Makes a case from an item's net sales in each period, where NaN is a period that was not observed. */
final class SalesHistory {
    /** What summing fractions can leave over. */
    private static final double ROUNDING = 1e-9;

    private SalesHistory() {}

    static Case caseOf(
            String name,
            double[] sales,
            IntFunction<String> periodName,
            Map<ParameterColumn, JsonNode> parameters,
            RequestShape shape,
            List<String> notes) {
        ArrayNode history = JsonNodeFactory.instance.arrayNode(sales.length);
        Examples negative = new Examples();
        for (int period = 0; period < sales.length; period++) {
            double whole = Math.rint(sales[period]);
            if (Math.abs(sales[period] - whole) > ROUNDING) {
                return failed(
                        name,
                        "Sales in " + periodName.apply(period) + " come to " + Words.number(sales[period])
                                + ", but must be a whole number. Count this item in a smaller unit.");
            }
            if (whole < 0) {
                negative.add(periodName.apply(period) + " (" + Words.number(whole) + ")");
            }
            if (!Double.isNaN(whole)) {
                history.add(CaseCells.json(Math.max(0, whole)));
            }
        }
        boolean hasOwnDemand =
                parameters.keySet().stream().anyMatch(column -> column.path().contains("demand"));
        if (history.isEmpty() && !hasOwnDemand) {
            return failed(name, "The item has no history: all its quantities are empty. Write 0 where none was sold.");
        }
        List<String> warnings = new ArrayList<>(notes);
        negative.warn(warnings, "Where returns exceed sales, demand counts as 0");
        return new Case(name, shape.patch(parameters, history.isEmpty() ? null : history), List.copyOf(warnings), null);
    }

    static Case failed(String name, Fault fault) {
        return new Case(name, JsonCases.EMPTY, List.of(), fault);
    }

    private static Case failed(String name, String detail) {
        return failed(name, new Fault(Fault.Place.NOWHERE, detail));
    }
}
