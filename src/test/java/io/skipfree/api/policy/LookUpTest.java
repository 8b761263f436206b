package io.skipfree.api.policy;

import static io.skipfree.Requests.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.ServiceClient.Reply;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Publishing and looking up, for every kind of model. */
class LookUpTest {
    private static final String POOL = """
            {model: {type: 'server-pool', capacity: 30, arrivalRate: 3, serviceRate: 1, maxServers: 6, minServers: 1,
              startupTime: 0.5, serverCost: 2, holdingCost: 1, lossCost: 5}}""";
    private static final String INSPECTED = """
                        {model: {type: 'maintenance', failedCondition: 4, wearRate: 0.3, runningCost: [1, 2, 4, 8],
                          failureCost: 200, downtimeCost: 20, replacement: {cost: 30, duration: 0.1}, inspection: {interval: [1, 2.5], cost: 1}}}""";
    private static final String STOCK =
            "{model: {type: 'periodic-inventory', holdingCost: 1, shortageCost: 9, setupCost: 64, %s}}";

    private final RunningService service = RunningService.shared();

    private JsonNode solve(String request) {
        return service.solve(json(request).toString());
    }

    /** The path of a new policy. */
    private String publish(JsonNode job, String fields) {
        String path = "/v1/policies/" + UUID.randomUUID();
        Reply reply = service.post(
                path + "/versions",
                json("{" + fields + "}").set("job", job.get("id")).toString());
        assertThat(reply.status()).as(reply.text()).isEqualTo(201);
        return path;
    }

    private JsonNode lookUp(String policy, String query) {
        Reply reply = service.get(policy + "/action?" + query);
        assertThat(reply.status()).as(reply.text()).isEqualTo(200);
        return reply.json();
    }

    private static String query(JsonNode variables) {
        return variables
                .propertyStream()
                .map(field -> field.getKey() + "="
                        + URLEncoder.encode(
                                field.getValue().isArray()
                                        ? field.getValue()
                                                .valueStream()
                                                .map(JsonNode::asString)
                                                .collect(Collectors.joining(","))
                                        : field.getValue().asString(),
                                UTF_8))
                .collect(Collectors.joining("&"));
    }

    static Stream<String> requests() {
        Stream<String> examples = RunningService.shared()
                .get("/v1/templates")
                .json()
                .get("templates")
                .valueStream()
                .map(template -> template.get("example").toString());
        return Stream.concat(
                examples,
                Stream.of(
                        STOCK.formatted("demand: {mean: 2}, leadTime: 3, shortage: 'lost'")
                                .replace("64", "0"),
                        STOCK.formatted("demand: {mean: 3}, leadTime: 2, shortage: 'lost', packSize: 3")
                                .replace("64", "5"),
                        STOCK.formatted("demand: {history: [0.5, 1.5, 2, 0, 1, 2.5, 0.5, 1]}, shortage: 'backlog'"),
                        INSPECTED));
    }

    @ParameterizedTest
    @MethodSource("requests")
    void aRowsVariablesLeadBackToItsStateAndAction(String request) {
        JsonNode job = solve(request);
        for (String policy : List.of("optimal", "advice")) {
            Reply page = service.get(job.at("/links/states").asString() + "?limit=10000&policy=" + policy);
            assertThat(page.status()).as(page.text()).isEqualTo(200);
            JsonNode rows = page.json().get("states");
            String path = publish(job, "policy: '" + policy + "'");
            JsonNode whole = service.get(path).json().get("rows");
            assertThat(whole).hasSize(page.json().get("total").asInt());
            for (int at = 0; at < rows.size(); at += 1 + rows.size() / 25) {
                JsonNode row = rows.get(at);
                JsonNode found = lookUp(path, query(row.get("variables")));
                for (String field : List.of("state", "action", "variables", "decisions")) {
                    assertThat(found.get(field)).as("%s of %s", field, row).isEqualTo(row.get(field));
                    assertThat(whole.get(at).get(field)).isEqualTo(row.get(field));
                }
                assertThat(found.get("clamped").asBoolean()).as(row.toString()).isFalse();
            }
        }
    }

    @Test
    void aNumberPastItsRangeCountsAsTheEdge() {
        String path = publish(solve(POOL), "");
        JsonNode edge = lookUp(path, "jobs=30&running=1");
        assertThat(edge.get("clamped").asBoolean()).isFalse();
        assertThat(edge.at("/decisions/servers").asString())
                .isEqualTo(edge.get("action").asString());

        for (String past : List.of(
                "jobs=31&running=1",
                "running=0&jobs=30.0",
                "jobs=1e30&running=-2",
                "state=75/1",
                "variables=%7B%22jobs%22:75,%22running%22:1%7D")) {
            assertThat(lookUp(path, past)).isEqualTo(((ObjectNode) edge.deepCopy()).put("clamped", true));
        }
        assertThat(service.get("/actuator/prometheus").text())
                .containsPattern("skipfree_policy_lookups_total\\{outcome=\"clamped\"} [1-9]")
                .doesNotContain(path.substring(path.lastIndexOf('/')));
    }

    @Test
    void aLookUpThatCouldBeMisreadIsRefused() {
        String path = publish(solve(POOL), "") + "/action?";
        Map.of(
                        "jobs=3", "lacks \"running\"",
                        "job=3&running=1", "Did you mean \"jobs\"?",
                        "jobs=2.5&running=1", "must be a whole number",
                        "jobs=NaN&running=1", "must be a number",
                        "jobs=1,5&running=1", "must be a number",
                        "jobs=&running=1", "must be a number",
                        "jobs=1&jobs=2&running=1", "given twice",
                        "jobs=1&running=1&state=1/1", "not both",
                        "jobs=1&running=1&stage=2", "no finite horizon",
                        "jobs=1&running=1&version=x", "whole number")
                .forEach((query, cause) -> assertThat(service.get(path + query).problem(400, "bad-parameter"))
                        .contains(cause));
        for (String object : List.of("", "[1]", "{\"jobs\": null}", "{\"jobs\": 1, \"jobs\": 2}")) {
            assertThat(service.get(path + "variables=" + URLEncoder.encode(object, UTF_8))
                            .problem(400, "bad-parameter"))
                    .contains("must be a JSON object");
        }
        assertThat(service.get(path + "state=busy").problem(404, "not-found")).contains("\"0/1\"");
        assertThat(service.get(path + "state=1/1&version=2").problem(404, "not-found"))
                .contains("no version 2");
    }

    @Test
    void stockBelowTheModelsLowestStillOrdersUpToTheLevel() {
        // Zheng and Federgruen (1991) have (s, S) = (6, 40) for this item.
        String path = publish(solve(STOCK.formatted("demand: {mean: 10}, shortage: 'backlog'")), "");

        Map.of("7", 0.0, "6.5", 0.0, "6", 34.0, "5.5", 34.5, "-500", 540.0, "9000", 0.0)
                .forEach((position, order) -> assertThat(lookUp(path, "position=" + position)
                                .at("/decisions/order")
                                .asDouble())
                        .as(position)
                        .isEqualTo(order));
    }

    @Test
    void aPipelineThatIsTooFullOrdersNothing() {
        String path = publish(
                solve(STOCK.formatted("demand: {mean: 2}, leadTime: 3, shortage: 'lost'")
                        .replace("64", "0")),
                "");

        for (String query : List.of(
                "onHand=9&onOrder=4,4", "onHand=0&onOrder=%5B0,40%5D", "onHand=99&onOrder%5B0%5D=0&onOrder%5B1%5D=0")) {
            JsonNode found = lookUp(path, query);
            assertThat(found.at("/decisions/order").asInt())
                    .as(found.toString())
                    .isZero();
            assertThat(found.get("clamped").asBoolean()).isTrue();
        }
        assertThat(service.get(path + "/action?onHand=1&onOrder=4").problem(400, "bad-parameter"))
                .contains("a list of 2");
    }

    private String publishProgram(String source) {
        ObjectNode request = json("{model: {type: 'program'}}");
        request.withObject("/model").put("source", source);
        return publish(service.solve(request.toString()), "");
    }

    @Test
    void numbersThatAreTooManyTogetherAreClampedAndAGapIsNot() {
        String path = publishProgram("""
                jobs = state(0, 50, size=2)
                version = state(0, 4)
                first = decide(["left", "right"])
                cost(jobs[0] + 3 * jobs[1])
                if event(1):
                    side = bernoulli(0.5)
                    if sum(jobs) < 10:
                        jobs[side] += 1
                if event(2):
                    side = 0 if first == "left" else 1
                    jobs[side] = max(jobs[side] - 1, 0)
                if event(1):
                    version = (version + 2) % 6
                """);

        Map.of("3,7", "3/7/2 false", "8,3", "7/3/2 true", "75,4", "6/4/2 true", "0,75", "0/10/2 true")
                .forEach((jobs, expected) -> {
                    JsonNode found = lookUp(path, "variables.version=2&version=1&jobs=" + jobs);
                    assertThat(found.get("state").asString() + " " + found.get("clamped"))
                            .isEqualTo(expected);
                });
        assertThat(lookUp(path, "variables.version=0&jobs=0,2").get("decisions"))
                .isEqualTo(json("{first: 'right'}"));
        assertThat(service.get(path + "/action?variables.version=1&jobs=1,1").problem(404, "not-found"))
                .contains("never gets there");
    }

    @Test
    void aMachineWithSeveralIntervalsNeedsTheOneInForce() {
        String path = publish(solve(INSPECTED), "") + "/action?";

        assertThat(service.get(path + "condition=0")
                        .json()
                        .at("/decisions/inspectEvery")
                        .asDouble())
                .isIn(1.0, 2.5);
        assertThat(service.get(path + "condition=2").problem(400, "bad-parameter"))
                .contains("needs \"inspectEvery\"");
        service.get(path + "condition=1&inspectEvery=7").problem(404, "not-found");
    }

    @Test
    void aPartBetweenTwoAgesIsReplacedOnlyFromTheAdvisedOne() throws IOException {
        JsonNode job = solve(Files.readString(Path.of("api-spec/examples/age-replacement.json")));
        double age = job.at("/result/advice/replaceAt").asDouble();
        String path = publish(job, "");

        Map.of(age - 0.01, false, age, true, age + 0.01, true, 100 * age, true)
                .forEach((at, replace) -> assertThat(lookUp(path, "age=" + at)
                                .at("/decisions/replace")
                                .asBoolean())
                        .isEqualTo(replace));
    }

    @Test
    void anApproximateAnswerIsServedAsItsRule() {
        JsonNode job = solve("""
                {options: {approximate: true}, model: {type: 'periodic-inventory', demand: {mean: 10}, leadTime: 6,
                  shortage: 'lost', holdingCost: 1, shortageCost: 9, stock: {onHand: 12, onOrder: 50}}}""");
        assertThat(job.at("/result/approximation").isObject()).isTrue();
        JsonNode advice = job.at("/result/advice");
        String path = publish(job, "");

        assertThat(lookUp(path, "onHand=12&onOrder=10,10,10,10,10")
                        .at("/decisions/order")
                        .asDouble())
                .isEqualTo(advice.get("orderNow").asDouble());
        assertThat(lookUp(path, "onHand=0&onOrder=0").at("/decisions/order")).isEqualTo(advice.get("maxOrder"));
        assertThat(lookUp(path, "onHand=500&onOrder=0").get("action").asString())
                .isEqualTo("wait");
        JsonNode whole = service.get(path).json();
        assertThat(whole.get("advice")).isEqualTo(advice);
        assertThat(whole.get("rows")).isEmpty();
        assertThat(service.post(path + "/versions", "{\"policy\": \"optimal\", \"job\": " + job.get("id") + "}")
                        .problem(409, "no-result"))
                .contains("approximate");
    }

    @Test
    void aPoolWithFixedStartsIsServedAsItsThresholds() {
        JsonNode job = solve(POOL.replace("startupTime: 0.5", "startupTime: {fixed: 0.5}")
                .replace("{model", "{options: {approximate: true}, model"));
        String path = publish(job, "");

        for (JsonNode row : job.at("/result/advice/thresholds")) {
            int size = row.get("servers").asInt();
            for (int jobs = 0; jobs <= 30; jobs += 2) {
                int target = lookUp(path, "jobs=" + jobs + "&running=" + size)
                        .at("/decisions/servers")
                        .asInt();
                assertThat(Integer.signum(target - size))
                        .isEqualTo(
                                jobs >= row.path("startAt").asInt(99)
                                        ? 1
                                        : jobs <= row.path("stopAt").asInt(-1) ? -1 : 0);
            }
        }
        assertThat(service.get(path).json().get("approximate").asBoolean()).isTrue();
    }

    @Test
    void whereTheOptimumRandomisesTheAdviceIsPublished() {
        JsonNode job = solve("""
                {constraints: [{measure: 'waste', atMost: 0.75}], model: {states: [{name: 'on', actions: [
                  {name: 'cheap', cost: 1, amounts: {waste: 1}, to: {on: 1}}, {name: 'clean', cost: 3, to: {on: 1}}]}]}}""");

        String advice = publish(job, "");
        assertThat(lookUp(advice, "state=on"))
                .isEqualTo(json("{state: 'on', action: 'clean', version: 1, clamped: false}"));
        assertThat(service.get(advice).json().get("gain").asDouble()).isCloseTo(3, within(1e-9));

        String optimum = publish(job, "policy: 'optimal'");
        assertThat(lookUp(optimum, "state=on").at("/mix/clean").asDouble()).isCloseTo(0.25, within(1e-9));
        assertThat(service.get(optimum).json().get("warnings").toString()).contains("randomises");
    }

    @Test
    void eachStageOfAHorizonHasItsOwnAction() {
        // Selling pays 1 and ends it all, and keeping pays 0.3 a step. So sell only at the last step.
        String path = publish(solve("""
                {criterion: {type: 'finite', horizon: 3}, model: {states: [
                  {name: 'held', actions: [{name: 'keep', reward: 0.3, to: {held: 1}}, {name: 'sell', reward: 1, to: {sold: 1}}]},
                  {name: 'sold', actions: [{name: 'rest', reward: 0, to: {sold: 1}}]}]}}"""), "");

        assertThat(Stream.of("", "&stage=1", "&stage=2", "&stage=9").map(stage -> lookUp(path, "state=held" + stage)))
                .map(found -> found.get("action").asString() + found.get("stage") + found.get("clamped"))
                .containsExactly("keep0false", "keep1false", "sell2false", "sell2true");
        assertThat(service.get(path).json().get("rows")).hasSize(6);
    }

    @Test
    void aPoolThatAsksAtEveryEventGetsThePromisedCost() {
        JsonNode job = solve(POOL);
        for (String policy : List.of("optimal", "advice")) {
            String path = publish(job, "policy: '" + policy + "'");
            Map<List<Integer>, Integer> asked = new HashMap<>();
            SplittableRandom random = new SplittableRandom(1);
            int jobs = 0;
            int running = 1;
            int target = 1;
            double cost = 0;
            double time = 0;
            for (int event = 0; event < 3_000_000; event++) {
                // The advice counts the servers that are starting, and the optimum does not.
                target = asked.computeIfAbsent(
                        List.of(jobs, policy.equals("advice") ? target : running),
                        key -> lookUp(path, "jobs=" + key.get(0) + "&running=" + key.get(1))
                                .at("/decisions/servers")
                                .asInt());
                running = Math.min(running, target);
                double serving = Math.min(jobs, running);
                double rate = 3 + serving + (target - running) / 0.5;
                time += 1 / rate;
                cost += (jobs + 2 * target) / rate;
                double which = random.nextDouble(rate);
                if (which < 3) {
                    cost += jobs == 30 ? 5 : 0;
                    jobs = Math.min(jobs + 1, 30);
                } else if (which < 3 + serving) {
                    jobs--;
                } else {
                    running++;
                }
            }
            double promised = service.get(path).json().get("gain").asDouble();
            assertThat(cost / time).as(policy).isCloseTo(promised, within(0.005 * promised));
        }
    }

    @Test
    void theWholePolicyIsSentAgainOnlyWhenItChanges() {
        JsonNode job = solve(POOL);
        String path = publish(job, "");
        String tag = service.get(path).header("ETag");

        assertThat(service.get(path, "If-None-Match", tag).status()).isEqualTo(304);
        service.post(path + "/versions", "{\"job\": " + job.get("id") + "}");
        Reply next = service.get(path, "If-None-Match", tag);
        assertThat(next.json().get("version").asInt()).isEqualTo(2);
        assertThat(next.json().at("/variables/1"))
                .isEqualTo(json("{name: 'running', low: 1, high: 6, whole: true, required: true}"));
        assertThat(service.get(path + "?version=1", "If-None-Match", tag).status())
                .isEqualTo(304);

        service.delete(path);
        service.post(path + "/versions", "{\"job\": " + job.get("id") + "}");
        assertThat(service.get(path, "If-None-Match", tag).status()).isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ok      | {"job": ID, "reader": ["a"]}     | 422 | invalid       | Did you mean "readers"?
            ok      | {"job": ID, "policy": "best"}    | 422 | invalid       | "optimal" or "advice"
            ok      | {"job": ID, "readers": ["a", 1]} | 422 | invalid       | subject
            ok      | {"job": ID, "readers": ["\\u0000"]} | 422 | invalid     | subject
            ok      | {}                               | 422 | invalid       | "job" must be
            ok      | job=1                            | 400 | unreadable    | JSON object
            ok      | {"job": "gone"}                  | 404 | not-found     | no job
            a%20b   | {"job": ID}                      | 400 | bad-parameter | cannot name a policy
            """)
    void refusesAFaultyPublication(String name, String body, int status, String type, String cause) {
        String id = service.solve(Requests.twoStates("idle")).get("id").toString();

        assertThat(service.post("/v1/policies/" + name + "/versions", body.replace("ID", id))
                        .problem(status, type))
                .contains(cause);
        service.get("/v1/policies/" + name).problem(404, "not-found");
    }
}
