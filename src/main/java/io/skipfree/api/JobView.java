package io.skipfree.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.skipfree.jobs.Job;
import io.skipfree.jobs.Jobs;
import io.skipfree.jobs.Result;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A job with its links. They are paths, so they hold behind any proxy or mesh. */
record JobView(@JsonUnwrapped Job job, @Nullable Instant expiresAt, Links links) {

    /** Only those that lead somewhere now. */
    record Links(
            String self,
            String convergence,
            String report,
            String model,
            String request,
            @Nullable String states,
            @Nullable String cancel) {}

    static JobView of(Job job, Jobs jobs, String contextPath) {
        Result result = job.result();
        String self = contextPath + "/v1/jobs/" + job.id();
        return new JobView(
                job,
                jobs.expiry(job),
                new Links(
                        self,
                        self + "/convergence",
                        self + "/report",
                        self + "/model",
                        self + "/request",
                        result != null && result.approximation() == null ? self + "/states" : null,
                        job.status().isFinished() ? null : self + "/cancel"));
    }
}
