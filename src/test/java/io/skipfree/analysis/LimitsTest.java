package io.skipfree.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.RunningService;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Limits as a caller meets them, against figures worked out by hand or by trying every rule. */
class LimitsTest {
    private static final String HEATER = """
            {"model": {"states": [{"name": "room", "actions": [
               {"name": "gas", "%1$s": %2$s1, "amounts": {"carbon": 10}, "to": {"room": 1}},
               {"name": "pump", "%1$s": %2$s3, "amounts": {"carbon": 2}, "duration": %3$s, "to": {"room": 1}}]}]},
             "constraints": [{"measure": "carbon", "atMost": %4$s}]%5$s}""";

    private static final String STOCK = """
            {"model": {"type": "periodic-inventory", "demand": {"mean": 3}, "shortage": "backlog", "holdingCost": 1,
                       "setupCost": 20},
             "constraints": [{"measure": "fillRate", "atLeast": 0.95}]}""";

    private final RunningService service = RunningService.shared();

    @Test
    void mixesTwoActionsAndPricesTheLimit() {
        JsonNode job = service.solve(HEATER.formatted("cost", "", 1, 4, ""));
        JsonNode result = job.get("result");
        JsonNode row = service.get(job.at("/links/states").asString()).json().at("/states/0");

        assertClose(result, "/gain", 2.5);
        assertClose(result, "/constraints/0/value", 4);
        assertClose(result, "/constraints/0/shadowPrice", 0.25);
        assertClose(result, "/measures/carbon", 4);
        assertClose(result, "/plain/gain", 3);
        assertClose(row, "/mix/pump", 0.75);
        assertThat(row.get("action").asString()).isEqualTo("pump");
        assertThat(result.get("sentence").asString()).contains("\"pump\" 75% and \"gas\" 25%", "costs 0.5 more (20%)");
    }

    @Test
    void aRewardsShadowPriceIsAGainToo() {
        JsonNode result =
                service.solve(HEATER.formatted("reward", "-", 1, 4, "")).get("result");

        assertClose(result, "/gain", -2.5);
        assertClose(result, "/constraints/0/shadowPrice", 0.25);
        assertThat(result.get("sentence").asString()).contains("earns 0.5 less");
    }

    /** The pump then costs 1.5 and emits 1 per unit time, and runs for 2/3 of the time: every other decision. */
    @Test
    void withDurationsTheMixIsOfDecisions() {
        JsonNode job = service.solve(HEATER.formatted("cost", "", 2, 4, ""));
        JsonNode row = service.get(job.at("/links/states").asString()).json().at("/states/0");

        assertClose(job, "/result/gain", 4 / 3.0);
        assertClose(job, "/result/measures/actionShare/pump", 2 / 3.0);
        assertClose(row, "/mix/pump", 0.5);
    }

    @Test
    void aLimitAtACornerIsPricedForLoosening() {
        assertClose(service.solve(HEATER.formatted("cost", "", 1, 10, "")), "/result/constraints/0/shadowPrice", 0);
        assertClose(service.solve(HEATER.formatted("cost", "", 1, 2, "")), "/result/constraints/0/shadowPrice", 0.25);
    }

    @Test
    void saysHowFarAMeasureCanBeBrought() {
        JsonNode error = service.finished(service.submit(HEATER.formatted("cost", "", 1, 1.5, "")))
                .get("error");

        assertThat(error.get("type").asString()).endsWith(":infeasible");
        assertThat(error.get("detail").asString()).contains("The lowest that \"carbon\" can be is 2.");
    }

    @Test
    void warnsOfABaselineThatBreaksALimit() {
        JsonNode job = service.solve(HEATER.formatted("cost", "", 1, 4, ", \"baseline\": {\"default\": \"gas\"}"));

        assertClose(job, "/result/baseline/saving", -1.5);
        assertThat(job.get("warnings").toString()).contains("The baseline does not keep", "it gives 10");
    }

    @Test
    void saysWhenTheOptimumSplitsItsTime() {
        JsonNode job = service.solve("""
                {"model": {"states": [
                   {"name": "east", "actions": [{"name": "stay", "cost": 1, "amounts": {"risk": 1}, "to": {"east": 1}},
                                                {"name": "go", "cost": 50, "to": {"west": 1}}]},
                   {"name": "west", "actions": [{"name": "stay", "cost": 4, "to": {"west": 1}},
                                                {"name": "go", "cost": 50, "to": {"east": 1}}]}]},
                 "constraints": [{"measure": "risk", "atMost": 0.3}]}""");

        assertClose(job, "/result/gain", 0.3 + 0.7 * 4);
        assertClose(job, "/result/plain/gain", 4);
        assertThat(job.at("/warnings/0").asString())
                .contains("share no recurrent state", "70% around state \"west\"", "30% around state \"east\"");
    }

    @Test
    void thePlainRuleIsTheBestReorderRuleThatMeetsTheFillRate() {
        JsonNode result = service.solve(STOCK).get("result");
        double best = Double.POSITIVE_INFINITY;
        for (int reorderPoint = 0; reorderPoint <= 5; reorderPoint++) {
            for (int orderUpTo = 6; orderUpTo <= 20; orderUpTo++) {
                best = Math.min(best, costIfFilled(reorderPoint, orderUpTo, 0.95));
            }
        }

        assertClose(result, "/plain/gain", best);
        assertClose(
                result,
                "/plain/gain",
                costIfFilled(
                        result.at("/plain/rule/reorderPoint").asInt(),
                        result.at("/plain/rule/orderUpTo").asInt(),
                        0.95));
        assertThat(result.get("gain").asDouble()).isLessThan(best);
        assertThat(result.has("rule")).isFalse();
    }

    /** By renewal over one order cycle of Poisson demand with mean 3. Infinite if the fill rate is missed. */
    private static double costIfFilled(int reorderPoint, int orderUpTo, double fillRate) {
        double[] chance = new double[orderUpTo + 1];
        chance[0] = Math.exp(-3);
        for (int units = 1; units < chance.length; units++) {
            chance[units] = chance[units - 1] * 3 / units;
        }
        double[] visits = new double[orderUpTo + 1];
        visits[orderUpTo] = 1;
        double periods = 0;
        double left = 0;
        double sold = 0;
        for (int level = orderUpTo; level > reorderPoint; level--) {
            visits[level] /= 1 - chance[0];
            periods += visits[level];
            sold += visits[level] * level;
            for (int units = 0; units <= level; units++) {
                left += visits[level] * chance[units] * (level - units);
                visits[level - units] += units == 0 ? 0 : visits[level] * chance[units];
            }
        }
        return (sold - left) / (3 * periods) >= fillRate ? (20 + left) / periods : Double.POSITIVE_INFINITY;
    }

    @Test
    void aRatioWithNothingToMeasureIsNoAnswer() {
        JsonNode error = service.finished(service.submit("""
                        {"model": {"type": "queue", "capacity": 5, "arrivalRate": 1, "lossCost": 9, "admissionControl": true,
                                   "serviceLevels": [{"name": "only", "rate": 2, "cost": 1}]},
                         "constraints": [{"measure": "meanTimeInSystem", "atMost": 0.1}]}""")).get("error");

        assertThat(error.get("detail").asString()).contains("nothing to measure");
    }

    static void assertClose(JsonNode node, String pointer, double expected) {
        assertThat(node.at(pointer).isNumber()).as(pointer + " in " + node).isTrue();
        assertThat(node.at(pointer).asDouble()).as(pointer).isCloseTo(expected, within(1e-9));
    }
}
