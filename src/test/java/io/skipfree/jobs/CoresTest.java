package io.skipfree.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.skipfree.jobs.replica.Permits;
import io.skipfree.jobs.replica.ServiceSettings;
import io.skipfree.jobs.work.Cores;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CoresTest {
    private final ServiceSettings settings = MemoryTest.settings("skipfree.workers", "2");
    private final Permits permits = new Permits(settings);

    @Test
    void lendsOnlyThePermitsOfIdleWorkersAndTakesThemBack() {
        try (Cores cores = new Cores(settings, permits);
                Permits.Permit unused = permits.take()) {
            CompletableFuture<Void> release = new CompletableFuture<>();
            assertThat(cores.tryRun(release::join))
                    .as("the idle worker's permit")
                    .isTrue();
            assertThat(cores.tryRun(() -> {})).as("a third thread").isFalse();

            release.complete(null);

            await().until(() -> cores.tryRun(() -> {}));
        }
    }

    @Test
    void moreThreadsThanPermitsTakeTurnsAndNoMoreComputeAtOnce() {
        AtomicInteger computing = new AtomicInteger();
        AtomicInteger most = new AtomicInteger();
        CountDownLatch started = new CountDownLatch(4);
        Runnable untilAllHaveStarted = () -> {
            try (Permits.Permit permit = permits.take()) {
                started.countDown();
                while (started.getCount() > 0) {
                    most.accumulateAndGet(computing.incrementAndGet(), Math::max);
                    LockSupport.parkNanos(1_000_000);
                    computing.decrementAndGet();
                    permit.share(System.nanoTime());
                }
            }
        };

        Stream.generate(() -> CompletableFuture.runAsync(untilAllHaveStarted, task -> new Thread(task).start()))
                .limit(4)
                .toList()
                .forEach(CompletableFuture::join);

        assertThat(most.get()).isBetween(1, 2);
        assertThat(List.of(permits.tryBorrow(), permits.tryBorrow(), permits.tryBorrow()))
                .containsExactly(true, true, false);
    }
}
