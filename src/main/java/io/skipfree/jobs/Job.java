package io.skipfree.jobs;

import io.skipfree.formats.Units;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A job at one moment.
 *
 * @param attempts the times that a worker has started it, less those handed back at a shutdown
 * @param progress the latest pass
 * @param fileName of the file that the request came from, if the sender gave it
 */
public record Job(
        String id,
        @Nullable String name,
        JobStatus status,
        Instant createdAt,
        @Nullable Instant startedAt,
        @Nullable Instant finishedAt,
        int attempts,
        ModelSummary model,
        CriterionSummary criterion,
        @Nullable Pass progress,
        List<String> warnings,
        @Nullable Problem error,
        @Nullable Result result,
        @Nullable Units units,
        @Nullable String fileName) {

    public Job(
            String id,
            @Nullable String name,
            JobStatus status,
            Instant createdAt,
            @Nullable Instant startedAt,
            @Nullable Instant finishedAt,
            int attempts,
            ModelSummary model,
            CriterionSummary criterion,
            @Nullable Pass progress,
            List<String> warnings,
            @Nullable Problem error,
            @Nullable Result result,
            @Nullable Units units) {
        this(
                id,
                name,
                status,
                createdAt,
                startedAt,
                finishedAt,
                attempts,
                model,
                criterion,
                progress,
                warnings,
                error,
                result,
                units,
                null);
    }

    public Job(
            String id,
            @Nullable String name,
            JobStatus status,
            Instant createdAt,
            @Nullable Instant startedAt,
            @Nullable Instant finishedAt,
            int attempts,
            ModelSummary model,
            CriterionSummary criterion,
            @Nullable Pass progress,
            List<String> warnings,
            @Nullable Problem error,
            @Nullable Result result) {
        this(
                id,
                name,
                status,
                createdAt,
                startedAt,
                finishedAt,
                attempts,
                model,
                criterion,
                progress,
                warnings,
                error,
                result,
                null);
    }
}
