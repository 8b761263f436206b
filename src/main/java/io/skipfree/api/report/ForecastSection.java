package io.skipfree.api.report;

import io.skipfree.analysis.replay.Replay;
import io.skipfree.api.report.Table.Row;
import io.skipfree.jobs.Result;
import io.skipfree.model.Words;
import io.skipfree.templates.Measures;
import io.skipfree.templates.finding.DemandFinding;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/**
 * What a sales history adds to the report: the forecast, and what the rule would have cost on the latest sales.
 *
 * @param caveat what the certificate is for
 */
record ForecastSection(
        @Nullable Drawing forecast, String caveat, @Nullable Played replay) {

    /** A chart that {@code forecast.js} draws from the JSON in {@code series}. */
    record Drawing(String kind, String caption, String remark, String series) {}

    record Played(String sentence, Table table, Drawing stock) {}

    /** Null if the result has neither a forecast nor a replay. */
    static @Nullable ForecastSection of(Result result, Terms terms) {
        Drawing forecast = result.findings().stream()
                .filter(DemandFinding.Forecast.class::isInstance)
                .map(found -> forecast(((DemandFinding.Forecast) found).path(), terms))
                .findFirst()
                .orElse(null);
        Replay replay = result.replay();
        return forecast == null && replay == null
                ? null
                : new ForecastSection(
                        forecast,
                        (result.certificate() == null ? "The simulated figures are" : "The certificate is")
                                + " for the forecast law of demand, and cannot vouch for the forecast itself. The cost and any"
                                + " saving at the top hold for the " + terms.timeUnits()
                                + " just ahead, so make the rule again each " + terms.timeUnit() + ".",
                        replay == null ? null : played(replay, terms));
    }

    private static Drawing forecast(DemandFinding.Path path, Terms terms) {
        return new Drawing(
                "forecast",
                "Sales, and their forecast",
                "The dashed line is the forecast. Its band should hold four " + terms.timeUnits() + " in five.",
                json(Map.of("unit", terms.timeUnits(), "path", path)));
    }

    private static Played played(Replay replay, Terms terms) {
        Replay today = replay.baseline();
        Money money = Money.around(replay.cost(), terms);
        String sentence = "Made again each " + terms.timeUnit() + " from earlier sales alone, the rule would have cost "
                + outcome(replay, money) + " over " + span(replay.periods(), terms) + ". It promised "
                + money.of(Objects.requireNonNull(replay.promisedCost())) + "."
                + (today == null ? "" : " Today's rule would have cost " + outcome(today, money) + ".");
        return new Played(
                sentence,
                table(today == null ? List.of(replay) : List.of(replay, today), money),
                new Drawing(
                        "replay",
                        "Stock at the end of each " + terms.timeUnit(),
                        (today == null ? "" : "The solid line is this rule, and the dashed line today's. ")
                                + "Below 0, it is what is owed.",
                        json(Map.of(
                                "unit", terms.timeUnits(),
                                "stock", replay.stock(),
                                "today", today == null ? List.of() : today.stock()))));
    }

    private static String span(int periods, Terms terms) {
        boolean isYear = periods == Map.of("month", 12, "week", 52, "day", 365).getOrDefault(terms.timeUnit(), 0);
        return isYear
                ? "the last year"
                : periods == 1
                        ? "the last " + terms.timeUnit()
                        : "the last " + Words.count(periods) + " " + terms.timeUnits();
    }

    private static String outcome(Replay replay, Money money) {
        Double fillRate = replay.fillRate();
        return money.of(replay.cost()) + (fillRate == null ? "" : " at a fill rate of " + Format.percent(fillRate));
    }

    private static Table table(List<Replay> rules, Money money) {
        List<Row> rows = new ArrayList<>();
        for (String part : rules.get(0).costs().keySet()) {
            if (rules.stream().anyMatch(rule -> rule.costs().getOrDefault(part, 0.0) > 0)) {
                rows.add(new Row(
                        Measures.label(part), cells(rules, rule -> rule.costs().get(part), money::bare)));
            }
        }
        rows.add(new Row("In all", cells(rules, Replay::cost, money::bare), true));
        rows.add(new Row("Promised", cells(rules, Replay::promisedCost, money::bare)));
        rows.add(new Row("Fill rate", cells(rules, Replay::fillRate, Format::percent)));
        rows.add(new Row("Mean stock", cells(rules, Replay::meanStock, stock -> Format.number(stock, 4))));
        return new Table(
                money.heading("Replayed cost"),
                List.of("This rule", "Today").subList(0, rules.size()),
                rows,
                "A rule starts with its full stock on the shelf, free of charge, and nothing on order. So the first lead"
                        + " time holds more than is promised, and a short replay buys less.");
    }

    private static List<String> cells(
            List<Replay> rules, Function<Replay, @Nullable Double> figure, Function<Double, String> written) {
        return rules.stream()
                .map(figure)
                .map(value -> value == null ? Table.NONE : written.apply(value))
                .toList();
    }

    private static String json(Map<String, Object> series) {
        return JsonMapper.shared().writeValueAsString(series);
    }
}
