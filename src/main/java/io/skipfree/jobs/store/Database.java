package io.skipfree.jobs.store;

import com.zaxxer.hikari.HikariDataSource;
import io.skipfree.jobs.ProblemException;
import io.skipfree.jobs.ProblemType;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Properties;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Reads and transactions on either database. Any failure of the database becomes a storage problem. */
public final class Database implements AutoCloseable {
    private static final int SQLITE_READERS = 4;

    private final HikariDataSource writer;
    private final HikariDataSource reader;
    private final JdbcTemplate writes;
    private final JdbcTemplate reads;

    Database(HikariDataSource writer) {
        this.writer = writer;
        this.reader = writer.getJdbcUrl().startsWith("jdbc:sqlite:") ? readersBeside(writer) : writer;
        this.writes = new JdbcTemplate(writer);
        this.reads = new JdbcTemplate(reader);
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

    boolean isReachable() {
        try {
            return read(jdbc -> jdbc.queryForList("select 1 from jobs limit 1").size() <= 1);
        } catch (ProblemException unavailable) {
            return false;
        }
    }

    public <T> T read(Function<JdbcTemplate, T> query) {
        try {
            return query.apply(reads);
        } catch (DataAccessException e) {
            throw unavailable(e);
        }
    }

    /** Does the work in one transaction, or in the caller's if it has one. Whatever it throws undoes it all. */
    public <T> T write(Function<JdbcTemplate, T> work) {
        if (TransactionSynchronizationManager.hasResource(writer)) {
            return work.apply(writes);
        }
        try (Connection connection = writer.getConnection()) {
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
                TransactionSynchronizationManager.unbindResource(writer);
            }
        } catch (SQLException e) {
            throw unavailable(e);
        }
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
