package io.skipfree.jobs.work;

import io.skipfree.jobs.Job;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.replica.ServiceSettings;
import io.skipfree.jobs.replica.Ticker;
import io.skipfree.jobs.store.JobStore;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/**
 * Callers waiting for jobs to finish, none of whom holds a thread. A job that ends on this replica answers them at
 * once. One query a tick covers those that end elsewhere.
 */
@Component
public final class Waiters implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Waiters.class);
    private static final Duration TICK = Duration.ofMillis(50);

    /** How long after a deadline the database has to say how the job stands. */
    private static final Duration GRACE = Duration.ofMillis(500);

    private record Waiter(String owner, long deadlineNanos, CompletableFuture<Job> reply) {}

    /** By job. A list is replaced, never changed. */
    private final Map<String, List<Waiter>> waiting = new ConcurrentHashMap<>();

    private final JobStore store;
    private final Ticker ticker;
    private final Semaphore places;
    private final ExecutorService firstLooks;
    private final Set<Runnable> open = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    Waiters(ServiceSettings settings, JobStore store, Ticker ticker) {
        this.store = store;
        this.ticker = ticker;
        this.places = new Semaphore(settings.limits().mostWaiters());
        CustomizableThreadFactory threads = new CustomizableThreadFactory("waiters-");
        threads.setDaemon(true);
        this.firstLooks = Executors.newSingleThreadExecutor(threads);
        ticker.every(TICK, "poll for finished jobs", this::poll);
    }

    /**
     * The job when it finishes, or as it stands when the time is up. Fails only if the job is deleted. Nothing here
     * waits for the database.
     */
    public CompletableFuture<Job> await(String owner, Job job, Duration time) {
        CompletableFuture<Job> reply = reply(job, time);
        if (!reply.isDone()) {
            waiting.merge(
                    job.id(),
                    List.of(new Waiter(owner, System.nanoTime() + time.toNanos(), reply)),
                    (old, added) -> Stream.concat(old.stream(), added.stream()).toList());
            CompletableFuture<Job> unused = reply.whenComplete((latest, failure) -> forgetAnswered(job.id()));
            // The job may have finished before this waiter was listed.
            firstLooks.execute(() -> changed(job.id()));
        }
        return reply;
    }

    /**
     * Takes one of the places for waiting callers. If nobody has completed the reply soon after the time, or there is
     * no place, it is what is known now: a stored submission must be acknowledged even if the database has gone since.
     */
    public <T> CompletableFuture<T> reply(T known, Duration time) {
        if (closed || !places.tryAcquire()) {
            return CompletableFuture.completedFuture(known);
        }
        CompletableFuture<T> reply = new CompletableFuture<>();
        Runnable answerFromMemory = () -> reply.complete(known);
        open.add(answerFromMemory);
        Future<?> alarm = ticker.after(time.plus(GRACE), answerFromMemory);
        CompletableFuture<T> unused = reply.whenComplete((latest, failure) -> {
            alarm.cancel(false);
            open.remove(answerFromMemory);
            places.release();
        });
        return reply;
    }

    /** Answers those of the job's waiters who have no more to wait for. */
    public void changed(String id) {
        List<Waiter> waiters = waiting.get(id);
        if (waiters == null) {
            return;
        }
        try {
            Optional<Job> found = store.find(waiters.get(0).owner(), id);
            for (Waiter waiter : waiters) {
                if (found.isEmpty()) {
                    waiter.reply().completeExceptionally(ProblemException.noSuchJob(id));
                } else if (found.get().status().isFinished() || isDue(waiter)) {
                    waiter.reply().complete(found.get());
                }
            }
        } catch (ProblemException unavailable) {
            LOG.debug("The next tick looks at {} again", id, unavailable);
        }
    }

    /** Ends every wait, now and from now on, so that the web server can stop. */
    void releaseAll() {
        closed = true;
        Future<?> unused = ticker.after(GRACE, () -> open.forEach(Runnable::run));
    }

    @Override
    public void close() {
        firstLooks.shutdownNow();
    }

    private void poll() {
        List<String> ids = List.copyOf(waiting.keySet());
        Map<String, JobStore.Standing> standings = store.standings(ids);
        for (String id : ids) {
            JobStore.Standing standing = standings.get(id);
            if (standing == null
                    || standing.status().isFinished()
                    || waiting.getOrDefault(id, List.of()).stream().anyMatch(this::isDue)) {
                changed(id);
            }
        }
    }

    private void forgetAnswered(String id) {
        waiting.computeIfPresent(id, (unused, waiters) -> {
            List<Waiter> left =
                    waiters.stream().filter(waiter -> !waiter.reply().isDone()).toList();
            return left.isEmpty() ? null : left;
        });
    }

    private boolean isDue(Waiter waiter) {
        return closed || System.nanoTime() - waiter.deadlineNanos() >= 0;
    }
}
