package io.skipfree;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.UUID;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.compressors.xz.XZCompressorOutputStream;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.postgresql.PostgreSQLContainer;

/**
 * One real PostgreSQL server for the test run. It is run from the folder of programs that {@code SKIPFREE_POSTGRES_BIN}
 * names, or else in a container where Docker answers, or else from Maven's copy. {@code -Dpostgres=embedded} does not
 * look for Docker at all.
 */
public final class TestPostgres {
    private static final String USER = "postgres";
    private static final String INSTALLED = System.getenv("SKIPFREE_POSTGRES_BIN");
    private static String server;

    private TestPostgres() {}

    /** The JDBC URL of a new, empty database, with the user and password in it. */
    public static synchronized String newDatabase() {
        if (server == null) {
            server = INSTALLED == null && dockerAnswers() ? startContainer() : startEmbedded();
        }
        String name = "test_" + UUID.randomUUID().toString().replace("-", "");
        try (Connection connection = DriverManager.getConnection(url("postgres"));
                Statement statement = connection.createStatement()) {
            statement.execute("create database " + name);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
        return url(name);
    }

    private static String url(String database) {
        return "jdbc:postgresql://" + server + "/" + database + "?user=" + USER + "&password=" + USER;
    }

    /** Testcontainers is asked only where there is a sign of Docker, as its search is slow and loud when it fails. */
    public static boolean dockerAnswers() {
        if ("embedded".equals(System.getProperty("postgres"))) {
            return false;
        }
        boolean mayHaveDocker = System.getenv("DOCKER_HOST") != null
                || !System.getProperty("os.name").equals("Linux")
                || Files.exists(Path.of("/var/run/docker.sock"));
        return mayHaveDocker && DockerClientFactory.instance().isDockerAvailable();
    }

    private static String startContainer() {
        PostgreSQLContainer container =
                new PostgreSQLContainer("postgres:17-alpine").withUsername(USER).withPassword(USER);
        container.start();
        return container.getHost() + ":" + container.getFirstMappedPort();
    }

    /** A server that the test itself starts: the installed one if it is named, and otherwise the library's own copy. */
    public static EmbeddedPostgres.Builder embedded() {
        EmbeddedPostgres.Builder builder = EmbeddedPostgres.builder().setPGStartupWait(Duration.ofMinutes(2));
        return INSTALLED == null
                ? builder
                : builder.setPgBinaryResolver((system, hardware) -> linksToInstalled())
                        // Debian's default is a folder that only its own user may write to.
                        .setServerConfig("unix_socket_directories", System.getProperty("java.io.tmpdir"));
    }

    /** The library takes its programs only as an archive, so this is one of links. */
    private static InputStream linksToInstalled() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(new XZCompressorOutputStream(bytes))) {
            TarArchiveEntry link = new TarArchiveEntry("bin", TarConstants.LF_SYMLINK);
            link.setLinkName(Path.of(INSTALLED).toRealPath().toString());
            link.setModTime(0);
            tar.putArchiveEntry(link);
            tar.closeArchiveEntry();
        }
        return new ByteArrayInputStream(bytes.toByteArray());
    }

    /** The library stops it when the JVM exits. */
    private static String startEmbedded() {
        try {
            return "127.0.0.1:" + embedded().start().getPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
