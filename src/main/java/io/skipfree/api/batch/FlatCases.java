package io.skipfree.api.batch;

import io.skipfree.analysis.replay.Replay;
import io.skipfree.jobs.BatchCase;
import io.skipfree.jobs.Problem;
import io.skipfree.jobs.Result;
import io.skipfree.jobs.result.ErrorBounds;
import io.skipfree.jobs.result.ResultAdvice;
import io.skipfree.model.Words;
import io.skipfree.templates.finding.Finding;
import io.skipfree.templates.finding.StockFinding;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Cases as one row each: what to do first, then what it costs, then the rest. Only columns that are used appear. */
final class FlatCases {
    private static final int MOST_COLUMNS = 2000;

    /** Excel's limit for a cell, less room for a note. */
    private static final int LONGEST_TEXT = 32_000;

    /** It would take a column for every order size of every item, so only JSON has it. */
    private static final String ACTION_SHARE = "actionShare";

    private static final List<String> LAST = List.of("error", "warnings");

    private final List<String> columns = new ArrayList<>(List.of("name", "status"));
    private List<String> lastNoted = List.of();

    /** A new column goes after the one that it follows in this case. */
    void noteColumns(BatchCase each) {
        List<String> names = List.copyOf(cells(each).keySet());
        if (names.equals(lastNoted)) {
            return;
        }
        lastNoted = names;
        int after = 0;
        for (String name : names) {
            int at = columns.indexOf(name);
            if (at >= 0) {
                after = at;
            } else if (columns.size() < MOST_COLUMNS) {
                columns.add(++after, name);
            }
        }
    }

    List<String> header() {
        List<String> header = new ArrayList<>(columns);
        header.addAll(LAST);
        return header;
    }

    /** A value with no column, as in a case that finished after the header was made, is named among the warnings. */
    List<@Nullable Object> row(BatchCase each) {
        Map<String, Object> cells = cells(each);
        List<@Nullable Object> row = new ArrayList<>();
        columns.forEach(name -> row.add(cells.remove(name)));
        List<String> warnings = new ArrayList<>(Objects.requireNonNullElse(each.warnings(), List.of()));
        if (!cells.isEmpty()) {
            warnings.add("This table has no column for " + cells + ".");
        }
        row.add(detail(each.error()));
        row.add(warnings.isEmpty() ? null : shortened(String.join(" ", warnings)));
        return row;
    }

    private static Map<String, Object> cells(BatchCase each) {
        Map<String, Object> cells = new LinkedHashMap<>();
        cells.put("name", each.name());
        cells.put("status", each.status().label());
        Result result = each.result();
        if (result == null) {
            return cells;
        }
        ResultAdvice advice = result.advice();
        if (advice != null) {
            putRule(cells, "", advice);
            put(cells, "orderNow", advice.orderNow());
            put(cells, "orderValue", advice.orderValue());
            put(
                    cells,
                    "advice",
                    advice.runs() == null
                            ? advice.sentence()
                            : words(
                                    null,
                                    advice.runs().stream()
                                            .map(run -> new Result.Run(run.from(), run.to(), run.action()))
                                            .toList()));
            put(cells, "advice.gain", advice.gain());
            put(cells, "advice.value", advice.value());
            put(cells, "advice.saving", advice.saving());
            put(cells, "advice.fillRate", advice.fillRate());
            put(cells, "advice.meanStock", advice.measures().get("meanStock"));
            put(cells, "advice.extra", advice.extra());
        }
        put(
                cells,
                advice == null ? "" : "optimal",
                advice == null || !Objects.equals(advice.extra(), 0.0) ? result.rule() : null);
        for (Finding finding : result.findings()) {
            if (finding instanceof StockFinding.SimpleRule simple) {
                put(cells, advice == null && result.rule() == null ? "" : "simpleRule", simple.rule());
                put(cells, "simpleRule.extraCost", simple.extraCost());
            }
        }
        put(cells, "gain", result.gain());
        put(cells, "value", result.value());
        put(cells, "policy", words(result.sentence(), result.policy()));
        result.measures().forEach((name, value) -> put(cells, isFree(cells, name) ? name : "measures." + name, value));
        Result.Baseline baseline = result.baseline();
        if (baseline != null) {
            put(cells, "baseline.gain", baseline.gain());
            put(cells, "baseline.value", baseline.value());
            put(cells, "baseline.saving", baseline.saving());
            put(cells, "baseline", baseline.measures());
            put(cells, "baseline.error", detail(baseline.error()));
        }
        for (Result.Constraint limit : Objects.requireNonNullElse(result.constraints(), List.<Result.Constraint>of())) {
            put(
                    cells,
                    limit.measure() + (limit.atMost() != null ? ".atMost" : ".atLeast") + ".shadowPrice",
                    result.approximation() == null ? limit.shadowPrice() : null);
        }
        Result.Plain plain = result.plain();
        if (plain != null) {
            put(cells, "plain", plain.rule());
            put(cells, "plain.gain", plain.gain());
            put(cells, "plain.policy", words(plain.sentence(), plain.policy()));
            put(cells, "plain", plain.measures());
        }
        putForecast(cells, result);
        if (result.vary() != null) {
            putVary(cells, result.vary());
        }
        put(cells, "method", result.method());
        Result.Certificate certificate = result.certificate();
        ErrorBounds inexact = result.approximation();
        put(cells, "relativeResidual", certificate == null ? null : certificate.relativeResidual());
        put(cells, "margin", inexact == null ? null : inexact.margin());
        put(cells, "lowerBound", inexact == null ? null : inexact.lowerBound());
        return cells;
    }

    static void putRule(Map<String, Object> cells, String group, ResultAdvice advice) {
        Map<String, @Nullable Object> rule = new LinkedHashMap<>();
        rule.put("reorderPoint", advice.reorderPoint());
        rule.put("orderUpTo", advice.orderUpTo());
        rule.put("maxOrder", advice.maxOrder());
        rule.put("inspectEvery", advice.inspectEvery());
        rule.put("replaceAt", advice.replaceAt());
        rule.put("runToFailure", advice.runToFailure());
        if (advice.thresholds() != null && advice.thresholds().size() == 1) {
            rule.put("servers", advice.thresholds().get(0).servers());
        }
        put(cells, group, rule);
    }

    static void putForecast(Map<String, Object> cells, Result result) {
        if (result.details() != null && result.details().get("forecast") instanceof Map<?, ?> forecast) {
            put(cells, "forecast", forecast.get("mean"));
        }
        Replay replay = result.replay();
        if (replay != null) {
            put(cells, "replay.cost", replay.cost());
            put(cells, "replay.fillRate", replay.fillRate());
            put(
                    cells,
                    "replay.baseline.cost",
                    replay.baseline() == null ? null : replay.baseline().cost());
        }
    }

    /** An explicit model names its own measures. */
    private static boolean isFree(Map<String, Object> cells, String name) {
        return !cells.containsKey(name)
                && !List.of(
                                "gain",
                                "value",
                                "policy",
                                "method",
                                "relativeResidual",
                                "margin",
                                "lowerBound",
                                "error",
                                "warnings")
                        .contains(name);
    }

    private static void putVary(Map<String, Object> cells, Result.Vary vary) {
        Result.Vary.Interval stable = vary.stable();
        if (stable != null) {
            put(cells, "stable.from", stable.from());
            put(cells, "stable.to", stable.to());
        }
        int number = 0;
        for (Result.Vary.Point point : vary.points()) {
            String name = "vary." + ++number;
            put(cells, name + ".at", point.at());
            if (point.advice() != null) {
                putRule(cells, name, point.advice());
                put(cells, name + ".advice.gain", point.advice().gain());
            } else {
                put(cells, name, point.rule());
            }
            put(cells, name + ".gain", point.gain());
            put(cells, name + ".value", point.value());
            put(cells, name + ".regret", point.regret());
            put(cells, name + ".error", detail(point.error()));
        }
    }

    static void put(Map<String, Object> cells, String name, @Nullable Object value) {
        if (value instanceof Map<?, ?> && name.endsWith(ACTION_SHARE)) {
            return;
        }
        if (value instanceof Map<?, ?> fields) {
            fields.forEach((key, field) -> put(cells, name.isEmpty() ? key.toString() : name + "." + key, field));
        } else if (value != null) {
            cells.putIfAbsent(name, value instanceof Number ? value : shortened(value.toString()));
        }
    }

    static @Nullable String words(@Nullable String sentence, @Nullable List<Result.Run> runs) {
        return sentence != null || runs == null
                ? sentence
                : runs.stream()
                        .map(run -> (run.from().equals(run.to()) ? run.from() : run.from() + " to " + run.to()) + ": "
                                + run.action())
                        .collect(Collectors.joining("; "));
    }

    static @Nullable String detail(@Nullable Problem problem) {
        if (problem == null || problem.errors() == null) {
            return problem == null ? null : problem.detail();
        }
        return shortened(problem.errors().stream().map(Problem.Cause::detail).collect(Collectors.joining(" ")));
    }

    private static String shortened(String text) {
        return text.length() <= LONGEST_TEXT
                ? text
                : text.substring(0, LONGEST_TEXT) + "… (cut at " + Words.count(LONGEST_TEXT) + " characters)";
    }
}
