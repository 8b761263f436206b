package io.skipfree.jobs.work;

import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.replica.ServiceSettings;
import io.skipfree.jobs.replica.Ticker;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/**
 * Callers waiting for jobs and batches to end, none of whom holds a thread. One that ends on this replica answers them
 * at once. One query a tick covers those that end elsewhere.
 */
@Component
public final class Waiters implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Waiters.class);
    private static final Duration TICK = Duration.ofMillis(50);

    /** How long after a deadline the database has to say how things stand. */
    private static final Duration GRACE = Duration.ofMillis(500);

    private record Waiter<T>(String owner, T known, long deadlineNanos, CompletableFuture<T> reply) {
        /** A stored submission must be acknowledged even if the database has gone since. */
        void answerFromMemory() {
            reply.complete(known);
        }
    }

    private final List<Watch<?>> watches = new CopyOnWriteArrayList<>();
    private final Ticker ticker;
    private final Semaphore places;
    private final ExecutorService firstLooks;
    private volatile boolean closed;

    Waiters(ServiceSettings settings, Ticker ticker) {
        this.ticker = ticker;
        this.places = new Semaphore(settings.limits().mostWaiters());
        CustomizableThreadFactory threads = new CustomizableThreadFactory("waiters-");
        threads.setDaemon(true);
        this.firstLooks = Executors.newSingleThreadExecutor(threads);
        ticker.every(TICK, "poll for finished work", () -> watches.forEach(Watch::poll));
    }

    /**
     * Lets callers wait for one kind of thing.
     *
     * @param get takes an owner and an id, and throws if there is no such thing
     * @param unfinished which of these ids are still queued or running
     */
    public <T> Watch<T> watch(
            BiFunction<String, String, T> get, Predicate<T> hasEnded, Function<List<String>, Set<String>> unfinished) {
        Watch<T> watch = new Watch<>(get, hasEnded, unfinished);
        watches.add(watch);
        return watch;
    }

    /** Answers those of a job's or a batch's waiters who have no more to wait for. */
    public void changed(String id) {
        watches.forEach(watch -> watch.look(id));
    }

    /** Ends every wait, now and from now on, so that the web server can stop. */
    void releaseAll() {
        closed = true;
        Future<?> unused = ticker.after(GRACE, () -> watches.forEach(Watch::answerFromMemory));
    }

    @Override
    public void close() {
        firstLooks.shutdownNow();
    }

    private boolean isDue(Waiter<?> waiter) {
        return closed || System.nanoTime() - waiter.deadlineNanos() >= 0;
    }

    /** Those who wait for one kind of thing. */
    public final class Watch<T> {
        /** By id. A list is replaced, never changed. */
        private final Map<String, List<Waiter<T>>> waiting = new ConcurrentHashMap<>();

        private final BiFunction<String, String, T> get;
        private final Predicate<T> hasEnded;
        private final Function<List<String>, Set<String>> unfinished;

        private Watch(
                BiFunction<String, String, T> get,
                Predicate<T> hasEnded,
                Function<List<String>, Set<String>> unfinished) {
            this.get = get;
            this.hasEnded = hasEnded;
            this.unfinished = unfinished;
        }

        /**
         * The thing when it ends, or as it stands when the time is up, or as it is known now if too many are waiting.
         * Fails only if it is deleted. Nothing here waits for the database.
         */
        public CompletableFuture<T> await(String owner, String id, T known, Duration time) {
            if (closed || time.isZero() || hasEnded.test(known) || !places.tryAcquire()) {
                return CompletableFuture.completedFuture(known);
            }
            Waiter<T> waiter =
                    new Waiter<>(owner, known, System.nanoTime() + time.toNanos(), new CompletableFuture<>());
            waiting.merge(
                    id,
                    List.of(waiter),
                    (old, added) -> Stream.concat(old.stream(), added.stream()).toList());
            Future<?> alarm = ticker.after(time.plus(GRACE), waiter::answerFromMemory);
            CompletableFuture<T> unused = waiter.reply().whenComplete((latest, failure) -> {
                alarm.cancel(false);
                forgetAnswered(id);
                places.release();
            });
            // It may have ended before this waiter was listed.
            firstLooks.execute(() -> look(id));
            return waiter.reply();
        }

        private void look(String id) {
            List<Waiter<T>> waiters = waiting.get(id);
            if (waiters == null) {
                return;
            }
            try {
                T latest = get.apply(waiters.get(0).owner(), id);
                waiters.stream()
                        .filter(waiter -> hasEnded.test(latest) || isDue(waiter))
                        .forEach(waiter -> waiter.reply().complete(latest));
            } catch (ProblemException problem) {
                if (problem.type() == ProblemType.NOT_FOUND) {
                    waiters.forEach(waiter -> waiter.reply().completeExceptionally(problem));
                } else {
                    LOG.debug("The next tick looks at {} again", id, problem);
                }
            }
        }

        private void poll() {
            List<String> ids = List.copyOf(waiting.keySet());
            Set<String> going = ids.isEmpty() ? Set.of() : unfinished.apply(ids);
            for (String id : ids) {
                if (!going.contains(id)
                        || waiting.getOrDefault(id, List.of()).stream().anyMatch(Waiters.this::isDue)) {
                    look(id);
                }
            }
        }

        private void answerFromMemory() {
            waiting.values().forEach(waiters -> waiters.forEach(Waiter::answerFromMemory));
        }

        private void forgetAnswered(String id) {
            waiting.computeIfPresent(id, (unused, waiters) -> {
                List<Waiter<T>> left = waiters.stream()
                        .filter(waiter -> !waiter.reply().isDone())
                        .toList();
                return left.isEmpty() ? null : left;
            });
        }
    }
}
