package io.skipfree.jobs.work;

import io.skipfree.engine.SpareThreads;
import io.skipfree.jobs.replica.Permits;
import io.skipfree.jobs.replica.ServiceSettings;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/** Runs parts of a pass on the permits of idle workers. */
@Component
public final class Cores implements SpareThreads, AutoCloseable {
    private final Permits permits;
    private final ExecutorService helpers;

    public Cores(ServiceSettings settings, Permits permits) {
        this.permits = permits;
        CustomizableThreadFactory threads = new CustomizableThreadFactory("helper-");
        threads.setDaemon(true);
        helpers = Executors.newFixedThreadPool(settings.workerCount(), threads);
    }

    /** Does the work on an idle worker's permit while the caller goes on, or at once if there is none. */
    void inBackground(Runnable work) {
        if (!tryRun(work)) {
            work.run();
        }
    }

    @Override
    public boolean tryRun(Runnable task) {
        if (!permits.tryBorrow()) {
            return false;
        }
        try {
            helpers.execute(() -> {
                try {
                    task.run();
                } finally {
                    permits.giveBack();
                }
            });
            return true;
        } catch (RejectedExecutionException closed) {
            permits.giveBack();
            return false;
        }
    }

    @Override
    public void close() {
        helpers.shutdown();
    }
}
