package io.skipfree.benchmark;

import static io.skipfree.benchmark.Problem.MILLION;

import com.sun.management.ThreadMXBean;
import io.skipfree.engine.Engine;
import io.skipfree.engine.Iteration;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.Solution;
import io.skipfree.engine.SolveOptions;
import io.skipfree.engine.SpareThreads;
import io.skipfree.model.Model;
import io.skipfree.model.RootRule;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;

/** The engine against a value-iteration pass, and against itself. Every time includes the certificate. */
final class EngineBenchmark {
    private static final int ROUNDS = 5;

    private EngineBenchmark() {}

    /** Shows the compiler every workload first, as a long-running service would, so that none gets code of its own. */
    static void warmUp() {
        for (Problem problem : Problem.ALL) {
            Model model = problem.ofSize().apply(20_000);
            Timing.medians(3, () -> problem.solve(model), new ValueIteration(model, problem.factor())::pass);
        }
    }

    static void passes() {
        Timing.heading(
                "A million states on one core",
                "Workload",
                "Solve, ms",
                "Passes",
                "VI pass, ms",
                "Pass ÷ VI pass",
                "Solve ÷ VI pass");
        for (Problem problem : Problem.ALL) {
            Model model = problem.ofSize().apply(MILLION);
            ChoosingPasses choosing = new ChoosingPasses();
            double[] seconds = Timing.medians(
                    ROUNDS,
                    () -> Engine.STANDARD.solve(model, problem.criterion(), SolveOptions.DEFAULT, choosing),
                    new ValueIteration(model, problem.factor())::pass);
            int passes = choosing.last.pass();
            if (choosing.seconds.isEmpty()) {
                // The only such pass came with the set-up. A solve that starts from a policy has one by itself.
                SolveOptions warm = new SolveOptions(
                        RootRule.AVERAGE_COST, problem.solve(model).policy(), SpareThreads.NONE);
                Timing.medians(ROUNDS, () -> Engine.STANDARD.solve(model, problem.criterion(), warm, choosing));
            }
            Timing.row(
                    problem.label(),
                    1e3 * seconds[0],
                    passes,
                    1e3 * seconds[1],
                    choosing.median() / seconds[1],
                    seconds[0] / seconds[1]);
        }
    }

    /** Times the passes that choose among all actions, but for the first, whose time includes the set-up. */
    private static final class ChoosingPasses implements Monitor {
        private final List<Double> seconds = new ArrayList<>();
        private Iteration last;
        private long lastAt;

        @Override
        public void passed(Iteration pass) {
            if (pass.pass() > 1 && (pass.step() == Iteration.Step.GAIN || pass.step() == Iteration.Step.CHOOSE)) {
                seconds.add((Timing.now() - lastAt) / 1e9);
            }
            last = pass;
            lastAt = Timing.now();
        }

        double median() {
            return Timing.median(seconds.stream().mapToDouble(taken -> taken).toArray());
        }
    }

    static void threads() {
        Timing.heading("Two cores against one", "Workload", "One, ms", "Two, ms", "Speed-up", "Same to the bit");
        ExecutorService second = Executors.newSingleThreadExecutor();
        Semaphore idle = new Semaphore(1);
        SpareThreads spare = task -> {
            if (!idle.tryAcquire()) {
                return false;
            }
            second.execute(() -> {
                task.run();
                idle.release();
            });
            return true;
        };
        SolveOptions onTwo = new SolveOptions(RootRule.AVERAGE_COST, null, spare);
        for (Problem problem : Problem.ALL) {
            if (problem.name().equals("two-class")) {
                Model model = problem.ofSize().apply(MILLION);
                Solution[] found = new Solution[2];
                double[] seconds = Timing.wallMedians(
                        3 * ROUNDS,
                        () -> found[0] = problem.solve(model),
                        () -> found[1] = Engine.STANDARD.solve(model, problem.criterion(), onTwo, Monitor.NONE));
                boolean isSame = Arrays.equals(found[0].values(), found[1].values())
                        && Arrays.equals(found[0].policy(), found[1].policy())
                        && found[0].certificate().equals(found[1].certificate());
                Timing.row(
                        problem.label(),
                        1e3 * seconds[0],
                        1e3 * seconds[1],
                        seconds[0] / seconds[1],
                        isSame ? "yes" : "NO");
            }
        }
        second.shutdown();
    }

    static void scale() {
        Timing.heading(
                "Growth, service-rate, average",
                "States",
                "Solve, ms",
                "Growth",
                "Model and solve, MB allocated",
                "Growth");
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Problem problem = Problem.ALL.get(0);
        int[] sizes = {MILLION / 10, MILLION, 10 * MILLION};
        double[] bytes = new double[sizes.length];
        Runnable[] solves = new Runnable[sizes.length];
        for (int size = 0; size < sizes.length; size++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            Model model = problem.ofSize().apply(sizes[size]);
            solves[size] = () -> problem.solve(model);
            solves[size].run();
            bytes[size] = (double) (threads.getCurrentThreadAllocatedBytes() - before);
        }
        double[] seconds = Timing.medians(ROUNDS, solves);
        for (int size = 0; size < sizes.length; size++) {
            Timing.row(
                    Timing.digits(sizes[size]),
                    1e3 * seconds[size],
                    size == 0 ? "" : seconds[size] / seconds[size - 1],
                    bytes[size] / 1e6,
                    size == 0 ? "" : bytes[size] / bytes[size - 1]);
        }
    }
}
