package io.skipfree.templates.common;

import io.skipfree.model.Limit;
import io.skipfree.model.Model;
import io.skipfree.model.Words;
import io.skipfree.templates.Measure;
import io.skipfree.templates.MeasureInfo;
import io.skipfree.templates.Measures;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A template's measures in display order. Each is declared once, as the mean of a flow or a ratio of two such means,
 * which gives both its value under a policy and the form that a limit on it needs.
 */
public final class MeasureSet {
    /** What a measure counts. Money and rates are per unit time. */
    public enum Unit {
        SHARE,
        MONEY,
        TIME,
        RATE,
        COUNT
    }

    private record Entry(
            List<String> path,
            Unit unit,
            Flow numerator,
            @Nullable Flow denominator,
            boolean applies) {
        String name() {
            return String.join(".", path);
        }

        String last() {
            return path.get(path.size() - 1);
        }

        boolean isOfClass() {
            return path.get(0).equals(Measures.BY_CLASS);
        }

        MeasureInfo info() {
            String label = Measures.label(last());
            if (path.size() > 1) {
                label += isOfClass() ? ", " + path.get(1) : " (cost)";
            }
            return new MeasureInfo(name(), label, Words.label(unit));
        }
    }

    private final List<Entry> entries = new ArrayList<>();
    private List<String> group = List.of();

    public MeasureSet mean(String name, Unit unit, Flow flow) {
        return ratio(name, unit, flow, null);
    }

    public MeasureSet ratio(String name, Unit unit, Flow numerator, @Nullable Flow denominator) {
        List<String> path = Stream.concat(group.stream(), Stream.of(name)).toList();
        entries.add(new Entry(path, unit, numerator, denominator, true));
        return this;
    }

    /** Adds one of the parts that make up the gain. */
    public MeasureSet cost(String name, Flow flow) {
        entries.add(new Entry(List.of("costs", name), Unit.MONEY, flow, null, true));
        return this;
    }

    /** Puts the measures that follow into this group. */
    public MeasureSet within(String... path) {
        group = List.of(path);
        return this;
    }

    /** Says whether these parameters have the measure that was added last. */
    public MeasureSet onlyIf(boolean applies) {
        Entry last = entries.remove(entries.size() - 1);
        entries.add(new Entry(last.path, last.unit, last.numerator, last.denominator, applies));
        return this;
    }

    public List<MeasureInfo> infos() {
        return entries.stream().filter(Entry::applies).map(Entry::info).toList();
    }

    /** The measures that some parameters of this template have, apart from those named after a user's classes. */
    public List<MeasureInfo> possible() {
        return entries.stream()
                .filter(entry -> !entry.isOfClass())
                .map(Entry::info)
                .toList();
    }

    /** Leaves out a value that is undefined, such as the mean wait when no job ever joins. */
    public Map<String, Object> values(Usage usage) {
        Map<Flow, Double> means = new HashMap<>();
        Map<List<String>, Map<String, Object>> groups = new HashMap<>();
        for (Entry entry : entries) {
            double value = entry.applies ? value(entry, flow -> means.computeIfAbsent(flow, usage::mean)) : Double.NaN;
            if (Double.isFinite(value)) {
                group(groups, entry.path.subList(0, entry.path.size() - 1)).put(entry.last(), value);
            }
        }
        return group(groups, List.of());
    }

    /** One measure's value, or NaN if it is undefined. */
    public double value(Usage usage, String name) {
        return value(entry(name), usage::mean);
    }

    private static double value(Entry entry, ToDoubleFunction<Flow> mean) {
        double value = mean.applyAsDouble(entry.numerator);
        if (entry.denominator != null) {
            value /= mean.applyAsDouble(entry.denominator);
        }
        // Rounding must not take a share past 1, nor leave a zero negative.
        return (entry.unit == Unit.SHARE && Double.isFinite(value) ? Math.min(value, 1) : value) + 0.0;
    }

    private static Map<String, Object> group(Map<List<String>, Map<String, Object>> groups, List<String> path) {
        Map<String, Object> group = groups.get(path);
        if (group == null) {
            group = new LinkedHashMap<>();
            groups.put(path, group);
            if (!path.isEmpty()) {
                group(groups, path.subList(0, path.size() - 1)).put(path.get(path.size() - 1), group);
            }
        }
        return group;
    }

    public Measure form(Model model, String name) {
        Entry entry = entry(name);
        return new Measure(
                byAction(model, entry.numerator),
                entry.denominator == null ? null : byAction(model, entry.denominator));
    }

    /** By how much a state and an action exceed a limit. A policy keeps the limit if the mean is at most 0. */
    public Flow excess(Limit limit) {
        Entry entry = entry(limit.measure());
        Flow per = Objects.requireNonNullElse(entry.denominator, (state, name) -> 1);
        return (state, name) ->
                (limit.atMost() ? 1 : -1) * (entry.numerator.at(state, name) - limit.bound() * per.at(state, name));
    }

    private Entry entry(String name) {
        return entries.stream()
                .filter(entry -> entry.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("No measure " + name));
    }

    private static double[] byAction(Model model, Flow flow) {
        double[] amounts = new double[model.actions()];
        for (int state = 0; state < model.states(); state++) {
            int first = model.actionIndex(state, 0);
            for (int action = 0, actions = model.actionCount(state); action < actions; action++) {
                amounts[first + action] = flow.at(state, model.actionNameIndex(state, action));
            }
        }
        return amounts;
    }
}
