package io.skipfree.jobs.batch;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerName;
import com.github.kagkarlsson.scheduler.exceptions.ExecutionException;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.ExecutionComplete;
import com.github.kagkarlsson.scheduler.task.ExecutionContext;
import com.github.kagkarlsson.scheduler.task.ExecutionOperations;
import com.github.kagkarlsson.scheduler.task.SchedulableInstance;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import io.skipfree.jobs.replica.Heartbeats;
import io.skipfree.jobs.replica.ServiceSettings;
import io.skipfree.jobs.replica.Ticker;
import io.skipfree.jobs.store.Database;
import io.skipfree.jobs.work.Attempt;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/**
 * The lanes of all batches, on a db-scheduler of their own, so that they take no place in the queue of jobs. A lane is
 * one task. Its place is written as a time long past: every lane is then due, and the lowest place is picked first.
 */
@Component
final class LaneQueue implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(LaneQueue.class);
    private static final Duration POLL = Duration.ofSeconds(1);
    private static final Instant FIRST_PLACE = Instant.parse("1971-01-01T00:00:00Z");
    private static final int LANES_PER_WORKER = 4;

    /** Nobody knows how many workers the other replicas have. */
    private static final int LEAST_SHARED_LANES = 32;

    private final ServiceSettings settings;
    private final Database database;
    private final LaneStore lanes;
    private final LaneWorker worker;
    private final Turns turns;
    private final Ticker ticker;
    private final ApplicationContext context;
    private final Task<Void> task;
    private final Scheduler scheduler;
    private final Heartbeats heartbeats;
    private volatile boolean running;

    LaneQueue(
            ServiceSettings settings,
            Database database,
            LaneStore lanes,
            LaneWorker worker,
            Turns turns,
            Ticker ticker,
            ApplicationContext context) {
        this.settings = settings;
        this.heartbeats = new Heartbeats(settings);
        this.database = database;
        this.lanes = lanes;
        this.worker = worker;
        this.turns = turns;
        this.ticker = ticker;
        this.context = context;
        this.task = Tasks.custom("lane", Void.class)
                .onDeadExecution(this::onSilence)
                .onFailure((complete, operations) ->
                        operations.reschedule(complete, Instant.now().plus(settings.heartbeat())))
                .execute(this::execute);
        // One more than any caller can keep at work, so that long cases shut nobody else out.
        int threads = settings.workerCount() + 1;
        this.scheduler = heartbeats
                .watch(Scheduler.create(database.joining(), task))
                .tableName("batch_tasks")
                .schedulerName(new SchedulerName.Fixed(UUID.randomUUID().toString()))
                .threads(threads)
                .executorService(Executors.newFixedThreadPool(threads, new CustomizableThreadFactory("batch-")))
                .pollUsingFetch(1, 2)
                .pollingInterval(POLL)
                .build();
    }

    /** Must come last in the caller's transaction, which the scheduler commits. Call {@link #wake} after it. */
    void schedule(String batchId, long batch, String owner, int total) {
        int count = Math.max(LANES_PER_WORKER * settings.workerCount(), database.isShared() ? LEAST_SHARED_LANES : 1);
        List<SchedulableInstance<?>> tasks = new ArrayList<>();
        lanes.create(batchId, batch, owner, total, Math.min(total, count))
                .forEach((id, place) -> tasks.add(SchedulableInstance.of(task.instance(id), due(place))));
        scheduler.scheduleBatch(tasks);
    }

    void wake() {
        scheduler.triggerCheckForDueExecutions();
    }

    private static Instant due(long place) {
        Instant time = FIRST_PLACE.plusMillis(place);
        Instant now = Instant.now();
        return time.isBefore(now) ? time : now;
    }

    private CompletionHandler<Void> execute(TaskInstance<Void> instance, ExecutionContext picked) {
        Attempt turn = turns.begin(instance.getId(), picked.getExecution().version);
        try {
            Optional<LaneStore.Lane> lane = turn.persist(() -> lanes.find(instance.getId()));
            long millis = lane.isEmpty() ? 0 : worker.take(turn, lane.get());
            return (complete, operations) -> {
                database.write(jdbc -> {
                    move(
                            complete,
                            operations,
                            lane.flatMap(found -> lanes.charge(found, millis)).map(LaneQueue::due));
                    return true;
                });
                wake();
            };
        } catch (Attempt.Stopped stopped) {
            return this::putBack;
        } finally {
            turns.end(turn);
        }
    }

    private void onSilence(ExecutionComplete complete, ExecutionOperations<Void> operations) {
        String id = complete.getExecution().getId();
        if (!turns.isAlive(id, complete.getExecution().version) && heartbeats.silenceCounts()) {
            LOG.warn("Lane {} lost its worker, and goes on from its last stored case", id);
            putBack(complete, operations);
        }
    }

    private void putBack(ExecutionComplete complete, ExecutionOperations<Void> operations) {
        move(complete, operations, Optional.of(complete.getExecution().executionTime));
        wake();
    }

    private static void move(ExecutionComplete complete, ExecutionOperations<Void> operations, Optional<Instant> due) {
        try {
            due.ifPresentOrElse(time -> operations.reschedule(complete, time), operations::remove);
        } catch (ExecutionException movedOn) {
            LOG.debug("Another replica has already dealt with the task", movedOn);
        }
    }

    @Override
    public void start() {
        scheduler.start();
        running = true;
    }

    /** A closing context says so before it stops anything, so cases and jobs drain in the same span of time. */
    @EventListener
    void beginDrain(ContextClosedEvent closed) {
        if (closed.getApplicationContext().equals(context)) {
            scheduler.pause();
            turns.drain();
            Future<?> unused = ticker.after(settings.drainTime(), turns::handBackAll);
        }
    }

    @Override
    public void stop() {
        scheduler.stop();
        running = false;
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    /** Just after the queue of jobs, whose drain would otherwise wait for this one. */
    @Override
    public int getPhase() {
        return DEFAULT_PHASE - 1;
    }

    /** A stopped scheduler cannot start again. */
    @Override
    public boolean isPauseable() {
        return false;
    }
}
