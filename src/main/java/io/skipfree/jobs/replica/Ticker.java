package io.skipfree.jobs.replica;

import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/** Background timers. There is a thread for each repeating task and one more, so a stalled database delays no alarm. */
@Component
public final class Ticker implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Ticker.class);

    private final ScheduledThreadPoolExecutor timers;

    Ticker() {
        CustomizableThreadFactory threads = new CustomizableThreadFactory("tick-");
        threads.setDaemon(true);
        timers = new ScheduledThreadPoolExecutor(1, threads);
        timers.setRemoveOnCancelPolicy(true);
    }

    /** Repeats the task whatever it throws, and logs only the first of a run of failures. */
    public synchronized void every(Duration period, String purpose, Runnable task) {
        timers.setCorePoolSize(timers.getCorePoolSize() + 1);
        AtomicBoolean failing = new AtomicBoolean();
        Runnable guarded = () -> {
            try {
                task.run();
                failing.set(false);
            } catch (RuntimeException | Error e) {
                if (!failing.getAndSet(true) && !timers.isShutdown()) {
                    LOG.warn(
                            "Cannot {} for now: {}",
                            purpose,
                            NestedExceptionUtils.getMostSpecificCause(e).toString());
                }
            }
        };
        Future<?> unused =
                timers.scheduleWithFixedDelay(guarded, period.toMillis(), period.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Sets an alarm. Its task must be quick. */
    public Future<?> after(Duration delay, Runnable task) {
        return timers.schedule(task, delay.toNanos(), TimeUnit.NANOSECONDS);
    }

    @Override
    public void close() {
        timers.shutdownNow();
    }
}
