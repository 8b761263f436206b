package io.skipfree.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.skipfree.Requests;
import io.skipfree.ServiceClient;
import io.skipfree.ServiceClient.Reply;
import io.skipfree.SkipfreeApplication;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** SQLite on a real file system of 16 MB, mounted where only the service's process sees it. */
@EnabledOnOs(OS.LINUX)
class FullDiskTest {
    /** Each line of input kills the service and starts it again, and the end of input kills it for good. */
    private static final String SCRIPT = """
            mount -t tmpfs -o size=16m none "$0" || exit
            echo mounted
            more=true
            while $more; do "$@" >&2 & read -r line || more=false; kill -9 $!; wait; done""";

    private static final String LARGE = Requests.walk(12_000);

    @TempDir
    Path directory;

    private final ServiceClient service = new ServiceClient(Ports.free());

    @Test
    void recoversWhetherJobsOrSomethingElseFilledIt() throws Exception {
        Path disk = Files.createDirectory(directory.resolve("disk"));
        Process shell = new ProcessBuilder(
                        "env",
                        "unshare",
                        "--map-root-user",
                        "--mount",
                        "sh",
                        "-c",
                        SCRIPT,
                        disk.toString(),
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx512m",
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.io.tmpdir=" + directory,
                        "-cp",
                        System.getProperty("java.class.path"),
                        SkipfreeApplication.class.getName(),
                        "--server.port=" + service.port(),
                        "--skipfree.heartbeat=500ms",
                        "--skipfree.data-dir=" + disk)
                .redirectError(directory.resolve("log").toFile())
                .start();
        try {
            assumeTrue(
                    "mounted".equals(shell.inputReader().readLine()), "This user may not mount a tmpfs in a namespace");
            awaitUp();
            List<String> jobs = fillWithJobs();
            deleteAll(jobs.subList(3, jobs.size()));
            service.solve(LARGE);

            Path filler = Path.of("/proc/" + shell.pid() + "/root" + disk, "filler");
            assertThatThrownBy(() -> {
                        for (int count = 0; count < 5000; count++) {
                            Files.write(filler, new byte[4096], StandardOpenOption.CREATE, StandardOpenOption.APPEND);
                        }
                    })
                    .isInstanceOf(IOException.class);
            service.post("/v1/jobs", Requests.twoStates("idle")).problem(503, "storage-unavailable");
            assertThat(service.get("/actuator/health").status()).isEqualTo(503);
            long process = shell.children().findFirst().orElseThrow().pid();
            shell.outputWriter().append('\n').flush();
            await().until(() -> shell.children().noneMatch(child -> child.pid() == process));
            awaitUp();

            assertThat(service.get("/v1/jobs/" + jobs.get(0) + "/states?state=s11999")
                            .status())
                    .isEqualTo(200);
            deleteAll(jobs.subList(0, 3));
            assertThat(service.get("/actuator/health").status()).isEqualTo(200);
            service.solve(Requests.twoStates("idle"));
        } finally {
            shell.getOutputStream().close();
            shell.waitFor();
        }
    }

    /** A result that finds no room waits for it, so the last job may be unfinished. */
    private List<String> fillWithJobs() {
        List<String> jobs = new ArrayList<>();
        Reply reply = service.post("/v1/jobs", LARGE, "Prefer", "wait=10");
        while (reply.status() < 300) {
            jobs.add(reply.id());
            reply = service.post("/v1/jobs", LARGE, "Prefer", "wait=10");
        }
        assertThat(reply.problem(503, "storage-unavailable")).contains("Delete jobs");
        assertThat(jobs).hasSizeBetween(5, 16);
        return jobs;
    }

    private void deleteAll(List<String> jobs) {
        assertThat(jobs)
                .extracting(id -> service.delete("/v1/jobs/" + id).status())
                .containsOnly(204);
    }

    private void awaitUp() {
        await().atMost(Duration.ofMinutes(3))
                .ignoreException(CompletionException.class)
                .until(() -> service.get("/actuator/health/readiness").status() == 200);
    }
}
