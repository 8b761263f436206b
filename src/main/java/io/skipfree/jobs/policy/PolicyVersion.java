package io.skipfree.jobs.policy;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What was published, as it is stored and served.
 *
 * @param policy {@code optimal} or {@code advice}
 * @param job which may be gone
 * @param model the type of the job's model
 * @param states null for a rule that has no table
 * @param gain what following it achieves under the average criterion, and {@code value} under any other
 * @param approximate whether that figure is simulated, and not certified
 * @param bytes what it counts towards the quota
 */
public record PolicyVersion(
        String name,
        int version,
        String policy,
        String job,
        Instant publishedAt,
        String model,
        @Nullable Integer states,
        @Nullable Integer horizon,
        @Nullable String sentence,
        @Nullable Double gain,
        @Nullable Double value,
        boolean approximate,
        long bytes,
        List<String> warnings) {}
