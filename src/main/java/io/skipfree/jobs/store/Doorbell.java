package io.skipfree.jobs.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells the other replicas that there is work, by PostgreSQL's LISTEN and NOTIFY, so that an idle worker need not wait
 * for its next poll. A ring that is lost costs only that wait. On SQLite it does nothing.
 */
public final class Doorbell {
    private static final Logger LOG = LoggerFactory.getLogger(Doorbell.class);
    private static final String CHANNEL = "skipfree_work";
    private static final int LISTEN_MILLIS = 1000;

    private final Database database;
    private final String replica;
    private final Runnable onRing;
    private final CountDownLatch stopped = new CountDownLatch(1);

    public Doorbell(Database database, String replica, Runnable onRing) {
        this.database = database;
        this.replica = replica;
        this.onRing = onRing;
    }

    /** Rings when the caller's transaction commits. */
    public void ring() {
        if (database.isShared()) {
            database.write(jdbc -> jdbc.queryForList("select pg_notify(?, ?)", CHANNEL, replica));
        }
    }

    public void start() {
        if (database.isShared()) {
            Thread listener = new Thread(this::keepListening, "doorbell");
            listener.setDaemon(true);
            listener.start();
        }
    }

    public void stop() {
        stopped.countDown();
    }

    private void keepListening() {
        try {
            do {
                listen();
            } while (!stopped.await(LISTEN_MILLIS, TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void listen() {
        try (Connection connection = database.connect();
                Statement statement = connection.createStatement()) {
            statement.execute("listen " + CHANNEL);
            onRing.run();
            while (stopped.getCount() > 0) {
                PGNotification[] rings = connection.unwrap(PGConnection.class).getNotifications(LISTEN_MILLIS);
                if (rings != null
                        && Arrays.stream(rings)
                                .anyMatch(ring -> !ring.getParameter().equals(replica))) {
                    onRing.run();
                }
            }
        } catch (SQLException e) {
            LOG.debug("Not listening for other replicas", e);
        }
    }
}
