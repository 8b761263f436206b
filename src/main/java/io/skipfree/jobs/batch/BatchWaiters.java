package io.skipfree.jobs.batch;

import io.skipfree.jobs.Batch;
import io.skipfree.jobs.replica.Ticker;
import io.skipfree.jobs.work.Waiters;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.stereotype.Component;

/** Callers waiting for batches to end, in the places that they share with those who wait for jobs. */
@Component
public final class BatchWaiters {
    private static final Duration TICK = Duration.ofMillis(25);

    private record Waiter(String owner, String id, long deadlineNanos, CompletableFuture<Batch> reply) {}

    private final Set<Waiter> waiting = ConcurrentHashMap.newKeySet();
    private final Waiters places;
    private final BatchStore store;

    BatchWaiters(Waiters places, BatchStore store, Ticker ticker) {
        this.places = places;
        this.store = store;
        ticker.every(TICK, "poll for finished batches", this::poll);
    }

    /** Fails only if the batch is deleted. */
    public CompletableFuture<Batch> await(String owner, Batch batch, Duration time) {
        CompletableFuture<Batch> reply = places.reply(batch, time);
        Waiter waiter = new Waiter(owner, batch.id(), System.nanoTime() + time.toNanos(), reply);
        waiting.add(waiter);
        CompletableFuture<Batch> unused = reply.whenComplete((latest, failure) -> waiting.remove(waiter));
        return reply;
    }

    private void poll() {
        List<Waiter> waiters = List.copyOf(waiting);
        Set<String> unfinished = waiters.isEmpty() ? Set.of() : store.unfinishedIds();
        for (Waiter waiter : waiters) {
            if (!unfinished.contains(waiter.id()) || System.nanoTime() - waiter.deadlineNanos() >= 0) {
                store.find(waiter.owner(), waiter.id())
                        .ifPresentOrElse(
                                waiter.reply()::complete,
                                () -> waiter.reply().completeExceptionally(BatchStore.noSuchBatch(waiter.id())));
            }
        }
    }
}
