package io.skipfree.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Each kind of answer, from the request through storage to what is served. */
class AnswersTest {
    private final RunningService service = RunningService.shared();

    @Test
    void aGainThatDependsOnTheStartIsInEveryRowWithAWarning() {
        JsonNode job = service.solve("""
                {"model": {"states": [
                  {"name": "start", "actions": [{"name": "toss", "cost": 0, "to": {"good": 0.5, "bad": 0.5}}]},
                  {"name": "good", "actions": [{"name": "stay", "cost": 1, "to": {"good": 1}}]},
                  {"name": "bad", "actions": [{"name": "stay", "cost": 3, "to": {"bad": 1}}]}]}}""");

        assertThat(job.at("/result/method").asString()).isEqualTo("general");
        assertThat(job.at("/model/skipFree").asBoolean()).isFalse();
        assertThat(job.at("/model/whyNotSkipFree")).isNotEmpty();
        assertThat(job.get("warnings").toString()).contains("start");
        assertThat(states(job, "").findValues("gain").stream()
                        .mapToDouble(JsonNode::asDouble)
                        .toArray())
                .containsExactly(new double[] {2, 1, 3}, within(1e-12));
        assertThat(sketch(job).gainRange()).containsExactly(new double[] {1, 3}, within(1e-12));
        assertThat(service.get("/actuator/prometheus").text())
                .containsPattern("skipfree_method_solve_seconds_count\\{method=\"general\"} [1-9]")
                .containsPattern("skipfree_solve_seconds_count [1-9]");
    }

    @Test
    void everyStageOfAHorizonHasItsOwnRowsAcrossBlocks() {
        int count = 2500;
        JsonNode job =
                service.solve("{\"model\": {\"states\": [" + ring(count) + "]}, \"criterion\": {\"horizon\": 3}}");

        assertThat(job.at("/criterion/horizon").asInt()).isEqualTo(3);
        assertThat(job.at("/result/value").asDouble()).isEqualTo(0 + 1 + 2);
        for (int stage = 0; stage < 3; stage++) {
            JsonNode rows = states(job, "?limit=10000&stage=" + stage);
            assertThat(rows).hasSize(count);
            for (int state = 0; state < count; state++) {
                assertThat(rows.get(state).get("state").asString()).isEqualTo("s" + state);
                assertThat(rows.get(state).get("value").asDouble())
                        .isEqualTo(IntStream.range(state, state + 3 - stage)
                                .map(at -> at % count)
                                .sum());
                assertThat(rows.get(state).get("probability").asDouble()).isEqualTo(state == stage ? 1 : 0);
            }
            assertThat(states(job, "?state=s2048&stage=" + stage)).containsExactly(rows.get(2048));
        }
        assertThat(service.get(job.at("/links/states").asString() + "?stage=3").problem(400, "bad-parameter"))
                .contains("0 to 2");
        assertThat(sketch(job).stages().xNames()).containsExactly("0", "1", "2");
    }

    @Test
    void aLongHistoryIsThinnedAndEndsWithTheLastPass() {
        JsonNode job = service.solve(Requests.twoStates("idle", "\"criterion\": {\"horizon\": 20000}"));
        JsonNode history =
                service.get(job.at("/links/convergence").asString()).json().get("iterations");

        assertThat(history).hasSizeBetween(1000, 1400).last().isEqualTo(job.get("progress"));
        assertThat(history.findValues("pass").stream().map(JsonNode::asInt))
                .isSorted()
                .contains(1, 999, 1000);
        assertThat(job.at("/progress/pass").asInt())
                .isEqualTo(job.at("/result/iterations").asInt());
    }

    @Test
    void aHorizonThatCannotFitIsRefusedBeforeAnyWork() {
        String request = "{\"model\": {\"states\": [" + ring(10_000) + "]}, \"criterion\": {\"horizon\": 1000000}}";

        assertThat(service.post("/v1/jobs", request).problem(413, "too-large")).contains("1,000,000 stages", "MB");
    }

    @Test
    void aLimitGivesAMixAPriceAndAPlainPolicy() {
        // A quarter of the time on the cheap action uses all the energy allowed, and each unit more would save 1.
        JsonNode job = service.solve("""
                {"units": {"time": "day"}, "constraints": [{"measure": "energy", "atMost": 0.5}],
                 "model": {"states": [{"name": "only", "actions": [
                   {"name": "cheap", "cost": 1, "amounts": {"energy": 2}, "to": {"only": 1}},
                   {"name": "dear", "cost": 3, "to": {"only": 1}}]}]}}""");
        JsonNode row = states(job, "").get(0);

        assertThat(job.at("/units/time").asString()).isEqualTo("day");
        assertThat(job.at("/result/gain").asDouble()).isCloseTo(2.5, within(1e-9));
        assertThat(job.at("/result/constraints/0/atMost").asDouble()).isEqualTo(0.5);
        assertThat(job.at("/result/constraints/0/shadowPrice").asDouble()).isCloseTo(1, within(1e-9));
        assertThat(job.at("/result/plain/extra").asDouble()).isCloseTo(0.5, within(1e-9));
        assertThat(row.get("action").asString()).isEqualTo("dear");
        assertThat(row.at("/mix/cheap").asDouble()).isCloseTo(0.25, within(1e-9));
    }

    @Test
    void eachPointOfAWhatIfIsTheAnswerToThatRequestOrItsFault() {
        JsonNode points = service.solve(
                        Requests.queue(20, "\"vary\": {\"parameter\": \"/model/capacity\", \"values\": [3, -1]}"))
                .at("/result/vary/points");

        assertThat(points.at("/0/gain").asDouble())
                .isCloseTo(service.solve(Requests.queue(3)).at("/result/gain").asDouble(), within(1e-12));
        assertThat(points.at("/1/error/type").asString()).endsWith(":invalid");
    }

    @Test
    void aTemplateOfTwoDimensionsHasAMapItsInputsAndItsAssumptions() {
        JsonNode job = service.solve("""
                {"model": {"type": "server-pool", "capacity": 20, "arrivalRate": 3, "serviceRate": 1, "maxServers": 5,
                  "startupTime": 5, "serverCost": 2, "holdingCost": 1, "lossCost": 50}}""");
        Sketch sketch = sketch(job);
        JsonNode rows = states(job, "");

        assertThat(job.at("/result/assumptions")).isNotEmpty();
        assertThat(sketch.inputs()).containsKey("startupTime");
        assertThat(rows).hasSize(21 * 6);
        for (int state = 0; state < rows.size(); state++) {
            assertThat(sketch.grid().actions().get(sketch.grid().action()[state % 6][state / 6]))
                    .isEqualTo(rows.get(state).get("action").asString());
        }
    }

    /** States that lead round in a ring, each at the cost of its number. */
    private static String ring(int count) {
        return IntStream.range(0, count)
                .mapToObj(at -> "{\"name\": \"s" + at + "\", \"actions\": [{\"name\": \"on\", \"cost\": " + at
                        + ", \"to\": {\"s" + (at + 1) % count + "\": 1}}]}")
                .collect(Collectors.joining(","));
    }

    private JsonNode states(JsonNode job, String query) {
        return service.get(job.at("/links/states").asString() + query).json().get("states");
    }

    private Sketch sketch(JsonNode job) {
        Jobs jobs = service.bean(Jobs.class);
        return jobs.sketch(jobs.get("", job.get("id").asString()));
    }
}
