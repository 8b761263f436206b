package io.skipfree.jobs.replica;

import io.skipfree.formats.ReadLimits;
import io.skipfree.model.source.SizeLimits;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.context.properties.bind.Name;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.util.unit.DataSize;

/** The properties under {@code skipfree}, which {@code docs/operations.md} describes. */
@ConfigurationProperties("skipfree")
public record ServiceSettings(
        @DefaultValue("data") String dataDir,
        @Nullable Integer workers,
        @DefaultValue("1000") int queueCapacity,

        @DefaultValue("7d") @DurationUnit(ChronoUnit.SECONDS)
        Duration retention,

        @DefaultValue("15s") @DurationUnit(ChronoUnit.SECONDS)
        Duration drainTime,

        @DefaultValue("3s") @DurationUnit(ChronoUnit.SECONDS)
        Duration heartbeat,

        @DefaultValue Limits limits) {

    public ServiceSettings {
        atLeast("workers", workers == null ? 1 : workers, 1, "1");
        atLeast("queue-capacity", queueCapacity, 0, "0");
        atLeast("retention", retention.toMillis(), 1000, "1s");
        atLeast("drain-time", drainTime.toMillis(), 0, "0s");
        atLeast("heartbeat", heartbeat.toMillis(), 100, "100ms");
    }

    public record Limits(
            @DefaultValue("1GB") DataSize bodySize,
            @DefaultValue("32") int nesting,
            @DefaultValue("1000") int nameLength,
            @DefaultValue("20000000") int states,
            @DefaultValue("500000000") int transitions,

            @Name("wait") @DefaultValue("5m") @DurationUnit(ChronoUnit.SECONDS)
            Duration longestWait,

            @DefaultValue("1h") @DurationUnit(ChronoUnit.SECONDS)
            Duration solveTime,

            @Nullable DataSize memory,

            @DefaultValue("20s") @DurationUnit(ChronoUnit.SECONDS)
            Duration memoryWait,

            @DefaultValue("20s") @DurationUnit(ChronoUnit.SECONDS)
            Duration buildWait,

            @Nullable Integer waiters,
            @DefaultValue("4GB") DataSize spool) {

        public Limits {
            atLeast("limits.body-size", bodySize.toBytes(), 1024, "1KB");
            atLeast("limits.nesting", nesting, 8, "8");
            atLeast("limits.name-length", nameLength, 1, "1");
            atLeast("limits.states", states, 1, "1");
            atLeast("limits.transitions", transitions, 1, "1");
            atLeast("limits.wait", longestWait.toMillis(), 0, "0s");
            atLeast("limits.solve-time", solveTime.toMillis(), 1, "1ms");
            atLeast("limits.memory", memory == null ? 1 : memory.toMegabytes(), 1, "1MB");
            atLeast("limits.memory-wait", memoryWait.toMillis(), 0, "0s");
            atLeast("limits.build-wait", buildWait.toMillis(), 1, "1ms");
            atLeast("limits.waiters", waiters == null ? 0 : waiters, 0, "0");
            atLeast("limits.spool", spool.toMegabytes(), 1, "1MB");
        }

        /** A waiting request keeps about 100 KB of the web server's buffers, so one for each MB is a tenth of the heap. */
        public int mostWaiters() {
            return waiters != null
                    ? waiters
                    : (int) Math.min(4096, Runtime.getRuntime().maxMemory() >> 20);
        }

        public double solveSeconds() {
            return solveTime.toMillis() / 1000.0;
        }

        public double buildSeconds() {
            return buildWait.toMillis() / 1000.0;
        }

        public SizeLimits sizes() {
            return new SizeLimits(states, transitions);
        }

        public ReadLimits forReading() {
            return new ReadLimits(nesting, nameLength, states, transitions, solveSeconds(), bodySize.toBytes());
        }

        /** By default, what the heap has left after the service's own needs and room for the collector to work. */
        public long memoryBytes() {
            long spare =
                    Runtime.getRuntime().maxMemory() - DataSize.ofMegabytes(96).toBytes();
            return memory != null
                    ? memory.toBytes()
                    : Math.max(spare / 4 * 3, DataSize.ofMegabytes(8).toBytes());
        }
    }

    public Path directory() {
        return Path.of(dataDir).toAbsolutePath();
    }

    public int workerCount() {
        return workers != null ? workers : Runtime.getRuntime().availableProcessors();
    }

    private static void atLeast(String name, long value, long least, String leastAsWritten) {
        if (value < least) {
            throw new IllegalArgumentException("skipfree." + name + " must be at least " + leastAsWritten + ".");
        }
    }
}
