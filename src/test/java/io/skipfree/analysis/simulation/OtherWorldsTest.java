package io.skipfree.analysis.simulation;

import static io.skipfree.analysis.simulation.Simulations.ENCODER;
import static io.skipfree.analysis.simulation.Simulations.number;
import static io.skipfree.analysis.simulation.Simulations.plainQueue;
import static io.skipfree.analysis.simulation.Simulations.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.skipfree.RunningService;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Jobs that are followed one by one, against the closed forms of queueing and against logs worked by hand. */
class OtherWorldsTest {

    private static JsonNode simulated(String model, String simulate) {
        return solve(model, "simulate: " + simulate).requiredAt("/result/simulation");
    }

    private static void assertMeasure(JsonNode simulation, String name, double expected) {
        assertThat(number(simulation, "/measures/" + name))
                .as(name)
                .isCloseTo(expected, within(2 * number(simulation, "/measureMargins/" + name) + 1e-9));
        assertThat(number(simulation, "/measureMargins/" + name)).isLessThanOrEqualTo(0.1 * Math.abs(expected) + 1e-3);
    }

    private static double erlangB(int servers, double load) {
        double loss = 1;
        for (int server = 1; server <= servers; server++) {
            loss = load * loss / (server + load * loss);
        }
        return loss;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 2})
    void theWaitIsPollaczekAndKhinchines(double cv) {
        JsonNode found = simulated(plainQueue(0.6, 1, 2000), "{serviceTime: {cv: " + cv + "}}");
        assertMeasure(found, "meanWait", 0.6 * (1 + cv * cv) / (2 * 0.4));
        assertMeasure(found, "delayProbability", 0.6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 2})
    void theLossIsErlangsWhateverTheLawOfService(double cv) {
        assertMeasure(
                simulated(plainQueue(8, 10, 10), "{serviceTime: {cv: " + cv + "}}"), "lossProbability", erlangB(10, 8));
    }

    @Test
    void theServiceLevelAndThePercentilesAreErlangCs() {
        double delayed = erlangB(12, 10) / (1 - 10.0 / 12 * (1 - erlangB(12, 10)));
        JsonNode found = simulated(plainQueue(10, 12, 300), "{answerWithin: 0.25}");
        assertMeasure(found, "serviceLevel", 1 - delayed * Math.exp(-2 * 0.25));
        assertThat(number(found, "/waitPercentiles/p50")).isZero();
        assertThat(number(found, "/waitPercentiles/p90")).isCloseTo(Math.log(delayed / 0.1) / 2, withinPercentage(5));
        assertThat(found.has("world")).isFalse();
    }

    @Test
    void withExponentialTimesEveryOptionOfAQueueGivesItsExactMeasures() {
        JsonNode result = solve("""
                        type: 'queue', capacity: 12, holdingCost: 2, holdingCostExponent: 1.5, lossCost: 1, freeWhenEmpty: true, admissionControl: true,
                        abandonmentRate: 0.3, abandonmentCost: 2, batchSizes: [{size: 1, probability: 0.6}, {size: 4, probability: 0.4}],
                        priceLevels: [{name: 'low', price: 26, arrivalRate: 2}, {name: 'high', price: 34, arrivalRate: 1}],
                        serviceLevels: [{name: 'off', rate: 0}, {name: 'few', rate: 2, servers: 1, cost: 2}, {name: 'many', rate: 1.5, servers: 4, cost: 16}]""", """
                        simulate: {answerWithin: 1}, baseline: {runs: [{from: '0', action: 'off/low/admit'}, {from: '2', action: 'few/low/admit'},
                          {from: '4', action: 'many/high/admit'}, {from: '8', action: 'many/low/reject'}]}""").get("result");
        for (String part : List.of("", "/baseline")) {
            for (String group : List.of("", "costs/")) {
                (group.isEmpty() ? result.at(part + "/measures") : result.at(part + "/measures/costs"))
                        .properties().stream()
                                .filter(measure -> measure.getValue().isNumber())
                                .forEach(measure -> assertMeasure(
                                        result.at("/simulation" + part),
                                        group + measure.getKey(),
                                        measure.getValue().asDouble()));
            }
        }
    }

    @Test
    void aLogIsPlayedFromItsFirstArrivalUntilTheLastJobLeaves() {
        JsonNode found = simulated(
                plainQueue(0.6, 1, 3),
                "{arrivals: [110, 100.5, 100, 100.75, 100.8], serviceTime: {cv: 0}, answerWithin: 0.5}");
        assertMeasure(found, "meanWait", (0.5 + 1.25) / 4);
        assertMeasure(found, "lossProbability", 0.2);
        assertMeasure(found, "serviceLevel", 0.6);
        assertThat(number(found, "/gain")).isCloseTo((4 + 1.75) / 11, within(1e-12));
        assertThat(number(found, "/margin")).isCloseTo(0, within(1e-12));
        assertThat(number(found, "/waitPercentiles/p99")).isCloseTo(1.25, within(1e-9));
    }

    /** The second server is up from 1.5 until the first job leaves at 2. The job that it held then needs 1.5 more. */
    @Test
    void aServerTakesItsTimeToStartAndItsJobKeepsTheWorkDone() {
        JsonNode found = solve(
                        "type: 'server-pool', capacity: 5, arrivalRate: 0.3, serviceRate: 0.5, minServers: 1, maxServers: 2, startupTime: 0.5, serverCost: 1, startCost: 7, holdingCost: 1",
                        """
                        simulate: {arrivals: [0, 1], serviceTime: {cv: 0}, startupTime: {cv: 0}},
                        baseline: {thresholds: [{servers: 1, startAt: 2}, {servers: 2, stopAt: 1}]}""")
                .requiredAt("/result/simulation/baseline");
        assertThat(number(found, "/gain")).isCloseTo(((3.5 + 1) + 7 + (2 + 2.5)) / 3.5, within(1e-12));
        assertMeasure(found, "meanWait", 0.25);
    }

    @Test
    void jobsThatARuleNeverServesAreWarnedOf() {
        JsonNode job = solve(
                plainQueue(0.5, 1, 9).replace("[{", "[{name: 'off', rate: 0}, {"),
                "simulate: {arrivals: [0, 1, 2, 3]}, baseline: {default: 'on', states: {'0': 'off', '1': 'off'}}");
        assertThat(job.get("warnings").toString())
                .contains("Under the baseline, 25% of the log's jobs are never served");
    }

    @Test
    void aLimitThatTheWorldBreaksIsWarnedOf() {
        String gate =
                "type: 'queue', capacity: 40, arrivalRate: 0.85, holdingCost: 1, admissionControl: true, serviceLevels: [{name: 'on', rate: 1}]";
        String limit = "constraints: [{measure: 'lossProbability', atMost: 0.01}], ";
        assertThat(solve(gate, limit + "simulate: {serviceTime: {cv: 2}}")
                        .get("warnings")
                        .toString())
                .contains("the advice breaks the limit on \\\"lossProbability\\\"");
        assertThat(solve(gate, limit + "simulate: {serviceTime: {cv: 0}}")
                        .get("warnings")
                        .toString())
                .doesNotContain("simulated world");
    }

    @Test
    void realStartsBreakThePromiseOfAnOptimumThatRacesButNotOfTheAdvice() {
        JsonNode job = solve(
                ENCODER + ", maxServers: 20, startupTime: 0.025, holdingCost: 1, lossCost: 5",
                "simulate: {startupTime: {cv: 0}}, baseline: {servers: 2, jobsPerServer: 2}");
        assertThat(job.get("warnings").toString())
                .contains("the optimum costs 19.")
                .doesNotContain("the advice costs");
        JsonNode found = job.at("/result/simulation");
        assertThat(number(found, "/advice/saving"))
                .isCloseTo(number(found, "/baseline/gain") - number(found, "/advice/gain"), within(1e-9));
        assertThat(RunningService.shared()
                        .get(job.at("/links/report").asString())
                        .text())
                .contains(
                        "Will it hold in another world?",
                        "Start-up times are fixed.",
                        "better than today",
                        "90% wait at most",
                        "data-chart=\"path\"");
    }
}
