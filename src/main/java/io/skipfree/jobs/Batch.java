package io.skipfree.jobs;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.skipfree.analysis.replay.ReplayTotals;
import io.skipfree.formats.CaseList;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A batch as it stands, without its cases.
 *
 * @param waiting why it can make no progress for now
 * @param replay the sum over the cases that have finished
 */
public record Batch(
        String id,
        BatchStatus status,
        int succeeded,
        int failed,
        Instant createdAt,
        @Nullable Instant startedAt,
        @Nullable Instant finishedAt,
        @JsonUnwrapped Summary summary,
        @Nullable Problem waiting,
        @Nullable ReplayTotals replay) {
    public Batch(
            String id,
            BatchStatus status,
            int succeeded,
            int failed,
            Instant createdAt,
            @Nullable Instant startedAt,
            @Nullable Instant finishedAt,
            Summary summary) {
        this(id, status, succeeded, failed, createdAt, startedAt, finishedAt, summary, null, null);
    }

    Batch waitingFor(@Nullable Problem cause) {
        return new Batch(id, status, succeeded, failed, createdAt, startedAt, finishedAt, summary, cause, replay);
    }

    /**
     * What was sent, and how it was read. The fields from {@code layout} to {@code sheets} are those of a file.
     *
     * @param request the shared request, unless it is too large to repeat in every reply
     * @param fields the form fields that said how to read a file
     */
    public record Summary(
            @Nullable String name,
            int total,
            @Nullable String layout,
            @Nullable List<CaseList.Column> columns,
            @Nullable String period,
            @Nullable List<String> sheets,
            List<String> warnings,
            @Nullable Map<String, Object> request,
            @Nullable Map<String, String> fields,
            @Nullable String fileName) {

        private static final int LARGEST_REQUEST = 1 << 16;

        public Summary(
                @Nullable String name,
                int total,
                @Nullable String layout,
                @Nullable List<CaseList.Column> columns,
                @Nullable String period,
                @Nullable List<String> sheets,
                List<String> warnings,
                @Nullable Map<String, Object> request) {
            this(name, total, layout, columns, period, sheets, warnings, request, null, null);
        }

        public static Summary of(CaseList read) {
            CaseList.Table table = read.table();
            Map<String, Object> request = read.request().length <= LARGEST_REQUEST ? read.plainRequest() : null;
            return new Summary(
                    request != null && request.get("name") instanceof String name ? name : null,
                    read.cases().size(),
                    table == null ? null : table.layout(),
                    table == null ? null : table.columns(),
                    table == null ? null : table.period(),
                    table == null ? null : table.sheets(),
                    read.warnings(),
                    request,
                    table == null || table.fields().isEmpty() ? null : table.fields(),
                    table == null ? null : table.fields().get("fileName"));
        }
    }

    /** Batches, newest first, and the cursor of the next page if there is one. */
    public record Page(List<Batch> batches, @Nullable Long next) {}
}
