package io.skipfree.jobs.work;

import io.skipfree.engine.SpareThreads;
import io.skipfree.jobs.replica.ServiceSettings;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/** One permit for each worker. A solve holds one, and borrows those of idle workers for parts of a pass. */
@Component
public final class Cores implements SpareThreads, AutoCloseable {
    private final Semaphore permits;
    private final ExecutorService helpers;

    public Cores(ServiceSettings settings) {
        permits = new Semaphore(settings.workerCount(), true);
        CustomizableThreadFactory threads = new CustomizableThreadFactory("helper-");
        threads.setDaemon(true);
        helpers = Executors.newFixedThreadPool(settings.workerCount(), threads);
    }

    /** Does a worker's work. It waits one pass at most, if its permit is on loan. */
    public <T> T use(Supplier<T> work) {
        permits.acquireUninterruptibly();
        try {
            return work.get();
        } finally {
            permits.release();
        }
    }

    /** Does the work on an idle worker's permit while the caller goes on, or at once if there is none. */
    <T> Supplier<T> inBackground(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, task -> {
            if (!tryRun(task)) {
                task.run();
            }
        })::join;
    }

    @Override
    public boolean tryRun(Runnable task) {
        if (permits.hasQueuedThreads() || !permits.tryAcquire()) {
            return false;
        }
        try {
            helpers.execute(() -> {
                try {
                    task.run();
                } finally {
                    permits.release();
                }
            });
            return true;
        } catch (RejectedExecutionException closed) {
            permits.release();
            return false;
        }
    }

    @Override
    public void close() {
        helpers.shutdown();
    }
}
