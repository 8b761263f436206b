package io.skipfree.jobs.store;

import com.zaxxer.hikari.HikariDataSource;
import io.skipfree.jobs.replica.Ticker;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.flyway.autoconfigure.FlywayConfigurationCustomizer;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.jdbc.DatabaseDriver;
import org.springframework.boot.jdbc.autoconfigure.DataSourceProperties;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Opens PostgreSQL if {@code spring.datasource.url} is set, and otherwise SQLite in the data directory. */
@Configuration(proxyBeanMethods = false)
class DatabaseConfiguration {

    /** A commit is on disk before it returns, and a transaction takes the write lock before it reads. */
    private static final String SQLITE_OPTIONS =
            "?journal_mode=WAL&synchronous=FULL&busy_timeout=10000" + "&transaction_mode=IMMEDIATE&foreign_keys=true";

    private static final int SQLITE_PAGE_BYTES = 4096;

    @Bean
    @ConfigurationProperties("spring.datasource.hikari")
    HikariDataSource dataSource(DataSourceProperties properties, DataDirectory directory) {
        String url = properties.getUrl();
        return url == null || url.isBlank() ? sqlite(directory) : postgres(url, properties);
    }

    @Bean
    @DependsOnDatabaseInitialization
    Database database(HikariDataSource dataSource, DataDirectory directory, Ticker ticker) {
        return new Database(dataSource, directory, ticker);
    }

    /** Spring Boot would resolve {@code {vendor}} in a location by connecting once, before any of Flyway's retries. */
    @Bean
    FlywayConfigurationCustomizer migrations(HikariDataSource dataSource) {
        return flyway -> flyway.locations("classpath:db/"
                + DatabaseDriver.fromJdbcUrl(dataSource.getJdbcUrl()).getId());
    }

    @Bean
    HealthIndicator databaseHealthIndicator(Database database) {
        return () -> (database.isHealthy() ? Health.up() : Health.down()).build();
    }

    /** SQLite has one writer at a time. A pool of one queues them, where its own busy handler would sleep and poll. */
    private static HikariDataSource sqlite(DataDirectory directory) {
        directory.keepReserve();
        HikariDataSource pool = new HikariDataSource();
        pool.setPoolName("writer");
        pool.setJdbcUrl("jdbc:sqlite:" + directory.path().resolve("skipfree.db").toUri() + SQLITE_OPTIONS
                + "&journal_size_limit=" + directory.logBytes());
        pool.setConnectionInitSql("pragma wal_autocheckpoint = " + directory.logBytes() / SQLITE_PAGE_BYTES);
        pool.setMaximumPoolSize(1);
        pool.setConnectionTimeout(60_000);
        pool.addDataSourceProperty("jdbc.get_generated_keys", "false");
        return pool;
    }

    private static HikariDataSource postgres(String url, DataSourceProperties properties) {
        if (!url.startsWith("jdbc:postgresql:")) {
            throw new IllegalStateException("spring.datasource.url must look like jdbc:postgresql://host:5432/database."
                    + " Leave it out to use SQLite in skipfree.data-dir.");
        }
        HikariDataSource pool = new HikariDataSource();
        pool.setPoolName("database");
        pool.setJdbcUrl(url);
        pool.setUsername(properties.getUsername());
        pool.setPassword(properties.getPassword());
        pool.setConnectionTimeout(3000);
        pool.setValidationTimeout(1000);
        // A replica that freezes within a transaction must not keep its locks.
        pool.setConnectionInitSql("set idle_in_transaction_session_timeout = '15s'");
        pool.addDataSourceProperty("socketTimeout", "60");
        pool.addDataSourceProperty("tcpKeepAlive", "true");
        // The server's detail can quote users' data, which would then reach the logs.
        pool.addDataSourceProperty("logServerErrorDetail", "false");
        return pool;
    }
}
