package io.skipfree.jobs.work;

import io.skipfree.jobs.replica.ServiceSettings;
import io.skipfree.jobs.replica.Ticker;
import io.skipfree.jobs.store.AttemptStore;
import io.skipfree.jobs.store.JobStore;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.stereotype.Component;

/** The attempts under way on this replica. A tick stores their progress, and stops those withdrawn elsewhere. */
@Component
public final class Attempts {
    private static final Duration TICK = Duration.ofMillis(200);

    private final Set<Attempt> active = ConcurrentHashMap.newKeySet();
    private final int workers;
    private final JobStore jobs;
    private final AttemptStore store;
    private volatile boolean draining;

    Attempts(ServiceSettings settings, JobStore jobs, AttemptStore store, Ticker ticker) {
        this.workers = settings.workerCount();
        this.jobs = jobs;
        this.store = store;
        ticker.every(TICK, "check on running jobs", this::stopWithdrawn);
        ticker.every(TICK, "store progress", this::saveProgress);
    }

    Attempt begin(String jobId, long fence) {
        Attempt attempt = new Attempt(jobId, fence);
        active.add(attempt);
        if (draining) {
            attempt.stop(Attempt.Stop.HAND_BACK);
        }
        return attempt;
    }

    void end(Attempt attempt) {
        active.remove(attempt);
    }

    public boolean isAlive(String jobId, long fence) {
        return active.stream().anyMatch(attempt -> attempt.jobId().equals(jobId) && attempt.fence() == fence);
    }

    public boolean isDraining() {
        return draining;
    }

    int busyWorkers() {
        return (int) active.stream().filter(Attempt::isClaimed).count();
    }

    public int idleWorkers() {
        return draining ? 0 : workers - busyWorkers();
    }

    public void withdraw(String jobId) {
        active.stream()
                .filter(attempt -> attempt.jobId().equals(jobId))
                .forEach(attempt -> attempt.stop(Attempt.Stop.WITHDRAWN));
    }

    /** Hands back the attempts that have not started solving, and any that begin from now on. */
    public void drain() {
        draining = true;
        active.stream()
                .filter(attempt -> !attempt.isClaimed())
                .forEach(attempt -> attempt.stop(Attempt.Stop.HAND_BACK));
    }

    void handBackAll() {
        active.forEach(attempt -> attempt.stop(Attempt.Stop.HAND_BACK));
    }

    private void stopWithdrawn() {
        List<Attempt> attempts = List.copyOf(active);
        Map<String, JobStore.Standing> standings =
                jobs.standings(attempts.stream().map(Attempt::jobId).toList());
        for (Attempt attempt : attempts) {
            JobStore.Standing standing = standings.get(attempt.jobId());
            if (standing == null || standing.status().isFinished() || standing.fence() > attempt.fence()) {
                attempt.stop(Attempt.Stop.WITHDRAWN);
            }
        }
    }

    private void saveProgress() {
        for (Attempt attempt : active) {
            if (attempt.convergence().hasUnsaved()) {
                store.saveProgress(attempt.jobId(), attempt.fence(), attempt.convergence());
            }
        }
    }
}
