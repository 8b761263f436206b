package io.skipfree.jobs.work;

import io.skipfree.engine.Iteration;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.formats.SolveRequest;
import io.skipfree.jobs.Pass;
import io.skipfree.jobs.Problem;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.Result;
import io.skipfree.jobs.intake.MemoryBudget;
import io.skipfree.jobs.intake.Reservation;
import io.skipfree.jobs.intake.TimeLimit;
import io.skipfree.jobs.intake.WorkBounds;
import io.skipfree.jobs.store.Answer;
import io.skipfree.jobs.store.Outcome;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import io.skipfree.model.question.AnalysisOptions;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Builds and solves one request, be it a job or a case. Whatever that throws becomes a failure with a cause. */
@Component
public final class Runner {
    private static final Logger LOG = LoggerFactory.getLogger(Runner.class);
    private static final Duration MEMORY_PATIENCE = Duration.ofMillis(50);

    /** Gives a request with its model built under the bounds. */
    public interface Loader {
        SolveRequest load(WorkBounds bounds);
    }

    private final MemoryBudget budget;
    private final Answers answers;

    Runner(MemoryBudget budget, Answers answers) {
        this.budget = budget;
        this.answers = answers;
    }

    /**
     * Waits a moment for this much, or for more if an earlier try was crowded. If it is not free by then, the attempt
     * stops and keeps its place in line. A need that this replica could never meet is left for the reading to refuse.
     */
    public void awaitMemory(MemoryBudget.Lease lease, long bytes) {
        try {
            if (!lease.await(bytes <= budget.capacity() ? bytes : 0, MEMORY_PATIENCE)) {
                throw new Attempt.Stopped(Attempt.Stop.NO_MEMORY);
            }
        } catch (InterruptedException e) {
            throw Attempt.interrupted();
        }
    }

    /**
     * Throws {@link Attempt.Stopped} if the attempt was called off or must wait for memory, and so has no outcome.
     *
     * @param passes hears of each pass of the solve
     */
    public Outcome run(WorkBounds bounds, Loader loader, Consumer<Iteration> passes) {
        Watch watch = new Watch(bounds, passes);
        Outcome outcome;
        try {
            outcome = solve(bounds, loader, watch);
        } catch (Attempt.Stopped stopped) {
            throw stopped;
        } catch (TimeLimit.OutOfTime late) {
            return outOfTime(bounds.time(), watch.isBuilt, watch.latest());
        } catch (Reservation.Crowded crowded) {
            throw waitForMore(bounds);
        } catch (Throwable failure) {
            outcome = new Outcome.Failure(explain(failure).withBoundsOf(watch.latest()));
        }
        if (bounds.memory().lacking() > 0
                && !(outcome instanceof Answer answer && isWhole(answer.result(), watch.options))) {
            throw waitForMore(bounds);
        }
        return outcome;
    }

    /** It is a method of its own so that no frame keeps the model alive once the memory is given up. */
    private Answer solve(WorkBounds bounds, Loader loader, Watch watch) {
        SolveRequest request = loader.load(bounds);
        watch.isBuilt = true;
        watch.options = request.analysisOptions();
        bounds.memory().startSolving();
        return answers.answer(request, bounds.memory(), watch);
    }

    private static Attempt.Stopped waitForMore(WorkBounds bounds) {
        bounds.memory().joinLine();
        return new Attempt.Stopped(Attempt.Stop.NO_MEMORY);
    }

    static Outcome.Failure outOfTime(TimeLimit time, boolean isBuilt, @Nullable Pass latest) {
        String reached = !isBuilt
                ? TimeLimit.WHILE_BUILDING
                : latest == null ? "before the end of its first pass." : "after pass " + latest.pass() + ".";
        if (latest != null && latest.hasBounds()) {
            reached += " The optimum lies between " + Words.number(latest.lowerBound()) + " and "
                    + Words.number(latest.upperBound()) + ".";
        }
        return new Outcome.Failure(time.problem(reached).withBoundsOf(latest));
    }

    /** Whether no part of it may have been left out or approximated for want of memory. Only a template has a sentence. */
    private static boolean isWhole(Result result, AnalysisOptions asked) {
        Result.Baseline baseline = result.baseline();
        Result.Vary vary = result.vary();
        return (baseline == null || baseline.error() == null)
                && (result.sentence() == null || result.advice() != null)
                && (asked.replayPeriods() == null || result.replay() != null)
                && (asked.simulation() == null || result.simulation() != null)
                && (vary == null
                        || vary.points().stream()
                                .allMatch(point -> point.error() == null && point.approximation() == null));
    }

    static Problem explain(Throwable failure) {
        if (failure instanceof NoAnswerException noAnswer) {
            return Problem.of(noAnswer);
        }
        if (failure instanceof RefusedException refusal) {
            return Problem.of(refusal);
        }
        if (failure instanceof ProblemException known) {
            return known.problem();
        }
        LOG.error("The solve failed", failure);
        if (failure instanceof OutOfMemoryError) {
            return ProblemType.OUT_OF_MEMORY.problem(
                    "The worker ran out of memory. Submit the job again; if that fails too, the service needs a larger"
                            + " heap or a lower skipfree.limits.memory.");
        }
        return ProblemType.INTERNAL.problem(
                "The solve failed with " + failure.getClass().getSimpleName()
                        + ". This is a fault in the service, not in the model. The log has the details under the job's id.");
    }

    /** Holds a solve to its bounds, and remembers how far it came. */
    private static final class Watch implements Monitor {
        private final WorkBounds bounds;
        private final Consumer<Iteration> passes;
        private boolean isBuilt;
        private AnalysisOptions options = AnalysisOptions.NONE;
        private @Nullable Iteration latest;

        Watch(WorkBounds bounds, Consumer<Iteration> passes) {
            this.bounds = bounds;
            this.passes = passes;
        }

        @Override
        public void checkpoint() {
            bounds.checkpoint();
        }

        @Override
        public double secondsLeft() {
            return bounds.time().secondsLeft();
        }

        @Override
        public void passed(Iteration iteration) {
            latest = iteration;
            passes.accept(iteration);
        }

        @Nullable
        Pass latest() {
            return latest == null ? null : Pass.of(latest);
        }
    }
}
