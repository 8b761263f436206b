package io.skipfree.jobs.work;

import io.skipfree.jobs.replica.Permits;
import io.skipfree.jobs.replica.ServiceSettings;
import io.skipfree.jobs.replica.Ticker;
import io.skipfree.jobs.store.TaskStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/**
 * Starts jobs out of turn. The queue is first come, first served, so one caller's jobs can take every worker. While they
 * do, a caller who runs fewer than an equal share has their oldest waiting job started on an extra thread, and the jobs
 * then take turns with the workers' {@link Permits}.
 *
 * <p>The scheduler picks only the oldest task, so this picks and beats for its own. A dead replica's are found as usual.
 */
@Component
final class FairShare {
    private static final Logger LOG = LoggerFactory.getLogger(FairShare.class);
    private static final Duration TICK = Duration.ofMillis(50);

    private static final Duration MEMORY_RETRY = Duration.ofMillis(300);

    /** Extra threads, unless there are more workers. Each caller beyond them waits in the queue. */
    private static final int MOST_EXTRA = 16;

    private final ServiceSettings settings;
    private final Attempts attempts;
    private final TaskStore tasks;
    private final Worker worker;
    private final Set<TaskStore.Picked> running = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool(new CustomizableThreadFactory("extra-"));

    FairShare(ServiceSettings settings, Attempts attempts, TaskStore tasks, Worker worker, Ticker ticker) {
        this.settings = settings;
        this.attempts = attempts;
        this.tasks = tasks;
        this.worker = worker;
        ticker.every(TICK, "share the workers between callers", this::startDue);
        ticker.every(settings.heartbeat(), "show that jobs are alive", () -> running.forEach(tasks::beat));
    }

    private synchronized void startDue() {
        List<String> owners = new ArrayList<>(
                attempts.ownersBut(running.stream().map(TaskStore.Picked::id).collect(Collectors.toSet())));
        if (attempts.isDraining() || owners.isEmpty()) {
            return;
        }
        List<String> waiting = tasks.ownersWaiting();
        // A worker that is free is about to take the oldest job.
        int first = Math.min(waiting.size(), owners.size() < settings.workerCount() ? 1 : 0);
        running.forEach(task -> owners.add(task.owner()));
        long callers =
                Stream.concat(owners.stream(), waiting.stream()).distinct().count();
        for (String owner : waiting.subList(first, waiting.size())) {
            if (Collections.frequency(owners, owner) < Math.max(1, settings.workerCount() / callers)
                    && running.size() < Math.max(MOST_EXTRA, settings.workerCount())) {
                tasks.pickOldest(owner).ifPresent(task -> {
                    running.add(task);
                    owners.add(owner);
                    threads.execute(() -> run(task));
                });
            }
        }
    }

    /** If anything is thrown, the task's heartbeat stops, and it is taken up again as a lost worker's is. */
    private void run(TaskStore.Picked task) {
        try {
            Optional<Attempt.Stop> stop = worker.run(task.id(), task.fence());
            stop.ifPresent(why -> tasks.putBack(task, why == Attempt.Stop.NO_MEMORY ? MEMORY_RETRY : Duration.ZERO));
            running.remove(task);
            if (stop.isEmpty()) {
                startDue();
            }
        } catch (RuntimeException failure) {
            LOG.warn("The extra thread of job {} failed", task.id(), failure);
        } finally {
            running.remove(task);
        }
    }

    /** Waits for the jobs under way, which have been told to finish or to stop. */
    void stop(Duration patience) {
        synchronized (this) {
            threads.shutdown();
        }
        try {
            if (!threads.awaitTermination(patience.toMillis(), TimeUnit.MILLISECONDS)) {
                threads.shutdownNow();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
