package io.skipfree.jobs.policy;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a caller asks to publish.
 *
 * @param policy {@code optimal} or {@code advice}. If null, it is the optimum unless that randomises or is approximate
 * @param readers the token subjects that may read every version, or null to keep those that there are
 */
public record Publication(
        String job, @Nullable String policy, @Nullable List<String> readers) {}
