package io.skipfree.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

/** The policies that a job lists by state, and their use as a later job's baseline. */
class PoliciesByStateTest {
    /**
     * One state, in which "cheap" costs 1 and wastes 1, and "clean" costs 3. With waste at most a quarter, the optimum
     * is cheap a quarter of the time and costs 2.5, and the only plain policy that keeps the limit is clean.
     */
    private static final String LIMITED = """
            {"constraints": [{"measure": "waste", "atMost": 0.25}], "model": {"states": [{"name": "on", "actions": [
              {"name": "cheap", "cost": 1, "amounts": {"waste": 1}, "to": {"on": 1}},
              {"name": "clean", "cost": 3, "to": {"on": 1}}]}]}}""";

    private final RunningService service = RunningService.shared();

    @TempDir
    Path directory;

    private static String baseline(String id) {
        return "\"baseline\": {\"job\": \"" + id + "\"}";
    }

    /** A ring of states, each with a free action and a dear one. Which is free depends on the state and the shift. */
    private static String ring(int states, int shift, String... fields) {
        String listed = IntStream.range(0, states)
                .mapToObj(state -> """
                        {"name": "s%d", "actions": [{"name": "a", "cost": %d, "to": {"s%d": 1}},
                          {"name": "b", "cost": 1, "to": {"s%3$d": 1}}]}""".formatted(state, (state + shift) % 3 == 0 ? 0 : 4, (state + 1) % states))
                .collect(Collectors.joining(","));
        return Stream.concat(Stream.of(fields), Stream.of("\"model\": {\"states\": [" + listed + "]}"))
                .collect(Collectors.joining(",", "{", "}"));
    }

    @Test
    void underLimitsTheAdviceAndThePlainPolicyAreListedBesideTheOptimum() {
        String states = service.solve(LIMITED.replace("0.25", "0.75"))
                .at("/links/states")
                .asString();

        JsonNode optimal = service.get(states).json().at("/states/0");
        assertThat(optimal.get("action").asString()).isEqualTo("cheap");
        assertThat(optimal.get("advice").asString()).isEqualTo("clean");
        for (String policy : List.of("advice", "plain")) {
            JsonNode row = service.get(states + "?policy=" + policy).json().at("/states/0");
            assertThat(row.get("action").asString()).isEqualTo("clean");
            assertThat(row.get("optimalAction").asString()).isEqualTo("cheap");
            assertThat(row.has("mix")).isFalse();
        }
        assertThat(service.get(states + ".csv").text().lines())
                .satisfiesExactly(
                        header -> assertThat(header).isEqualTo("state,action,value,probability,mix,advice"),
                        row -> assertThat(row).startsWith("on,cheap,").endsWith(",clean"));
        assertThat(service.get(states + ".csv?policy=advice").text().lines())
                .satisfiesExactly(
                        header -> assertThat(header)
                                .isEqualTo("state,action,optimalAction,optimalValue,optimalProbability"),
                        row -> assertThat(row).startsWith("on,clean,cheap,"));
    }

    @Test
    void aPolicyThatTheJobLacksIsRefusedWithTheReason() {
        String states =
                service.solve(Requests.twoStates("idle")).at("/links/states").asString();

        assertThat(service.get(states + "?policy=advice").problem(409, "no-result"))
                .contains("no advice");
        assertThat(service.get(states + "?policy=plain").problem(409, "no-result"))
                .contains("no limits");
        service.get(states + "?policy=best").problem(400, "bad-parameter");
    }

    @Test
    void findsRowsByTextOverAllStates() {
        String states = service.solve(ring(3000, 0)).at("/links/states").asString();

        JsonNode found = service.get(states + "?find=S299&offset=9&limit=5").json();

        assertThat(found.get("matches").asInt()).isEqualTo(11);
        assertThat(found.findValuesAsString("state")).containsExactly("s2998", "s2999");
        assertThat(service.get(states + ".csv?find=a").text().lines()).hasSize(1 + 1000);
    }

    @ParameterizedTest
    @EnumSource
    void anEarlierJobStaysTheBaselineAfterItIsDeletedAndTheServiceRestarts(Storage storage) {
        Function<List<String>, RunningService> replicas = storage.replicas(directory);
        String later;
        try (RunningService first = replicas.apply(List.of("--skipfree.workers=1"))) {
            String earlier = first.solve(ring(3000, 0)).get("id").asString();
            try (GatedEngine.Gate closed = first.engine().hold("s0")) {
                later = first.submit(ring(3000, 1, baseline(earlier)));
                closed.awaitArrival();
                first.delete("/v1/jobs/" + earlier);
                first.context().close();
            }
        }
        try (RunningService second = replicas.apply(List.of())) {
            // The old policy takes "a" in a third of the states, where it now costs 4, and "b" in the rest.
            assertThat(second.finished(later).at("/result/baseline/gain").asDouble())
                    .isCloseTo((4 + 1 + 1) / 3.0, within(1e-9));
            assertThat(second.get("/v1/jobs/" + later + "/model").status()).isEqualTo(200);
        }
    }

    @Test
    void anOptimumThatRandomisesGivesWayToItsAdviceAlsoInABatch() {
        String earlier = service.solve(LIMITED).get("id").asString();
        String later = "{" + baseline(earlier) + "," + LIMITED.substring(1);

        assertThat(service.solve(later).at("/result/baseline/gain").asDouble()).isCloseTo(3, within(1e-12));
        assertThat(service.post("/v1/jobs", later.replace("{\"job\"", "{\"policy\": \"optimal\", \"job\""))
                        .problem(422, "invalid"))
                .contains("randomises");
        String batch = service.post(
                        "/v1/batches",
                        "{\"request\": " + LIMITED + ", \"cases\": [{\"request\": {" + baseline(earlier) + "}}]}",
                        "Prefer",
                        "wait=60")
                .id();
        assertThat(service.get("/v1/batches/" + batch + "/cases")
                        .json()
                        .at("/cases/0/result/baseline/gain")
                        .asDouble())
                .isCloseTo(3, within(1e-12));
    }

    @Test
    void onlyTheCallersOwnSucceededJobWithOnePolicyCanBeABaseline() {
        Job anothers = SharingTest.submit(service, "another", ring(3, 0));
        service.bean(Jobs.class)
                .await("another", anothers, Duration.ofMinutes(1))
                .join();
        String staged = service.solve(ring(3, 0, "\"criterion\": {\"horizon\": 2}"))
                .get("id")
                .asString();

        for (String route : List.of("/v1/jobs", "/v1/models/validate")) {
            assertThat(service.post(route, ring(3, 1, baseline(anothers.id()))).problem(422, "invalid"))
                    .contains("There is no job");
            assertThat(service.post(route, ring(3, 1, baseline(staged))).problem(422, "invalid"))
                    .contains("each stage");
        }
        try (GatedEngine.Gate gate = service.engine().hold("held")) {
            String running = service.submit(Requests.twoStates("held"));
            gate.awaitArrival();
            assertThat(service.post("/v1/jobs", ring(3, 1, baseline(running))).problem(422, "invalid"))
                    .contains("running");
        }
    }
}
