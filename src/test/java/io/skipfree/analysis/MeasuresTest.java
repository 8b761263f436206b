package io.skipfree.analysis;

import static io.skipfree.analysis.LimitsTest.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.RunningService;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Measures and baselines under each criterion, against figures worked out by hand. */
class MeasuresTest {
    private static final String ASSET = """
            {"model": {"states": [
               {"name": "held", "actions": [{"name": "keep", "reward": 2, "amounts": {"risk": 6}, "to": {"held": 0.5, "sold": 0.5}},
                                            {"name": "sell", "reward": 3, "to": {"sold": 1}}]},
               {"name": "sold", "actions": [{"name": "rest", "reward": 0, "to": {"sold": 1}}]}]},
             "criterion": %s, "baseline": {"states": {"held": "%s", "sold": "rest"}}}""";

    private static final String TWO_HOMES = """
            {"model": {"states": [
               {"name": "east", "actions": [{"name": "stay", "cost": 1, "to": {"east": 1}}%s]},
               {"name": "west", "actions": [{"name": "stay", "cost": 4, "to": {"west": 1}}%s]}]},
             "baseline": {"default": "stay"}, "options": {"method": "%s"}}""";

    private static final String GO = ", {\"name\": \"go\", \"cost\": 5, \"to\": {\"%s\": 1}}";

    private final RunningService service = RunningService.shared();

    /** The optimum keeps and then sells, so a baseline with its first stage's actions is not the optimum. */
    @Test
    void aHorizonsMeasuresAreMeansOverItsStages() {
        JsonNode result =
                service.solve(ASSET.formatted("{\"horizon\": 2}", "keep")).get("result");

        assertClose(result, "/value", 3.5);
        assertClose(result, "/measures/averageReward", 1.75);
        assertClose(result, "/measures/risk", 3);
        assertClose(result, "/measures/actionShare/sell", 0.25);
        assertClose(result, "/baseline/saving", 0.5);
        assertClose(result, "/baseline/measures/risk", 4.5);
    }

    @Test
    void aTotalHasASaving() {
        assertClose(service.solve(ASSET.formatted("{\"type\": \"total\"}", "sell")), "/result/baseline/saving", 1);
    }

    @Test
    void withDurationsMeasuresArePerUnitTime() {
        JsonNode result = service.solve("""
                {"model": {"states": [
                   {"name": "up", "actions": [{"name": "run", "cost": 2, "duration": 3, "amounts": {"fuel": 12}, "to": {"down": 1}},
                                              {"name": "never", "cost": "Infinity", "to": {"down": 1}}]},
                   {"name": "down", "actions": [{"name": "mend", "cost": 8, "to": {"up": 1}}]}]}}""").get("result");

        assertClose(result, "/measures/averageCost", 2.5);
        assertClose(result, "/measures/fuel", 3);
        assertClose(result, "/measures/actionShare/run", 0.75);
    }

    @Test
    void saysWhatDependsOnTheStart() {
        JsonNode apart = service.solve(TWO_HOMES.formatted("", "", "auto"));
        JsonNode joined = service.solve(TWO_HOMES.formatted(GO.formatted("west"), GO.formatted("east"), "auto"));
        JsonNode strict = service.solve(TWO_HOMES.formatted(GO.formatted("west"), GO.formatted("east"), "skip-free"));

        assertThat(apart.get("warnings").toString()).contains("depends on the starting state, and ranges from 1 to 4");
        assertClose(joined, "/result/baseline/gain", 1);
        assertThat(joined.at("/warnings/0").asString()).contains("from state \"west\" it never reaches state \"east\"");
        assertThat(strict.at("/result/baseline/error/type").asString()).endsWith(":several-closed-classes");
    }
}
