package io.skipfree.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.ServiceClient.Reply;
import io.skipfree.jobs.store.Database;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

class BatchesTest {
    private static final String BATCHES = "/v1/batches";
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /** Zheng and Federgruen (1991) give 35.022 for a mean of 10, and 50.406 for 21. */
    private static final String STOCK = """
            {"model": {"type": "periodic-inventory", "shortage": "backlog", "holdingCost": 1, "shortageCost": 9,
                       "setupCost": 64}}""";

    private static final String THREE = """
            {"request": %s, "cases": [{"name": "bolts", "request": {"model": {"demand": {"mean": 10}}}},
              {"name": "=typo", "request": {"model": {"demand": {"mean": -3}}}},
              {"name": "nuts", "request": {"model": {"demand": {"mean": 21}}}}]}""".formatted(STOCK);

    @TempDir
    Path directory;

    private static String copies(String firstState, int count) {
        return "{\"request\": " + Requests.twoStates(firstState) + ", \"cases\": ["
                + IntStream.range(0, count).mapToObj(each -> "{}").collect(Collectors.joining(",")) + "]}";
    }

    private static JsonNode ended(RunningService service, String id) {
        return service.get(BATCHES + "/" + id, "Prefer", "wait=60").json();
    }

    @ParameterizedTest
    @EnumSource
    void aBatchLivesItsLife(Storage storage) throws IOException {
        Function<List<String>, RunningService> replicas = storage.replicas(directory);
        String held;
        try (RunningService service = replicas.apply(
                        List.of("--skipfree.workers=1", "--skipfree.batches.unfinished=1", "--skipfree.drain-time=0"));
                GatedEngine.Gate gate = service.engine().hold("held")) {
            Reply first = service.post(BATCHES, THREE, "Prefer", "wait=60", "Idempotency-Key", "k");
            assertThat(first.status()).as(first.text()).isEqualTo(200);
            assertThat(first.json().get("succeeded").asInt()).isEqualTo(2);
            assertThat(service.post(BATCHES, THREE, "Idempotency-Key", "k").id())
                    .isEqualTo(first.id());
            service.post(BATCHES, copies("a", 1), "Idempotency-Key", "k").problem(422, "idempotency-key-reused");
            String path = first.header("Location");
            JsonNode cases = service.get(path + "/cases").json().get("cases");
            assertThat(cases.at("/0/result/gain").asDouble()).isCloseTo(35.022, within(1e-3));
            assertThat(cases.at("/2/result/gain").asDouble()).isCloseTo(50.406, within(1e-3));
            assertThat(service.get(path + "/cases?status=failed")
                            .json()
                            .at("/cases/0/error/detail")
                            .asString())
                    .contains("mean");
            assertThat(service.get(path + "/cases.csv?offset=1").text().lines())
                    .satisfiesExactly(
                            header -> assertThat(header)
                                    .startsWith("name,status,reorderPoint,orderUpTo,advice,advice.gain,"),
                            typo -> assertThat(typo).startsWith("'=typo,failed,,,"),
                            nuts -> assertThat(nuts)
                                    .startsWith("nuts,succeeded,15,65,")
                                    .contains(",50.406"));
            assertThat(service.get(path + "/cases.xlsx").text()).startsWith("PK");
            assertThatThrownBy(() -> service.bean(Batches.class).get("another", first.id()))
                    .hasMessageContaining("no batch");
            service.post(path + "/cancel", "").problem(409, "already-finished");
            assertThat(service.delete(path).status()).isEqualTo(204);
            service.get(path).problem(404, "not-found");
            assertThat(Storage.rows(service, "batch_cases")).isZero();

            String cancelled = service.post(BATCHES, copies("held", 9)).id();
            gate.awaitArrival();
            service.post(BATCHES, THREE).problem(429, "queue-full");
            service.solve(Requests.twoStates("job"));
            assertAnotherCallerIsServed(service);
            service.post(BATCHES + "/" + cancelled + "/cancel", "");
            gate.awaitDeparture();
            assertThat(service.get(BATCHES + "/" + cancelled + "/cases")
                            .json()
                            .at("/cases/8/status")
                            .asString())
                    .isEqualTo("cancelled");

            held = service.post(BATCHES, copies("held", 40)).id();
            gate.awaitArrival();
            service.context().close();
        }
        try (RunningService service = replicas.apply(List.of("--skipfree.retention=1h"))) {
            assertThat(ended(service, held).get("succeeded").asInt()).isEqualTo(40);
            assertThat(service.get(BATCHES + "?status=finished").json().get("batches"))
                    .hasSize(1);
            assertThat(service.get("/actuator/prometheus").text()).contains("skipfree_cases_waiting 0.0");
            await().atMost(PATIENCE).until(() -> Storage.rows(service, "batch_tasks") == 0);
        }
    }

    private static void assertAnotherCallerIsServed(RunningService service) throws IOException {
        Batches batches = service.bean(Batches.class);
        Spool body = service.bean(Jobs.class).spool(new ByteArrayInputStream(THREE.getBytes(UTF_8)));
        try (Upload upload = new Upload(body, null, Map.of())) {
            Batch batch = batches.submit("another", null, new BatchUpload(upload, null));
            assertThat(batches.await("another", batch, PATIENCE).join().status())
                    .isEqualTo(BatchStatus.FINISHED);
        }
    }

    @Test
    void aCaseThatKillsItsWorkersFailsAloneAndOldBatchesExpire() {
        try (RunningService service = RunningService.start("--skipfree.workers=1", "--skipfree.retention=4s");
                GatedEngine.Gate gate = service.engine().hold("held")) {
            String id = service.post(BATCHES, copies("held", 8)).id();
            gate.awaitArrival();
            service.bean(Database.class)
                    .write(jdbc -> jdbc.update("update batch_lanes set busy = 1, deaths = 2"
                            + " where id = (select max(id) from batch_lanes where fence = 0)"));
            gate.open();
            assertThat(ended(service, id).get("succeeded").asInt()).isEqualTo(7);
            assertThat(service.get(BATCHES + "/" + id + "/cases?status=failed").text())
                    .contains("worker-lost");
            await().atMost(PATIENCE).until(() -> Storage.rows(service, "batches") == 0);
        }
    }

    @Test
    void aFormIsReadAndAFaultOfTheSharedRequestRefusesIt() {
        RunningService service = RunningService.shared();
        String form = "--c\r\nContent-Disposition: form-data; name=\"request\"\r\n\r\n" + STOCK
                + "\r\n--c\r\nContent-Disposition: form-data; name=\"cases\"; filename=\"a.csv\"\r\n\r\n"
                + "SKU,demand.mean\n007,10\n\r\n--c--\r\n";
        String type = "multipart/form-data; boundary=c";
        JsonNode read =
                service.post(BATCHES + "/validate", form, "Content-Type", type).json();
        assertThat(read.at("/columns/1/readAs").asString()).isEqualTo("demand.mean");
        String id = service.post(BATCHES, form, "Content-Type", type, "Prefer", "wait=60")
                .id();
        assertThat(service.get(BATCHES + "/" + id + "/cases?format=csv").text())
                .contains("007,succeeded,6,40,", ",35.02");
        Reply refused = service.post(BATCHES, form.replace("64", "-1"), "Content-Type", type);
        assertThat(refused.json().at("/errors/0/pointer").asString()).isEqualTo("/request/model/setupCost");
    }
}
