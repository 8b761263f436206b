package io.skipfree.api.report;

import io.skipfree.api.report.Table.Row;
import io.skipfree.jobs.Result;
import io.skipfree.model.Words;
import io.skipfree.templates.Measures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The measures of the advice beside those of the optimum and of today's rule, a table for each group. */
final class MeasureTables {
    private static final String ACTION_SHARE = "actionShare";
    private static final String OTHER_ACTIONS_SHARE = "otherActionsShare";
    private static final String COSTS = "costs";
    private static final Set<String> AVERAGES = Set.of("averageCost", "averageReward");

    /** Their models charge the time that follows a replacement or an order to that action, which itself takes none. */
    private static final Set<String> ACTING_IN_NO_TIME = Set.of("age-replacement", "inventory");

    private static final int MOST_ACTIONS = 10;
    private static final int MOST_CLASSES = 10;

    private final Terms terms;
    private final Money money;
    private final List<String> headings;
    private final Group all;

    /** The same group of measures under each policy. A measure may be missing from any. */
    private record Group(List<Map<?, ?>> policies) {
        List<String> names() {
            return policies.stream()
                    .flatMap(measures -> measures.keySet().stream())
                    .map(String::valueOf)
                    .distinct()
                    .toList();
        }

        List<String> numbers() {
            return names().stream()
                    .filter(name -> policies.stream().anyMatch(measures -> measures.get(name) instanceof Number))
                    .toList();
        }

        Group group(String name) {
            return new Group(policies.stream()
                    .<Map<?, ?>>map(measures -> asGroup(measures.get(name)))
                    .toList());
        }

        double largest(String name) {
            return policies.stream()
                    .mapToDouble(measures -> Math.abs(orZero(measures.get(name))))
                    .max()
                    .orElse(0);
        }

        Row row(String label, String name, DoubleFunction<String> format) {
            return new Row(
                    label,
                    policies.stream()
                            .map(measures -> cell(measures.get(name), format))
                            .toList());
        }
    }

    /** {@code headline} writes the optimum. */
    MeasureTables(Result result, Terms terms, Money headline) {
        Map<String, Map<?, ?>> policies = new LinkedHashMap<>();
        Compared.in(result).forEach(rule -> policies.put(rule.heading(), rule.measures()));
        this.terms = terms;
        headings = policies.size() == 1 ? List.of("") : List.copyOf(policies.keySet());
        all = new Group(List.copyOf(policies.values()));
        // A total and an amount per unit time are on different scales.
        double average = sum(asGroup(result.measures().get(COSTS)))
                + AVERAGES.stream()
                        .mapToDouble(name -> orZero(result.measures().get(name)))
                        .sum();
        money = terms.isAverage() ? headline : Money.around(Math.abs(average), terms);
    }

    List<Table> tables() {
        List<Table> tables = new ArrayList<>(List.of(numbers("Overall", all, ""), costs()));
        if (terms.template() == null
                || !ACTING_IN_NO_TIME.contains(terms.template().type())) {
            tables.add(actions());
        }
        Group classes = all.group(Measures.BY_CLASS);
        List<String> shown = classes.names().stream().limit(MOST_CLASSES).toList();
        int hidden = classes.names().size() - shown.size();
        for (String name : shown) {
            String remark = hidden > 0 && name.equals(shown.get(MOST_CLASSES - 1))
                    ? "The job's result has " + Words.count(hidden, "more class", "more classes") + "."
                    : "";
            tables.add(numbers("Class " + Words.quote(name), classes.group(name), remark));
        }
        return tables.stream().filter(table -> !table.rows().isEmpty()).toList();
    }

    private Table numbers(String caption, Group group, String remark) {
        List<Row> rows = new ArrayList<>();
        for (String name : group.numbers()) {
            if (AVERAGES.contains(name)) {
                rows.add(group.row(
                        money.heading("Average " + terms.amount() + " " + terms.period()), name, this::amount));
            } else if (!name.equals(OTHER_ACTIONS_SHARE)) {
                Gauge gauge = Gauge.of(name, terms);
                rows.add(group.row(gauge.label(), name, value -> gauge.write(value, group.largest(name))));
            }
        }
        return new Table(caption, headings, rows, remark);
    }

    /** The parts that are not nil, and their sum. Where that is a profit, revenue is positive and costs are negative. */
    private Table costs() {
        Group costs = all.group(COSTS);
        List<Row> rows = new ArrayList<>();
        for (String name : costs.numbers()) {
            if (costs.largest(name) > 0) {
                rows.add(costs.row(Measures.label(name), name, this::amount));
            }
        }
        if (!rows.isEmpty()) {
            List<String> totals =
                    costs.policies().stream().map(parts -> amount(sum(parts))).toList();
            rows.add(new Row("Total", totals, true));
        }
        return new Table(money.heading(Words.capitalised(terms.amount()) + " " + terms.period()), headings, rows, "");
    }

    private String amount(double amount) {
        return money.bare(terms.shown(amount));
    }

    /** The actions that any policy spends most time on, in the model's order, and one row for the rest. */
    private Table actions() {
        Group shares = all.group(ACTION_SHARE);
        Set<String> shown = shares.names().stream()
                .filter(name -> shares.largest(name) > 0)
                .sorted(Comparator.comparingDouble(name -> -shares.largest(name)))
                .limit(MOST_ACTIONS)
                .collect(Collectors.toSet());
        List<Row> rows = new ArrayList<>();
        for (String name : shares.names()) {
            if (shown.contains(name)) {
                rows.add(new Row(
                        name,
                        all.policies().stream().map(each -> share(each, name)).toList()));
            }
        }
        List<Double> rest =
                all.policies().stream().map(measures -> rest(measures, shown)).toList();
        if (rest.stream().anyMatch(share -> share > 0)) {
            rows.add(new Row("Other actions", rest.stream().map(Format::percent).toList()));
        }
        return new Table("Time on each action", headings, rows, "");
    }

    /** An action that is not listed has no time at all, unless it may be among those summed as others. */
    private static String share(Map<?, ?> measures, String action) {
        Object share = asGroup(measures.get(ACTION_SHARE)).get(action);
        return cell(share == null && !measures.containsKey(OTHER_ACTIONS_SHARE) ? 0 : share, Format::percent);
    }

    private static double rest(Map<?, ?> measures, Set<String> shown) {
        return orZero(measures.get(OTHER_ACTIONS_SHARE))
                + asGroup(measures.get(ACTION_SHARE)).entrySet().stream()
                        .filter(entry -> !shown.contains(String.valueOf(entry.getKey())))
                        .mapToDouble(entry -> orZero(entry.getValue()))
                        .sum();
    }

    private static Map<?, ?> asGroup(@Nullable Object measure) {
        return measure instanceof Map<?, ?> group ? group : Map.of();
    }

    private static double sum(Map<?, ?> group) {
        return group.values().stream().mapToDouble(MeasureTables::orZero).sum();
    }

    private static double orZero(@Nullable Object measure) {
        return measure instanceof Number number ? number.doubleValue() : 0;
    }

    private static String cell(@Nullable Object measure, DoubleFunction<String> format) {
        return measure instanceof Number number ? format.apply(number.doubleValue()) : Table.NONE;
    }
}
