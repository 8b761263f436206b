package io.skipfree.jobs.work;

import io.skipfree.jobs.intake.MemoryBudget;
import io.skipfree.jobs.replica.ServiceSettings;
import io.skipfree.jobs.replica.Ticker;
import io.skipfree.jobs.store.JobStore;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.springframework.stereotype.Component;

/** Removes jobs that finished longer ago than the retention. Every replica does, and none minds the others. */
@Component
public final class Retention {
    private static final Duration LONGEST_PERIOD = Duration.ofSeconds(30);
    private static final int BATCH = 500;

    private final Duration retention;
    private final JobStore store;
    private final Clock clock;

    Retention(ServiceSettings settings, JobStore store, MemoryBudget budget, Ticker ticker, Clock clock) {
        this.retention = settings.retention();
        this.store = store;
        this.clock = clock;
        ticker.every(Collections.min(List.of(LONGEST_PERIOD, retention.dividedBy(2))), "remove expired jobs", () -> {
            budget.discardOlderThan(LONGEST_PERIOD);
            sweep();
        });
    }

    /** One transaction a job, so that a large backlog never holds up other writers. */
    public void sweep() {
        List<String> expired;
        do {
            expired = store.finishedBefore(clock.instant().minus(retention), BATCH);
            expired.forEach(store::delete);
        } while (expired.size() == BATCH);
    }
}
