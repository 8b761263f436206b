package io.skipfree.api.report;

import static java.util.Objects.requireNonNull;

import io.skipfree.jobs.Problem;
import io.skipfree.jobs.Result;
import io.skipfree.jobs.Result.Vary;
import io.skipfree.jobs.result.ResultAdvice;
import io.skipfree.model.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The optimum over a range of one number.
 *
 * @param stability where the rule stays optimal, or ""
 * @param curve null if no point has an answer
 */
record WhatIfSection(
        String parameter,
        String stability,
        Table table,
        @Nullable Curve curve) {
    private static final int MOST_OPEN_ROWS = 12;

    /**
     * What the chart is drawn from, in the units shown.
     *
     * @param kept by point: the figure if the job's own policy were kept
     */
    record Curve(
            String xLabel,
            String yLabel,
            List<Double> at,
            List<@Nullable Double> best,
            List<@Nullable Double> kept,
            Vary.@Nullable Interval stable) {}

    static @Nullable WhatIfSection of(Result result, Inputs inputs, Terms terms, Money money) {
        Vary vary = result.vary();
        if (vary == null) {
            return null;
        }
        Gauge gauge = gauge(vary.parameter(), result, inputs, terms);
        boolean hasRegret = vary.points().stream().anyMatch(point -> point.regret() != null);
        boolean hasAdviceCost = vary.points().stream()
                .map(Vary.Point::advice)
                .anyMatch(advice -> advice != null && Objects.requireNonNullElse(advice.extra(), 0.0) > 0);
        Curve curve = new Curve(
                gauge.label() + (gauge.isShare() ? " (%)" : ""),
                money.heading(Words.capitalised(terms.objective())),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                vary.stable());
        List<Table.Row> rows = new ArrayList<>();
        for (Vary.Point point : vary.points().stream()
                .sorted(Comparator.comparingDouble(Vary.Point::at))
                .toList()) {
            Problem error = point.error();
            Double best = error != null ? null : terms.shown(Terms.figure(point.gain(), point.value()));
            Double regret = point.regret();
            curve.at().add(point.at() * (gauge.isShare() ? 100 : 1));
            curve.best().add(best);
            curve.kept().add(best == null || regret == null ? null : best + (terms.isCost() ? regret : -regret));
            List<String> cells = new ArrayList<>(List.of(best == null ? Table.NONE : money.bare(best)));
            if (hasRegret) {
                cells.add(regret == null ? Table.NONE : money.bare(regret));
            }
            ResultAdvice advice = point.advice();
            if (hasAdviceCost) {
                cells.add(
                        advice == null
                                ? Table.NONE
                                : money.bare(terms.shown(Terms.figure(advice.gain(), advice.value()))));
            }
            cells.add(error != null ? error.detail() : rule(point, result, terms));
            rows.add(new Table.Row(
                    gauge.isShare() ? Format.number(100 * point.at(), 6) + "%" : Format.number(point.at(), 6), cells));
        }
        String best = money.heading("Best " + terms.amount());
        List<String> headings = Stream.of(
                        best,
                        hasRegret ? "Lost by not adapting" : "",
                        hasAdviceCost ? "With the rule" : "",
                        hasAdviceCost ? "Rule to follow" : "Best rule")
                .filter(heading -> !heading.isEmpty())
                .toList();
        return new WhatIfSection(
                gauge.name(),
                stability(vary, Compared.costsMore(result)),
                new Table(gauge.label(), headings, rows, ""),
                curve.best().stream().anyMatch(Objects::nonNull) ? curve : null);
    }

    boolean opensTable() {
        return table.rows().size() <= MOST_OPEN_ROWS;
    }

    private static Gauge gauge(String pointer, Result result, Inputs inputs, Terms terms) {
        List<String> path = List.of(pointer.substring(1).split("/", -1));
        if (path.get(0).equals("constraints")) {
            Result.Constraint limit = requireNonNull(result.constraints()).get(Integer.parseInt(path.get(1)));
            Gauge measure = Gauge.of(limit.measure(), terms);
            String side = limit.atMost() != null ? ", at most" : ", at least";
            return new Gauge(measure.name() + side, measure.labelWithUnit() + side, measure.isShare());
        }
        String label = path.get(0).equals("model")
                ? inputs.label(path.subList(1, path.size()))
                : path.get(1).equals("horizon") ? "Horizon" : "Discount " + path.get(1);
        return new Gauge(label, label, false);
    }

    private static String rule(Vary.Point point, Result result, Terms terms) {
        ResultAdvice advice = point.advice();
        if (advice == null) {
            return result.advice() != null && result.constraints() != null
                    ? "No short rule was found."
                    : PolicyWords.of(point.sentence(), point.policy());
        }
        String listed = terms.template() == null ? PolicyWords.of(null, PolicyWords.runs(advice)) : "";
        return (listed.isEmpty() ? advice.sentence() : listed)
                + (point.approximation() == null ? "" : " Its figure is simulated.");
    }

    private static String stability(Vary vary, boolean isNotTheAdvice) {
        String subject = isNotTheAdvice ? "The optimum's policy" : "The rule";
        if (vary.nearlyOptimal() != null) {
            return "Any change moves the best rule a little. " + subject + " stays within 1% of the best "
                    + range(vary.nearlyOptimal());
        }
        return vary.stable() == null ? "" : subject + " stays the best " + range(vary.stable());
    }

    private static String range(Vary.Interval span) {
        boolean below = Boolean.TRUE.equals(span.openBelow());
        boolean above = Boolean.TRUE.equals(span.openAbove());
        return "from " + Format.number(span.from(), 4) + " to " + Format.number(span.to(), 4)
                + (below || above
                        ? ", and perhaps " + (below && above ? "beyond" : below ? "lower" : "higher")
                                + ", where nothing was tried."
                        : ".");
    }
}
