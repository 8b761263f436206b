package io.skipfree.jobs.rows;

/** The policies whose actions a job can list by state. */
public enum WhichPolicy {
    OPTIMAL,
    ADVICE,
    /** Under limits, the best policy found that meets them all and never randomises. */
    PLAIN
}
