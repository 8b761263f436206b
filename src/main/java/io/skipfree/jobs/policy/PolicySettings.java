package io.skipfree.jobs.policy;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The properties under {@code skipfree.policies}.
 *
 * @param versions the most that one caller may keep, over all names
 * @param size the most that those may take
 * @param cache the memory in which a replica keeps what look-ups have read
 */
@ConfigurationProperties("skipfree.policies")
record PolicySettings(
        @DefaultValue("1000") int versions,
        @DefaultValue("1GB") DataSize size,
        @Nullable DataSize cache) {
    PolicySettings {
        if (versions < 0 || size.isNegative() || (cache != null && cache.isNegative())) {
            throw new IllegalArgumentException("No setting under skipfree.policies may be negative.");
        }
    }

    /** By default a sixteenth of the heap, which is out of the quarter that models leave free. */
    long cacheBytes() {
        return cache != null ? cache.toBytes() : Runtime.getRuntime().maxMemory() / 16;
    }
}
