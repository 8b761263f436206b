package io.skipfree.jobs.batch;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The properties under {@code skipfree.batches}.
 *
 * @param cases the most in one batch
 * @param unfinished the most batches that one caller may have queued or running
 */
@ConfigurationProperties("skipfree.batches")
public record BatchSettings(
        @DefaultValue("200000") int cases,
        @DefaultValue("20") int unfinished) {

    public BatchSettings {
        if (cases < 1 || unfinished < 1) {
            throw new IllegalArgumentException(
                    "skipfree.batches." + (cases < 1 ? "cases" : "unfinished") + " must be at least 1.");
        }
    }
}
