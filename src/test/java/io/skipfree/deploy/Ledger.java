package io.skipfree.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.springframework.jdbc.core.JdbcTemplate;

/**
 * A witness that does not rely on the service. A trigger records each start of a job, each write that finishes one, and
 * any write to one that has finished. It runs in the writer's transaction, so it holds exactly what was committed.
 */
final class Ledger {
    private static final String INSTALL = """
            create table ledger (job text, fence bigint, status text, writer text, at timestamptz);
            create function record() returns trigger language plpgsql as $$
            begin
                insert into ledger values
                    (new.id, new.fence, new.status, current_setting('application_name'), clock_timestamp());
                return null;
            end $$;
            create trigger record after update on jobs for each row
                when (old.status <> new.status or old.fence <> new.fence or old.finished_at is not null)
                execute function record();
            create function hold() returns trigger language plpgsql as $$
            begin
              perform pg_advisory_xact_lock_shared(0, hashtext(new.idempotency_key));
              return new;
            end $$;
            create trigger hold before update on jobs for each row
              when (new.status = 'succeeded' and new.idempotency_key is not null)
              execute function hold();
            """;

    private static final String RUNNING = " from jobs join ledger on job = id and ledger.fence = jobs.fence"
            + " and ledger.status = 'running' where jobs.status = 'running'";

    private final JdbcTemplate jdbc;

    /** Call it once a replica has created the schema, and before any job is submitted. */
    Ledger(Postgres postgres) {
        jdbc = postgres.jdbc();
        jdbc.execute(INSTALL);
    }

    /** Keeps the job with this key from finishing until the connection is closed, or the database stops. */
    Connection hold(String key) throws SQLException {
        Connection connection = jdbc.getDataSource().getConnection();
        try (PreparedStatement lock = connection.prepareStatement("select pg_advisory_lock(0, hashtext(?))")) {
            lock.setString(1, key);
            lock.execute();
        }
        return connection;
    }

    /** The process that first started the job with this idempotency key. */
    Optional<String> starter(String key) {
        return jdbc
                .queryForList(
                        "select writer from ledger join jobs on job = id"
                                + " where idempotency_key = ? and ledger.status = 'running' order by at",
                        String.class,
                        key)
                .stream()
                .findFirst();
    }

    List<String> runningOn(String life) {
        return jdbc.queryForList("select id" + RUNNING + " and writer = ?", String.class, life);
    }

    /** A dead process's last commit may still land until the server has noticed that it has gone. */
    boolean isConnected(String life) {
        return jdbc.queryForObject(
                "select exists (select from pg_stat_activity where application_name = ?)", Boolean.class, life);
    }

    /** When the job was next started after its attempt in the given process. */
    Instant nextStart(String id, String life) {
        return jdbc.queryForObject(
                        "select min(at) from ledger where job = ? and status = 'running' and at >"
                                + " (select max(at) from ledger where job = ? and status = 'running' and writer = ?)",
                        Timestamp.class,
                        id,
                        id,
                        life)
                .toInstant();
    }

    List<String> unfinished() {
        return jdbc.queryForList("select id from jobs where finished_at is null", String.class);
    }

    int starts() {
        return jdbc.queryForObject("select count(*) from ledger where status = 'running'", Integer.class);
    }

    /** These jobs and no others exist. One write finished each, nothing touched it afterwards, and no task is left. */
    void assertFinishedOnce(Collection<String> ids) {
        assertThat(jdbc.queryForList("select id from jobs", String.class))
                .as("stored jobs")
                .containsExactlyInAnyOrderElementsOf(ids);
        assertThat(jdbc.queryForList("select job from ledger where status not in ('queued', 'running')", String.class))
                .as("writes that left a job finished")
                .containsExactlyInAnyOrderElementsOf(ids);
        assertThat(jdbc.queryForList(
                        "select job from ledger later join ledger ended using (job)"
                                + " where ended.status not in ('queued', 'running') and later.at > ended.at",
                        String.class))
                .as("jobs written to after they finished")
                .isEmpty();
        assertThat(jdbc.queryForList("select task_instance from scheduled_tasks", String.class))
                .as("tasks left")
                .isEmpty();
    }
}
