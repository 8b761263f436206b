package io.skipfree.templates.program;

import io.skipfree.model.Fault;
import io.skipfree.model.Listing;
import io.skipfree.model.Model;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import io.skipfree.program.explore.CheckedProgram;
import io.skipfree.program.explore.Explored;
import io.skipfree.program.run.Ledger.Column;
import io.skipfree.templates.Measure;
import io.skipfree.templates.MeasureInfo;
import io.skipfree.templates.Measures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A program's measures, and its amounts by name. Those with no name are "other", or "total" if none has one. */
record ProgramMeasures(CheckedProgram program) {
    private String group() {
        return program.code().traits().hasRewards() ? "rewards" : "costs";
    }

    private String key(Column column) {
        if (!column.name().isEmpty()) {
            return column.name();
        }
        return program.code().traits().amounts().isEmpty() ? "total" : "other";
    }

    private String name(Column column) {
        return column.isMeasure() ? column.name() : group() + "." + key(column);
    }

    /** Before the model is built, these include whatever a name that is worked out might be. */
    private List<Column> columns(@Nullable Explored explored) {
        if (explored != null) {
            return explored.amounts().isEmpty()
                    ? program.columns().subList(0, 1)
                    : List.copyOf(explored.amounts().keySet());
        }
        boolean hasUnnamed = program.code().traits().hasUnnamedAmounts();
        return program.columns().subList(hasUnnamed ? 0 : 1, program.columns().size());
    }

    List<MeasureInfo> infos(@Nullable Explored explored) {
        List<MeasureInfo> infos = new ArrayList<>();
        String suffix = program.code().traits().hasRewards() ? " (reward)" : " (cost)";
        for (Column column : columns(explored)) {
            String label = Measures.label(key(column));
            infos.add(
                    column.isMeasure()
                            ? new MeasureInfo(name(column), label, "count")
                            : new MeasureInfo(name(column), label + suffix, "money"));
        }
        return infos.stream().distinct().toList();
    }

    Map<String, Object> values(Explored explored, double[] time) {
        Map<String, Object> measures = new LinkedHashMap<>();
        Map<String, Double> amounts = new LinkedHashMap<>();
        for (Column column : columns(explored)) {
            IntToDoubleFunction rate = rate(explored, column);
            double mean = 0;
            for (int action = 0; action < time.length; action++) {
                mean += time[action] > 0 ? time[action] * rate.applyAsDouble(action) : 0;
            }
            if (column.isMeasure()) {
                measures.put(column.name(), mean);
            } else {
                amounts.merge(key(column), mean, Double::sum);
            }
        }
        if (!amounts.isEmpty()) {
            measures.put(group(), amounts);
        }
        return measures;
    }

    Measure form(Explored explored, String name) {
        List<Column> named = columns(explored).stream()
                .filter(column -> name(column).equals(name))
                .toList();
        if (named.isEmpty()) {
            throw new RefusedException(
                    RefusedException.Reason.INVALID,
                    Fault.Place.pointer("/constraints"),
                    "No step of the program counts anything as " + Words.quote(name) + ", so it cannot be limited.");
        }
        double[] rates = new double[explored.model().actions()];
        for (Column column : named) {
            IntToDoubleFunction rate = rate(explored, column);
            Arrays.setAll(rates, action -> rates[action] + rate.applyAsDouble(action));
        }
        return new Measure(rates, null);
    }

    /** By action index, per unit time. */
    private static IntToDoubleFunction rate(Explored explored, Column column) {
        Model model = explored.model();
        Listing listing = model.listing();
        double[] amounts = explored.amounts().get(column);
        return amounts == null
                ? action -> model.objective().signed(listing.cost()[action]) / listing.durationOf(action)
                : action -> amounts[action] / listing.durationOf(action);
    }
}
