package io.skipfree.jobs.store;

import com.zaxxer.hikari.HikariDataSource;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import io.skipfree.jobs.replica.Ticker;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Reads and transactions on either database. Any failure of the database becomes a storage problem. */
public final class Database implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Database.class);
    private static final int SQLITE_READERS = 4;

    /** How long PostgreSQL may be silent. A write can wait for another's lock, and a read cannot. */
    private static final Duration READ_PATIENCE = Duration.ofSeconds(4);

    private static final Duration WRITE_PATIENCE = Duration.ofSeconds(10);

    /** Ends a transaction that is stuck in sending, which no socket timeout covers. */
    private static final Duration LONGEST_TRANSACTION = Duration.ofSeconds(60);

    /** What new work must leave free, so that the small jobs already accepted can store their results. */
    private static final long HEADROOM = 256 << 10;

    private final HikariDataSource writer;
    private final HikariDataSource reader;
    private final JdbcTemplate writes;
    private final JdbcTemplate reads;
    private final DataDirectory directory;
    private final Ticker ticker;
    private final @Nullable SqliteSpace space;

    Database(HikariDataSource writer, DataDirectory directory, Ticker ticker) {
        this.writer = writer;
        this.reader = isShared() ? writer : readersBeside(writer);
        this.writes = new JdbcTemplate(writer);
        this.reads = new JdbcTemplate(reader);
        this.directory = directory;
        this.ticker = ticker;
        this.space = isShared() ? null : new SqliteSpace(directory, reads, writes);
        tidy(SqliteSpace::makeShrinkable);
        if (space != null) {
            ticker.every(Duration.ofMillis(250), "tidy the database's files", this::reclaimSpace);
        }
    }

    private static HikariDataSource readersBeside(HikariDataSource writer) {
        HikariDataSource pool = new HikariDataSource();
        pool.setPoolName("readers");
        pool.setJdbcUrl(writer.getJdbcUrl());
        pool.setMaximumPoolSize(SQLITE_READERS);
        return pool;
    }

    /** Whether this is PostgreSQL, where transactions overlap and other replicas may be at work. */
    public boolean isShared() {
        return writer.getJdbcUrl().startsWith("jdbc:postgresql:");
    }

    /** For the scheduler. Its statements join the calling thread's {@link #write}, if there is one. */
    public DataSource joining() {
        return new TransactionAwareDataSourceProxy(writer);
    }

    /** A connection outside the pool, for a caller that keeps it. */
    Connection connect() throws SQLException {
        Properties properties = new Properties();
        properties.putAll(writer.getDataSourceProperties());
        if (writer.getUsername() != null) {
            properties.put("user", writer.getUsername());
        }
        if (writer.getPassword() != null) {
            properties.put("password", writer.getPassword());
        }
        return DriverManager.getConnection(writer.getJdbcUrl(), properties);
    }

    /** Whether it can be read, and has room for a small job. */
    boolean isHealthy() {
        try {
            checkRoomForNewWork(0);
            return read(jdbc -> jdbc.queryForList("select 1 from jobs limit 1").size() <= 1);
        } catch (ProblemException unavailable) {
            return false;
        }
    }

    /** The most to write in one transaction, so that other writers get their turns. */
    public long partBytes() {
        return directory.partBytes();
    }

    /** Refuses to store this much more if it would eat into the disk's reserve. Ask before anything that grows. */
    public void checkRoom(long bytes) {
        SqliteSpace local = space;
        if (local != null && !read(jdbc -> local.hasRoom(bytes))) {
            throw DataDirectory.full();
        }
    }

    public void checkRoomForNewWork(long bytes) {
        checkRoom(bytes + HEADROOM);
    }

    /** After a deletion, lets the next request find the room that it made. */
    public void reclaimSpace() {
        tidy(SqliteSpace::reclaim);
    }

    private void tidy(Consumer<SqliteSpace> step) {
        try {
            if (space != null && !TransactionSynchronizationManager.hasResource(writer)) {
                step.accept(space);
            }
        } catch (DataAccessException e) {
            LOG.debug("Cannot shrink the database for now", e);
        }
    }

    public <T> T read(Function<JdbcTemplate, T> query) {
        try {
            if (!isShared() || TransactionSynchronizationManager.hasResource(writer)) {
                return query.apply(reads);
            }
            try (Connection connection = reader.getConnection()) {
                connection.setNetworkTimeout(Runnable::run, (int) READ_PATIENCE.toMillis());
                return query.apply(new JdbcTemplate(new SingleConnectionDataSource(connection, true)));
            }
        } catch (DataAccessException | SQLException e) {
            throw unavailable(e);
        }
    }

    /** Does the work in one transaction, or in the caller's if it has one. Whatever it throws undoes it all. */
    public <T> T write(Function<JdbcTemplate, T> work) {
        if (TransactionSynchronizationManager.hasResource(writer)) {
            return work.apply(writes);
        }
        try (Connection connection = writer.getConnection()) {
            Future<?> watchdog = prepare(connection);
            TransactionSynchronizationManager.bindResource(writer, new ConnectionHolder(connection));
            try {
                // Until the commit, closing the connection rolls back.
                connection.setAutoCommit(false);
                T result = work.apply(writes);
                connection.commit();
                return result;
            } catch (SQLException | RuntimeException e) {
                if (e instanceof RuntimeException other && !comesFromSql(other)) {
                    throw other;
                }
                // On a full disk SQLite rolls back by itself, and its driver then loses track of the transaction.
                writer.evictConnection(connection);
                throw unavailable(e);
            } finally {
                watchdog.cancel(false);
                TransactionSynchronizationManager.unbindResource(writer);
            }
        } catch (SQLException e) {
            throw unavailable(e);
        }
    }

    /** Guards a transaction against what stops each database: a full disk for SQLite, and silence for PostgreSQL. */
    private Future<?> prepare(Connection connection) throws SQLException {
        if (!isShared()) {
            directory.keepReserve();
            return CompletableFuture.completedFuture(true);
        }
        connection.setNetworkTimeout(Runnable::run, (int) WRITE_PATIENCE.toMillis());
        return ticker.after(LONGEST_TRANSACTION, () -> {
            try {
                connection.abort(Runnable::run);
            } catch (SQLException e) {
                LOG.debug("Cannot abort the transaction", e);
            }
        });
    }

    private static boolean comesFromSql(@Nullable Throwable failure) {
        return failure != null && (failure instanceof SQLException || comesFromSql(failure.getCause()));
    }

    private static ProblemException unavailable(Exception cause) {
        return new ProblemException(
                ProblemType.STORAGE_UNAVAILABLE,
                "The database is down, overloaded or out of space. Try again shortly; the service resumes by itself.",
                cause);
    }

    @Override
    public void close() {
        if (!isShared()) {
            reader.close();
        }
    }
}
