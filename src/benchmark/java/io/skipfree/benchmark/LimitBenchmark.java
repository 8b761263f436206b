package io.skipfree.benchmark;

import io.skipfree.analysis.Analysis;
import io.skipfree.analysis.Question;
import io.skipfree.engine.Engine;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.SolveOptions;
import io.skipfree.model.Criterion;
import io.skipfree.model.Limit;
import io.skipfree.model.Model;
import io.skipfree.templates.Purpose;
import io.skipfree.templates.Template;
import io.skipfree.templates.Templates;
import java.util.List;
import java.util.Map;

/** What one limit on the mean wait costs, beside an ordinary solve of the same queue. */
final class LimitBenchmark {
    private LimitBenchmark() {}

    static void run() {
        Criterion average = new Criterion.Average();
        List<Limit> limits = List.of(new Limit("meanWait", true, 0.1));
        List<Map<String, Object>> levels = List.of(
                Map.of("name", "slow", "rate", 8, "cost", 20),
                Map.of("name", "normal", "rate", 12, "cost", 45),
                Map.of("name", "fast", "rate", 18, "cost", 110));
        Map<String, Object> parameters = Map.of(
                "capacity", 999_999, "arrivalRate", 10, "holdingCost", 6, "lossCost", 50, "serviceLevels", levels);
        Template template = Templates.parse("queue", parameters, limits).fitted(new Purpose(average));
        Model model = template.build(average);
        double[] seconds = Timing.medians(
                5,
                () -> Engine.STANDARD.solve(model, average, SolveOptions.DEFAULT, Monitor.NONE),
                () -> analyse(new Question(model, template, average, List.of())),
                () -> analyse(new Question(model, template, average, limits)));
        Timing.heading(
                "One limit on a million-state queue",
                "Solve, ms",
                "With measures, ms",
                "With the limit, ms",
                "÷ solve");
        Timing.row(1e3 * seconds[0], 1e3 * seconds[1], 1e3 * seconds[2], seconds[2] / seconds[0]);
    }

    private static void analyse(Question question) {
        Analysis.of(question, Engine.STANDARD, SolveOptions.DEFAULT, Monitor.NONE);
    }
}
