package io.skipfree.jobs.store;

import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** The scheduler's table, for jobs that are started out of turn. It changes a task's row as the scheduler would. */
@Component
public final class TaskStore {
    private static final String HELD = " where task_name = ? and task_instance = ? and version = ?";

    /** A job whose task this replica holds. */
    public record Picked(String id, long fence, String owner) {}

    private final Database database;
    private final AttemptStore attempts;

    TaskStore(Database database, AttemptStore attempts) {
        this.database = database;
        this.attempts = attempts;
    }

    /** The callers who have queued jobs, with the one who has waited longest first. */
    public List<String> ownersWaiting() {
        return database.read(jdbc -> jdbc.query(
                "select owner from jobs where status = 'queued' group by owner order by min(seq)",
                (row, index) -> row.getString(1)));
    }

    /** Takes the owner's oldest job that is due and that no worker has. */
    public Optional<Picked> pickOldest(String owner) {
        Timestamp now = Timestamp.from(Instant.now());
        return database
                .write(jdbc -> jdbc.query(
                        "update scheduled_tasks set picked = true, picked_by = 'out of turn', last_heartbeat = ?,"
                                + " version = version + 1 where task_name = ? and not picked and task_instance ="
                                + " (select id from jobs join scheduled_tasks on task_name = ? and task_instance = id"
                                + " where status = 'queued' and owner = ? and not picked and execution_time <= ?"
                                + " order by seq limit 1) returning task_instance, version",
                        (row, index) -> new Picked(row.getString(1), row.getLong(2), owner),
                        now,
                        JobStore.TASK,
                        JobStore.TASK,
                        owner,
                        now))
                .stream()
                .findFirst();
    }

    public void beat(Picked task) {
        database.write(jdbc -> jdbc.update(
                "update scheduled_tasks set last_heartbeat = ?" + HELD,
                Timestamp.from(Instant.now()),
                JobStore.TASK,
                task.id(),
                task.fence()));
    }

    /** Queues the job again without counting the attempt. It is due after the delay, so its owner's next job goes first. */
    public void putBack(Picked task, Duration delay) {
        database.write(jdbc -> {
            attempts.handBack(task.id(), task.fence());
            return jdbc.update(
                    "update scheduled_tasks set picked = false, picked_by = null, last_heartbeat = null,"
                            + " version = version + 1, execution_time = ?" + HELD,
                    Timestamp.from(Instant.now().plus(delay)),
                    JobStore.TASK,
                    task.id(),
                    task.fence());
        });
    }
}
