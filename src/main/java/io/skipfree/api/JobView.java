package io.skipfree.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.skipfree.jobs.Job;
import io.skipfree.jobs.JobStatus;
import org.jspecify.annotations.Nullable;

/** A job with its links. They are paths, so they hold behind any proxy or mesh. */
record JobView(@JsonUnwrapped Job job, Links links) {

    /** Only those that lead somewhere now. */
    record Links(
            String self,
            String convergence,
            String report,
            String model,
            String request,
            @Nullable String states,
            @Nullable String cancel) {}

    static JobView of(Job job, String contextPath) {
        String self = contextPath + "/v1/jobs/" + job.id();
        return new JobView(
                job,
                new Links(
                        self,
                        self + "/convergence",
                        self + "/report",
                        self + "/model",
                        self + "/request",
                        job.status() == JobStatus.SUCCEEDED ? self + "/states" : null,
                        job.status().isFinished() ? null : self + "/cancel"));
    }
}
