package io.skipfree.jobs.work;

import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.SolveOptions;
import io.skipfree.formats.SolveRequest;
import io.skipfree.jobs.Pass;
import io.skipfree.jobs.Problem;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.replica.ServiceSettings;
import io.skipfree.jobs.replica.Ticker;
import io.skipfree.jobs.store.Answer;
import io.skipfree.jobs.store.Outcome;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Solves a request within its time limit. Whatever the solve throws becomes a failure with a cause. */
@Component
final class Solving {
    private static final Logger LOG = LoggerFactory.getLogger(Solving.class);

    private final double mostSeconds;
    private final Engine engine;
    private final Cores cores;
    private final Ticker ticker;

    Solving(ServiceSettings settings, Engine engine, Cores cores, Ticker ticker) {
        this.mostSeconds = settings.limits().solveSeconds();
        this.engine = engine;
        this.cores = cores;
        this.ticker = ticker;
    }

    /** Throws {@link Attempt.Stopped} if the attempt was called off, and so has no outcome. */
    Outcome outcome(Attempt attempt, Supplier<SolveRequest> request) {
        try {
            return cores.use(() -> solve(attempt, request.get()));
        } catch (Attempt.Stopped calledOff) {
            throw calledOff;
        } catch (Throwable failure) {
            return new Outcome.Failure(
                    explain(failure).withBoundsOf(attempt.convergence().latest()));
        }
    }

    private Outcome solve(Attempt attempt, SolveRequest request) {
        double seconds = Math.min(mostSeconds, Objects.requireNonNullElse(request.timeLimitSeconds(), mostSeconds));
        Future<?> alarm =
                ticker.after(Duration.ofNanos((long) (seconds * 1e9)), () -> attempt.stop(Attempt.Stop.TIME_LIMIT));
        try {
            SolveOptions options = new SolveOptions(request.rootRule(), request.initialPolicy(), cores);
            return Answer.of(request, engine.solve(request.model(), request.criterion(), options, attempt), attempt);
        } catch (Attempt.Stopped stopped) {
            if (stopped.why() != Attempt.Stop.TIME_LIMIT) {
                throw stopped;
            }
            return new Outcome.Failure(outOfTime(seconds, attempt.convergence().latest()));
        } finally {
            alarm.cancel(false);
        }
    }

    private Problem outOfTime(double seconds, @Nullable Pass latest) {
        String reached = latest == null
                ? "during its first pass."
                : "after pass " + latest.pass() + ". The optimum lies between " + Words.number(latest.lowerBound())
                        + " and " + Words.number(latest.upperBound()) + ".";
        String remedy = seconds < mostSeconds
                ? " Raise options.timeLimitSeconds, up to " + Words.number(mostSeconds) + "."
                : " That is the most that this service allows (skipfree.limits.solve-time).";
        return ProblemType.TIME_LIMIT
                .problem("The solve reached its time limit of " + Words.number(seconds) + " s " + reached + remedy)
                .withBoundsOf(latest);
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
}
