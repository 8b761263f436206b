package io.skipfree.jobs.batch;

import io.skipfree.formats.Case;
import io.skipfree.jobs.store.Database;
import java.time.Clock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/**
 * A batch's cases are divided into <em>lanes</em>: ranges that are worked through in order, one turn at a time.
 *
 * <p>The lane with the lowest <em>place</em> goes next. A turn adds its milliseconds, times the number of lanes that the
 * caller has, so each caller gets the same time however many batches or cases they send. That is stride scheduling.
 *
 * <p>One transaction stores a turn's outcomes, adds to the counts and moves the lane on, if the lane's <em>fence</em>
 * is still that turn's. So each case is counted once, whoever is killed or wrongly presumed dead.
 */
@Component
final class LaneStore {
    private static final int MOST_PER_TURN = 1000;

    /** Who a lane belongs to. */
    record Lane(String id, String batchId, long batch, String owner, int format) {}

    /**
     * The cases that a turn may take.
     *
     * @param deaths how many turns in a row began here and never ended
     */
    record Claim(byte[] shared, int from, int to, int deaths) {}

    /** What storing a turn did. */
    enum Stored {
        NOTHING,
        CASES,
        LAST_CASES
    }

    private final Database database;
    private final CaseStore cases;
    private final Clock clock;

    LaneStore(Database database, CaseStore cases, Clock clock) {
        this.database = database;
        this.cases = cases;
        this.clock = clock;
    }

    /** Divides a batch into lanes, the first of which goes next, and returns their places by id. */
    Map<String, Long> create(String batchId, long batch, String owner, int total, int count) {
        return database.write(jdbc -> {
            long head = number(
                    jdbc, "select coalesce(min(case when busy = 0 then place end), max(place), 0) from batch_lanes");
            long spread = Turns.LENGTH.toMillis() * (lanesOf(jdbc, owner) + count);
            Map<String, Long> places = new LinkedHashMap<>();
            List<Object[]> rows = new ArrayList<>();
            for (long lane = 0; lane < count; lane++) {
                String id = batchId + "/" + lane;
                long place = head + spread * lane / count;
                places.put(id, place);
                rows.add(new Object[] {id, batch, owner, total * lane / count, total * (lane + 1) / count, place});
            }
            jdbc.batchUpdate(
                    "insert into batch_lanes (id, batch, owner, next_case, end_case, place) values (?, ?, ?, ?, ?, ?)",
                    rows);
            return places;
        });
    }

    Optional<Lane> find(String id) {
        return database
                .read(jdbc -> jdbc.query(
                        "select b.id, b.seq, b.owner, b.format from batch_lanes l join batches b on b.seq = l.batch"
                                + " where l.id = ?",
                        (row, index) -> new Lane(id, row.getString(1), row.getLong(2), row.getString(3), row.getInt(4)),
                        id))
                .stream()
                .findFirst();
    }

    /** Whether the lane is gone, or a later turn has it. */
    boolean isLost(String id, long fence) {
        return database.read(
                        jdbc -> jdbc.queryForList("select 1 from batch_lanes where id = ? and fence <= ?", id, fence))
                .isEmpty();
    }

    /**
     * Takes the lane. If the last turn never ended, one of its cases may have killed its process, so they are now taken
     * one at a time, and that one is found.
     */
    Optional<Claim> claim(Lane lane, long fence) {
        return database.write(jdbc -> {
            jdbc.update(
                    "update batches set status = 'running', started_at = ? where seq = ? and status = 'queued'",
                    clock.millis(),
                    lane.batch());
            jdbc.update(
                    "update batch_lanes set fence = ?, deaths = deaths + busy, busy = 1, careful_until = case when"
                            + " busy = 1 and careful_until <= next_case then next_case + ? else careful_until end"
                            + " where id = ? and fence < ?",
                    fence,
                    MOST_PER_TURN,
                    lane.id(),
                    fence);
            return jdbc
                    .query(
                            "select request, largest_patch, next_case, end_case, careful_until, deaths from batch_lanes"
                                    + " l join batches b on b.seq = l.batch where l.id = ? and fence = ?",
                            (row, index) -> {
                                int from = row.getInt(3);
                                int most = from < row.getInt(5)
                                        ? 1
                                        : Math.min(MOST_PER_TURN, 1 + Case.LARGEST / 4 / row.getInt(2));
                                return new Claim(
                                        row.getBytes(1), from, Math.min(row.getInt(4), from + most), row.getInt(6));
                            },
                            lane.id(),
                            fence)
                    .stream()
                    .findFirst();
        });
    }

    /** Ends a turn. It may be repeated if the answer to its commit was lost. */
    Stored store(Lane lane, long fence, int from, List<CaseStore.Done> done) {
        database.checkRoom(done.stream().mapToLong(each -> each.json().length).sum());
        long succeeded = done.stream().filter(CaseStore.Done::succeeded).count();
        return database.write(jdbc -> {
            jdbc.update("update batches set touched_at = touched_at where seq = ?", lane.batch());
            int moved = jdbc.update(
                    "update batch_lanes set next_case = ?, busy = 0" + (done.isEmpty() ? "" : ", deaths = 0")
                            + " where id = ? and fence = ? and busy = 1",
                    from + done.size(),
                    lane.id(),
                    fence);
            if (moved == 0 || done.isEmpty()) {
                return Stored.NOTHING;
            }
            cases.finish(lane.batch(), from, done);
            jdbc.update("delete from batch_lanes where id = ? and next_case = end_case", lane.id());
            jdbc.update(
                    "update batches set succeeded = succeeded + ?, failed = failed + ? where seq = ?",
                    succeeded,
                    done.size() - succeeded,
                    lane.batch());
            BatchStore.addReplays(jdbc, lane.batch(), done);
            int finished = jdbc.update(
                    "update batches set status = 'finished', finished_at = ? where seq = ?"
                            + " and succeeded + failed = total",
                    clock.millis(),
                    lane.batch());
            return finished == 1 ? Stored.LAST_CASES : Stored.CASES;
        });
    }

    /** Moves a lane back for the time that it took, and returns its new place; or nothing if it is gone. */
    Optional<Long> charge(Lane lane, long millis) {
        return database.write(jdbc -> {
            jdbc.update(
                    "update batch_lanes set place = place + ? where id = ?",
                    Math.max(1, millis) * lanesOf(jdbc, lane.owner()),
                    lane.id());
            return jdbc
                    .query("select place from batch_lanes where id = ?", (row, index) -> row.getLong(1), lane.id())
                    .stream()
                    .findFirst();
        });
    }

    private static long lanesOf(JdbcTemplate jdbc, String owner) {
        return number(jdbc, "select count(*) from batch_lanes where owner = ?", owner);
    }

    private static long number(JdbcTemplate jdbc, String query, Object... arguments) {
        return Objects.requireNonNull(jdbc.queryForObject(query, Long.class, arguments));
    }
}
