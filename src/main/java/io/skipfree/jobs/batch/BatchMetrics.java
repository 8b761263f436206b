package io.skipfree.jobs.batch;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.skipfree.jobs.BatchStatus;
import io.skipfree.jobs.JobStatus;
import io.skipfree.jobs.ProblemException;
import org.springframework.stereotype.Component;

/** The metrics of batches, listed in {@code docs/operations.md}. Cases are not counted among jobs. */
@Component
public final class BatchMetrics {
    private final Counter succeeded;
    private final Counter failed;
    private final Counter finished;
    private final Counter cancelled;

    BatchMetrics(MeterRegistry registry, BatchStore store) {
        Gauge.builder("skipfree.cases.waiting", () -> waiting(store))
                .description("Cases of batches that are still to be solved, over all replicas")
                .register(registry);
        succeeded = cases(registry, JobStatus.SUCCEEDED);
        failed = cases(registry, JobStatus.FAILED);
        finished = batches(registry, BatchStatus.FINISHED);
        cancelled = batches(registry, BatchStatus.CANCELLED);
    }

    void solved(boolean hasResult) {
        (hasResult ? succeeded : failed).increment();
    }

    public void ended(BatchStatus status) {
        (status == BatchStatus.FINISHED ? finished : cancelled).increment();
    }

    private static Counter cases(MeterRegistry registry, JobStatus status) {
        return Counter.builder("skipfree.cases")
                .description("Cases of batches whose outcome was stored")
                .tag("status", status.label())
                .register(registry);
    }

    private static Counter batches(MeterRegistry registry, BatchStatus status) {
        return Counter.builder("skipfree.batches")
                .description("Batches that ended")
                .tag("status", status.label())
                .register(registry);
    }

    private static double waiting(BatchStore store) {
        try {
            return (double) store.casesWaiting();
        } catch (ProblemException unavailable) {
            return Double.NaN;
        }
    }
}
