package io.skipfree.jobs.batch;

import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** One thread's spell on one lane. Any thread can stop it. */
final class Turn {
    /** A turn starts no case after this long. It is also the most work that a kill undoes, beside the case in hand. */
    static final Duration LENGTH = Duration.ofMillis(250);

    private static final Duration RETRY = Duration.ofMillis(500);

    /** The case in hand has no outcome, and is left for a later turn. */
    static final class GivenUp extends RuntimeException {
        private static final long serialVersionUID = 1;

        GivenUp() {
            super(null, null, false, false);
        }
    }

    private final String laneId;
    private final long fence;
    private final CountDownLatch stopped = new CountDownLatch(1);

    Turn(String laneId, long fence) {
        this.laneId = laneId;
        this.fence = fence;
    }

    String laneId() {
        return laneId;
    }

    long fence() {
        return fence;
    }

    void stop() {
        stopped.countDown();
    }

    void checkpoint() {
        if (stopped.getCount() == 0) {
            throw new GivenUp();
        }
    }

    /** Waits a little, unless the turn is stopped. */
    void pause() {
        try {
            if (stopped.await(RETRY.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new GivenUp();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new GivenUp();
        }
    }

    /** Repeats the step until the database takes it or the turn is stopped. */
    <T> T persist(Supplier<T> step) {
        while (true) {
            try {
                return step.get();
            } catch (ProblemException problem) {
                if (problem.type() != ProblemType.STORAGE_UNAVAILABLE) {
                    throw problem;
                }
                pause();
            }
        }
    }
}
