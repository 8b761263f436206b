package io.skipfree.api.report.sketch;

import io.skipfree.engine.Solution;
import io.skipfree.jobs.Sketch;
import io.skipfree.jobs.result.SketchMaker;
import io.skipfree.model.Model;
import io.skipfree.model.Words;
import io.skipfree.templates.Axes;
import io.skipfree.templates.Template;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts together all that the report draws of an answer. */
public final class Sketches implements SketchMaker {
    private static final int MOST_IN_A_LIST = 24;

    @Override
    public Sketch of(Model model, int[] policy, double[] values, double[] probability) {
        return new Sketcher(model, false, policy, values, probability).sketch();
    }

    @Override
    public Sketch of(Model model, @Nullable Template template, Solution solution, double[] probability) {
        Sketch levels = new Sketcher(
                        model,
                        template != null && template.statesLieOnAnAxis(),
                        solution.policy(),
                        solution.values(),
                        probability)
                .sketch();
        Axes axes = template == null ? new Axes("State", null) : template.axes();
        Axes.Grid grid = axes.grid();
        double[] gains = solution.gains();
        DoubleSummaryStatistics range =
                gains == null ? null : Arrays.stream(gains).summaryStatistics();
        return new Sketch(
                levels.states(),
                levels.line(),
                levels.actions(),
                levels.otherActions(),
                levels.views(),
                levels.top(),
                template == null ? null : axes.states(),
                grid == null ? null : PolicyMap.ofStates(model, grid, solution.policy(), probability),
                solution.stages().isEmpty()
                        ? null
                        : PolicyMap.ofStages(model, axes.states(), solution.stages(), probability),
                range == null ? null : new double[] {range.getMin(), range.getMax()},
                template == null ? null : abridgeAll(template.parameters()));
    }

    private static Map<String, Object> abridgeAll(Map<?, ?> fields) {
        Map<String, Object> abridged = new LinkedHashMap<>();
        fields.forEach((name, value) -> {
            if (value != null) {
                abridged.put(String.valueOf(name), abridge(value));
            }
        });
        return abridged;
    }

    /** A long list keeps its start, and ends with a text that says how long it was. */
    private static Object abridge(Object value) {
        if (!(value instanceof List<?> list)) {
            return value instanceof Map<?, ?> fields ? abridgeAll(fields) : value;
        }
        List<Object> kept = new ArrayList<>();
        list.stream().limit(MOST_IN_A_LIST).forEach(item -> kept.add(abridge(item)));
        if (list.size() > MOST_IN_A_LIST) {
            kept.add("… " + Words.count(list.size()) + " in all");
        }
        return kept;
    }
}
