package io.skipfree.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.templates.Templates;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Advice is what it says it is. {@code -Dadvice.seeds=300} makes a longer run. */
class AdviceTest {

    private static final int SEEDS = Integer.getInteger("advice.seeds", 8);

    private final RunningService service = RunningService.shared();

    static List<String> types() {
        return Templates.types();
    }

    @ParameterizedTest
    @MethodSource("types")
    void sentBackAsABaselineItHasTheFiguresThatWereTold(String type) {
        int limited = 0;
        for (int seed = 0; seed < SEEDS * (type.equals("periodic-inventory") ? 4 : 1); seed++) {
            RandomTemplates random = new RandomTemplates(seed);
            ObjectNode request = random.request(type);
            JsonNode free = service.solve(request.toString());
            check(request, free);
            if (!type.equals("age-replacement")) {
                ObjectNode other = request.deepCopy();
                other.set(
                        "criterion",
                        Requests.json(
                                type.equals("periodic-inventory")
                                        ? random.oneOf(List.of("{factor: 0.9}", "{horizon: 5}"))
                                        : "{rate: 0.1}"));
                check(other, service.solve(other.toString()));
            }
            request.putArray("constraints").add(random.limit(type, free.at("/result/measures")));
            JsonNode job = service.finished(service.submit(request.toString()));
            if (job.has("error")) {
                assertThat(job.at("/error/type").asString())
                        .as("%s %s", request, job.get("error"))
                        .endsWith("infeasible");
            } else if (job.get("result").has("advice")) {
                check(request, job);
                limited++;
            } else {
                assertThat(job.get("warnings").toString())
                        .as(request.toString())
                        .containsAnyOf("No short rule", "No policy was found");
            }
        }
        assertThat(limited).isGreaterThanOrEqualTo(SEEDS / 3);
    }

    private void check(ObjectNode request, JsonNode job) {
        assertThat(job.get("result").has("advice"))
                .as("%s %s", request, job.get("warnings"))
                .isTrue();
        JsonNode advice = job.at("/result/advice");
        String figure = advice.has("gain") ? "gain" : "value";
        String about = request + " " + advice;
        JsonNode result = service.solve(
                        request.deepCopy().set("baseline", advice).toString())
                .get("result");
        JsonNode followed = result.get("baseline");
        assertSame(followed.get(figure), advice.get(figure), about);
        assertSame(followed.get("measures"), advice.get("measures"), about);
        assertSame(result.get(figure), job.get("result").get(figure), about);
        assertThat(advice.get("extra").asDouble()).as(about).isNotNegative();
        assertThat(advice.get("sentence").asString()).hasSizeLessThan(450);
        assertKeepsLimits(request, followed, about);

        ObjectNode byState = request.deepCopy();
        ObjectNode actions = byState.putObject("baseline").putObject("states");
        service.get(job.at("/links/states").asString() + "?policy=advice&limit=10000")
                .json()
                .get("states")
                .forEach(row -> actions.put(
                        row.get("state").asString(), row.get("action").asString()));
        assertThat(actions.size()).isEqualTo(Math.min(job.at("/model/states").asInt(), 10_000));
        String type = request.at("/model/type").asString();
        // A periodic inventory's states depend on the baseline, which must be a rule.
        if (!type.equals("periodic-inventory")) {
            JsonNode listed = service.solve(byState.toString()).at("/result/baseline");
            assertKeepsLimits(request, listed, about);
            if (!type.equals("server-pool")) {
                assertSame(listed.get(figure), advice.get(figure), about);
            }
        }
    }

    private static void assertKeepsLimits(ObjectNode request, JsonNode followed, String about) {
        for (JsonNode limit : request.path("constraints")) {
            assertThat(followed.get("measures")
                            .get(limit.get("measure").asString())
                            .asDouble())
                    .as(about)
                    .isBetween(
                            limit.path("atLeast").asDouble(-1) - 1e-9,
                            limit.path("atMost").asDouble(1e99) + 1e-9);
        }
    }

    /** An action on which no time is spent may or may not be listed. */
    private static void assertSame(JsonNode actual, JsonNode expected, String about) {
        if (expected.isNumber()) {
            assertThat(actual.asDouble(0))
                    .as(about)
                    .isCloseTo(expected.asDouble(), within(1e-8 * Math.max(1, Math.abs(expected.asDouble()))));
        } else {
            expected.forEachEntry((name, value) -> assertSame(actual.path(name), value, name + " of " + about));
        }
    }
}
