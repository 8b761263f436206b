package io.skipfree.jobs.work;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerName;
import com.github.kagkarlsson.scheduler.exceptions.ExecutionException;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.ExecutionComplete;
import com.github.kagkarlsson.scheduler.task.ExecutionContext;
import com.github.kagkarlsson.scheduler.task.ExecutionOperations;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import io.skipfree.jobs.JobStatus;
import io.skipfree.jobs.Problem;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.intake.MemoryBudget;
import io.skipfree.jobs.replica.Heartbeats;
import io.skipfree.jobs.replica.ServiceSettings;
import io.skipfree.jobs.replica.Ticker;
import io.skipfree.jobs.store.AttemptStore;
import io.skipfree.jobs.store.Database;
import io.skipfree.jobs.store.Doorbell;
import io.skipfree.jobs.store.JobStore;
import io.skipfree.jobs.store.Outcome;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/**
 * The shared queue and this replica's pool of workers, on db-scheduler. An unfinished job has exactly one task, whose
 * instance is the job's id.
 *
 * <p>It stops before the web server does, so callers can poll while running jobs drain.
 */
@Component
public final class WorkQueue implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(WorkQueue.class);

    /** A safety net only: submissions and workers that come free wake the scheduler themselves. */
    private static final Duration POLL = Duration.ofSeconds(1);

    private static final Duration MEMORY_RETRY = Duration.ofMillis(75);

    private final ServiceSettings settings;
    private final Database database;
    private final AttemptStore store;
    private final Attempts attempts;
    private final Worker worker;
    private final FairShare extra;
    private final MemoryBudget budget;
    private final Waiters waiters;
    private final Ticker ticker;
    private final WorkMetrics metrics;
    private final Clock clock;
    private final Task<Void> task;
    private final Scheduler scheduler;
    private final Doorbell doorbell;
    private final Heartbeats heartbeats;
    private volatile boolean running;

    WorkQueue(
            ServiceSettings settings,
            Database database,
            AttemptStore store,
            Attempts attempts,
            Worker worker,
            FairShare extra,
            MemoryBudget budget,
            Waiters waiters,
            Ticker ticker,
            WorkMetrics metrics,
            Clock clock) {
        this.settings = settings;
        this.heartbeats = new Heartbeats(settings);
        this.database = database;
        this.store = store;
        this.attempts = attempts;
        this.worker = worker;
        this.extra = extra;
        this.budget = budget;
        this.waiters = waiters;
        this.ticker = ticker;
        this.metrics = metrics;
        this.clock = clock;
        this.task = Tasks.custom(JobStore.TASK, Void.class)
                .onDeadExecution(this::onSilence)
                .onFailure((complete, operations) ->
                        reclaim(complete, operations, Instant.now().plus(settings.heartbeat())))
                .execute(this::execute);
        String replica = UUID.randomUUID().toString();
        int workers = settings.workerCount();
        this.scheduler = heartbeats
                .watch(Scheduler.create(database.joining(), task))
                .schedulerName(new SchedulerName.Fixed(replica))
                .threads(workers)
                .executorService(Executors.newFixedThreadPool(workers, new CustomizableThreadFactory("worker-")))
                // Fetches more while every worker still has a task, and picks one only when a worker is free for it.
                .pollUsingFetch(1, 4)
                .pollingInterval(POLL)
                .build();
        this.doorbell = new Doorbell(database, replica, scheduler::triggerCheckForDueExecutions);
    }

    /** Joins the caller's transaction. Call {@link #wake} after the commit, or the scheduler looks too early. */
    void schedule(String id) {
        scheduler.scheduleBatch(List.<TaskInstance<?>>of(task.instance(id)), Instant.now());
    }

    void wake() {
        scheduler.triggerCheckForDueExecutions();
    }

    /** Wakes the other replicas when the caller's transaction commits. */
    public void callOtherReplicas() {
        doorbell.ring();
    }

    private CompletionHandler<Void> execute(TaskInstance<Void> instance, ExecutionContext context) {
        String id = instance.getId();
        long fence = context.getExecution().version;
        Optional<Attempt.Stop> stop = worker.run(id, fence);
        if (stop.isEmpty()) {
            return (complete, operations) -> {};
        }
        if (stop.get() == Attempt.Stop.NO_MEMORY) {
            return (complete, operations) -> {
                // Those far back in the line for memory look less often, so a long line does not busy the database.
                Duration delay =
                        MEMORY_RETRY.multipliedBy(4 + budget.jobsInLine().indexOf(id));
                // It is due before this replica looks again, which gives the others a chance.
                handBack(complete, operations, Instant.now().plus(delay.dividedBy(2)));
                Future<?> unused = ticker.after(delay, this::wake);
            };
        }
        return (complete, operations) -> {
            // The old time keeps its place at the head of the queue.
            handBack(complete, operations, context.getExecution().executionTime);
            LOG.info("Handed back job {}", id);
        };
    }

    private void handBack(ExecutionComplete complete, ExecutionOperations<Void> operations, Instant due) {
        database.write(jdbc -> {
            store.handBack(complete.getExecution().getId(), complete.getExecution().version);
            reschedule(complete, operations, due);
            return true;
        });
    }

    private void onSilence(ExecutionComplete complete, ExecutionOperations<Void> operations) {
        boolean aliveHere = attempts.isAlive(complete.getExecution().getId(), complete.getExecution().version);
        if (!aliveHere && heartbeats.silenceCounts()) {
            reclaim(complete, operations, complete.getExecution().executionTime);
        }
    }

    /** Takes a job from a lost worker. If another replica has done so first, the fence makes it change nothing. */
    private void reclaim(ExecutionComplete complete, ExecutionOperations<Void> operations, Instant due) {
        String id = complete.getExecution().getId();
        long fence = complete.getExecution().version;
        Problem lost = ProblemType.WORKER_LOST.problem("The job was started " + AttemptStore.MOST_ATTEMPTS
                + " times, and each time its worker died. It may need more memory than the service's container has.");
        JobStatus status = database.write(jdbc -> {
                    Optional<JobStatus> taken = store.presumeDead(id, fence, lost, clock.instant());
                    if (!store.dropTask(id, fence)) {
                        reschedule(complete, operations, due);
                    }
                    return taken;
                })
                .orElse(null);
        if (status != null) {
            LOG.warn("Job {} lost its worker, and is now {}", id, status.label());
            metrics.workerLost();
        }
        if (status == JobStatus.FAILED) {
            metrics.finished(new Outcome.Failure(lost));
            waiters.changed(id);
        }
        wake();
    }

    /** The scheduler commits the caller's transaction with its own update, so this must come last in it. */
    private void reschedule(ExecutionComplete complete, ExecutionOperations<Void> operations, Instant due) {
        doorbell.ring();
        try {
            operations.reschedule(complete, due);
        } catch (ExecutionException movedOn) {
            LOG.debug("Another replica has already dealt with the task", movedOn);
        }
    }

    @Override
    public void start() {
        scheduler.start();
        doorbell.start();
        running = true;
    }

    @Override
    public void stop() {
        attempts.drain();
        doorbell.stop();
        Future<?> alarm = ticker.after(settings.drainTime(), attempts::handBackAll);
        scheduler.stop();
        extra.stop(heartbeats.timeToStop());
        alarm.cancel(false);
        waiters.releaseAll();
        running = false;
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    /** A stopped scheduler cannot start again. */
    @Override
    public boolean isPauseable() {
        return false;
    }
}
