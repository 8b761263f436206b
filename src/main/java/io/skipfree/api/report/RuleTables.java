package io.skipfree.api.report;

import io.skipfree.jobs.result.ResultAdvice;
import io.skipfree.templates.finding.Finding;
import io.skipfree.templates.finding.PoolFinding;
import io.skipfree.templates.finding.StockFinding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rules that take a table. */
final class RuleTables {

    private RuleTables() {}

    /** The advice's own, which stand under its sentence. */
    static List<Table> of(ResultAdvice advice) {
        List<Table> tables = new ArrayList<>();
        List<ResultAdvice.Threshold> thresholds = advice.thresholds();
        if (thresholds != null && thresholds.size() > 1) {
            tables.add(
                    new Table(
                            "Servers running or starting",
                            List.of("Start one at", "Stop one at"),
                            thresholds.stream()
                                    .map(row -> row(row.servers(), row.startAt(), row.stopAt()))
                                    .toList(),
                            "After each arrival or departure, start one server while the jobs are at least the first number, and stop the newest while they are at most the second."));
        }
        List<ResultAdvice.Level> levels = advice.levels();
        if (levels != null && levels.stream().anyMatch(level -> level.inService() != null)) {
            tables.add(new Table(
                    "Class in service",
                    List.of("From jobs", "Level"),
                    levels.stream()
                            .map(level -> row(
                                    Objects.requireNonNullElse(level.inService(), "any"), level.from(), level.level()))
                            .toList(),
                    "A later row overrides an earlier one."));
        }
        return tables;
    }

    /** The optimum's, if this finding is one. */
    static @Nullable Table of(Finding finding) {
        if (finding instanceof PoolFinding.Thresholds pool) {
            return new Table(
                    "Running",
                    List.of("Stop at", "Start at", "Then aim at"),
                    pool.rows().stream()
                            .map(row -> row(row.running(), row.stopAt(), row.startAt(), row.startTo()))
                            .toList(),
                    pool.sentence());
        }
        return finding instanceof StockFinding.Season season
                ? new Table(
                        "Stage",
                        List.of("Reorder point", "Order up to"),
                        season.rows().stream()
                                .map(row -> row(row.stage(), row.reorderPoint(), row.orderUpTo()))
                                .toList(),
                        season.sentence())
                : null;
    }

    private static Table.Row row(Object label, @Nullable Object... cells) {
        return new Table.Row(
                Inputs.write(label), Arrays.stream(cells).map(Inputs::write).toList());
    }
}
