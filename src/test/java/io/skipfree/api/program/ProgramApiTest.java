package io.skipfree.api.program;

import static io.skipfree.ServiceClient.JSON;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.skipfree.RunningService;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Programs through HTTP. Three spell out templates, whose answers they must give. */
class ProgramApiTest {
    private static final String QUEUE = """
            arrivals = parameter(10)  # In an hour.
            lost = parameter(5 * arrivals)
            jobs = state(0, 40)
            level = decide(0, 2)
            cost(6 * jobs, "holding")
            cost([20, 45, 110][level], "service")
            measure(jobs, "jobs")
            if event(arrivals):
                if jobs < 40:
                    jobs += 1
                else:
                    cost(lost, "loss")
            elif event([8, 12, 18][level] if jobs else 0):
                jobs -= 1
            """;

    private static final String POOL = """
            jobs = state(0, 25)
            running = state(1, 5)
            target = decide(1, 5)
            running = min(running, target)
            cost(2 * target + jobs)
            if event(150):
                cost(5 * (jobs == 25))
                jobs = min(25, jobs + 1)
            if event(60 * min(jobs, running)):
                jobs -= 1
            if event(max(0, target - running) / 0.025):
                cost(0.01)
                running += 1
            """;

    private static final String STOCK = """
            stock = state(-40, 30, start=0)
            order = decide(max(0, -10 - stock), 30 - stock)
            cost(5 if order else 0)
            stock = max(-40, stock + order - poisson(6))
            cost(max(stock, -4 * stock))
            """;

    private final RunningService service = RunningService.shared();

    private static String request(String source, String beside) {
        return "{\"model\": " + model(source) + (beside.isEmpty() ? "" : ", " + beside) + "}";
    }

    private static String model(String source) {
        return JSON.writeValueAsString(Map.of("type", "program", "source", source));
    }

    private static String queue(int arrivals, String beside) {
        return """
                {"model": {"type": "queue", "capacity": 40, "arrivalRate": %d, "holdingCost": 6, "lossCost": %d,
                  "serviceLevels": [{"name": "0", "rate": 8, "cost": 20}, {"name": "1", "rate": 12, "cost": 45},
                    {"name": "2", "rate": 18, "cost": 110}]}%s}""".formatted(arrivals, 5 * arrivals, beside.isEmpty() ? "" : ", " + beside);
    }

    private JsonNode result(String request) {
        return service.solve(request).required("result");
    }

    private static void assertSame(JsonNode found, JsonNode right, String... pointers) {
        for (String pointer : pointers) {
            assertThat(found.requiredAt(pointer).asDouble())
                    .as(pointer)
                    .isCloseTo(right.requiredAt(pointer).asDouble(), withinPercentage(1e-6));
        }
    }

    private JsonNode rows(JsonNode job, String query) {
        return service.get("/v1/jobs/" + job.get("id").asString() + "/states" + query)
                .json()
                .get("states");
    }

    @Test
    void aQueueSpeltOutHasTheTemplatesAnswers() {
        String discounted = "\"criterion\": {\"type\": \"discounted\", \"rate\": 0.1}";
        JsonNode result = result(request(QUEUE, "\"baseline\": {\"decisions\": {\"level\": 1}}"));

        assertSame(
                result,
                result(queue(10, "\"baseline\": {\"default\": \"1\"}")),
                "/gain",
                "/baseline/gain",
                "/measures/costs/holding",
                "/measures/costs/service");
        assertThat(result.get("method").asString()).isEqualTo("skip-free");
        assertSame(result(request(QUEUE, discounted)), result(queue(10, discounted)), "/value");
    }

    @Test
    void aPoolSpeltOutHasTheTemplatesGain() {
        assertSame(result(request(POOL, "")), result("""
                {"model": {"type": "server-pool", "capacity": 25, "arrivalRate": 150, "serviceRate": 60, "maxServers": 5,
                  "minServers": 1, "startupTime": 0.025, "startCost": 0.01, "serverCost": 2, "holdingCost": 1, "lossCost": 5}}"""), "/gain");
    }

    /** The rule and its cost are also those of Example 4.7 of the stockpyl package. */
    @Test
    void stockSpeltOutHasTheTemplatesGainAndItsRuleAsAdvice() {
        JsonNode result = result(request(STOCK, ""));

        assertSame(result, result("""
                {"model": {"type": "periodic-inventory", "demand": {"mean": 6}, "leadTime": 0, "shortage": "backlog",
                  "holdingCost": 1, "shortageCost": 4, "setupCost": 5}}"""), "/gain");
        assertThat(result.at("/advice/gain").asDouble()).isCloseTo(8.03411156, within(1e-7));
        assertThat(result.at("/advice/decisions/order").asString()).isEqualTo("10 - stock if stock <= 4 else 0");
    }

    @Test
    void adviceKeepsALimitAndCostsWhatItSaysWhenItIsSentBack() {
        String limit = "\"constraints\": [{\"measure\": \"%s\", \"atMost\": 1.6}]";
        JsonNode result = result(request(QUEUE, limit.formatted("jobs")));
        JsonNode followed =
                result(request(QUEUE, "\"baseline\": " + result.get("advice"))).get("baseline");

        assertSame(result, result(queue(10, limit.formatted("meanNumberInSystem"))), "/gain");
        assertSame(result.get("advice"), followed, "/gain", "/measures/jobs");
        assertThat(followed.at("/measures/jobs").asDouble()).isLessThanOrEqualTo(1.6);
        assertThat(followed.get("gain").asDouble()).isCloseTo(result.get("gain").asDouble(), withinPercentage(10));
    }

    @Test
    void aWhatIfMovesTheDefaultsThatDependOnItsParameter() {
        JsonNode points = result(
                        request(QUEUE, "\"vary\": {\"parameter\": \"/model/parameters/arrivals\", \"values\": [30]}"))
                .at("/vary/points");

        assertSame(points.get(0), result(queue(30, "")), "/gain");
    }

    @Test
    void aTablesColumnsReachTheParameters() {
        String form = """
                --cut
                Content-Disposition: form-data; name="request"

                %s
                --cut
                Content-Disposition: form-data; name="cases"; filename="cases.csv"

                name,arrivals
                busy,30
                --cut--
                """.formatted(request(QUEUE, "")).replace("\n", "\r\n");
        String batch = "/v1/batches/"
                + service.post("/v1/batches", form, "Content-Type", "multipart/form-data; boundary=cut")
                        .id();

        assertThat(service.get(batch, "Prefer", "wait=60")
                        .json()
                        .get("succeeded")
                        .asInt())
                .isOne();
        assertSame(service.get(batch + "/cases").json().at("/cases/0/result"), result(queue(30, "")), "/gain");
    }

    /** Here "1" is an action of two different decisions, and the states are not all of those declared. */
    @Test
    void rowsAndFormulasTellApartDecisionsThatShareAnActionsName() {
        String source = """
                side = state(["left", "right"])
                laps = state(0, 9, size=1)
                if laps[0] == 4:
                    stop()
                if side == "left":
                    near = decide(0, 1)
                    reward(near)
                    side = "right"
                else:
                    far = decide([0, 1, 2.5])
                    reward(10 * far)
                    side, laps = "left", [laps[0] + 2]
                """;
        JsonNode job = service.solve(
                request(
                        source,
                        "\"criterion\": {\"type\": \"total\"}, \"baseline\": {\"decisions\": {\"near\": \"0\", \"far\": \"1\"}}"));

        assertThat(job.at("/result/value").asDouble()).isCloseTo(52, within(1e-9));
        assertThat(job.at("/result/baseline/value").asDouble()).isCloseTo(20, within(1e-9));
        assertThat(job.at("/result/advice/decisions").toString()).isEqualTo("{\"near\":\"1\",\"far\":\"2.5\"}");
        assertThat(rows(job, "").valueStream().map(row -> row.get("state").asString()))
                .containsExactly("left/0", "left/2", "left/4", "right/0", "right/2", "end");
        assertThat(rows(job, "?state=right/2").get(0).get("variables").toString())
                .isEqualTo("{\"side\":\"right\",\"laps\":[2]}");
        assertThat(rows(job, "?state=right/2").get(0).get("decisions").toString())
                .isEqualTo("{\"far\":2.5}");
        assertThat(rows(job, "?state=left/2").get(0).get("decisions").toString())
                .isEqualTo("{\"near\":1}");
    }

    @Test
    void anAmountThatIsPaidOnceAtTheEndCountsInATotal() {
        String source = """
                left = state(0, 2, start=2)
                if left == 0:
                    cost(7, once=True)
                    stop()
                cost(1)
                if event(4):
                    left -= 1
                """;

        assertThat(result(request(source, "\"criterion\": {\"type\": \"total\"}"))
                        .get("value")
                        .asDouble())
                .isCloseTo(7.5, within(1e-9));
        assertThat(result(request(source, "\"criterion\": {\"type\": \"discounted\", \"rate\": 1}"))
                        .get("value")
                        .asDouble())
                .isCloseTo(0.2 + 0.8 * (0.2 + 0.8 * 7), within(1e-9));
    }

    @Test
    void theSourceAloneIsARequestInAnyEncodingAndSoIsAListOfItsLines() {
        JsonNode right = result(request(STOCK, "\"criterion\": {\"type\": \"discounted\", \"factor\": 0.9}"));
        String id = service.post(
                        "/v1/jobs?criterion=discounted&factor=0.9",
                        STOCK.replace("\n", "\r\n").getBytes(UTF_16),
                        "Content-Type",
                        "text/plain")
                .id();
        String lines = JSON.writeValueAsString(Map.of(
                "model", Map.of("source", (STOCK + "#".repeat(9000)).lines().toList(), "type", "program"),
                "criterion", Map.of("type", "discounted", "factor", 0.9)));

        assertSame(service.finished(id).get("result"), right, "/value");
        assertSame(result(lines), right, "/value");
    }

    @Test
    void faultsOfTheRequestAreToldAtTheirPlaces() {
        Map<String, List<String>> faults = Map.of(
                request(QUEUE, "").replace("\"source\"", "\"parameters\": {\"arivals\": 3}, \"source\""),
                List.of("/model/parameters/arivals", "Did you mean \\\"arrivals\\\""),
                request(QUEUE, "").replace("\"source\"", "\"parameters\": {\"arrivals\": \"3\"}, \"source\""),
                List.of("/model/parameters/arrivals", "its default is a number"),
                request(QUEUE, "\"baseline\": {\"decisions\": {\"levl\": \"1\"}}"),
                List.of("/baseline/decisions/levl", "Did you mean"),
                request(QUEUE, "\"baseline\": {\"decisions\": {\"level\": \"job > 1\"}}"),
                List.of("/baseline/decisions/level", "Did you mean \\\"jobs\\\""),
                request(QUEUE, "\"baseline\": {\"decisions\": {\"level\": \"jobs\"}}"),
                List.of("In the state jobs = 3, the baseline gives level = 3, which is not available"),
                request(QUEUE, "\"baseline\": {\"decisions\": {\"level\": \"bernoulli(0.5)\"}}"),
                List.of("cannot call bernoulli()"),
                request(QUEUE + "#".repeat(200_000), ""),
                List.of("longer than the limit of 100,000 characters"));

        faults.forEach((request, words) ->
                assertThat(service.post("/v1/models/validate", request).text()).contains(words));
    }

    @Test
    void anOutlineGivesTheParametersAsASchema() {
        JsonNode outline = service.post("/v1/read/program", QUEUE, "Content-Type", "text/plain")
                .json();

        assertThat(outline.at("/parameters/properties/arrivals/description").asString())
                .isEqualTo("In an hour.");
        assertThat(outline.at("/parameters/properties/lost/default").asInt()).isEqualTo(50);
        assertThat(outline.get("time").asString()).isEqualTo("continuous");
        assertThat(outline.get("measures")
                        .valueStream()
                        .map(measure -> measure.get("name").asString()))
                .containsExactly("costs.holding", "costs.service", "costs.loss", "jobs");
    }
}
