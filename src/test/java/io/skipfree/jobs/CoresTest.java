package io.skipfree.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.skipfree.jobs.work.Cores;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class CoresTest {

    @Test
    void lendsOnlyThePermitsOfIdleWorkersAndTakesThemBack() throws Exception {
        try (Cores cores = new Cores(MemoryTest.settings("skipfree.workers", "2"))) {
            CompletableFuture<Void> release = new CompletableFuture<>();
            CompletableFuture<Boolean> secondWorker = new CompletableFuture<>();

            boolean lentDuringSecondSolve = cores.use(() -> {
                assertThat(cores.tryRun(release::join))
                        .as("the idle worker's permit")
                        .isTrue();
                assertThat(cores.tryRun(() -> {})).as("a third thread").isFalse();
                Thread worker = new Thread(() -> secondWorker.complete(cores.use(() -> cores.tryRun(() -> {}))));
                worker.start();
                await().until(() -> worker.getState() == Thread.State.WAITING);
                assertThat(secondWorker).isNotDone();
                release.complete(null);
                return secondWorker.join();
            });

            assertThat(lentDuringSecondSolve).isFalse();
        }
    }
}
