package io.skipfree.jobs;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One case of a batch as it stands. It is queued until its outcome is stored, so it is never seen running. */
public record BatchCase(
        String name,
        JobStatus status,
        @Nullable Result result,
        @Nullable Problem error,
        @Nullable List<String> warnings) {}
