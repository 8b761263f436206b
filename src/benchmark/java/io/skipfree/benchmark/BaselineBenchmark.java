package io.skipfree.benchmark;

import static io.skipfree.benchmark.Problem.MILLION;

import io.skipfree.engine.Solution;
import io.skipfree.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * How many times longer each baseline takes than the engine.
 *
 * <p>A baseline climbs from 100 states to a million by factors of 10, and is reported at the last size where it gave
 * the right answer within the cap. A size is not tried when the growth so far puts it well beyond the cap, because
 * neither library can be stopped while it factorises or sets up.
 */
final class BaselineBenchmark {
    private static final double CAP_SECONDS = 4;

    private BaselineBenchmark() {}

    static void run() {
        Timing.heading(
                "A baseline's time ÷ ours",
                Stream.concat(
                                Stream.of("Workload"),
                                Stream.of(Baseline.values()).map(baseline -> baseline.title))
                        .toArray(String[]::new));
        for (Problem problem : Problem.ALL) {
            List<Rung> ladder = new ArrayList<>();
            for (int states = 100; states <= MILLION; states *= 10) {
                Model model = problem.ofSize().apply(states);
                ladder.add(new Rung(model, problem.solve(model), Timing.medians(3, () -> problem.solve(model))[0]));
            }
            Timing.row(Stream.concat(
                            Stream.of(problem.label()),
                            Stream.of(Baseline.values()).map(baseline -> climb(baseline, problem, ladder)))
                    .toArray());
        }
    }

    private record Rung(Model model, Solution solution, double seconds) {}

    private static String climb(Baseline baseline, Problem problem, List<Rung> ladder) {
        String reached = "none";
        double last = Double.POSITIVE_INFINITY;
        double expected = 0;
        for (Rung rung : ladder) {
            if (expected > 1.5 * CAP_SECONDS) {
                return reached + ", then too slow";
            }
            double seconds = Double.POSITIVE_INFINITY;
            for (int run = 0; run == 0 || (run < 3 && seconds < 0.7); run++) {
                long start = Timing.now();
                Baseline.Answer answer = baseline.solve(problem, rung.model, rung.solution, CAP_SECONDS);
                seconds = Math.min(seconds, (Timing.now() - start) / 1e9);
                if (answer == null || !answer.agreesWith(rung.solution, rung.model)) {
                    return reached
                            + (answer == null && seconds > 0.9 * CAP_SECONDS ? ", then too slow" : ", then fails");
                }
            }
            int states = rung.model.states();
            reached = Timing.digits(seconds / rung.seconds) + (states >= MILLION ? "" : " at " + Timing.digits(states));
            expected = seconds * Math.max(10, seconds / last);
            last = seconds;
        }
        return reached;
    }
}
