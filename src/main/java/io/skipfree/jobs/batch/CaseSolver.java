package io.skipfree.jobs.batch;

import io.skipfree.engine.Monitor;
import io.skipfree.formats.Case;
import io.skipfree.formats.SolveRequest;
import io.skipfree.jobs.Jobs;
import io.skipfree.jobs.Problem;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.Result;
import io.skipfree.jobs.Upload;
import io.skipfree.jobs.intake.Intake;
import io.skipfree.jobs.intake.LeasedMemory;
import io.skipfree.jobs.intake.MemoryBudget;
import io.skipfree.jobs.replica.ServiceSettings;
import io.skipfree.jobs.work.Answers;
import io.skipfree.jobs.work.Solving;
import io.skipfree.jobs.work.TimeLimit;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Reads, solves and certifies one case as a job would be, within the same limits on time and memory. */
@Component
final class CaseSolver {
    private static final Duration MEMORY_PATIENCE = Duration.ofSeconds(2);

    private final double mostSeconds;
    private final Jobs jobs;
    private final Intake intake;
    private final MemoryBudget budget;
    private final Answers answers;

    CaseSolver(ServiceSettings settings, Jobs jobs, Intake intake, MemoryBudget budget, Answers answers) {
        this.mostSeconds = settings.limits().solveSeconds();
        this.jobs = jobs;
        this.intake = intake;
        this.budget = budget;
        this.answers = answers;
    }

    /** Throws {@link Turn.GivenUp} if the turn is stopped, or other work has the memory. Nothing else escapes. */
    CaseStore.Finding solve(byte[] shared, Case given, Turn turn) {
        List<String> warnings = new ArrayList<>(given.warnings());
        Result result = null;
        Problem error = null;
        try {
            result = result(shared, given, turn, warnings);
        } catch (Turn.GivenUp givenUp) {
            throw givenUp;
        } catch (OutOfTime late) {
            error = TimeLimit.problem(late.seconds, mostSeconds, "before it had an answer.");
        } catch (Throwable failure) {
            if (failure instanceof ProblemException problem
                    && (problem.type() == ProblemType.MEMORY_BUSY
                            || problem.type() == ProblemType.STORAGE_UNAVAILABLE)) {
                throw later(turn);
            }
            error = Solving.explain(failure);
        }
        return new CaseStore.Finding(result, error, warnings.isEmpty() ? null : warnings);
    }

    private Result result(byte[] shared, Case given, Turn turn, List<String> warnings)
            throws IOException, InterruptedException {
        Fault fault = given.fault();
        if (fault != null) {
            throw new RefusedException(RefusedException.Reason.INVALID, List.of(fault));
        }
        try (Upload upload = new Upload(
                        jobs.spool(new ByteArrayInputStream(given.request(shared))), "application/json", Map.of());
                MemoryBudget.Lease lease = budget.lease()) {
            Intake.Read read = intake.read(upload, lease);
            long need = read.bytesToRun();
            if (!lease.tryGrowTo(need)) {
                // Nobody waits while holding memory, so the model is dropped and read again.
                read = null;
                if (!lease.await(need, MEMORY_PATIENCE)) {
                    throw new Turn.GivenUp();
                }
                read = intake.read(upload, lease);
                if (!lease.tryGrowTo(need)) {
                    throw new Turn.GivenUp();
                }
            }
            return solve(read, new LeasedMemory(budget, lease, need), turn, warnings);
        }
    }

    private Result solve(Intake.Read read, LeasedMemory memory, Turn turn, List<String> warnings) {
        double seconds = Objects.requireNonNullElse(read.checked().timeLimitSeconds(), mostSeconds);
        SolveRequest request = read.request();
        if (request == null) {
            throw new OutOfTime(seconds);
        }
        warnings.addAll(request.warnings());
        long deadline = System.nanoTime() + (long) ((seconds - read.secondsToBuild()) * 1e9);
        Answers.@Nullable Summary summary = null;
        try {
            summary = answers.summary(request, memory, new Monitor() {
                @Override
                public void checkpoint() {
                    turn.checkpoint();
                    if (System.nanoTime() - deadline > 0) {
                        throw new OutOfTime(seconds);
                    }
                }
            });
        } catch (RuntimeException failure) {
            if (!memory.wasCrowded() || failure instanceof OutOfTime) {
                throw failure;
            }
        }
        if (summary == null || (memory.wasCrowded() && !Solving.isWhole(summary.result()))) {
            throw new ProblemException(ProblemType.MEMORY_BUSY, "Other work holds the memory that this case needs.");
        }
        warnings.addAll(summary.warnings());
        return summary.result();
    }

    private static Turn.GivenUp later(Turn turn) {
        turn.pause();
        return new Turn.GivenUp();
    }

    private static final class OutOfTime extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final double seconds;

        OutOfTime(double seconds) {
            this.seconds = seconds;
        }
    }
}
