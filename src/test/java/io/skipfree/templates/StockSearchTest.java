package io.skipfree.templates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Minimum orders, units, and the few orders that are kept under a limit, each against a model that lacks the short cut. */
class StockSearchTest {

    private final RunningService service = RunningService.shared();

    private JsonNode solve(String members, String more) {
        return service.solve(Requests.json("{model: {type: 'periodic-inventory', " + members + "}" + more + "}")
                .toString());
    }

    private static String history(Random random, double scale) {
        return "demand: {history: "
                + random.ints(3 + random.nextInt(12), -5, 9)
                        .mapToObj(sold -> Math.max(sold, 0) * scale)
                        .toList() + "}";
    }

    /** A second limit that cannot bind makes the model hold every order. */
    @Test
    void underALimitOnTheFillRateTheOrdersLeftOutAreNeverNeeded() {
        Random random = new Random(22);
        for (int trial = 0; trial < Integer.getInteger("advice.seeds", 40); trial++) {
            boolean loses = random.nextInt(4) == 0;
            String members = (random.nextBoolean()
                            ? history(random, 1)
                            : "demand: {mean: " + (1 + random.nextInt(40)) / 10.0 + "}")
                    + ", shortage: '%s', leadTime: %d, holdingCost: 1, setupCost: %d, shortageCost: %d, minOrder: %d"
                            .formatted(
                                    loses ? "lost" : "backlog",
                                    loses ? 0 : random.nextInt(4),
                                    random.nextInt(3) * 15,
                                    random.nextInt(3) / 2,
                                    random.nextInt(3) * 4);
            String limit = ", constraints: [{measure: 'fillRate', atLeast: " + (80 + random.nextInt(20)) / 100.0 + "}";
            JsonNode few = solve(members, limit + "]").get("result");
            JsonNode all = solve(members, limit + ", {measure: 'orderFrequency', atMost: 1}]")
                    .get("result");
            for (String figure : List.of("/gain", "/advice/gain")) {
                assertThat(few.at(figure).asDouble())
                        .as(figure + members + limit)
                        .isCloseTo(all.at(figure).asDouble(), within(1e-7));
            }
        }
    }

    @Test
    void aMinimumOrderCostsWhatValueIterationOverEveryOrderSays() {
        Random random = new Random(23);
        for (int trial = 0; trial < 12; trial++) {
            double[] law = {
                0.1 + random.nextDouble(), random.nextDouble(), 0.1, random.nextDouble(), random.nextDouble()
            };
            double sum = Arrays.stream(law).sum();
            Arrays.setAll(law, demand -> law[demand] / sum);
            int least = 2 + random.nextInt(12);
            int setup = 10 * random.nextInt(3);
            double factor = trial % 3 == 0 ? 0.9 : 1;
            JsonNode result = solve(
                            "demand: {probabilities: %s}, shortage: 'backlog', holdingCost: 1, shortageCost: 5, setupCost: %d, minOrder: %d"
                                    .formatted(Arrays.toString(law), setup, least),
                            factor < 1 ? ", criterion: {factor: 0.9}" : "")
                    .get("result");
            assertThat(result.get(factor < 1 ? "value" : "gain").asDouble())
                    .isCloseTo(valueIteration(law, setup, least, factor), within(1e-6));
            assertThat(result.at("/advice/orderUpTo").asInt()
                            - result.at("/advice/reorderPoint").asInt())
                    .isGreaterThanOrEqualTo(least);
        }
    }

    /** Positions run from -40 to 40. With no discount, each step is averaged with the last, and the gain is returned. */
    private static double valueIteration(double[] law, int setup, int least, double factor) {
        double[] values = new double[81];
        double change = 0;
        for (int step = 0; step < 3000; step++) {
            double[] after = new double[values.length];
            for (int at = 0; at < after.length; at++) {
                for (int demand = 0; demand < law.length; demand++) {
                    int left = at - 40 - demand;
                    after[at] += law[demand] * (Math.max(left, -5 * left) + factor * values[Math.max(at - demand, 0)]);
                }
            }
            for (int at = 0; at < after.length; at++) {
                double best = after[at];
                for (int to = at + least; to < after.length; to++) {
                    best = Math.min(best, setup + after[to]);
                }
                change = at == 40 ? best - values[at] : change;
                values[at] = (values[at] + best) / 2;
            }
        }
        return factor < 1 ? values[40] : change;
    }

    @ParameterizedTest
    @CsvSource({"0.25, 0.25", "0.001, 0.001", "1000000, 100000"})
    void otherUnitsChangeOnlyTheNumbers(double scale, double unit) {
        String costs =
                ", shortage: 'backlog', leadTime: 3, setupCost: 30, holdingCost: %s, shortageCost: %s, stock: {onHand: %s}";
        JsonNode whole =
                solve(history(new Random(3), 1) + costs.formatted(1, 9, 2), "").get("result");
        JsonNode job = solve(history(new Random(3), scale) + costs.formatted(1 / scale, 9 / scale, 2 * scale), "");
        assertThat(job.at("/result/details/unit").asDouble()).isEqualTo(unit);
        assertThat(job.at("/result/gain").asDouble())
                .isCloseTo(whole.get("gain").asDouble(), within(1e-9));
        for (String figure :
                List.of("/advice/orderUpTo", "/advice/orderNow", "/measures/meanStock", "/measures/meanOrderSize")) {
            assertThat(job.get("result").at(figure).asDouble() / scale)
                    .as(figure)
                    .isCloseTo(whole.at(figure).asDouble(), within(1e-9));
        }
        String state = BigDecimal.valueOf(scale)
                .multiply(BigDecimal.valueOf(2))
                .stripTrailingZeros()
                .toPlainString();
        assertThat(service.get(job.at("/links/states").asString() + "?state=" + state)
                        .json()
                        .at("/states/0/action")
                        .asString())
                .endsWith(" "
                        + job.at("/result/advice/orderUpTo")
                                .decimalValue()
                                .stripTrailingZeros()
                                .toPlainString());
    }

    /** At this scale a negative binomial is a gamma law. At its 90% point y, a newsvendor pays 10 y f(y) times its scale. */
    @Test
    void aRoundedLawSaysSoAndStaysCloseToTheNewsvendor() {
        JsonNode job = solve(
                "demand: {mean: 3e9, standardDeviation: 2e8}, shortage: 'backlog', holdingCost: 1, shortageCost: 9",
                "");
        GammaDistribution law = new GammaDistribution(225, 3e9 / 225);
        double level = law.inverseCumulativeProbability(0.9);
        assertThat(job.at("/result/gain").asDouble())
                .isCloseTo(10 * level * law.density(level) * law.getScale(), withinPercentage(0.5));
        assertThat(job.get("warnings").toString()).contains("counted in steps of", "at most");
    }

    @Test
    void aYearlyCostIsDividedByThePeriodsInAYear() {
        String item = "demand: {mean: 4}, shortage: 'backlog', shortageCost: 9, unitCost: 130, period: 'week', ";
        double weekly = solve(item + "holdingCost: 0.5", "").at("/result/gain").asDouble();
        assertThat(solve(item + "holdingCostPerYear: 26", "").at("/result/gain").asDouble())
                .isCloseTo(weekly, within(1e-9));
        assertThat(solve(item + "holdingRatePerYear: 0.2", "")
                        .at("/result/gain")
                        .asDouble())
                .isCloseTo(weekly, within(1e-9));
    }

    @Test
    void theAdviceUnderAFillRateIsTheRuleThatMeetsIt() {
        JsonNode advice = solve(
                        "demand: {mean: 6}, shortage: 'backlog', leadTime: 1, holdingCost: 1, setupCost: 20, unitCost: 0, stock: {onHand: 9, onOrder: 3, owed: 1}",
                        ", constraints: [{measure: 'fillRate', atLeast: 0.98}]")
                .at("/result/advice");
        assertThat(List.of(
                        advice.get("reorderPoint").asInt(),
                        advice.get("orderUpTo").asInt(),
                        advice.get("orderNow").asInt()))
                .containsExactly(13, 25, 14);
        assertThat(advice.get("gain").asDouble()).isCloseTo(16.91, within(0.005));
    }

    /** Zipkin's case with a lead time of 4 has the optimum 6.84. A cap on the model's size makes it too large. */
    @Test
    void whereNothingFitsARuleIsSimulatedBetweenAProvedBoundAndItsOwnExactCost() {
        ObjectNode request = Requests.json(
                "{model: {type: 'periodic-inventory', demand: {mean: 5}, shortage: 'lost', leadTime: 4, holdingCost: 1, shortageCost: 9}}");
        try (RunningService small = RunningService.start("--skipfree.limits.states=2000")) {
            assertThat(small.post("/v1/jobs", request.toString()).problem(413, "too-large"))
                    .contains("approximate");
            request.putObject("options").put("approximate", true);
            JsonNode job = small.solve(request.toString());
            JsonNode result = job.get("result");
            assertThat(result.has("certificate")).isFalse();
            assertThat(result.at("/approximation/lowerBound").asDouble()).isBetween(5.0, 6.84);
            assertThat(small.get(job.at("/links/report").asString()).text())
                    .contains("Simulated, not certified", "Lead time")
                    .doesNotContain("Certified optimal");
            request.set("baseline", result.get("advice"));
            assertThat(small.solve(request.toString()).at("/result/baseline/gain"))
                    .isEqualTo(result.get("gain"));
            double exact = service.solve(request.toString())
                    .at("/result/baseline/gain")
                    .asDouble();
            assertThat(exact)
                    .isBetween(6.83, 6.84 * 1.02)
                    .isCloseTo(
                            result.get("gain").asDouble(),
                            within(2 * result.at("/approximation/margin").asDouble()));
        }
    }

    @Test
    void anOrderOfMillionsOfSingleUnitsIsRefusedAtSubmission() {
        String request = Requests.json(
                        "{model: {type: 'periodic-inventory', demand: {history: [1]}, shortage: 'backlog', holdingCost: 1, shortageCost: 9, setupCost: 1e14}}")
                .toString();
        service.post("/v1/jobs", request).problem(413, "too-large");
    }

    @Test
    void anEarlierJobsRuleCarriesOverToOtherDemand() {
        String item = "shortage: 'backlog', holdingCost: 1, shortageCost: 9, setupCost: 64, demand: {mean: %d}";
        String earlier = solve(item.formatted(21), "").get("id").asString();
        assertThat(solve(item.formatted(40), ", baseline: {job: '" + earlier + "'}")
                        .at("/result/baseline/gain"))
                .isEqualTo(solve(item.formatted(40), ", baseline: {reorderPoint: 15, orderUpTo: 65}")
                        .at("/result/baseline/gain"));
    }
}
