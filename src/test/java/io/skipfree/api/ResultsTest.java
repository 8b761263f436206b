package io.skipfree.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.ServiceClient.Reply;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** What a job that succeeded says, against figures worked out by hand. */
class ResultsTest {
    private final RunningService service = RunningService.shared();

    @Test
    void givesThePolicyItsMeasuresAndTheSaving() {
        JsonNode job = service.solve(
                Requests.twoStates("idle", "\"name\": \"<b>\\\"Q3\\\"\"", "\"baseline\": {\"default\": \"slow\"}"));
        JsonNode result = job.get("result");

        assertThat(job.get("name").asString()).isEqualTo("<b>\"Q3\"");
        assertThat(result.get("policy").toString())
                .isEqualTo(
                        "[{\"from\":\"idle\",\"to\":\"idle\",\"action\":\"wait\"},{\"from\":\"busy\",\"to\":\"busy\",\"action\":\"fast\"}]");
        assertClose(
                result,
                Map.of(
                        "/gain", 0.75,
                        "/certificate/lowerBound", 0.75,
                        "/certificate/upperBound", 0.75,
                        "/measures/averageCost", 0.75,
                        "/measures/actionShare/wait", 0.75,
                        "/measures/actionShare/slow", 0.0,
                        "/measures/actionShare/fast", 0.25,
                        "/baseline/gain", 6 / 7.0,
                        "/baseline/saving", 6 / 7.0 - 0.75,
                        "/baseline/measures/actionShare/slow", 3 / 7.0));
        assertThat(result.has("value") || result.has("sentence")).isFalse();
        assertClose(
                service.get(job.at("/links/states").asString()).json(),
                Map.of(
                        "/states/0/value",
                        0.0,
                        "/states/1/value",
                        2.5,
                        "/states/0/probability",
                        0.75,
                        "/states/1/probability",
                        0.25));
        assertThat(service.get(job.at("/links/convergence").asString()).json().get("iterations"))
                .hasSize(result.get("iterations").asInt());
    }

    @Test
    void aDiscountedSavingInRewardIsPositiveToo() {
        JsonNode result = service.solve("""
                {"model": {"states": [{"name": "only", "actions": [
                   {"name": "poor", "reward": 1, "to": {"only": 1}}, {"name": "rich", "reward": 3, "to": {"only": 1}}]}]},
                 "criterion": {"type": "discounted", "factor": 0.9}, "baseline": {"default": "poor"}}""").get("result");

        assertClose(
                result,
                Map.of(
                        "/value",
                        30.0,
                        "/baseline/value",
                        10.0,
                        "/baseline/saving",
                        20.0,
                        "/measures/averageReward",
                        3.0));
        assertThat(result.has("gain") || result.get("baseline").has("gain")).isFalse();
    }

    @Test
    void aTemplateSpeaksItsFieldAndItsOwnPolicyIsABaselineThatSavesNothing() {
        JsonNode result = service.solve(Requests.queue(4, "\"baseline\": {\"default\": \"slow\"}"))
                .get("result");

        // M/M/1/4 at load 1/2 has probabilities 16, 8, 4, 2 and 1 in 31.
        assertClose(
                result,
                Map.of(
                        "/baseline/gain",
                        26 / 31.0,
                        "/baseline/measures/meanNumberInSystem",
                        26 / 31.0,
                        "/baseline/measures/lossProbability",
                        1 / 31.0));
        assertThat(result.get("sentence").asString()).contains("slow", "fast");
        assertThat(service.solve(Requests.queue(4, "\"baseline\": " + result.get("policy")))
                        .at("/result/baseline/saving")
                        .asDouble())
                .isZero();
    }

    @Test
    void aBaselineWithSeveralClosedClassesIsExplainedAndTheJobSucceeds() {
        String request = """
                {"model": {"states": [
                   {"name": "east", "actions": [{"name": "stay", "cost": 1, "to": {"east": 1}}, {"name": "go", "cost": 1, "to": {"west": 1}}]},
                   {"name": "west", "actions": [{"name": "stay", "cost": 4, "to": {"west": 1}}, {"name": "go", "cost": 4, "to": {"east": 1}}]}]},
                 "baseline": {"default": "stay"}}""";

        JsonNode job = service.solve(request);
        assertClose(job.get("result"), Map.of("/gain", 1.0, "/baseline/gain", 1.0));
        assertThat(job.get("warnings").toString()).contains("several closed classes", "east", "west");

        JsonNode result = service.solve(
                        request.replace("{\"model\"", "{\"options\": {\"method\": \"skip-free\"}, \"model\""))
                .get("result");
        assertClose(result, Map.of("/gain", 1.0));
        assertThat(result.get("baseline").propertyNames()).containsExactly("error");
        assertThat(result.at("/baseline/error/type").asString()).endsWith(":several-closed-classes");
        assertThat(result.at("/baseline/error/detail").asString()).contains("east", "west");
    }

    @Test
    void summarisesAtMostAHundredRunsAndActions() {
        JsonNode hundred = service.solve(Requests.walk(100, state -> "s" + state, state -> "a" + state))
                .get("result");
        JsonNode more = service.solve(Requests.walk(125, state -> "s" + state, state -> "a" + Math.min(state, 120)))
                .get("result");

        assertThat(hundred.get("policy")).hasSize(100);
        assertThat(hundred.at("/measures/actionShare")).hasSize(100);
        assertThat(hundred.get("measures").has("otherActionsShare")).isFalse();
        assertThat(more.has("policy")).isFalse();
        assertThat(more.at("/measures/actionShare")).hasSize(100);
        assertClose(more, Map.of("/measures/actionShare/a120", 5 / 125.0, "/measures/otherActionsShare", 21 / 125.0));
    }

    @Test
    void pagesAndStreamsATemplatesStates() {
        String path = service.solve(Requests.queue(24_999)).at("/links/states").asString();

        assertThat(service.get(path).json().get("total").asInt()).isEqualTo(25_000);
        assertThat(service.get(path).json().get("states")).hasSize(1000);
        assertThat(service.get(path + "?offset=24998").json().findValuesAsString("state"))
                .containsExactly("24998", "24999");
        assertThat(service.get(path + "?offset=2147483647").json().get("states"))
                .isEmpty();
        assertThat(service.get(path + "?state=2048").json().findValuesAsString("state"))
                .containsExactly("2048");
        service.get(path + "?state=25000").problem(404, "not-found");

        Reply csv = service.get(path, "Accept", "text/csv");
        assertThat(csv.header("Content-Type")).startsWith("text/csv");
        assertThat(csv.text().lines().skip(1).map(line -> line.substring(0, line.indexOf(','))))
                .isEqualTo(
                        IntStream.range(0, 25_000).mapToObj(Integer::toString).toList());
        assertThat(service.get(path + "?format=csv&offset=5&limit=12000")
                        .text()
                        .lines()
                        .skip(1))
                .isEqualTo(csv.text().lines().skip(6).limit(12_000).toList());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "*/*|application/json",
                "text/html,application/xml;q=0.9,*/*;q=0.8|application/json",
                "text/csv, */*|text/csv",
                "text/csv;q=0.5, application/json|application/json",
                "application/json;q=0, */*|text/csv",
                "application/xml|application/problem+json"
            })
    void statesFollowTheAcceptHeader(String accept, String served) {
        String path =
                service.solve(Requests.twoStates("idle")).at("/links/states").asString();
        assertThat(service.get(path, "Accept", accept).header("Content-Type")).startsWith(served);
    }

    @Test
    void aDownloadedModelSolvesToTheSameAnswer() {
        JsonNode job = service.solve(Requests.queue(30, "\"criterion\": {\"type\": \"discounted\", \"rate\": 0.1}"));
        Reply model = service.get(job.at("/links/model").asString());
        JsonNode again = service.solve(model.text());

        assertThat(model.header("Content-Disposition")).startsWith("attachment");
        assertThat(again.at("/model/type").asString()).isEqualTo("explicit");
        assertThat(again.at("/result/policy")).isEqualTo(job.at("/result/policy"));
        assertClose(again, Map.of("/result/value", job.at("/result/value").asDouble()));
    }

    private static void assertClose(JsonNode json, Map<String, Double> expected) {
        expected.forEach((pointer, value) ->
                assertThat(json.requiredAt(pointer).doubleValue()).as(pointer).isCloseTo(value, within(1e-11)));
    }
}
