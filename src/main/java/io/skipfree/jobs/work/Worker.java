package io.skipfree.jobs.work;

import io.skipfree.formats.CheckedRequest;
import io.skipfree.formats.SolveRequest;
import io.skipfree.jobs.Pass;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.RequestSummary;
import io.skipfree.jobs.intake.Intake;
import io.skipfree.jobs.intake.MemoryBudget;
import io.skipfree.jobs.intake.TimeLimit;
import io.skipfree.jobs.intake.WorkBounds;
import io.skipfree.jobs.replica.JobTracing;
import io.skipfree.jobs.replica.Permits;
import io.skipfree.jobs.store.Answer;
import io.skipfree.jobs.store.AttemptStore;
import io.skipfree.jobs.store.JobStore;
import io.skipfree.jobs.store.Outcome;
import io.skipfree.jobs.store.Source;
import java.time.Clock;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Takes one attempt from the scheduler's pick to a stored outcome, and waits out any outage of the database. */
@Component
final class Worker {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
    /** How often a result may fail to fit, while smaller writes succeed, before it stops holding up its worker. */
    private static final int MOST_REJECTIONS = 120;

    private final JobStore jobs;
    private final AttemptStore store;
    private final Attempts attempts;
    private final MemoryBudget budget;
    private final Intake intake;
    private final Permits permits;
    private final Cores cores;
    private final Runner runner;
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
            Permits permits,
            Cores cores,
            Runner runner,
            Waiters waiters,
            JobTracing tracing,
            WorkMetrics metrics,
            Clock clock) {
        this.jobs = jobs;
        this.store = store;
        this.attempts = attempts;
        this.budget = budget;
        this.intake = intake;
        this.permits = permits;
        this.cores = cores;
        this.runner = runner;
        this.waiters = waiters;
        this.tracing = tracing;
        this.metrics = metrics;
        this.clock = clock;
    }

    /** Returns why the job is to go back in the queue. If it is not, its task has been dealt with. */
    Optional<Attempt.Stop> run(String id, long fence) {
        Attempt attempt = attempts.begin(id, fence);
        try {
            Source source = attempt.persist(() -> jobs.source(id)).orElseThrow(Worker::withdrawn);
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
        attempt.checkpoint();
        try (MemoryBudget.Lease lease = budget.leaseFor(attempt.id())) {
            SolveRequest parked = budget.unpark(attempt.id(), lease, source.bytesToRun());
            if (parked == null) {
                runner.awaitMemory(lease, Math.max(source.bytesToRead(), source.bytesToRun()));
            }
            claim(attempt);
            WorkBounds bounds;
            Outcome outcome;
            try (Permits.Permit permit = permits.take()) {
                bounds = intake.bounds(attempt::checkpoint, permit, lease, intake.sizesOf(source));
                bounds.time().set(source.timeLimitSeconds());
                outcome = runner.run(
                        bounds,
                        given -> parked != null ? adopt(parked, source, given) : build(attempt, source, given),
                        pass -> attempt.convergence().add(Pass.of(pass)));
                outcome = outcome instanceof Answer answer ? answer.drawnBy(cores::inBackground) : outcome;
            }
            finish(attempt, bounds.time(), outcome);
        }
    }

    private void claim(Attempt attempt) {
        AttemptStore.Claimed job = attempt.persist(() -> store.claim(attempt.id(), attempt.fence(), clock.instant()))
                .orElseThrow(Worker::withdrawn);
        attempt.markClaimed(job.owner());
        metrics.started(Duration.between(job.createdAt(), clock.instant()));
    }

    private static SolveRequest adopt(SolveRequest parked, Source source, WorkBounds bounds) {
        bounds.time().spend(Objects.requireNonNullElse(source.secondsToBuild(), 0.0));
        bounds.memory().adopt(source.bytesToRun());
        return parked;
    }

    /** The job's summary must be that of the model that is solved, since its rows are found by it. */
    private SolveRequest build(Attempt attempt, Source source, WorkBounds bounds) {
        CheckedRequest checked = attempt.persist(() -> intake.readAgain(attempt.id(), source, bounds));
        SolveRequest request = checked.build(bounds.budgetFor(checked));
        RequestSummary summary = RequestSummary.of(request);
        if (attempt.persist(() -> store.describe(attempt.id(), attempt.fence(), summary))) {
            metrics.built(summary.model());
        }
        return request;
    }

    private void finish(Attempt attempt, TimeLimit time, Outcome solved) {
        String id = attempt.id();
        Outcome outcome = solved;
        for (int rejections = 0; ; ) {
            try {
                // Time lost to the database is not held against a result.
                Runnable checkpoint = rejections > 0
                        ? () -> {}
                        : () -> {
                            attempt.checkpoint();
                            time.check(System.nanoTime());
                        };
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
                attempt.persist(() -> store.dropResult(id, attempt.fence()));
                attempt.pause();
                if (++rejections == MOST_REJECTIONS) {
                    outcome = new Outcome.Failure(ProblemType.STORAGE_UNAVAILABLE.problem(
                            "The model was solved, but the database had no room for the result. Delete jobs that you"
                                    + " no longer need, and submit it again."));
                }
            } catch (Attempt.Stopped stopped) {
                throw stopped;
            } catch (TimeLimit.OutOfTime late) {
                outcome = Runner.outOfTime(time, true, attempt.convergence().latest());
            } catch (RuntimeException | Error failure) {
                if (outcome instanceof Outcome.Failure) {
                    throw failure;
                }
                outcome = new Outcome.Failure(Runner.explain(failure));
            }
        }
    }

    private static Attempt.Stopped withdrawn() {
        return new Attempt.Stopped(Attempt.Stop.WITHDRAWN);
    }
}
