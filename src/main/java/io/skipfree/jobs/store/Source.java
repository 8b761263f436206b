package io.skipfree.jobs.store;

import io.skipfree.model.source.SizeLimits;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a replica needs, beside the stored bytes, to read a job's request again and run it.
 *
 * @param size of the body, in bytes
 * @param bytesToRead peak heap while the request is read
 * @param bytesToRun peak heap from then until the result is stored
 * @param trace the submission's trace headers
 * @param secondsToBuild what building a template's model took, when it was submitted
 * @param sizes the limits in force then; stored from format 3
 */
public record Source(
        @Nullable String contentType,
        Map<String, String> query,
        long size,
        long bytesToRead,
        long bytesToRun,
        Map<String, String> trace,
        @Nullable String requestId,
        @Nullable Double timeLimitSeconds,
        @Nullable Double secondsToBuild,
        @Nullable SizeLimits sizes) {}
