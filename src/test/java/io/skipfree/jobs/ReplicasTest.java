package io.skipfree.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.ServiceClient.Reply;
import io.skipfree.jobs.store.Database;
import io.skipfree.jobs.store.Doorbell;
import io.skipfree.jobs.work.Attempts;
import io.skipfree.jobs.work.WorkQueue;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

/** Several services on one database, side by side and one after another. */
class ReplicasTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @EnumSource
    void anyReplicaAnswersForAnyJob(Storage storage) {
        Function<List<String>, RunningService> replicas = storage.replicas(directory);
        List<String> oneWorker = List.of("--skipfree.workers=1");
        try (RunningService first = replicas.apply(oneWorker);
                GatedEngine.Gate gate = first.engine().hold("held")) {
            String held = first.submit(Requests.twoStates("held"));
            gate.awaitArrival();
            try (RunningService second = replicas.apply(oneWorker)) {
                await().until(() -> second.get("/v1/jobs/" + held).json().has("progress"));
                assertThat(second.status(held)).isEqualTo("running");
                assertThat(second.get("/v1/jobs/" + held + "/convergence")
                                .json()
                                .get("iterations"))
                        .isNotEmpty();

                // The first replica's only worker is held, so the second solves this and the first waits for it.
                Reply solved = first.post("/v1/jobs", Requests.twoStates("idle"), "Prefer", "wait=60");
                assertThat(solved.status()).isEqualTo(200);
                assertThat(solved.json().at("/result/gain").asDouble())
                        .isCloseTo(Requests.TWO_STATE_GAIN, within(1e-12));

                assertThat(second.post("/v1/jobs/" + held + "/cancel", "").status())
                        .isEqualTo(200);
                gate.awaitDeparture();
                assertThat(first.status(held)).isEqualTo("cancelled");

                assertOneJobForConcurrentRetries(first, second);
            }
        }
    }

    private static void assertOneJobForConcurrentRetries(RunningService first, RunningService second) {
        int before = Storage.rows(first, "jobs");
        for (String key : List.of("a", "b", "c")) {
            List<CompletableFuture<Reply>> retries = IntStream.range(0, 10)
                    .mapToObj(n -> (n % 2 == 0 ? first : second)
                            .postAsync("/v1/jobs", Requests.walk(300), "Idempotency-Key", key))
                    .toList();
            assertThat(retries.stream().map(retry -> retry.join().id()).distinct())
                    .hasSize(1);
            assertThat(second.post("/v1/jobs", Requests.walk(301), "Idempotency-Key", key)
                            .problem(422, "idempotency-key-reused"))
                    .contains(retries.get(0).join().id());
        }
        assertThat(Storage.rows(first, "jobs")).isEqualTo(before + 3);
    }

    @ParameterizedTest
    @EnumSource
    void aShutdownFinishesOrHandsBackJobsAndARestartGoesOn(Storage storage) {
        Function<List<String>, RunningService> replicas = storage.replicas(directory);
        String quick;
        String slow;
        String queued;
        try (RunningService service = replicas.apply(List.of("--skipfree.drain-time=5s"));
                GatedEngine.Gate quickGate = service.engine().hold("quick");
                GatedEngine.Gate slowGate = service.engine().hold("slow")) {
            quick = service.submit(Requests.twoStates("quick"));
            slow = service.submit(Requests.twoStates("slow"));
            quickGate.awaitArrival();
            slowGate.awaitArrival();
            queued = service.post(
                            "/v1/jobs?criterion=discounted&factor=0",
                            Requests.twoStatesCsv(),
                            "Content-Type",
                            "text/csv")
                    .id();
            CompletableFuture<Reply> waiting = service.getAsync("/v1/jobs/" + queued, "Prefer", "wait=80");
            Attempts attempts = service.bean(Attempts.class);

            Thread shutdown = new Thread(service.context()::close);
            shutdown.start();
            await().until(() -> service.get("/actuator/health/readiness").status() == 503 && attempts.isDraining());
            assertThat(service.get("/actuator/health/liveness").status()).isEqualTo(200);
            quickGate.open();
            assertThat(service.finished(quick).get("status").asString()).isEqualTo("succeeded");
            assertThat(waiting.join().json().get("status").asString()).isEqualTo("queued");
            await().atMost(Duration.ofSeconds(30)).until(() -> !shutdown.isAlive());
        }
        try (RunningService service = replicas.apply(List.of())) {
            for (String id : List.of(quick, slow)) {
                JsonNode job = service.finished(id);
                assertThat(job.at("/result/gain").asDouble()).isCloseTo(Requests.TWO_STATE_GAIN, within(1e-12));
                assertThat(job.get("attempts").asInt())
                        .as("a hand-back is not an attempt")
                        .isOne();
            }
            // With a factor of 0 only the first step counts, so the cheaper action wins.
            service.finished(queued);
            JsonNode busy = service.get("/v1/jobs/" + queued + "/states?state=busy")
                    .json()
                    .at("/states/0");
            assertThat(busy.get("action").asString()).isEqualTo("slow");
            assertThat(busy.get("value").asDouble()).isEqualTo(2);
        }
    }

    @Test
    void aRingWakesOtherReplicasOnlyWhenItsTransactionCommits() throws InterruptedException {
        try (RunningService service = Storage.POSTGRESQL.replicas(directory).apply(List.of())) {
            Database database = service.bean(Database.class);
            Semaphore rings = new Semaphore(0);
            Doorbell listener = new Doorbell(database, "other", rings::release);
            listener.start();
            assertThat(rings.tryAcquire(30, TimeUnit.SECONDS))
                    .as("it looks once it is listening")
                    .isTrue();

            database.write(jdbc -> {
                service.bean(WorkQueue.class).callOtherReplicas();
                assertThat(rings.availablePermits()).isZero();
                return true;
            });

            assertThat(rings.tryAcquire(30, TimeUnit.SECONDS)).isTrue();
            listener.stop();
        }
    }
}
