package io.skipfree.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.skipfree.ServiceClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;

/** The packaged jar in a process of its own, which can be killed and started again. Its log is kept in target. */
final class Replica extends ServiceClient implements AutoCloseable {
    private static final Path JAR = Path.of("target", "skipfree.jar");
    private static final Path LOGS = Path.of("target", "replica-logs");

    private final String name;
    private final Path directory;
    private final List<String> settings;
    private final Thread reaper = new Thread(this::kill);
    private final ServiceClient management = new ServiceClient(Ports.free());
    private volatile Process process;
    private String heap = "2g";
    private int starts;

    Replica(String name, Path parent, String... settings) {
        super(Ports.free());
        this.name = name;
        this.directory = parent.resolve(name);
        this.settings = List.of(settings);
        Runtime.getRuntime().addShutdownHook(reaper);
    }

    /** Takes the heap's cap as the JVM does, such as "256m". */
    Replica withHeap(String cap) {
        heap = cap;
        return this;
    }

    /** Differs for each process, and is the {@code application_name} of its PostgreSQL sessions. */
    String life() {
        return name + "-" + starts;
    }

    Replica start() throws IOException {
        starts++;
        Files.createDirectories(directory);
        Files.createDirectories(LOGS);
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + directory,
                "-jar",
                JAR.toString(),
                "--server.address=127.0.0.1",
                "--server.port=" + port(),
                "--management.server.port=" + management.port(),
                "--skipfree.workers=2",
                "--skipfree.data-dir=" + directory.resolve("data")));
        for (String setting : settings) {
            command.add(
                    setting.startsWith("--spring.datasource.url=") ? setting + "&ApplicationName=" + life() : setting);
        }
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log().toFile())
                .start();
        return this;
    }

    void awaitReady() {
        await(life() + " is ready")
                .atMost(Duration.ofMinutes(3))
                .failFast("It exited. See " + log(), () -> !process.isAlive())
                .ignoreException(CompletionException.class)
                .until(() -> probe("readiness") == 200);
    }

    /** The status of a probe, on a port of its own as in the Kubernetes manifest. */
    int probe(String kind) {
        return management.get("/actuator/health/" + kind).status();
    }

    /** Sends SIGKILL, and returns when the process has gone. */
    void kill() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }

    /** Sends SIGTERM. */
    void terminate() {
        process.destroy();
    }

    void awaitExit(Duration grace) throws InterruptedException {
        assertThat(process.waitFor(grace.toMillis(), TimeUnit.MILLISECONDS))
                .as("%s exits within its grace period. See %s", life(), log())
                .isTrue();
    }

    Path log() {
        return LOGS.resolve(life() + ".log");
    }

    @Override
    public void close() {
        kill();
        Runtime.getRuntime().removeShutdownHook(reaper);
    }
}
