package io.skipfree.engine.support;

import io.skipfree.engine.SpareThreads;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Runs independent tasks on this thread and on any that are spare. */
public final class Tasks {
    private Tasks() {}

    /** Runs tasks 0 to count - 1. Waits for tasks, not for threads, so a spare thread that starts late delays nothing. */
    public static void run(int count, SpareThreads spare, IntConsumer task) {
        AtomicInteger next = new AtomicInteger();
        CountDownLatch unfinished = new CountDownLatch(count);
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Runnable worker = () -> {
            for (int number = next.getAndIncrement(); number < count; number = next.getAndIncrement()) {
                try {
                    if (failure.get() == null) {
                        task.accept(number);
                    }
                } catch (RuntimeException | Error thrown) {
                    failure.compareAndSet(null, thrown);
                } finally {
                    unfinished.countDown();
                }
            }
        };
        int threads = 1;
        while (threads < count && spare.tryRun(worker)) {
            threads++;
        }
        worker.run();
        awaitUninterruptibly(unfinished);
        Throwable thrown = failure.get();
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown != null) {
            throw (RuntimeException) thrown;
        }
    }

    /** Other threads are still writing to the solve's arrays, and will be done within a task. */
    private static void awaitUninterruptibly(CountDownLatch latch) {
        boolean interrupted = false;
        while (latch.getCount() > 0) {
            try {
                latch.await();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
