package io.skipfree.jobs.work;

import io.skipfree.jobs.replica.ServiceSettings;
import io.skipfree.jobs.replica.Ticker;
import io.skipfree.jobs.store.AttemptStore;
import io.skipfree.jobs.store.JobStore;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.springframework.stereotype.Component;

/** The attempts at jobs on this replica. A tick stores their progress, and stops those withdrawn elsewhere. */
@Component
public final class Attempts extends ActiveAttempts {
    private final int workers;
    private final JobStore jobs;
    private final AttemptStore store;

    Attempts(ServiceSettings settings, JobStore jobs, AttemptStore store, Ticker ticker) {
        this.workers = settings.workerCount();
        this.jobs = jobs;
        this.store = store;
        ticker.every(TICK, "check on running jobs", this::stopWithdrawn);
        ticker.every(TICK, "store progress", this::saveProgress);
    }

    /** The owner of each running job, but for these. */
    List<String> ownersBut(Set<String> ids) {
        return active().filter(attempt -> !ids.contains(attempt.id()))
                .map(Attempt::claimedFor)
                .filter(Objects::nonNull)
                .toList();
    }

    int busyWorkers() {
        return Math.min(workers, ownersBut(Set.of()).size());
    }

    public int idleWorkers() {
        return isDraining() ? 0 : workers - busyWorkers();
    }

    /** Also hands back the attempts that have not started solving. */
    @Override
    public void drain() {
        super.drain();
        stop(attempt -> attempt.claimedFor() == null, Attempt.Stop.HAND_BACK);
    }

    private void stopWithdrawn() {
        List<Attempt> attempts = active().toList();
        Map<String, JobStore.Standing> standings =
                jobs.standings(attempts.stream().map(Attempt::id).toList());
        for (Attempt attempt : attempts) {
            JobStore.Standing standing = standings.get(attempt.id());
            if (standing == null || standing.status().isFinished() || standing.fence() > attempt.fence()) {
                attempt.stop(Attempt.Stop.WITHDRAWN);
            }
        }
    }

    private void saveProgress() {
        active().filter(attempt -> attempt.convergence().hasUnsaved())
                .forEach(attempt -> store.saveProgress(attempt.id(), attempt.fence(), attempt.convergence()));
    }
}
