package io.skipfree.jobs.store;

import io.skipfree.jobs.JobStatus;
import io.skipfree.jobs.Problem;

/** How an attempt ends its job. */
public sealed interface Outcome permits Answer, Outcome.Failure {

    record Failure(Problem problem) implements Outcome {}

    default JobStatus status() {
        return this instanceof Failure ? JobStatus.FAILED : JobStatus.SUCCEEDED;
    }
}
