package io.skipfree.jobs.result;

import io.skipfree.templates.advice.PolicyRun;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a person should do, and what following it really achieves. It can be sent back as a baseline.
 *
 * @param gain its own, under the average criterion
 * @param value its own, under any other
 * @param extra by how much it is worse than the optimum; null for an approximate answer
 * @param saving by how much it is better than the baseline
 * @param orderValue today's order at the unit cost
 * @param stockValue the mean stock at the unit cost
 * @param thresholds for a pool of servers, a row for each size
 * @param decisions for a program, a formula for each decision
 * @param runs the action for each run of states, where the template has no shorter form
 */
public record ResultAdvice(
        String sentence,
        @Nullable Double gain,
        @Nullable Double value,
        @Nullable Double extra,
        @Nullable Double saving,
        @Nullable Number reorderPoint,
        @Nullable Number orderUpTo,

        @Nullable Number maxOrder,
        @Nullable Double fillRate,
        @Nullable Number orderNow,
        @Nullable Double orderValue,
        @Nullable Double stockValue,
        @Nullable List<Threshold> thresholds,
        @Nullable Number inspectEvery,
        @Nullable Number replaceAt,
        @Nullable Boolean runToFailure,
        @Nullable List<Repair> repairs,
        @Nullable List<Level> levels,

        @Nullable Map<String, String> decisions,
        @Nullable List<PolicyRun> runs,
        Map<String, Object> measures) {

    /** With this many servers running or starting, start one at so many jobs or more, and stop one at so many or fewer. */
    public record Threshold(
            int servers,
            @Nullable Integer startAt,
            @Nullable Integer stopAt) {}

    /** The work to do in these conditions, both included. */
    public record Repair(String name, int from, int to) {}

    /** The service level from this many jobs on, while a job of this class is in service, or of any class if none is named. */
    public record Level(@Nullable String inService, int from, String level) {}
}
