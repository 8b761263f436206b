package io.skipfree.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.ServiceClient.Reply;
import io.skipfree.TestPostgres;
import io.skipfree.jobs.store.DataDirectory;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The database stops or fills up, for real. */
class OutageTest {
    @TempDir
    Path directory;

    @Test
    void ridesOutARestartOfPostgres() throws IOException {
        EmbeddedPostgres.Builder server = TestPostgres.embedded()
                .setDataDirectory(directory.resolve("postgres"))
                .setCleanDataDirectory(false);
        EmbeddedPostgres postgres = server.start();
        server.setPort(postgres.getPort());
        try (RunningService service = RunningService.start(
                        "--spring.datasource.url=" + postgres.getJdbcUrl("postgres", "postgres"),
                        "--spring.datasource.hikari.connection-timeout=1000",
                        "--logging.level.com.github.kagkarlsson=off",
                        "--logging.level.com.zaxxer.hikari=off");
                GatedEngine.Gate gate = service.engine().hold("held")) {
            String id = service.submit(Requests.twoStates("held"));
            gate.awaitArrival();

            postgres.close();
            gate.open();
            gate.awaitDeparture();
            for (Reply reply :
                    List.of(service.get("/v1/jobs/" + id), service.post("/v1/jobs", Requests.twoStates("idle")))) {
                reply.problem(503, "storage-unavailable");
                assertThat(reply.header("Retry-After")).matches("\\d+");
            }
            assertThat(service.get("/actuator/health/liveness").status()).isEqualTo(200);
            assertThat(service.get("/actuator/health").status()).isEqualTo(503);
            assertThat(service.get("/actuator/prometheus").text()).contains("skipfree_queue_depth NaN");
            assertThat(service.post("/v1/models/validate", Requests.twoStates("idle"))
                            .status())
                    .isEqualTo(200);

            postgres = server.start();
            await().atMost(Duration.ofSeconds(60))
                    .until(() -> service.get("/v1/jobs/" + id).status() == 200);
            JsonNode job = service.finished(id);
            assertThat(job.at("/result/gain").asDouble()).isCloseTo(Requests.TWO_STATE_GAIN, within(1e-12));
            assertThat(job.get("attempts").asInt()).isOne();
            service.solve(Requests.twoStates("idle"));
            assertThat(Storage.rows(service, "jobs")).isEqualTo(2);
        } finally {
            postgres.close();
        }
    }

    @Test
    void answersWhilePostgresIsFrozen() throws Exception {
        try (Relay relay = new Relay(TestPostgres.newDatabase());
                RunningService service = RunningService.start(
                        relay.setting(),
                        "--logging.level.com.github.kagkarlsson=off",
                        "--logging.level.com.zaxxer.hikari=off");
                GatedEngine.Gate gate = service.engine().hold("held")) {
            CompletableFuture<Reply> waiting =
                    service.postAsync("/v1/jobs", Requests.twoStates("held"), "Prefer", "wait=3");
            gate.awaitArrival();

            relay.frozen = true;
            CompletableFuture<Reply> listing = service.getAsync("/v1/jobs");
            CompletableFuture<Reply> submitting = service.postAsync("/v1/jobs", Requests.twoStates("idle"));

            // Far above what they take, and far below the socket's own timeout.
            String id = waiting.get(20, TimeUnit.SECONDS).id();
            listing.get(20, TimeUnit.SECONDS).problem(503, "storage-unavailable");
            submitting.get(20, TimeUnit.SECONDS).problem(503, "storage-unavailable");
            relay.frozen = false;
            gate.open();
            await().atMost(Duration.ofSeconds(60))
                    .until(() -> service.get("/v1/jobs/" + id).status() == 200);
            assertThat(service.finished(id).at("/result/gain").asDouble())
                    .isCloseTo(Requests.TWO_STATE_GAIN, within(1e-12));
        }
    }

    @Test
    void waitsAtStartUpForADatabaseThatIsLate() throws IOException {
        try (Relay relay = new Relay(TestPostgres.newDatabase())) {
            relay.connectionsToRefuse.set(2);
            try (RunningService service = RunningService.start(
                    relay.setting(),
                    "--spring.flyway.connect-retries=5",
                    "--logging.level.com.github.kagkarlsson=off",
                    "--logging.level.com.zaxxer.hikari=off")) {
                assertThat(relay.connectionsToRefuse).hasValue(0);
                service.solve(Requests.twoStates("idle"));
            }
        }
    }

    @Test
    void spooledBodiesShareALimitOfWhichDownloadsGetHalf() throws IOException {
        DataDirectory disk = new DataDirectory(
                MemoryTest.settings("skipfree.limits.spool", "2MB", "skipfree.data-dir", directory.toString()));
        byte[] body = new byte[1400 << 10];
        try (Spool first = Spool.of(new ByteArrayInputStream(body), disk, Long.MAX_VALUE)) {
            assertThat(first.open().readAllBytes()).isEqualTo(body);
            assertThatThrownBy(() -> Spool.of(new ByteArrayInputStream(body), disk, Long.MAX_VALUE))
                    .hasMessageContainingAll("skipfree.limits.spool", "Try again");
        }
        assertThatThrownBy(() -> Spool.ofDownload(out -> new ByteArrayInputStream(body).transferTo(out), disk))
                .hasMessageContaining("skipfree.limits.spool");
        Spool.of(new ByteArrayInputStream(body), disk, Long.MAX_VALUE).close();
    }

    @Test
    void aFullDatabaseKeepsNothingHalfWrittenAndReusesFreedSpace() {
        // 2 MB, which holds one of these walks with its result, and not two.
        String walk = Requests.walk(12_000);
        try (RunningService service =
                RunningService.start("--spring.datasource.hikari.connection-init-sql=pragma max_page_count = 500")) {
            for (int round = 0; round < 3; round++) {
                String id = service.solve(walk).get("id").asString();
                int blocks = Storage.rows(service, "job_blocks");

                service.post("/v1/jobs", walk, "Idempotency-Key", "again").problem(503, "storage-unavailable");

                assertThat(Storage.rows(service, "jobs")).isOne();
                assertThat(Storage.rows(service, "job_blocks")).isEqualTo(blocks);
                assertThat(Storage.rows(service, "scheduled_tasks")).isZero();
                assertThat(service.get("/v1/jobs/" + id + "/states?state=s11999")
                                .status())
                        .isEqualTo(200);
                assertThat(service.delete("/v1/jobs/" + id).status()).isEqualTo(204);
            }

            String filler = service.solve(walk).get("id").asString();
            try (GatedEngine.Gate gate = service.engine().hold("0")) {
                String waiting = service.submit(Requests.queue(150_000));
                gate.open();
                gate.awaitDeparture();
                assertThat(service.get("/v1/jobs/" + waiting, "Prefer", "wait=1")
                                .json()
                                .get("status")
                                .asString())
                        .isEqualTo("running");
                assertThat(Storage.rows(service, "job_blocks where kind = 'STATES' and job_id = '" + waiting + "'"))
                        .isZero();

                service.delete("/v1/jobs/" + filler);
                assertThat(service.finished(waiting).get("status").asString()).isEqualTo("succeeded");
            }
        }
    }

    @Test
    void anUploadThatCannotBeSpooledIsAStorageProblem() throws IOException {
        InputStream body = new ByteArrayInputStream(new byte[1 << 20]);
        DataDirectory gone = new DataDirectory(MemoryTest.settings(
                "skipfree.data-dir", directory.resolve("gone").toString()));
        Files.delete(gone.path());
        assertThatThrownBy(() -> Spool.of(body, gone, Long.MAX_VALUE))
                .isInstanceOfSatisfying(
                        ProblemException.class,
                        problem -> assertThat(problem.problem().status()).isEqualTo(503));
    }
}
