package io.skipfree.benchmark;

import io.skipfree.engine.Engine;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.Solution;
import io.skipfree.engine.SolveOptions;
import io.skipfree.engine.Workloads;
import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import java.util.List;
import java.util.function.IntFunction;

/** A workload under one criterion. A factor of 1 means the average criterion. */
record Problem(String name, IntFunction<Model> ofSize, double factor) {
    static final int MILLION = 1_000_000;

    static final List<Problem> ALL = List.of(
            new Problem("service-rate", Workloads::serviceRate, 1),
            new Problem("service-rate", Workloads::serviceRate, 0.999),
            new Problem("batch-queue", Workloads::batchQueue, 1),
            new Problem("two-class", Problem::twoClass, 1),
            new Problem("two-class", Problem::twoClass, 0.99),
            new Problem("forest", Workloads::forest, 1),
            new Problem("forest", Workloads::forest, 0.99),
            new Problem("overloaded", Workloads::overloaded, 1));

    /** The smallest whole tree with at least this many states. */
    private static Model twoClass(int states) {
        return Workloads.twoClass(Integer.SIZE - 1 - Integer.numberOfLeadingZeros(states));
    }

    boolean isAverage() {
        return factor == 1;
    }

    Criterion criterion() {
        return isAverage() ? new Criterion.Average() : new Criterion.DiscountFactor(factor);
    }

    Solution solve(Model model) {
        return Engine.STANDARD.solve(model, criterion(), SolveOptions.DEFAULT, Monitor.NONE);
    }

    String label() {
        return name + ", " + (isAverage() ? "average" : Double.toString(factor));
    }
}
