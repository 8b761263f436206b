package io.skipfree.benchmark;

import io.skipfree.engine.Solution;
import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.templates.Purpose;
import io.skipfree.templates.Templates;
import java.util.Map;

/** The general engine against the textbook iterations, on one core each. */
final class GeneralBenchmark {
    private static final double CAP_SECONDS = 5;

    private GeneralBenchmark() {}

    static void run() {
        Timing.heading(
                "Models that are not skip-free",
                "Workload",
                "States",
                "Solve, ms",
                "Passes",
                "Value iteration ÷ ours",
                "Modified policy iteration ÷ ours");
        compare(new Problem("tandem", GeneralWorkloads::tandem, 1), 300);
        compare(new Problem("tandem", GeneralWorkloads::tandem, 0.999), 300);
        compare(new Problem("bus engine", GeneralWorkloads::busEngine, 0.9999), Problem.MILLION);
        compare(new Problem("scattered", GeneralWorkloads::scattered, 0.99), 250_000);
        Problem lostSales = new Problem("lost sales", GeneralBenchmark::lostSales, 1);
        compare(lostSales, lostSales(4), GeneralWorkloads.lostSales(5, 9, 32));
    }

    private static Model lostSales(int leadTime) {
        Criterion average = new Criterion.Average();
        Map<String, Object> parameters = Map.of(
                "demand",
                Map.of("mean", 5),
                "shortage",
                "lost",
                "leadTime",
                leadTime,
                "holdingCost",
                1,
                "shortageCost",
                9);
        return Templates.parse("periodic-inventory", parameters)
                .fitted(new Purpose(average))
                .build(average);
    }

    private static void compare(Problem problem, int size) {
        Model model = problem.ofSize().apply(size);
        compare(problem, model, model);
    }

    private static void compare(Problem problem, Model ours, Model speltOut) {
        Solution solution = problem.solve(ours);
        double seconds = Timing.medians(3, () -> problem.solve(ours))[0];
        double optimum = problem.isAverage() ? solution.gain() : solution.values()[0];
        FlatModel flat = new FlatModel(speltOut);
        Timing.row(
                problem.label(),
                Timing.digits(speltOut.states()),
                1e3 * seconds,
                solution.passes(),
                ratio(flat, problem, 0, optimum, seconds),
                ratio(flat, problem, Baseline.EVALUATIONS_PER_STEP, optimum, seconds));
    }

    private static String ratio(FlatModel flat, Problem problem, int evaluations, double optimum, double ours) {
        long start = Timing.now();
        double found = flat.solve(problem.factor(), evaluations, start + (long) (CAP_SECONDS * 1e9));
        String ratio = Timing.digits((Timing.now() - start) / 1e9 / ours);
        if (Double.isNaN(found)) {
            return "over " + ratio;
        }
        return Math.abs(found - optimum) <= 2 * Baseline.ACCURACY * Math.abs(optimum) ? ratio : "disagrees: " + found;
    }
}
