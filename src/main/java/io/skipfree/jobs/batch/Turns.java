package io.skipfree.jobs.batch;

import io.skipfree.jobs.replica.Ticker;
import io.skipfree.jobs.work.Attempts;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.springframework.stereotype.Component;

/**
 * The turns under way on this replica. They have threads of their own, so a job never waits for one. A caller may have
 * as many at work as there are workers with no job, and always one.
 */
@Component
public final class Turns {
    private static final Duration TICK = Duration.ofMillis(200);

    private final Set<Turn> active = ConcurrentHashMap.newKeySet();
    private final Map<String, Integer> seatsByOwner = new HashMap<>();
    private final Attempts jobs;
    private volatile boolean draining;

    Turns(Attempts jobs, LaneStore lanes, Ticker ticker) {
        this.jobs = jobs;
        ticker.every(
                TICK,
                "check on running batches",
                () -> active.stream()
                        .filter(turn -> lanes.isLost(turn.laneId(), turn.fence()))
                        .forEach(Turn::stop));
    }

    Turn begin(String laneId, long fence) {
        Turn turn = new Turn(laneId, fence);
        active.add(turn);
        if (draining) {
            turn.stop();
        }
        return turn;
    }

    void end(Turn turn) {
        active.remove(turn);
    }

    boolean isAlive(String laneId, long fence) {
        return active.stream().anyMatch(turn -> turn.laneId().equals(laneId) && turn.fence() == fence);
    }

    /** Waits up to a turn's length for one of the owner's seats. */
    synchronized boolean takeSeat(String owner) {
        long deadline = System.nanoTime() + Turn.LENGTH.toNanos();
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

    /** Stops a cancelled batch's turns here. Other replicas notice at their next tick. */
    public void withdraw(String batchId) {
        active.stream().filter(turn -> turn.laneId().startsWith(batchId)).forEach(Turn::stop);
    }

    /** Lets no turn start another case. */
    void drain() {
        draining = true;
    }

    boolean isDraining() {
        return draining;
    }

    void stopAll() {
        active.forEach(Turn::stop);
    }
}
