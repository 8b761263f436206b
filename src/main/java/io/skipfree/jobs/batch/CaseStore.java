package io.skipfree.jobs.batch;

import io.skipfree.analysis.replay.ReplayTotals;
import io.skipfree.formats.Case;
import io.skipfree.jobs.Batch;
import io.skipfree.jobs.BatchCase;
import io.skipfree.jobs.BatchStatus;
import io.skipfree.jobs.JobStatus;
import io.skipfree.jobs.Problem;
import io.skipfree.jobs.Result;
import io.skipfree.jobs.store.Answer;
import io.skipfree.jobs.store.Database;
import io.skipfree.jobs.store.Outcome;
import io.skipfree.jobs.store.StoredJson;
import io.skipfree.model.Fault;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The table of cases: a row for each, numbered from 0 in the order sent. */
@Component
public final class CaseStore {
    private static final int MOST_PER_WRITE = 2000;
    private static final int MOST_PER_READ = 500;
    private static final int BYTES_PER_READ = 1 << 20;

    /** What reading a case found. */
    record Notes(List<String> warnings, @Nullable Fault fault) {}

    /** What solving it found. */
    record CaseOutcome(
            @Nullable Result result,
            @Nullable Problem error,
            @Nullable List<String> warnings) {
        static CaseOutcome of(Outcome outcome, List<String> warningsOfReading) {
            List<String> all = new ArrayList<>(warningsOfReading);
            Result result = null;
            if (outcome instanceof Answer answer) {
                result = answer.result();
                all.addAll(answer.warnings());
            }
            return new CaseOutcome(
                    result,
                    outcome instanceof Outcome.Failure failure ? failure.problem() : null,
                    all.isEmpty() ? null : all);
        }
    }

    /** An outcome that is ready to store. */
    record Done(boolean succeeded, byte[] json, @Nullable ReplayTotals replay) {
        static Done of(CaseOutcome outcome) {
            Result result = outcome.result();
            return new Done(
                    result != null,
                    StoredJson.bytes(outcome),
                    result == null ? null : ReplayTotals.of(result.replay()));
        }
    }

    private final Database database;
    private final BatchStore batches;

    CaseStore(Database database, BatchStore batches) {
        this.database = database;
        this.batches = batches;
    }

    /** Stores the cases in transactions of bounded size, and returns the bytes of the largest patch. */
    int insert(long batch, List<Case> cases) {
        int largest = 0;
        for (int number = 0; number < cases.size(); ) {
            List<Object[]> rows = new ArrayList<>();
            long bytes = 0;
            for (; number < cases.size() && rows.size() < MOST_PER_WRITE && bytes < database.partBytes(); number++) {
                Case each = cases.get(number);
                byte[] notes = each.warnings().isEmpty() && each.fault() == null
                        ? new byte[0]
                        : StoredJson.bytes(new Notes(each.warnings(), each.fault()));
                rows.add(new Object[] {batch, number, each.name(), each.patch(), notes});
                largest = Math.max(largest, each.patch().length);
                bytes += 64L + each.name().length() + each.patch().length + notes.length;
            }
            database.checkRoomForNewWork(bytes);
            database.write(jdbc -> {
                batches.touch(batch);
                return jdbc.batchUpdate(
                        "insert into batch_cases (batch, number, status, name, patch, notes)"
                                + " values (?, ?, 'queued', ?, ?, ?)",
                        rows);
            });
        }
        return largest;
    }

    List<Case> pending(long batch, int from, int to) {
        return database.read(jdbc -> jdbc.query(
                "select name, patch, notes from batch_cases where batch = ? and number >= ? and number < ?"
                        + " order by number",
                (row, index) -> {
                    byte[] json = row.getBytes(3);
                    Notes notes = json.length == 0 ? new Notes(List.of(), null) : StoredJson.read(json, Notes.class);
                    return new Case(row.getString(1), row.getBytes(2), notes.warnings(), notes.fault());
                },
                batch,
                from,
                to));
    }

    /** Joins the transaction that moves the cases' lane on. */
    void finish(long batch, int from, List<Done> done) {
        List<Object[]> rows = new ArrayList<>();
        for (Done each : done) {
            JobStatus status = each.succeeded() ? JobStatus.SUCCEEDED : JobStatus.FAILED;
            rows.add(new Object[] {status.label(), each.json(), batch, from + rows.size()});
        }
        database.write(jdbc -> jdbc.batchUpdate(
                "update batch_cases set status = ?, outcome = ? where batch = ? and number = ?", rows));
    }

    /** The first cases are fetched before this returns, so that an outage can still be answered with a problem. */
    public Iterator<BatchCase> read(Batch batch, @Nullable JobStatus status, int offset, int limit) {
        String filter = status == null ? "" : " and status = '" + status.label() + "'";
        return new Reading(batch, limit) {
            private int from = status == null ? offset : 0;
            private int skip = status == null ? 0 : offset;

            @Override
            Collection<BatchCase> fetch(int wanted) {
                Map<Integer, BatchCase> found =
                        select("number >= ?" + filter + " order by number limit ? offset ?", from, wanted, skip);
                found.keySet().forEach(number -> from = number + 1);
                skip = 0;
                return found.values();
            }
        }.begun();
    }

    /** The same for the cases with these numbers, in the order given. */
    public Iterator<BatchCase> read(Batch batch, int[] numbers) {
        return new Reading(batch, numbers.length) {
            private int from;

            @Override
            Collection<BatchCase> fetch(int wanted) {
                List<Integer> some =
                        Arrays.stream(numbers, from, from + wanted).boxed().toList();
                from += wanted;
                Map<Integer, BatchCase> found = select("number in (?" + ", ?".repeat(wanted - 1) + ")", some.toArray());
                return some.stream().map(found::get).filter(Objects::nonNull).toList();
            }
        }.begun();
    }

    /** Sizes each fetch by the largest outcome so far, as one with 200 what-if points is hundreds of times the usual. */
    private abstract class Reading implements Iterator<BatchCase> {
        private final Batch batch;
        private final Queue<BatchCase> fetched = new ArrayDeque<>();
        private int left;
        private int largest;

        Reading(Batch batch, int limit) {
            this.batch = batch;
            this.left = limit;
        }

        /** The next cases. There are fewer than wanted only at the end, or if the batch is being deleted. */
        abstract Collection<BatchCase> fetch(int wanted);

        Reading begun() {
            boolean unused = hasNext();
            return this;
        }

        @Override
        public boolean hasNext() {
            if (fetched.isEmpty() && left > 0) {
                int wanted = Math.min(left, largest == 0 ? 20 : Math.min(MOST_PER_READ, 1 + BYTES_PER_READ / largest));
                fetched.addAll(fetch(wanted));
                left = fetched.size() < wanted ? 0 : left - wanted;
                if (fetched.size() < wanted
                        && database.read(jdbc -> jdbc.queryForList(
                                        "select 1 from batches where id = ? and status <> 'hidden'", batch.id()))
                                .isEmpty()) {
                    throw BatchStore.noSuchBatch(batch.id());
                }
            }
            return !fetched.isEmpty();
        }

        @Override
        public BatchCase next() {
            boolean unused = hasNext();
            return fetched.remove();
        }

        /** The batch's cases that meet the condition, by number. */
        Map<Integer, BatchCase> select(String condition, Object... arguments) {
            Map<Integer, BatchCase> found = new LinkedHashMap<>();
            database.read(jdbc -> jdbc.query(
                            "select number, name, status, outcome from batch_cases where batch = (select seq from"
                                    + " batches where id = ? and status <> 'hidden') and " + condition,
                            (row, index) -> Map.entry(row.getInt(1), caseOf(row)),
                            Stream.concat(Stream.of(batch.id()), Stream.of(arguments))
                                    .toArray()))
                    .forEach(entry -> found.put(entry.getKey(), entry.getValue()));
            return found;
        }

        private BatchCase caseOf(ResultSet row) throws SQLException {
            byte[] json = row.getBytes(4);
            largest = Math.max(largest, json == null ? 1 : json.length);
            if (json == null) {
                JobStatus status = batch.status() == BatchStatus.CANCELLED ? JobStatus.CANCELLED : JobStatus.QUEUED;
                return new BatchCase(row.getString(2), status, null, null, null);
            }
            CaseOutcome outcome = StoredJson.read(json, CaseOutcome.class);
            return new BatchCase(
                    row.getString(2),
                    JobStatus.ofLabel(Objects.requireNonNull(row.getString(3))),
                    outcome.result(),
                    outcome.error(),
                    outcome.warnings());
        }
    }
}
