package io.skipfree.api.report;

import io.skipfree.analysis.simulation.SimulationResult;
import io.skipfree.analysis.simulation.SimulationResult.Followed;
import io.skipfree.jobs.Result;
import io.skipfree.jobs.result.ResultAdvice;
import io.skipfree.model.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the rules did in simulation, beside what the model promised.
 *
 * @param lead the verdict on the rule to follow
 * @param remark on the margins, the draws and the seed
 */
record SimulationSection(String title, String lead, String remark, List<Table> tables, SamplePath path) {

    private static final String SERVICE_LEVEL = "serviceLevel";

    /** A rule's column, with the model's figure for it. */
    private record Column(String heading, double promised, Followed found) {}

    static @Nullable SimulationSection of(Result result, Terms terms, Money money) {
        SimulationResult simulation = result.simulation();
        if (simulation == null) {
            return null;
        }
        List<Column> columns = columns(result, simulation);
        List<String> headings = columns.stream().map(Column::heading).toList();
        Column first = columns.get(0);
        String subject = simulation.advice() != null ? "the advice" : "the optimum";
        List<Table> tables = List.of(
                new Table(
                        money.heading(Words.capitalised(terms.objective())),
                        headings,
                        List.of(
                                row("Promised", columns, column -> money.bare(terms.shown(column.promised()))),
                                row(
                                        "Simulated",
                                        columns,
                                        column -> money.bare(
                                                terms.shown(column.found().figure()))),
                                row(
                                        "Margin",
                                        columns,
                                        column ->
                                                "± " + money.bare(column.found().margin()))),
                        ""),
                new Table("In simulation", headings, measures(columns, terms), ""),
                new Table("Wait before service", headings, waits(columns, terms), ""));
        return new SimulationSection(
                simulation.world() == null ? "Checked by simulation" : "Will it hold in another world?",
                (simulation.world() == null ? "" : simulation.world() + " ") + verdict(subject, first, terms, money),
                "Every figure here is simulated, with a 95% margin, and none is certified. "
                        + (columns.size() > 1 ? "The rules met the same draws: " : "It took ")
                        + Words.count((double) simulation.events()) + " events from seed " + simulation.seed() + ".",
                tables.stream().filter(table -> !table.rows().isEmpty()).toList(),
                SamplePath.of(subject, first.found().path(), terms));
    }

    /** The optimum has no column of its own where it did just what the advice did. */
    private static List<Column> columns(Result result, SimulationResult simulation) {
        List<Column> columns = new ArrayList<>();
        ResultAdvice advice = result.advice();
        Followed advised = simulation.advice();
        if (advice != null && advised != null) {
            columns.add(new Column("Advice", Terms.figure(advice.gain(), advice.value()), advised));
        }
        if (advised == null || advised.figure() != simulation.optimum().figure()) {
            columns.add(new Column("Optimum", Terms.figure(result.gain(), result.value()), simulation.optimum()));
        }
        Result.Baseline baseline = result.baseline();
        if (baseline != null && simulation.baseline() != null) {
            columns.add(new Column("Today", Terms.figure(baseline.gain(), baseline.value()), simulation.baseline()));
        }
        return columns;
    }

    private static String verdict(String subject, Column first, Terms terms, Money money) {
        Followed found = first.found();
        String verdict =
                "In simulation, " + subject + " has " + (terms.isAverage() ? "an " : "a ") + terms.objective() + " of "
                        + money.of(terms.shown(found.figure())) + " ± " + money.bare(found.margin()) + ", where "
                        + money.of(terms.shown(first.promised())) + " was promised.";
        Double saving = found.saving();
        Double margin = found.savingMargin();
        if (saving == null || margin == null) {
            return verdict;
        }
        return verdict
                + (Math.abs(saving) <= margin
                        ? " It cannot be told apart from today's rule."
                        : " That is " + money.of(Math.abs(saving)) + " ± " + money.bare(margin)
                                + (saving > 0 ? " better" : " worse") + " than today's rule.");
    }

    private static List<Table.Row> measures(List<Column> columns, Terms terms) {
        List<Table.Row> rows = new ArrayList<>();
        columns.get(0).found().measures().forEach((name, value) -> {
            if (value instanceof Number && !name.matches("average(Cost|Reward)|otherActionsShare")) {
                Gauge gauge = name.equals(SERVICE_LEVEL) && terms.template() != null
                        ? new Gauge(name, "Service level", true)
                        : Gauge.of(name, terms);
                rows.add(figures(gauge.label(), gauge, columns, found -> Gauge.find(found.measures(), name)));
            }
        });
        return rows;
    }

    private static List<Table.Row> waits(List<Column> columns, Terms terms) {
        Map<String, Double> first = columns.get(0).found().waitPercentiles();
        Gauge gauge = Gauge.of("meanWait", terms);
        String unit = gauge.label().substring(gauge.name().length());
        return first == null
                ? List.of()
                : first.keySet().stream()
                        .map(key -> figures(
                                key.substring(1) + "% wait at most" + unit,
                                gauge,
                                columns,
                                found -> Gauge.find(found.waitPercentiles(), key)))
                        .toList();
    }

    private static Table.Row figures(
            String label, Gauge gauge, List<Column> columns, Function<Followed, @Nullable Double> figure) {
        double largest = columns.stream()
                .mapToDouble(column -> Math.abs(Objects.requireNonNullElse(figure.apply(column.found()), 0.0)))
                .max()
                .orElseThrow();
        return row(label, columns, column -> {
            Double value = figure.apply(column.found());
            return value == null
                    ? Table.NONE
                    : value == 0 && gauge.timeUnit() != null ? "0" : gauge.write(value, largest);
        });
    }

    private static Table.Row row(String label, List<Column> columns, Function<Column, String> cell) {
        return new Table.Row(label, columns.stream().map(cell).toList());
    }
}
