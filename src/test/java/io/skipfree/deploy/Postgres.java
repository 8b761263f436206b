package io.skipfree.deploy;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import io.skipfree.TestPostgres;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Path;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** A real PostgreSQL server for one test. It is embedded, so that it keeps its port and its data over a restart. */
final class Postgres implements AutoCloseable {
    private final EmbeddedPostgres.Builder builder;
    private final String url;
    private EmbeddedPostgres server;

    Postgres(Path parent) throws IOException {
        // The library would relay the server's whole log.
        ((Logger) LoggerFactory.getLogger(EmbeddedPostgres.class)).setLevel(Level.WARN);
        int port = Ports.free();
        url = "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=postgres";
        builder = TestPostgres.embedded()
                .setPort(port)
                .setDataDirectory(parent.resolve("postgres"))
                .setCleanDataDirectory(false)
                .setServerConfig("synchronous_commit", "on");
        start();
    }

    /** The setting that points a replica here. */
    String setting() {
        return "--spring.datasource.url=" + url;
    }

    DriverManagerDataSource dataSource() {
        return new DriverManagerDataSource(url);
    }

    JdbcTemplate jdbc() {
        return new JdbcTemplate(dataSource());
    }

    void start() throws IOException {
        server = builder.start();
    }

    /** Ends every session, and rolls back what they had not committed. */
    void stop() throws IOException {
        server.close();
    }

    @Override
    public void close() throws IOException {
        stop();
    }
}
