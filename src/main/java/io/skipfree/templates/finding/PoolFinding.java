package io.skipfree.templates.finding;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the server pool's template finds. */
public sealed interface PoolFinding extends Finding {
    /** The optimum by the number of servers that are running. */
    record Thresholds(String sentence, List<Row> rows) implements PoolFinding {
        /** The jobs at or below which some servers stop, and at which more start, with the size then aimed at. Null means never. */
        public record Row(
                int running,
                @Nullable Integer stopAt,
                @Nullable Integer startAt,
                @Nullable Integer startTo) {}
    }
}
