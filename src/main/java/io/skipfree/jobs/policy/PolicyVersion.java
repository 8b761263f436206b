package io.skipfree.jobs.policy;

import io.skipfree.templates.variables.Variable;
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
 * @param start the name of the state from which its figures count, which shows what names look like
 * @param variables what a look-up takes; none if it must name its state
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
        @Nullable String start,
        List<Variable> variables,
        @Nullable Integer horizon,
        @Nullable String sentence,
        @Nullable Double gain,
        @Nullable Double value,
        boolean approximate,
        long bytes,
        List<String> warnings) {}
