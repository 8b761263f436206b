package io.skipfree.jobs.work;

import io.skipfree.engine.Iteration;
import io.skipfree.engine.Monitor;
import io.skipfree.jobs.Pass;
import io.skipfree.jobs.store.Convergence;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One worker's try at one job. Any thread can stop it; the solve notices at its next checkpoint. */
final class Attempt implements Monitor {

    /** Why an attempt stops early. */
    enum Stop {
        TIME_LIMIT,
        /** The replica is shutting down, and another attempt should follow. */
        HAND_BACK,
        /** Others hold the memory that it needs. It gives up its worker, and is tried again shortly. */
        NO_MEMORY,
        /** The job was cancelled, deleted or given to a later attempt. */
        WITHDRAWN
    }

    /** Unwinds the worker. */
    static final class Stopped extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final Stop why;

        Stopped(Stop why) {
            super(why.name(), null, false, false);
            this.why = why;
        }

        Stop why() {
            return why;
        }
    }

    private final String jobId;
    private final long fence;
    private final Convergence convergence = new Convergence();
    private final CountDownLatch calledOff = new CountDownLatch(1);
    private volatile @Nullable Stop stop;
    private volatile boolean claimed;

    Attempt(String jobId, long fence) {
        this.jobId = jobId;
        this.fence = fence;
    }

    String jobId() {
        return jobId;
    }

    long fence() {
        return fence;
    }

    Convergence convergence() {
        return convergence;
    }

    boolean isClaimed() {
        return claimed;
    }

    void markClaimed() {
        claimed = true;
    }

    /** A later reason in the list of {@link Stop}s overrides an earlier one. */
    synchronized void stop(Stop why) {
        Stop before = stop;
        if (before == null || why.compareTo(before) > 0) {
            stop = why;
        }
        if (why != Stop.TIME_LIMIT) {
            calledOff.countDown();
        }
    }

    /** Waits before a retry. The time limit does not end it, as a job past its limit still has a failure to store. */
    void pause(Duration time) {
        try {
            if (calledOff.await(time.toMillis(), TimeUnit.MILLISECONDS)) {
                checkpoint();
            }
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    /** Only the scheduler interrupts a worker, at the end of a shutdown. */
    static Stopped interrupted() {
        Thread.currentThread().interrupt();
        return new Stopped(Stop.HAND_BACK);
    }

    @Override
    public void checkpoint() {
        Stop why = stop;
        if (why != null) {
            throw new Stopped(why);
        }
    }

    @Override
    public void passed(Iteration iteration) {
        convergence.add(Pass.of(iteration));
    }
}
