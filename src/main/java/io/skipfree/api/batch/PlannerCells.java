package io.skipfree.api.batch;

import io.skipfree.jobs.Batch;
import io.skipfree.jobs.BatchCase;
import io.skipfree.jobs.Result;
import io.skipfree.jobs.result.ErrorBounds;
import io.skipfree.jobs.result.ResultAdvice;
import io.skipfree.model.Words;
import io.skipfree.templates.Measures;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A case as a planner reads it: what to do, what following that costs, and then how it behaves. */
final class PlannerCells {

    static final String WARNINGS = "warnings";

    private static final Map<String, String> HEADINGS = Map.ofEntries(
            Map.entry("name", "Item"),
            Map.entry("error", "Reason"),
            Map.entry("warningCount", "Warnings"),
            Map.entry(WARNINGS, "What to check"),
            Map.entry("orderValue", "Value of the order"),
            Map.entry("stockValue", "Value of the mean stock"),
            Map.entry("maxOrder", "Largest order"),
            Map.entry("advice", "What to do"),
            Map.entry("extra", "Above the optimum"),
            Map.entry("margin", "Margin of the simulation"),
            Map.entry("lowerBound", "No rule is below"),
            Map.entry("forecast", "Next period's forecast"),
            Map.entry("replay.cost", "Cost when replayed"),
            Map.entry("replay.fillRate", "Fill rate when replayed"),
            Map.entry("replay.baseline.cost", "Today's rule when replayed"));

    private final String period;

    PlannerCells(Batch batch) {
        Map<String, Object> request = Objects.requireNonNullElse(batch.summary().request(), Map.of());
        Object unit = request.get("units") instanceof Map<?, ?> units ? units.get("time") : null;
        period = " per "
                + Objects.requireNonNullElse(batch.summary().period(), Objects.requireNonNullElse(unit, "period"));
    }

    String heading(String key) {
        return switch (key) {
            case "gain" -> "Cost" + period;
            case "value" -> "Cost in all";
            case "baseline" -> "With today's rule";
            default ->
                HEADINGS.getOrDefault(
                        key,
                        key.startsWith("costs.")
                                ? Measures.label(key.substring("costs.".length())) + period
                                : Measures.label(key.replace("measures.", "").replace('.', ' ')));
        };
    }

    /** Those with a value, in their order. The first four are always there. */
    static Map<String, @Nullable Object> of(BatchCase each) {
        List<String> warnings = Objects.requireNonNullElse(each.warnings(), List.of());
        Result result = each.result();
        Map<String, @Nullable Object> cells = new LinkedHashMap<>();
        cells.put("name", each.name());
        cells.put(
                "status",
                result == null
                        ? Words.capitalised(each.status().label())
                        : result.approximation() == null ? "Certified" : "Simulated");
        cells.put("error", FlatCases.detail(each.error()));
        cells.put("warningCount", warnings.size());
        if (result != null) {
            cells.putAll(of(result));
        }
        if (!warnings.isEmpty()) {
            cells.put(WARNINGS, String.join(" ", warnings));
        }
        return cells;
    }

    private static Map<String, Object> of(Result result) {
        Map<String, Object> cells = new LinkedHashMap<>();
        ResultAdvice advice = result.advice();
        if (advice != null) {
            FlatCases.put(cells, "orderNow", advice.orderNow());
            FlatCases.put(cells, "orderValue", advice.orderValue());
            FlatCases.putRule(cells, "", advice);
        } else {
            FlatCases.put(cells, "", result.rule());
        }
        FlatCases.put(cells, "gain", advice == null ? result.gain() : advice.gain());
        FlatCases.put(cells, "value", advice == null ? result.value() : advice.value());
        Result.Baseline baseline = result.baseline();
        if (baseline != null) {
            FlatCases.put(cells, "baseline", baseline.gain() != null ? baseline.gain() : baseline.value());
            FlatCases.put(cells, "saving", advice == null ? baseline.saving() : advice.saving());
        }
        Map<String, Object> measures = advice == null ? result.measures() : advice.measures();
        if (advice != null) {
            FlatCases.put(cells, "fillRate", advice.fillRate());
            FlatCases.put(cells, "stockValue", advice.stockValue());
            FlatCases.put(cells, "extra", advice.extra());
        }
        FlatCases.putForecast(cells, result);
        ErrorBounds inexact = result.approximation();
        if (inexact != null) {
            FlatCases.put(cells, "margin", inexact.margin());
            FlatCases.put(cells, "lowerBound", inexact.lowerBound());
        }
        FlatCases.put(
                cells,
                "advice",
                advice != null
                        ? advice.sentence()
                        : result.constraints() != null && result.rule() == null
                                ? "No short rule was found. The figures are the optimum's."
                                : FlatCases.words(result.sentence(), result.policy()));
        measures.forEach((name, value) -> {
            boolean isListed = name.equals("otherActionsShare")
                    || (name.equals("fillRate") && advice != null && advice.reorderPoint() != null);
            if (!isListed) {
                FlatCases.put(cells, name.equals("costs") ? name : "measures." + name, value);
            }
        });
        return cells;
    }
}
