package io.skipfree.jobs.replica;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.springframework.stereotype.Component;

/**
 * One permit for each worker, which is held to build or solve a model. More threads than workers may want one: jobs,
 * cases and submissions. They then take turns, changing over at checkpoints, so that none waits for another to finish.
 */
@Component
public final class Permits {
    private static final long SLICE_NANOS = Duration.ofMillis(20).toNanos();

    /** After this long a thread runs one slice with no permit, so a holder that meets no checkpoint blocks nobody. */
    private static final long LONGEST_WAIT_NANOS = Duration.ofSeconds(1).toNanos();

    private final Semaphore free;

    public Permits(ServiceSettings settings) {
        free = new Semaphore(settings.workerCount(), true);
    }

    /** A permit for the calling thread. */
    public Permit take() {
        Permit permit = new Permit();
        permit.acquire();
        return permit;
    }

    /** A permit that is taken only if the work outlasts one slice, so that a small request waits for nothing. */
    public Permit takeLater() {
        return new Permit();
    }

    /** Borrows a permit that nobody wants. Call {@link #giveBack} after. */
    public boolean tryBorrow() {
        return !free.hasQueuedThreads() && free.tryAcquire();
    }

    public void giveBack() {
        free.release();
    }

    /** One thread's right to compute. */
    public final class Permit implements AutoCloseable {
        private final long thread = Thread.currentThread().getId();
        private long sinceNanos = System.nanoTime();
        private boolean held;

        private Permit() {}

        /** Lets those who wait go first, if its slice is over, and returns the nanoseconds that this took. */
        public long share(long nowNanos) {
            if (Thread.currentThread().getId() != thread
                    || nowNanos - sinceNanos < SLICE_NANOS
                    || (held && !free.hasQueuedThreads())) {
                return 0;
            }
            close();
            acquire();
            return sinceNanos - nowNanos;
        }

        private void acquire() {
            try {
                held = free.tryAcquire(LONGEST_WAIT_NANOS, TimeUnit.NANOSECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            sinceNanos = System.nanoTime();
        }

        @Override
        public void close() {
            if (held) {
                held = false;
                free.release();
            }
        }
    }
}
