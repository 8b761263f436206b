package io.skipfree.jobs.work;

import io.skipfree.engine.NoAnswerException;
import io.skipfree.formats.SolveRequest;
import io.skipfree.jobs.Problem;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.Result;
import io.skipfree.jobs.intake.LeasedMemory;
import io.skipfree.jobs.replica.ServiceSettings;
import io.skipfree.jobs.replica.Ticker;
import io.skipfree.jobs.store.Answer;
import io.skipfree.jobs.store.Outcome;
import io.skipfree.model.RefusedException;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Solves a request within its time limit. Whatever the solve throws becomes a failure with a cause. */
@Component
public final class Solving {
    private static final Logger LOG = LoggerFactory.getLogger(Solving.class);

    private final double mostSeconds;
    private final Answers answers;
    private final Cores cores;
    private final Ticker ticker;

    Solving(ServiceSettings settings, Answers answers, Cores cores, Ticker ticker) {
        this.mostSeconds = settings.limits().solveSeconds();
        this.answers = answers;
        this.cores = cores;
        this.ticker = ticker;
    }

    TimeLimit startClock(Attempt attempt, double secondsSpent) {
        return new TimeLimit(attempt, ticker, mostSeconds, secondsSpent);
    }

    /** Throws {@link Attempt.Stopped} if the attempt was called off, and so has no outcome. */
    Outcome outcome(Attempt attempt, TimeLimit limit, LeasedMemory memory, Supplier<SolveRequest> request) {
        Outcome outcome;
        try {
            outcome = cores.use(() -> answers.answer(request.get(), memory, attempt));
        } catch (Attempt.Stopped stopped) {
            if (stopped.why() != Attempt.Stop.TIME_LIMIT) {
                throw stopped;
            }
            return limit.failure();
        } catch (Throwable failure) {
            outcome = new Outcome.Failure(
                    explain(failure).withBoundsOf(attempt.convergence().latest()));
        }
        if (memory.wasCrowded() && !(outcome instanceof Answer answer && isWhole(answer.result()))) {
            memory.waitForMore();
            throw new Attempt.Stopped(Attempt.Stop.NO_MEMORY);
        }
        return outcome;
    }

    public static boolean isWhole(Result result) {
        Result.Baseline baseline = result.baseline();
        Result.Vary vary = result.vary();
        return (baseline == null || baseline.error() == null)
                && (vary == null || vary.points().stream().allMatch(point -> point.error() == null));
    }

    public static Problem explain(Throwable failure) {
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
}
