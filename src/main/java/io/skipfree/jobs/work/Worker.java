package io.skipfree.jobs.work;

import io.skipfree.formats.CheckedRequest;
import io.skipfree.formats.SolveRequest;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.intake.Intake;
import io.skipfree.jobs.intake.LeasedMemory;
import io.skipfree.jobs.intake.MemoryBudget;
import io.skipfree.jobs.replica.JobTracing;
import io.skipfree.jobs.store.AttemptStore;
import io.skipfree.jobs.store.JobStore;
import io.skipfree.jobs.store.Outcome;
import io.skipfree.jobs.store.Source;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Takes one attempt from the scheduler's pick to a stored outcome, and waits out any outage of the database. */
@Component
final class Worker {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
    private static final Duration RETRY = Duration.ofMillis(500);
    private static final Duration MEMORY_PATIENCE = Duration.ofMillis(50);

    /** How often a result may fail to fit, while smaller writes succeed, before it stops holding up its worker. */
    private static final int MOST_REJECTIONS = 120;

    private final JobStore jobs;
    private final AttemptStore store;
    private final Attempts attempts;
    private final MemoryBudget budget;
    private final Intake intake;
    private final Solving solving;
    private final Waiters waiters;
    private final JobTracing tracing;
    private final WorkMetrics metrics;
    private final Clock clock;

    Worker(
            JobStore jobs,
            AttemptStore store,
            Attempts attempts,
            MemoryBudget budget,
            Intake intake,
            Solving solving,
            Waiters waiters,
            JobTracing tracing,
            WorkMetrics metrics,
            Clock clock) {
        this.jobs = jobs;
        this.store = store;
        this.attempts = attempts;
        this.budget = budget;
        this.intake = intake;
        this.solving = solving;
        this.waiters = waiters;
        this.tracing = tracing;
        this.metrics = metrics;
        this.clock = clock;
    }

    /** Returns why the job is to go back in the queue. If it is not, its task has been dealt with. */
    Optional<Attempt.Stop> run(String id, long fence) {
        Attempt attempt = attempts.begin(id, fence);
        try {
            Source source = persist(attempt, () -> jobs.source(id)).orElseThrow(Worker::withdrawn);
            tracing.follow(id, source.trace(), source.requestId(), () -> run(attempt, source));
            return Optional.empty();
        } catch (Attempt.Stopped stopped) {
            if (stopped.why() != Attempt.Stop.WITHDRAWN) {
                return Optional.of(stopped.why());
            }
            store.dropTask(id, fence);
            return Optional.empty();
        } finally {
            attempts.end(attempt);
            // Told last, so that a caller who submits again at once finds this worker idle.
            waiters.changed(id);
        }
    }

    private void run(Attempt attempt, Source source) {
        String id = attempt.jobId();
        long need = Math.max(source.bytesToRead(), source.bytesToRun());
        attempt.checkpoint();
        try (MemoryBudget.Lease lease = budget.leaseFor(id)) {
            SolveRequest parked = budget.unpark(id, lease, source.bytesToRun());
            if (parked == null && need <= budget.capacity()) {
                awaitMemory(lease, need);
            }
            // A job that was crowded before now holds more than its estimate, and keeps it.
            long bytesToRun = lease.bytes() > need ? lease.bytes() : source.bytesToRun();
            claim(attempt);
            try (TimeLimit limit = solving.startClock(
                    attempt, parked == null ? 0 : Objects.requireNonNullElse(source.secondsToBuild(), 0.0))) {
                limit.set(source.timeLimitSeconds());
                Outcome outcome =
                        solving.outcome(attempt, limit, new LeasedMemory(budget, lease, source.bytesToRun()), () -> {
                            if (parked != null) {
                                return parked;
                            }
                            intake.checkFits("This model", (double) need);
                            CheckedRequest checked =
                                    persist(attempt, () -> intake.readAgain(id, source, attempt::checkpoint));
                            // A source in format 1 does not give the limit.
                            limit.set(checked.timeLimitSeconds());
                            SolveRequest request = checked.build(attempt::checkpoint);
                            lease.tryResize(bytesToRun);
                            return request;
                        });
                finish(attempt, limit, outcome);
            }
        }
    }

    private static void awaitMemory(MemoryBudget.Lease lease, long bytes) {
        try {
            if (!lease.await(bytes, MEMORY_PATIENCE)) {
                throw new Attempt.Stopped(Attempt.Stop.NO_MEMORY);
            }
        } catch (InterruptedException e) {
            throw Attempt.interrupted();
        }
    }

    private void claim(Attempt attempt) {
        Instant created = persist(attempt, () -> store.claim(attempt.jobId(), attempt.fence(), clock.instant()))
                .orElseThrow(Worker::withdrawn);
        attempt.markClaimed();
        metrics.started(Duration.between(created, clock.instant()));
    }

    private void finish(Attempt attempt, TimeLimit limit, Outcome solved) {
        String id = attempt.jobId();
        Outcome outcome = solved;
        for (int rejections = 0; ; ) {
            try {
                // Time lost to the database is not held against a result.
                Runnable checkpoint = rejections == 0 ? attempt::checkpoint : () -> {};
                if (store.finish(id, attempt.fence(), attempt.convergence(), outcome, checkpoint, clock)) {
                    metrics.finished(outcome);
                    LOG.info(
                            "Job {} {}",
                            id,
                            outcome instanceof Outcome.Failure failure
                                    ? "failed: " + failure.problem().cause()
                                    : "succeeded");
                }
                return;
            } catch (ProblemException unavailable) {
                persist(attempt, () -> store.dropResult(id, attempt.fence()));
                attempt.pause(RETRY);
                if (++rejections == MOST_REJECTIONS) {
                    outcome = new Outcome.Failure(ProblemType.STORAGE_UNAVAILABLE.problem(
                            "The model was solved, but the database had no room for the result. Delete jobs that you"
                                    + " no longer need, and submit it again."));
                }
            } catch (Attempt.Stopped stopped) {
                if (stopped.why() != Attempt.Stop.TIME_LIMIT) {
                    throw stopped;
                }
                outcome = limit.failure();
            } catch (RuntimeException | Error failure) {
                if (outcome instanceof Outcome.Failure) {
                    throw failure;
                }
                outcome = new Outcome.Failure(Solving.explain(failure));
            }
        }
    }

    /** Repeats the step until the database takes it or the attempt is called off. */
    private static <T> T persist(Attempt attempt, Supplier<T> step) {
        for (boolean first = true; ; first = false) {
            try {
                return step.get();
            } catch (ProblemException problem) {
                if (problem.type() != ProblemType.STORAGE_UNAVAILABLE) {
                    throw problem;
                }
                if (first) {
                    LOG.warn("Job {} is waiting for the database", attempt.jobId());
                }
                attempt.pause(RETRY);
            }
        }
    }

    private static Attempt.Stopped withdrawn() {
        return new Attempt.Stopped(Attempt.Stop.WITHDRAWN);
    }
}
