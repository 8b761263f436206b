package io.skipfree.jobs.work;

import io.skipfree.engine.Monitor;
import io.skipfree.engine.Solution;
import io.skipfree.engine.SolveOptions;
import io.skipfree.model.Criterion;
import io.skipfree.model.Model;

/** What workers solve with. Tests put a gate in front of the real one, to hold a job at a known point. */
@FunctionalInterface
public interface Engine {
    Solution solve(Model model, Criterion criterion, SolveOptions options, Monitor monitor);
}
