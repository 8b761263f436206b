package io.skipfree.templates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.ServiceClient;
import io.skipfree.analysis.simulation.Simulations;
import java.util.IntSummaryStatistics;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class PoolAdviceTest {

    private static final String ENCODER =
            "type: 'server-pool', capacity: 60, arrivalRate: 180, serviceRate: 60, minServers: 1, startupTime: 0.025, serverCost: 2";

    private final RunningService service = RunningService.shared();

    private JsonNode solve(String members, String more) {
        return service.solve(Requests.json("{model: {" + ENCODER + ", " + members + "}" + more + "}")
                .toString());
    }

    @Test
    void theThresholdsCostWhatASimulationOfTheirWordsCosts() {
        JsonNode job = solve("maxServers: 20, holdingCost: 1, lossCost: 5", "");
        assertThat(job.get("warnings").toString()).contains("fixed start-up times");
        JsonNode advice = job.at("/result/advice");
        assertThat(advice.get("gain").asDouble()).isCloseTo(simulated(advice.get("thresholds")), withinPercentage(1));
        assertThat(advice.get("gain").asDouble())
                .isLessThan(1.1 * job.at("/result/gain").asDouble());
        assertThat(job.at("/model/whyNotSkipFree")).hasSize(1);
    }

    private static double simulated(JsonNode rows) {
        int least = rows.get(0).get("servers").asInt();
        SplittableRandom random = new SplittableRandom(1);
        int jobs = 0;
        int running = least;
        int size = least;
        double cost = 0;
        double time = 0;
        for (int event = 0; event < 3_000_000; event++) {
            double serving = 60.0 * Math.min(jobs, running);
            double rate = 180 + serving + (size - running) / 0.025;
            time += 1 / rate;
            cost += (2.0 * size + jobs + (jobs == 60 ? 900 : 0)) / rate;
            double which = random.nextDouble(rate);
            jobs = which < 180 ? Math.min(jobs + 1, 60) : which < 180 + serving ? jobs - 1 : jobs;
            running += which >= 180 + serving ? 1 : 0;
            while (jobs >= rows.get(size - least).path("startAt").asInt(Integer.MAX_VALUE)) {
                size++;
            }
            while (jobs <= rows.get(size - least).path("stopAt").asInt(-1)) {
                running = Math.min(running, --size);
            }
        }
        return cost / time;
    }

    @Test
    void aMixThatWouldNeverBeSeenIsWarnedOfAndTheAdviceKeepsTheLimits() {
        JsonNode job = solve(
                "maxServers: 8",
                ", constraints: [{measure: 'delayProbability', atMost: 0.3}, {measure: 'lossProbability', atMost: 0.01}]");
        assertThat(job.get("warnings").toString()).contains("separate closed classes");
        assertThat(job.at("/result/advice/measures/delayProbability").asDouble())
                .isLessThanOrEqualTo(0.3);
        assertThat(job.at("/result/advice/measures/lossProbability").asDouble()).isLessThanOrEqualTo(0.01);
        // The best fixed pool has five servers, and costs 10.
        assertThat(job.at("/result/advice/gain").asDouble()).isLessThan(9.7);
        assertThat(job.at("/result/sentence").asString()).hasSizeLessThan(700);
        assertThat(service.get(job.at("/links/states").asString() + "?policy=plain")
                        .json()
                        .get("total")
                        .asInt())
                .isEqualTo(61 * 8);
    }

    @Test
    void underALimitTheThresholdsAreNearTheBestOfAllSmallRules() {
        String pool =
                "type: 'server-pool', capacity: 12, arrivalRate: 1, serviceRate: 1, maxServers: 3, minServers: 2, startupTime: 1, serverCost: 2";
        double best = Double.POSITIVE_INFINITY;
        for (int startAt = 1; startAt <= 7; startAt++) {
            for (int stopAt = 0; stopAt < startAt; stopAt++) {
                JsonNode rule = Simulations.solve(
                                pool + ", holdingCost: 0",
                                "baseline: {thresholds: [{servers: 2, startAt: %d}, {servers: 3, stopAt: %d}]}"
                                        .formatted(startAt, stopAt))
                        .at("/result/baseline");
                if (rule.at("/measures/delayProbability").asDouble() <= 0.25) {
                    best = Math.min(best, rule.get("gain").asDouble());
                }
            }
        }
        JsonNode advice = Simulations.solve(pool, "constraints: [{measure: 'delayProbability', atMost: 0.25}]")
                .at("/result/advice");
        assertThat(best).isLessThan(0.9 * 3 * 2);
        assertThat(advice.get("gain").asDouble()).isBetween(best - 1e-9, 1.05 * best);
    }

    @Test
    void theChartsOfAPoolAndOfAnInspectedMachineRunInTheOrderOfTheirStates() {
        JsonNode map = chartData(solve("maxServers: 4, holdingCost: 1, lossCost: 5", ""))
                .at("/maps/0");
        assertThat(map.get("xNames").valueStream().map(JsonNode::asInt))
                .hasSize(61)
                .isSorted();
        assertThat(map.get("yNames").valueStream().map(JsonNode::asInt)).containsExactly(1, 2, 3, 4);
        JsonNode inspected = chartData(Simulations.solve(
                "type: 'maintenance', failedCondition: 4, wearRate: 1, suddenFailureRate: 0.05, runningCost: 1, failureCost: 50, downtimeCost: 10, replacement: {cost: 20, duration: 0.1}, inspection: {interval: 1}",
                ""));
        assertThat(inspected.at("/views/0/names").valueStream().map(JsonNode::asInt))
                .startsWith(0, 1, 2, 3, 4);
    }

    private JsonNode chartData(JsonNode job) {
        String page = service.get(job.at("/links/report").asString()).text();
        return ServiceClient.JSON.readTree(page.replaceFirst("(?s).*id=\"chart-data\">(.*?)</script>.*", "$1"));
    }

    @Test
    void theSentenceNamesOnlyTheSizesThatThePoolComesBackTo() {
        JsonNode job = solve("maxServers: 12, holdingCost: 20, lossCost: 5, startCost: 300", "");
        IntSummaryStatistics used = job.at("/result/measures/actionShare")
                .propertyStream()
                .filter(share -> share.getValue().asDouble() > 0)
                .mapToInt(share -> Integer.parseInt(share.getKey()))
                .summaryStatistics();
        assertThat(used.getMin()).isGreaterThan(3);
        assertThat(job.at("/result/sentence").asString())
                .containsPattern("^(Run from|Always run) " + used.getMin() + " ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {servers: 2, startAt: 4}, {servers: 4}             | /1/servers | a row for each size
            {servers: 2, startAt: 4}, {servers: 3, stopAt: 4}  | /1/stopAt  | as soon as it starts
            {servers: 2, startAt: 4}                           | /0/startAt | no row for one more
            {servers: 9}                                       | /0/servers | from 1 to 8
            """)
    void faultyThresholdsAreNamed(String rows, String pointer, String cause) {
        JsonNode problem = service.post(
                        "/v1/jobs",
                        Requests.json("{model: {" + ENCODER
                                        + ", maxServers: 8, holdingCost: 1}, baseline: {thresholds: [" + rows + "]}}")
                                .toString())
                .json();
        assertThat(problem.at("/errors/0/pointer").asString()).isEqualTo("/baseline/thresholds" + pointer);
        assertThat(problem.get("detail").asString()).contains(cause);
    }
}
