package io.skipfree.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.jobs.intake.MemoryBudget;
import io.skipfree.jobs.replica.Permits;
import io.skipfree.jobs.store.Database;
import java.time.Duration;
import java.util.Collections;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A batch's case is held to a worker, memory and room on disk as a job is, and its batch says what it waits for. */
class CaseBoundsTest {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private static RunningService service;

    @BeforeAll
    static void start() {
        service = RunningService.start(
                "--skipfree.workers=1",
                "--skipfree.limits.memory=64MB",
                "--spring.datasource.hikari.connection-init-sql=pragma max_page_count = 1000");
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @Test
    void aCaseHoldsAWorkersPermit() {
        Permits permits = service.bean(Permits.class);
        try (GatedEngine.Gate gate = service.engine().hold("held")) {
            String batch = submit(Requests.twoStates("held"), 1);
            gate.awaitArrival();

            await().atMost(PATIENCE).until(() -> !isFree(permits));
            gate.open();
            assertThat(ended(batch).get("succeeded").asInt()).isOne();
        }
        await().atMost(PATIENCE).until(() -> isFree(permits));
    }

    @Test
    void cancellingABatchStopsTheBuildingOfItsCase() {
        Permits permits = service.bean(Permits.class);
        String takesHoursToBuild = """
                {"model": {"type": "program",
                  "source": "x = state(0, 10000000)\\ncost(sum(sum(i * x for i in range(300)) for j in range(300)))\\nx = min(x + 1, 10000000)"}}""";
        String batch = submit(takesHoursToBuild, 1);
        await().during(Duration.ofSeconds(1)).atMost(PATIENCE).until(() -> !isFree(permits));

        assertThat(service.post(batch + "/cancel", "").json().get("status").asString())
                .isEqualTo("cancelled");

        await().atMost(PATIENCE).until(() -> isFree(permits));
    }

    @Test
    void aLargeCaseKeepsItsPlaceInLineForMemory() {
        MemoryBudget budget = service.bean(MemoryBudget.class);
        String batch;
        try (MemoryBudget.Lease others = budget.lease()) {
            await().atMost(PATIENCE).until(() -> others.tryResize(budget.capacity() / 2));
            batch = submit(Requests.queue(170_000), 1);
            await().atMost(PATIENCE).until(() -> waitsFor(batch).endsWith("memory-busy"));

            await("a latecomer gets none of what the case needs")
                    .during(Duration.ofSeconds(3))
                    .atMost(PATIENCE)
                    .until(() -> {
                        try (MemoryBudget.Lease latecomer = budget.lease()) {
                            return !latecomer.tryResize(2 * budget.capacity() / 5);
                        }
                    });
        }
        assertThat(ended(batch).get("succeeded").asInt()).isOne();
    }

    @Test
    void aBatchWhoseOutcomesDoNotFitSaysSoAndGoesOnOnceTheyDo() {
        Database database = service.bean(Database.class);
        try (GatedEngine.Gate gate = service.engine().hold("held")) {
            database.write(jdbc -> jdbc.update("create table filler as select zeroblob(3000000)"));
            String batch = submit(Requests.twoStates("held"), 2000);
            gate.open();

            await().atMost(PATIENCE).until(() -> waitsFor(batch).endsWith("storage-unavailable"));
            database.write(jdbc -> jdbc.update("drop table filler"));

            assertThat(ended(batch).get("succeeded").asInt()).isEqualTo(2000);
            assertThat(waitsFor(batch)).isEmpty();
            service.delete(batch);
        }
    }

    private static boolean isFree(Permits permits) {
        boolean free = permits.tryBorrow();
        if (free) {
            permits.giveBack();
        }
        return free;
    }

    private static String submit(String request, int cases) {
        return "/v1/batches/"
                + service.post(
                                "/v1/batches",
                                "{\"request\": " + request + ", \"cases\": " + Collections.nCopies(cases, "{}") + "}")
                        .id();
    }

    private static String waitsFor(String batch) {
        return service.get(batch).json().at("/waiting/type").asString("");
    }

    private static JsonNode ended(String batch) {
        return service.get(batch, "Prefer", "wait=60").json();
    }
}
