package io.skipfree.jobs.work;

import io.skipfree.jobs.Job;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.replica.Ticker;
import io.skipfree.jobs.store.JobStore;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/**
 * Callers waiting for jobs to finish, none of whom holds a thread. A job that ends on this replica answers them at
 * once. One query a tick covers those that end elsewhere.
 */
@Component
public final class Waiters {
    private static final Duration TICK = Duration.ofMillis(50);

    private record Waiter(String owner, Job known, long deadlineNanos, CompletableFuture<Job> reply) {}

    /** By job. A list is replaced, never changed. */
    private final Map<String, List<Waiter>> waiting = new ConcurrentHashMap<>();

    private final JobStore store;
    private volatile boolean closed;

    Waiters(JobStore store, Ticker ticker) {
        this.store = store;
        ticker.every(TICK, "poll for finished jobs", this::poll);
    }

    /** The job when it finishes, or as it stands when the time is up. Fails only if the job is deleted. */
    public CompletableFuture<Job> await(String owner, Job job, Duration time) {
        Waiter waiter = new Waiter(owner, job, System.nanoTime() + time.toNanos(), new CompletableFuture<>());
        waiting.merge(
                job.id(),
                List.of(waiter),
                (old, added) -> Stream.concat(old.stream(), added.stream()).toList());
        // The job may have finished before this waiter was listed.
        changed(job.id());
        return waiter.reply();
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
            forgetAnswered(id);
        } catch (ProblemException unavailable) {
            answerDueFromMemory(id);
        }
    }

    /** Ends every wait, now and from now on, so that the web server can stop. */
    void releaseAll() {
        closed = true;
    }

    private void poll() {
        List<String> ids = List.copyOf(waiting.keySet());
        Map<String, JobStore.Standing> standings;
        try {
            standings = store.standings(ids);
        } catch (ProblemException unavailable) {
            ids.forEach(this::answerDueFromMemory);
            throw unavailable;
        }
        for (String id : ids) {
            JobStore.Standing standing = standings.get(id);
            if (standing == null
                    || standing.status().isFinished()
                    || waiting.getOrDefault(id, List.of()).stream().anyMatch(this::isDue)) {
                changed(id);
            }
        }
    }

    /** A submission that was stored must be acknowledged even if the database has gone since. */
    private void answerDueFromMemory(String id) {
        waiting.getOrDefault(id, List.of()).stream()
                .filter(this::isDue)
                .forEach(waiter -> waiter.reply().complete(waiter.known()));
        forgetAnswered(id);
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
