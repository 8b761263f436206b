package io.skipfree.jobs.work;

import io.skipfree.jobs.JobStatus;
import io.skipfree.jobs.intake.MemoryBudget;
import io.skipfree.jobs.replica.ServiceSettings;
import io.skipfree.jobs.replica.Ticker;
import io.skipfree.jobs.store.HiddenJobs;
import io.skipfree.jobs.store.JobStore;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Component;

/** Removes expired jobs, and what others left behind. Every replica does, and none minds the others. */
@Component
public final class Retention {
    private static final Duration LONGEST_PERIOD = Duration.ofSeconds(30);
    private static final int BATCH = 500;

    /** An upload that has stored no part for this long died with its process. */
    private static final Duration LONGEST_SILENCE = Duration.ofMinutes(5);

    private final Duration retention;
    private final JobStore store;
    private final HiddenJobs hidden;
    private final Clock clock;

    Retention(
            ServiceSettings settings,
            JobStore store,
            HiddenJobs hidden,
            MemoryBudget budget,
            Ticker ticker,
            Clock clock) {
        this.retention = settings.retention();
        this.store = store;
        this.hidden = hidden;
        this.clock = clock;
        ticker.every(Collections.min(List.of(LONGEST_PERIOD, retention.dividedBy(2))), "remove expired jobs", () -> {
            budget.discardOlderThan(LONGEST_PERIOD);
            sweep();
        });
        ticker.every(Duration.ofSeconds(1), "check on jobs that wait for memory", () -> shortenLine(budget));
    }

    /** A job that another replica has started or cancelled must not keep memory set aside here. */
    private void shortenLine(MemoryBudget budget) {
        List<String> waiting = budget.jobsInLine();
        Map<String, JobStore.Standing> standings = store.standings(waiting);
        for (String id : waiting) {
            JobStore.Standing standing = standings.get(id);
            if (standing == null || standing.status() != JobStatus.QUEUED) {
                budget.discard(id);
            }
        }
    }

    /** One transaction a job, so that a large backlog never holds up other writers. */
    public void sweep() {
        hidden.untouchedSince(clock.instant().minus(LONGEST_SILENCE)).forEach(hidden::delete);
        List<String> expired;
        do {
            expired = store.finishedBefore(clock.instant().minus(retention), BATCH);
            expired.forEach(store::delete);
        } while (expired.size() == BATCH);
    }
}
