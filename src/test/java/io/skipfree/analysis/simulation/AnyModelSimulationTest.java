package io.skipfree.analysis.simulation;

import static io.skipfree.analysis.simulation.Simulations.number;
import static io.skipfree.analysis.simulation.Simulations.plainQueue;
import static io.skipfree.analysis.simulation.Simulations.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.ServiceClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** In the model's own world, a simulation agrees with the exact figures. {@code -Dsimulation.seeds=400} makes a longer run. */
class AnyModelSimulationTest {

    private static final int SEEDS = Integer.getInteger("simulation.seeds", 40);

    private final RunningService service = RunningService.shared();

    static List<String> examples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("api-spec", "examples"))) {
            return files.map(file -> file.getFileName().toString())
                    .filter(
                            name -> name.matches(
                                    "(explicit|matrices|queue|server-pool|multiclass-queue|inventory|periodic-inventory|maintenance|age-replacement|limits|program).*\\.json"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void everyExampleGivesItsExactFigures(String name) throws IOException {
        ObjectNode request = Requests.json(Files.readString(Path.of("api-spec", "examples", name)));
        request.putObject("simulate");
        assertAgrees(service.solve(request.toString()));
    }

    static List<String> otherKinds() {
        String pump =
                "{type: 'maintenance', failedCondition: 4, wearRate: 0.5, runningCost: [1, 2, 4, 9], downtimeCost: 30, failureCost: 80, replacement: {cost: 20, duration: 0.1}";
        String pool = "{" + Simulations.ENCODER + ", maxServers: 5, startupTime: 0.025, holdingCost: 1}";
        String twoSpeeds =
                "{type: 'queue', capacity: 20, arrivalRate: 1, serviceLevels: [{name: 'slow', rate: 0.9}, {name: 'fast', rate: 3, cost: 5}]}";
        return List.of(
                "model: " + pump + "}, criterion: {rate: 0.00001}, baseline: {replaceAt: 4}",
                "model: " + pump
                        + ", inspection: {interval: [1, 2], cost: 1}}, baseline: {replaceAt: 2, inspectEvery: 3}",
                "model: " + pool + ", criterion: {rate: 2}, baseline: {servers: 4}",
                "model: " + twoSpeeds + ", constraints: [{measure: 'meanWait', atMost: 0.7}]",
                "model: " + twoSpeeds
                        + ", constraints: [{measure: 'meanWait', atMost: 0.7}], simulate: {answerWithin: 1}",
                "model: {type: 'periodic-inventory', demand: {mean: 4}, leadTime: 1, holdingCost: 1, shortage: 'backlog', shortageCost: 9, setupCost: 20}, baseline: {reorderPoint: 6, orderUpTo: 40}",
                """
                model: {states: [{name: 'far', actions: [{name: 'walk', cost: 2, to: {near: 0.1, far: 0.9}}]},
                  {name: 'near', actions: [{name: 'walk', cost: 1, to: {far: 0.5, home: 0.5}}, {name: 'ride', cost: 30, to: {home: 1}}]},
                  {name: 'home', actions: [{name: 'rest', cost: 0, to: {home: 1}}]}], referenceState: 'far'}, criterion: {type: 'total'}""",
                """
                model: {states: [{name: 'a', actions: [{name: 'go', reward: 5, duration: 3, to: {a: 0.5, b: 0.5}}]},
                  {name: 'b', actions: [{name: 'go', reward: 1, duration: 0.5, to: {a: 0.1, b: 0.9}}]}]}, criterion: {factor: 0.9}""",
                """
                model: {states: [{name: 'fork', actions: [{name: 'go', cost: 0, to: {cheap: 0.97, dear: 0.03}}]},
                  {name: 'cheap', actions: [{name: 'stay', cost: 1, to: {cheap: 1}}]},
                  {name: 'dear', actions: [{name: 'stay', cost: 50, to: {dear: 1}}]}], referenceState: 'fork'}""",
                """
                model: {states: [{name: 'a', actions: [{name: 'go', cost: 1, to: {b: 1}}]}, {name: 'b', actions: [{name: 'go', cost: 2, to: {c: 1}}]},
                  {name: 'c', actions: [{name: 'go', cost: 9, to: {a: 1}}]}]}""");
    }

    @ParameterizedTest
    @MethodSource("otherKinds")
    void soDoOtherCriteriaAndMixesAndRulesThatTheModelLacks(String members) {
        assertAgrees(
                service.solve(Requests.json("{simulate: {}, " + members + "}").toString()));
    }

    private static void assertAgrees(JsonNode job) {
        JsonNode result = job.get("result");
        assertThat(result.has("simulation")).as(job.get("warnings").toString()).isTrue();
        String figure = result.has("gain") ? "/gain" : "/value";
        for (String part : List.of("", "/advice", "/baseline")) {
            if (!result.at(part + figure).isMissingNode()) {
                JsonNode found = result.requiredAt("/simulation" + part);
                double exact = number(result, part + figure);
                assertThat(number(found, figure))
                        .as(part)
                        .isCloseTo(exact, within(2 * number(found, "/margin") + 1e-9));
                assertThat(number(found, "/margin") <= 0.0101 * Math.abs(exact)
                                || result.get("simulation").has("stoppedSooner"))
                        .isTrue();
                assertThat(found.get("path").size()).isBetween(1, 150);
                result.at(part + "/measures").properties().stream()
                        .filter(measure -> measure.getValue().isNumber()
                                && measure.getValue().asDouble() > 0.05)
                        .forEach(measure -> assertThat(number(found, "/measures/" + measure.getKey()))
                                .as(part + " " + measure.getKey())
                                .isCloseTo(
                                        measure.getValue().asDouble(),
                                        within(0.2 * measure.getValue().asDouble())));
            }
        }
    }

    @Test
    void theSeedAloneSettlesTheFigures() {
        String queue = plainQueue(0.5, 1, 30);
        JsonNode first = solve(queue, "simulate: {seed: 7}").at("/result/simulation");
        assertThat(solve(queue, "simulate: {seed: 7}, baseline: {default: 'on'}")
                        .at("/result/simulation/baseline/gain"))
                .isEqualTo(first.get("gain"));
        assertThat(solve(queue, "simulate: {seed: 7}").at("/result/simulation")).isEqualTo(first);
        assertThat(solve(queue, "simulate: {seed: 8}").at("/result/simulation/gain"))
                .isNotEqualTo(first.get("gain"));
    }

    /** The constant cost makes a margin of 1% easy long before the queue has forgotten its empty start. */
    @Test
    void theMarginCoversTheGainOfASlowQueueNineteenTimesInTwenty() {
        String slow = plainQueue(0.98, 1, 250).replace("rate: 1", "rate: 1, cost: 500");
        long covered = IntStream.range(0, SEEDS)
                .mapToObj(seed -> solve(slow, "simulate: {seed: " + seed + "}").get("result"))
                .filter(result -> Math.abs(number(result, "/gain") - number(result, "/simulation/gain"))
                        <= number(result, "/simulation/margin"))
                .count();
        assertThat((double) covered).isCloseTo(0.95 * SEEDS, within(3 * Math.sqrt(0.95 * 0.05 * SEEDS)));
    }

    @Test
    void aCostlyStateThatWasNeverMetIsInTheMarginAndTheTimeLimitKeepsTheAnswer() {
        JsonNode job = solve("""
                states: [{name: 'well', actions: [{name: 'go', cost: 1, to: {well: 0.999999999999, ruin: 1e-12}}]},
                  {name: 'ruin', actions: [{name: 'pay', cost: 1e12, to: {well: 1}}]}]""", "simulate: {}, options: {timeLimitSeconds: 8}");
        assertThat(number(job, "/result/simulation/margin")).isCloseTo(1, within(0.01));
        assertThat(job.at("/result/simulation/stoppedSooner").asString()).contains("stopped sooner", "rare and costly");
        assertThat(job.get("warnings").toString()).contains("stopped sooner");
    }

    @Test
    void aSimulationCanBeCancelled() {
        String id =
                service.submit(Simulations.request(plainQueue(0.9999, 1, 20_000), "simulate: {serviceTime: {cv: 3}}"));
        service.get("/v1/jobs/" + id, "Prefer", "wait=1");
        service.post("/v1/jobs/" + id + "/cancel", "");
        assertThat(service.finished(id).get("status").asString()).isEqualTo("cancelled");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {seed: 1.5}                     | /simulate/seed           | whole number
            {serviceTime: {cv: -1}}         | /simulate/serviceTime/cv | from 0, for fixed times
            {serviceTime: 2}                | /simulate/serviceTime    | an object
            {startupTime: {cv: 0}}          | /simulate/startupTime    | server-pool
            {arrivals: [0, 'soon']}         | /simulate/arrivals/1     | a number, or a timestamp
            {arrivals: ['2025-03-31 09:15']} | /units/time             | unit of time
            {answerWithn: 1}                | /simulate/answerWithn    | answerWithin
            """)
    void faultsAreNamed(String simulate, String pointer, String cause) {
        ServiceClient.Reply reply =
                service.post("/v1/jobs", Simulations.request(plainQueue(0.5, 1, 9), "simulate: " + simulate));
        assertThat(reply.problem(422, "invalid")).contains(cause);
        assertThat(reply.json().at("/errors/0/pointer").asString()).isEqualTo(pointer);
    }

    @Test
    void onlyQueuesHaveOtherWorlds() {
        assertThat(service.post("/v1/jobs", Requests.twoStates("idle", "\"simulate\": {\"serviceTime\": {\"cv\": 0}}"))
                        .problem(422, "invalid"))
                .contains("Only a queue or a server-pool");
    }
}
