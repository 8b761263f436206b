package io.skipfree.analysis;

import static io.skipfree.analysis.LimitsTest.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What-if as a caller meets it, against closed forms. */
class WhatIfTest {
    /** With room for one job and arrivals at rate a, the gain is 7a / (a + 1) when slow and 16a / (a + 4) when fast. */
    private static final String QUEUE = """
            {"model": {"type": "queue", "capacity": 1, "arrivalRate": 1, "holdingCost": 7, "lossCost": 0,
                       "serviceLevels": [{"name": "slow", "rate": 1, "cost": 0}, {"name": "fast", "rate": 4, "cost": 9}]},
             %s "vary": {"parameter": "%s", "values": %s}}""";

    /** Selling gives 10 once. Keeping gives 2 at each step. */
    private static final String ASSET = """
            {"model": {"states": [
               {"name": "held", "actions": [{"name": "keep", "reward": 2, "to": {"held": 1}}, {"name": "sell", "reward": 10, "to": {"sold": 1}}]},
               {"name": "sold", "actions": [{"name": "rest", "reward": 0, "to": {"sold": 1}}]}]},
             "criterion": %s, "vary": {"parameter": "%s", "values": %s}}""";

    private final RunningService service = RunningService.shared();

    @Test
    void givesTheOptimumTheRegretAndWhereThePolicyChanges() {
        JsonNode vary = vary(QUEUE.formatted("", "/model/arrivalRate", "[3, 0.5, -1]"));

        assertClose(vary, "/points/0/gain", 21 / 4.0);
        assertClose(vary, "/points/0/regret", 48 / 7.0 - 21 / 4.0);
        assertClose(vary, "/points/1/gain", 8 / 4.5);
        assertClose(vary, "/points/1/regret", 0);
        assertThat(vary.at("/points/2/error/detail").asString()).contains("arrivalRate");
        assertThat(vary.at("/stable/to").asDouble()).isBetween(4 / 3.0 - 2e-4, 4 / 3.0);
        assertThat(vary.at("/stable/from").asDouble()).isBetween(0.0, 1e-6);
    }

    @Test
    void aWholeNumberHasNoIntervalAndAPointTooLargeSpoilsNoOther() {
        JsonNode vary = vary(QUEUE.formatted("", "/model/capacity", "[1e12, 2, 1.5]"));

        assertThat(vary.has("stable")).isFalse();
        assertThat(vary.at("/points/0/error/detail").asString()).contains("skipfree.limits.states");
        assertThat(vary.at("/points/1").propertyNames()).contains("gain").doesNotContain("regret");
        assertThat(vary.at("/points/2/error/detail").asString()).contains("whole number");
    }

    @Test
    void theEndOfTheIntervalIsSoughtBeyondTheValuesTried() {
        JsonNode stable =
                vary(QUEUE.formatted("", "/model/arrivalRate", "[0.9, 1.1]")).get("stable");
        assertThat(stable.get("to").asDouble()).isBetween(4 / 3.0 - 2e-4, 4 / 3.0);
        assertThat(stable.has("openAbove")).isFalse();
        assertThat(stable.get("openBelow").asBoolean()).isTrue();
    }

    @Test
    void aRangeOfAWholeNumberTriesEachWholeValue() {
        JsonNode points = vary(QUEUE.formatted("", "/model/capacity", "0")
                        .replace("\"values\": 0", "\"from\": 1, \"to\": 4"))
                .get("points");
        assertThat(points.valueStream().map(point -> point.get("at").asInt())).containsExactly(1, 2, 3, 4);
        assertThat(points).allMatch(point -> point.has("advice"));
    }

    @Test
    void whereAnyChangeMovesTheOptimumItSaysWhereTheRuleIsNearlyAsGood() {
        JsonNode vary = vary(Requests.json("""
                {model: {type: 'age-replacement', lifetime: {shape: 2.5, scale: 1000}, plannedCost: 100, failureCost: 900},
                 vary: {parameter: '/model/failureCost', values: [500, 850, 950, 2000]}}""").toString());
        assertThat(vary.at("/nearlyOptimal/from").asDouble()).isBetween(500.0, 850.0);
        assertThat(vary.at("/nearlyOptimal/to").asDouble()).isBetween(950.0, 2000.0);
    }

    @Test
    void variesTheDiscount() {
        JsonNode vary = vary(ASSET.formatted("{\"factor\": 0.9}", "/criterion/factor", "[0.5, 0.95, 1]"));

        assertClose(vary, "/points/0/value", 10);
        assertClose(vary, "/points/0/regret", 10 - 2 / 0.5);
        assertClose(vary, "/points/1/value", 40);
        assertClose(vary, "/stable/from", 0.8);
        assertThat(vary.at("/points/2/error/detail").asString()).contains("from 0 to 0.999999999");
    }

    /** Over three steps the best is to keep twice and then sell, which is worth 2 + 2f + 10f². */
    @Test
    void keepsEachStagesPolicyOverAHorizon() {
        JsonNode vary = vary(ASSET.formatted("{\"horizon\": 3, \"factor\": 1}", "/criterion/factor", "[0.5]"));
        JsonNode horizons = vary(ASSET.formatted("{\"horizon\": 3}", "/criterion/horizon", "[5]"));

        assertClose(vary, "/points/0/regret", 10 - (2 + 1 + 2.5));
        assertClose(vary, "/stable/from", 0.8);
        assertClose(horizons, "/points/0/value", 18);
        assertThat(horizons.at("/points/0").has("regret")).isFalse();
        assertThat(horizons.has("stable")).isFalse();
    }

    /** Spending at most b on service, the share of time on fast is b / 9, and the gain is 3.5 − b / 6. */
    @Test
    void varyingALimitGivesTheCurveOfCost() {
        JsonNode vary = vary(QUEUE.formatted(
                "\"constraints\": [{\"measure\": \"costs.service\", \"atMost\": 0.9}],",
                "/constraints/0/atMost",
                "[0.3, 1.5, -1]"));

        assertClose(vary, "/points/0/gain", 3.5 - 0.3 / 6);
        assertThat(vary.at("/points/0").has("regret")).isFalse();
        assertClose(vary, "/points/1/regret", (1.5 - 0.9) / 6);
        assertThat(vary.at("/points/2/error/type").asString()).endsWith(":infeasible");
        assertThat(vary.has("stable")).isFalse();
    }

    /** That optimum is fast for 2/7 of its busy time, so it serves at 13/7 and costs 67/7 while busy. */
    @Test
    void keepsAMixedPolicyWhileItMeetsTheLimit() {
        JsonNode vary = vary(QUEUE.formatted(
                "\"constraints\": [{\"measure\": \"costs.service\", \"atMost\": 0.9}],",
                "/model/arrivalRate",
                "[0.25, 1.2]"));

        assertClose(vary, "/points/0/regret", 67 / 7.0 * 0.25 / (0.25 + 13 / 7.0) - 4 / 4.25);
        assertThat(vary.at("/points/1").propertyNames()).contains("gain").doesNotContain("regret");
    }

    @Test
    void keepsARuleWhoseStatesChange() {
        String stock = """
                {"model": {"type": "periodic-inventory", "demand": {"mean": %s}, "shortage": "backlog", "holdingCost": 1,
                           "shortageCost": 9, "setupCost": 64}, %s}""";
        JsonNode own = service.solve(
                        stock.formatted(21, "\"vary\": {\"parameter\": \"/model/demand/mean\", \"values\": [10, 64]}"))
                .get("result");

        for (JsonNode point : own.at("/vary/points")) {
            JsonNode alone = service.solve(stock.formatted(point.get("at"), "\"baseline\": " + own.get("rule")))
                    .get("result");
            assertClose(point, "/gain", alone.get("gain").asDouble());
            assertClose(point, "/regret", alone.at("/baseline/saving").asDouble());
        }
        assertThat(own.at("/vary/points/0/gain").asDouble()).isBetween(35.021, 35.023);
    }

    private JsonNode vary(String request) {
        return service.solve(request).at("/result/vary");
    }
}
