package io.skipfree.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.ServiceClient.Reply;
import io.skipfree.jobs.intake.MemoryBudget;
import io.skipfree.jobs.store.AttemptStore;
import io.skipfree.jobs.store.Convergence;
import io.skipfree.jobs.store.Database;
import io.skipfree.jobs.store.JobStore;
import io.skipfree.jobs.store.Outcome;
import io.skipfree.jobs.store.StateBlock;
import io.skipfree.jobs.work.Retention;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

/** A job's life on one replica with one worker and room for three waiting jobs, on each database. */
@ParameterizedClass
@EnumSource(Storage.class)
class StorageTest {
    @TempDir
    static Path directory;

    static RunningService service;

    @Parameter
    Storage storage;

    @BeforeParameterizedClassInvocation
    static void start(Storage storage) {
        service = storage.replicas(directory)
                .apply(List.of("--skipfree.workers=1", "--skipfree.queue-capacity=3", "--skipfree.heartbeat=500ms"));
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        service.close();
    }

    @AfterEach
    void noTaskOrMemoryIsLeft() {
        await().until(() -> Storage.rows(service, "scheduled_tasks") == 0);
        await().until(() -> service.bean(MemoryBudget.class).used() == 0);
    }

    @Test
    void storesEveryStateAndFindsEachByName() {
        int states = 2 * StateBlock.STATES + 500;
        IntFunction<String> name =
                state -> state % 3 == 0 ? "größe " + state : state % 3 == 1 ? "状態+" + state + "😀" : "'; --" + state;
        JsonNode job = service.solve(Requests.walk(states, name, state -> "a" + state % 7));
        String path = job.at("/links/states").asString();

        assertThat(job.at("/result/gain").asDouble()).isCloseTo((states - 1) / 2.0, within(1e-7));
        JsonNode rows = service.get(path + "?offset=1000&limit=10000").json().get("states");
        assertThat(rows.size()).isEqualTo(states - 1000);
        for (int state = 1000; state < states; state++) {
            JsonNode row = rows.get(state - 1000);
            assertThat(row.get("state").asString()).isEqualTo(name.apply(state));
            assertThat(row.get("action").asString()).isEqualTo("a" + state % 7);
            assertThat(row.get("probability").asDouble()).isCloseTo(1.0 / states, within(1e-12));
            // The optimality equations give h(s + 1) - h(s) = (s + 1)(n - 1 - s) / 2, and this is its sum.
            assertThat(row.get("value").asDouble())
                    .isCloseTo(state * (state + 1.0) * (3.0 * states - 2 * state - 1) / 12, within(1e-2));
        }
        for (int state : new int[] {1023, 1024, 2047, 2048, states - 1}) {
            assertThat(service.get(path + "?state=" + URLEncoder.encode(name.apply(state), UTF_8))
                            .json()
                            .at("/states/0"))
                    .isEqualTo(rows.get(state - 1000));
        }
        service.get(path + "?state=nowhere").problem(404, "not-found");
    }

    @Test
    void readsALongRequestAgainWhenItsParsedFormIsGone() {
        String request = Requests.walk(9000);
        assertThat(request.length()).as("several chunks").isGreaterThan(600_000);
        String id;
        try (GatedEngine.Gate gate = service.engine().hold("held")) {
            occupyWorker(gate);
            id = service.submit(request);
            service.bean(MemoryBudget.class).discard(id);
        }
        assertThat(service.finished(id).at("/result/gain").asDouble()).isCloseTo(4499.5, within(1e-6));
    }

    @Test
    void admitsExactlyTheQueuesCapacityUnderConcurrentSubmissions() {
        List<Reply> replies;
        try (GatedEngine.Gate gate = service.engine().hold("held")) {
            occupyWorker(gate);
            int before = Storage.rows(service, "jobs");
            replies =
                    IntStream.range(0, 12)
                            .mapToObj(n -> service.postAsync("/v1/jobs", Requests.twoStates("idle")))
                            .toList()
                            .stream()
                            .map(CompletableFuture::join)
                            .toList();

            assertThat(replies).filteredOn(reply -> reply.status() == 202).hasSize(3);
            assertThat(replies).filteredOn(reply -> reply.status() != 202).allSatisfy(reply -> {
                assertThat(reply.problem(429, "queue-full")).contains("skipfree.queue-capacity");
                assertThat(reply.header("Retry-After")).matches("\\d+");
            });
            assertThat(Storage.rows(service, "jobs")).isEqualTo(before + 3);
            assertThat(service.get("/actuator/health/readiness").status()).isEqualTo(200);
            assertThat(service.get("/actuator/prometheus").text())
                    .contains("skipfree_queue_depth 3.0", "skipfree_workers_busy 1.0");
        }
        assertThat(replies)
                .filteredOn(reply -> reply.status() == 202)
                .allSatisfy(reply ->
                        assertThat(service.finished(reply.id()).has("result")).isTrue());
    }

    @Test
    void cancelsQueuedAndRunningJobs() {
        try (GatedEngine.Gate gate = service.engine().hold("held")) {
            String running = occupyWorker(gate);
            String queued = service.submit(Requests.twoStates("idle"));
            assertThat(service.get("/v1/jobs/" + queued + "/states").problem(409, "no-result"))
                    .contains("queued");

            for (String id : List.of(queued, running, running)) {
                assertThat(service.post("/v1/jobs/" + id + "/cancel", "")
                                .json()
                                .get("status")
                                .asString())
                        .isEqualTo("cancelled");
            }
            gate.awaitDeparture();

            String next = service.solve(Requests.twoStates("idle")).get("id").asString();
            service.post("/v1/jobs/" + next + "/cancel", "").problem(409, "already-finished");
            assertThat(service.finished(queued).has("startedAt")).isFalse();
            assertThat(service.status(running)).isEqualTo("cancelled");
            assertThat(service.get("/v1/jobs/" + running + "/states").problem(409, "no-result"))
                    .contains("cancelled");
        }
    }

    @Test
    void deletesAJobWithAllItsBlocksInAnyStatus() {
        String done = service.solve(Requests.twoStates("idle")).get("id").asString();
        try (GatedEngine.Gate gate = service.engine().hold("held")) {
            String running = occupyWorker(gate);
            for (String id : List.of(done, service.submit(Requests.twoStates("idle")), running)) {
                assertThat(service.delete("/v1/jobs/" + id).status()).isEqualTo(204);
                service.get("/v1/jobs/" + id).problem(404, "not-found");
                service.delete("/v1/jobs/" + id).problem(404, "not-found");
                assertThat(Storage.rows(service, "job_blocks where job_id = '" + id + "'"))
                        .isZero();
            }
            gate.awaitDeparture();
        }
    }

    @Test
    void listsNewestFirstByCursorAndStatus() {
        List<String> ids = new ArrayList<>();
        for (int n = 0; n < 5; n++) {
            ids.add(0, service.solve(Requests.twoStates("idle")).get("id").asString());
        }
        try (GatedEngine.Gate gate = service.engine().hold("held")) {
            String running = occupyWorker(gate);
            JsonNode first = service.get("/v1/jobs?status=succeeded&limit=3").json();
            JsonNode second = service.get("/v1/jobs?status=succeeded&limit=2&cursor="
                            + first.get("nextCursor").asString())
                    .json();
            JsonNode active = service.get("/v1/jobs?status=running&limit=1").json();

            assertThat(first.findValuesAsString("id")).isEqualTo(ids.subList(0, 3));
            assertThat(second.findValuesAsString("id")).isEqualTo(ids.subList(3, 5));
            assertThat(active.findValuesAsString("id")).containsExactly(running);
            assertThat(active.has("nextCursor")).isFalse();
            assertThat(service.get("/v1/jobs?limit=2").json().findValuesAsString("id"))
                    .containsExactly(running, ids.get(0));
        }
    }

    @Test
    void expiresOnlyJobsThatFinishedLongerAgoThanTheRetention() {
        String old = service.solve(Requests.twoStates("idle"), "Idempotency-Key", "expiring")
                .get("id")
                .asString();
        String recent = service.solve(Requests.twoStates("idle")).get("id").asString();
        try (GatedEngine.Gate gate = service.engine().hold("held")) {
            String running = occupyWorker(gate);
            age(old, Duration.ofDays(7).plusMinutes(1));
            age(recent, Duration.ofDays(7).minusMinutes(5));
            age(running, Duration.ofDays(30));

            service.bean(Retention.class).sweep();

            service.get("/v1/jobs/" + old).problem(404, "not-found");
            assertThat(Storage.rows(service, "job_blocks where job_id = '" + old + "'"))
                    .isZero();
            assertThat(service.status(recent)).isEqualTo("succeeded");
            assertThat(service.status(running)).isEqualTo("running");
            assertThat(service.submit(Requests.twoStates("idle"), "Idempotency-Key", "expiring"))
                    .isNotEqualTo(old);
        }
    }

    @Test
    void runsAJobAgainAfterItsWorkerDiedAndFailsItAfterThreeDeaths() {
        String twice;
        String thrice;
        try (GatedEngine.Gate gate = service.engine().hold("held")) {
            String alive = occupyWorker(gate);
            twice = abandon(2);
            thrice = abandon(3);
            await().atMost(Duration.ofSeconds(30))
                    .until(() -> service.status(twice).equals("queued"));
            assertThat(service.get("/v1/jobs/" + alive).json().get("attempts").asInt())
                    .isOne();
        }
        assertThat(service.finished(twice).at("/result/gain").asDouble())
                .isCloseTo(Requests.TWO_STATE_GAIN, within(1e-12));
        assertThat(service.finished(twice).get("attempts").asInt()).isEqualTo(3);
        assertThat(service.finished(thrice).at("/error/type").asString()).isEqualTo("urn:skipfree:problem:worker-lost");
    }

    @Test
    void aWorkerPresumedDeadCanChangeNothing() {
        AttemptStore store = service.bean(AttemptStore.class);
        Instant now = Instant.now();
        Convergence late = new Convergence();
        late.add(new Pass(1, "gain", 9.0, null, 9, 9, 0, 0));
        Outcome stale = new Outcome.Failure(ProblemType.INTERNAL.problem("stale"));
        Consumer<String> assertFenced = id -> {
            Reply before = service.get("/v1/jobs/" + id);
            assertThat(store.claim(id, 2, now)).isEmpty();
            assertThat(store.saveProgress(id, 2, late)).isFalse();
            assertThat(store.finish(id, 2, late, stale, () -> {}, Clock.systemUTC()))
                    .isFalse();
            store.handBack(id, 2);
            assertThat(service.get("/v1/jobs/" + id).text()).isEqualTo(before.text());
            assertThat(Storage.rows(service, "job_blocks where kind = 'CONVERGENCE' and job_id = '" + id + "'"))
                    .isZero();
        };
        try (GatedEngine.Gate gate = service.engine().hold("held")) {
            occupyWorker(gate);
            String replaced = service.submit(Requests.twoStates("idle"));
            String cancelled = service.submit(Requests.twoStates("idle"));
            String deleted = service.submit(Requests.twoStates("idle"));
            List.of(replaced, cancelled, deleted)
                    .forEach(id -> assertThat(store.claim(id, 2, now)).isPresent());

            store.presumeDead(replaced, 2, ProblemType.WORKER_LOST.problem(""), now);
            assertFenced.accept(replaced);
            assertThat(store.claim(replaced, 4, now)).isPresent();
            assertFenced.accept(replaced);
            assertThat(store.finish(
                            replaced,
                            4,
                            new Convergence(),
                            new Outcome.Failure(ProblemType.OVERFLOW.problem("")),
                            () -> {},
                            Clock.systemUTC()))
                    .isTrue();
            assertFenced.accept(replaced);
            service.post("/v1/jobs/" + cancelled + "/cancel", "");
            assertFenced.accept(cancelled);
            service.delete("/v1/jobs/" + deleted);
            assertFenced.accept(deleted);
        }
    }

    @Test
    void storesAHistoryOfSeveralBlocksPieceByPiece() {
        try (GatedEngine.Gate gate = service.engine().hold("held")) {
            occupyWorker(gate);
            String id = service.submit(Requests.twoStates("idle"));
            AttemptStore store = service.bean(AttemptStore.class);
            store.claim(id, 2, Instant.now());
            Convergence history = new Convergence();
            for (int pass = 1; pass <= 600; pass++) {
                history.add(new Pass(pass, "gain", null, null, 0, 1, 0, 0));
                if (pass % 128 == 0 || pass % 100 == 0) {
                    store.saveProgress(id, 2, history);
                }
            }
            assertThat(service.get("/v1/jobs/" + id + "/convergence").json().findValues("pass").stream()
                            .map(JsonNode::asInt))
                    .isEqualTo(IntStream.rangeClosed(1, 600).boxed().toList());
            service.delete("/v1/jobs/" + id);
        }
    }

    @Test
    void whateverEndsATransactionEarlyUndoesIt() {
        String id = service.solve(Requests.twoStates("idle")).get("id").asString();
        Database database = service.bean(Database.class);
        List<Runnable> failures = List.of(
                () -> {
                    throw new IllegalStateException();
                },
                () -> {
                    throw new OutOfMemoryError();
                },
                () -> database.write(jdbc -> jdbc.update("delete from no_such_table")));
        for (Runnable failure : failures) {
            assertThatThrownBy(() -> database.write(jdbc -> {
                        service.bean(JobStore.class).delete(id);
                        failure.run();
                        return true;
                    }))
                    .isInstanceOfAny(IllegalStateException.class, OutOfMemoryError.class, ProblemException.class);
            service.solve(Requests.twoStates("idle"));
            assertThat(service.get("/v1/jobs/" + id + "/states").status()).isEqualTo(200);
        }
    }

    private static String occupyWorker(GatedEngine.Gate gate) {
        String id = service.submit(Requests.twoStates("held"));
        gate.awaitArrival();
        return id;
    }

    /** A job as killed workers leave it: picked, running, and with a heartbeat long past. */
    private static String abandon(int deaths) {
        String id = service.submit(Requests.twoStates("idle"));
        service.bean(MemoryBudget.class).discard(id);
        for (int attempt = 1; attempt <= deaths; attempt++) {
            service.bean(AttemptStore.class).claim(id, 2L * attempt, Instant.now());
        }
        service.bean(Database.class)
                .write(jdbc -> jdbc.update(
                        "update scheduled_tasks set picked = true, version = ?, last_heartbeat = ? where task_instance = ?",
                        2 * deaths,
                        java.sql.Timestamp.from(Instant.now().minus(Duration.ofDays(2))),
                        id));
        return id;
    }

    private static void age(String id, Duration by) {
        service.bean(Database.class)
                .write(jdbc -> jdbc.update(
                        "update jobs set created_at = created_at - ?, finished_at = finished_at - ? where id = ?",
                        by.toMillis(),
                        by.toMillis(),
                        id));
    }
}
