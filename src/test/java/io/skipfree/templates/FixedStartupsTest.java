package io.skipfree.templates;

import static io.skipfree.analysis.simulation.Simulations.ENCODER;
import static io.skipfree.analysis.simulation.Simulations.number;
import static io.skipfree.analysis.simulation.Simulations.request;
import static io.skipfree.analysis.simulation.Simulations.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.skipfree.RunningService;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Pools that have no exact model. */
class FixedStartupsTest {

    private static final String POOL =
            ENCODER + ", maxServers: 12, startupTime: {fixed: 0.025}, holdingCost: 1, lossCost: 5, startCost: 0.02";
    private static final String APPROXIMATE = "options: {approximate: true}";

    private final RunningService service = RunningService.shared();

    @Test
    void theAdviceCostsWhatIsToldAndBeatsAGridOfStraightThresholds() {
        JsonNode result = solve(POOL, APPROXIMATE + ", simulate: {seed: 3}, baseline: {servers: 2, jobsPerServer: 2}")
                .get("result");
        JsonNode rows = result.at("/advice/thresholds");
        int least = rows.get(0).get("servers").asInt();
        double cost = cost(
                least,
                size -> rows.get(size - least).path("startAt").asInt(Integer.MAX_VALUE),
                size -> rows.get(size - least).path("stopAt").asInt(-1),
                4_000_000);
        assertThat(result.has("certificate")).isFalse();
        assertThat(number(result, "/gain")).isCloseTo(cost, withinPercentage(1));
        assertThat(number(result, "/simulation/gain")).isCloseTo(cost, withinPercentage(2));
        assertThat(number(result, "/baseline/gain"))
                .isCloseTo(number(result, "/simulation/baseline/gain"), withinPercentage(2));
        // With servers that start at once, each of three jobs on average has one, and one is kept when there is none.
        assertThat(number(result, "/approximation/lowerBound")).isCloseTo(3 * (1 + 2) + 2 * Math.exp(-3), within(1e-3));
        double best = IntStream.range(0, 2 * 3 * 3)
                .mapToDouble(index -> {
                    int fewest = 3 + index % 2;
                    int first = 5 + 2 * (index / 2 % 3);
                    int slope = 2 + index / 6;
                    return cost(
                            fewest,
                            size -> size == 12 ? Integer.MAX_VALUE : first + slope * (size - 3),
                            size -> size == fewest ? -1 : 2 * size - 7,
                            1_000_000);
                })
                .min()
                .orElseThrow();
        assertThat(cost).isLessThan(1.015 * best);
    }

    /** A simulation of its own, which counts jobs at the ticks of one fast clock. */
    private static double cost(int least, IntUnaryOperator startAt, IntUnaryOperator stopAt, int ticks) {
        SplittableRandom random = new SplittableRandom(1);
        double pace = 180 + 60 * 12;
        Deque<Double> starting = new ArrayDeque<>();
        double now = 0;
        double cost = 0;
        int jobs = 0;
        int running = least;
        for (int tick = 0; tick < ticks; tick++) {
            double gap = -Math.log(1 - random.nextDouble()) / pace;
            now += gap;
            cost += gap * (2 * (running + starting.size()) + jobs);
            for (; !starting.isEmpty() && starting.getFirst() <= now; running++) {
                starting.removeFirst();
                cost += 0.02;
            }
            double which = random.nextDouble(pace);
            cost += which < 180 && jobs == 60 ? 5 : 0;
            jobs = which < 180 ? Math.min(jobs + 1, 60) : which < 180 + 60 * Math.min(jobs, running) ? jobs - 1 : jobs;
            while (jobs >= startAt.applyAsInt(running + starting.size())) {
                starting.addLast(now + 0.025);
            }
            while (jobs <= stopAt.applyAsInt(running + starting.size())) {
                running -= starting.pollLast() == null ? 1 : 0;
            }
        }
        return cost / now;
    }

    @Test
    void underALimitTheAdviceKeepsItOnFreshDrawsAndComesBackAsABaseline() {
        String pool = ENCODER + ", maxServers: 8, startupTime: {fixed: 0.025}";
        String limit = APPROXIMATE + ", constraints: [{measure: 'delayProbability', atMost: 0.3}]";
        JsonNode first = solve(pool, limit);
        // Five servers, always on, are the fewest that keep it, by Erlang's C formula.
        assertThat(number(first, "/result/gain"))
                .isBetween(number(first, "/result/approximation/lowerBound"), 0.97 * 5 * 2);
        JsonNode again = solve(
                        pool,
                        limit + ", simulate: {seed: 5}, baseline: {job: '"
                                + first.get("id").asString() + "'}")
                .get("result");
        assertThat(again.at("/baseline/gain")).isEqualTo(first.at("/result/gain"));
        assertThat(number(again, "/simulation/measures/delayProbability"))
                .isBetween(0.27, 0.3 + number(again, "/simulation/measureMargins/delayProbability"));
    }

    @Test
    void aPoolTooLargeForItsModelIsOfferedAdviceAndGetsIt() {
        String large = ENCODER.replace("60, arrivalRate: 180", "2000, arrivalRate: 7200")
                + ", maxServers: 200, startupTime: 0.025, holdingCost: 1";
        assertThat(service.post("/v1/jobs", request(large, "")).problem(413, "too-large"))
                .contains("approximate");
        JsonNode result =
                solve(large, APPROXIMATE + ", baseline: {servers: 128}").get("result");
        // The baseline is the best fixed pool: square-root staffing gives 120 + 0.65 × √120.
        assertThat(number(result, "/gain"))
                .isBetween(number(result, "/approximation/lowerBound"), number(result, "/baseline/gain"));
        assertThat(number(result, "/approximation/lowerBound")).isCloseTo(120 * (1 + 2), within(1e-3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            name: 'exact'                                                                          | "approximate": true
            options: {approximate: true}, criterion: {rate: 0.1}                                   | only under the average criterion
            options: {approximate: true}, baseline: {default: '3'}                                 | Give the baseline as a rule
            options: {approximate: true}, constraints: [{measure: 'meanServers', atLeast: 5}]      | minServers
            """)
    void whatCannotBeAnsweredIsRefused(String others, String cause) {
        assertThat(service.post("/v1/jobs", request(POOL, others)).problem(422, "invalid"))
                .contains(cause);
    }
}
