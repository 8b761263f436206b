package io.skipfree.jobs.work;

import io.skipfree.jobs.Problem;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.store.Convergence;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One thread's try at one task of a scheduler: a job, or a turn on a batch's lane. Any thread can stop it, and the work
 * notices at its next checkpoint.
 */
public final class Attempt {
    private static final Logger LOG = LoggerFactory.getLogger(Attempt.class);
    private static final Duration RETRY = Duration.ofMillis(500);

    /** Why an attempt stops with no outcome. */
    public enum Stop {
        /** The replica is shutting down, and another attempt should follow. */
        HAND_BACK,
        /** Others hold the memory that it needs. It stands in line for it, and is tried again shortly. */
        NO_MEMORY,
        /** The task was cancelled, deleted or given to a later attempt. */
        WITHDRAWN
    }

    /** Unwinds the worker. */
    public static final class Stopped extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final Stop why;

        Stopped(Stop why) {
            super(why.name(), null, false, false);
            this.why = why;
        }

        public Stop why() {
            return why;
        }
    }

    private final String id;
    private final long fence;
    private final Convergence convergence = new Convergence();
    private final CountDownLatch calledOff = new CountDownLatch(1);
    private volatile @Nullable Stop stop;
    private volatile @Nullable String claimedFor;
    private volatile @Nullable Problem obstacle;

    Attempt(String id, long fence) {
        this.id = id;
        this.fence = fence;
    }

    /** Of the job or the lane. */
    public String id() {
        return id;
    }

    public long fence() {
        return fence;
    }

    /** A job's passes. A case's are not kept. */
    Convergence convergence() {
        return convergence;
    }

    /** The owner of the job, once it has been marked as running. */
    @Nullable
    String claimedFor() {
        return claimedFor;
    }

    void markClaimed(String owner) {
        claimedFor = owner;
    }

    /** Why the database is refusing it, if it is. */
    public @Nullable Problem obstacle() {
        return obstacle;
    }

    /** A later reason in the list of {@link Stop}s overrides an earlier one. */
    public synchronized void stop(Stop why) {
        Stop before = stop;
        if (before == null || why.compareTo(before) > 0) {
            stop = why;
        }
        calledOff.countDown();
    }

    public void checkpoint() {
        Stop why = stop;
        if (why != null) {
            throw new Stopped(why);
        }
    }

    /** Waits before a retry, unless the attempt is stopped. */
    public void pause() {
        try {
            if (calledOff.await(RETRY.toMillis(), TimeUnit.MILLISECONDS)) {
                checkpoint();
            }
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    /** Repeats the step until the database takes it or the attempt is stopped. */
    public <T> T persist(Supplier<T> step) {
        try {
            while (true) {
                try {
                    return step.get();
                } catch (ProblemException problem) {
                    if (problem.type() != ProblemType.STORAGE_UNAVAILABLE) {
                        throw problem;
                    }
                    if (obstacle == null) {
                        LOG.warn("{} is waiting for the database: {}", id, problem.getMessage());
                    }
                    obstacle = problem.problem();
                    pause();
                }
            }
        } finally {
            obstacle = null;
        }
    }

    /** Only the scheduler interrupts a worker, at the end of a shutdown. */
    static Stopped interrupted() {
        Thread.currentThread().interrupt();
        return new Stopped(Stop.HAND_BACK);
    }
}
