package io.skipfree.jobs.batch;

import io.skipfree.jobs.Problem;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.intake.MemoryBudget;
import io.skipfree.jobs.replica.Ticker;
import io.skipfree.jobs.work.ActiveAttempts;
import io.skipfree.jobs.work.Attempt;
import io.skipfree.jobs.work.Attempts;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * The turns under way on this replica. They have threads of their own, so a job never waits for one. A caller may have
 * as many at work as there are workers with no job, and always one.
 */
@Component
public final class Turns extends ActiveAttempts {
    /** A turn starts no case after this long. It is also the most work that a kill undoes, beside the case in hand. */
    static final Duration LENGTH = Duration.ofMillis(250);

    private final Map<String, Integer> seatsByOwner = new HashMap<>();
    private final Attempts jobs;
    private final MemoryBudget budget;

    Turns(Attempts jobs, LaneStore lanes, MemoryBudget budget, Ticker ticker) {
        this.jobs = jobs;
        this.budget = budget;
        ticker.every(
                TICK,
                "check on running batches",
                () -> stop(turn -> lanes.isLost(turn.id(), turn.fence()), Attempt.Stop.WITHDRAWN));
    }

    /** Why a batch is held up on this replica, if it is. A turn that cannot store its outcomes holds up every batch. */
    public @Nullable Problem obstacle(String batchId) {
        Optional<Problem> storage =
                active().map(Attempt::obstacle).filter(Objects::nonNull).findAny();
        if (storage.isPresent()) {
            return ProblemType.STORAGE_UNAVAILABLE.problem(
                    "The batch goes on by itself once its outcomes can be stored. "
                            + storage.get().detail());
        }
        return active().anyMatch(turn -> turn.id().startsWith(batchId) && budget.isInLine(turn))
                ? ProblemType.MEMORY_BUSY.problem(
                        "A case is waiting for memory that other work holds (skipfree.limits.memory).")
                : null;
    }

    /** Waits up to a turn's length for one of the owner's seats. */
    synchronized boolean takeSeat(String owner) {
        long deadline = System.nanoTime() + LENGTH.toNanos();
        try {
            while (seatsByOwner.getOrDefault(owner, 0) >= Math.max(1, jobs.idleWorkers())) {
                if (deadline - System.nanoTime() <= 0) {
                    return false;
                }
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
        seatsByOwner.merge(owner, 1, Integer::sum);
        return true;
    }

    synchronized void leaveSeat(String owner) {
        seatsByOwner.computeIfPresent(owner, (unused, seats) -> seats == 1 ? null : seats - 1);
        notifyAll();
    }
}
