package io.skipfree.api;

import static io.skipfree.Requests.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.RunningService;
import io.skipfree.ServiceClient.Reply;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What rows have beside the action and its value, and matrices with names. */
class StateRowsTest {
    private static final String VALUES = "options: {actionValues: true}, ";
    private static final String FOREST = """
            model: {type: 'matrices', stateNames: ['young', 'grown', 'old'], actionNames: ['wait', 'cut'],
              P: [[[0.1, 0.9, 0], [0.1, 0, 0.9], [0.1, 0, 0.9]], [[1, 0, 0], [1, 0, 0], [1, 0, 0]]],
              R: [[0, 0], [0, 1], [4, 2]]}""";
    private static final String DISCOUNTED = "criterion: {type: 'discounted', factor: 0.9}, ";

    private final RunningService service = RunningService.shared();

    private JsonNode solve(String fields) {
        return service.solve(json("{" + fields + "}").toString());
    }

    private Reply states(JsonNode job, String rest) {
        return service.get(job.at("/links/states").asString() + rest);
    }

    private void assertActions(String fields, String query, Map<String, Double> expected) {
        JsonNode actions = states(solve(VALUES + fields), "?" + query).json().at("/states/0/actions");
        assertThat(actions.propertyNames()).containsExactlyInAnyOrderElementsOf(expected.keySet());
        expected.forEach((name, value) ->
                assertThat(actions.get(name).asDouble()).as(name).isCloseTo(value, within(1e-9)));
    }

    @Test
    void everyActionHasItsValueUnderEachCriterion() {
        // The MDP Toolbox publishes the values 26.244, 29.484 and 33.484.
        assertActions(DISCOUNTED + FOREST, "state=grown", Map.of("wait", 29.484, "cut", 1 + 0.9 * 26.244));
        // With one step left the values are 0, 1 and 4.
        String finite = "criterion: {type: 'finite', horizon: 2}, " + FOREST.replace("R:", "terminal: [0, 0, 0], R:");
        assertActions(finite, "state=grown", Map.of("wait", 3.6, "cut", 1.0));
        assertActions(finite.replace("[0, 0, 0]", "[5, 0, 1]"), "state=grown&stage=1", Map.of("wait", 1.4, "cut", 6.0));
        // The gain is 1, by "quick". Against it "slow" pays 5 for 3 units of time, and "trap" ends in a gain of 2.
        assertActions("""
                model: {states: [{name: 'a', actions: [{name: 'quick', cost: 1, to: {a: 1}},
                  {name: 'slow', cost: 5, duration: 3, to: {a: 1}}, {name: 'trap', cost: 0, to: {b: 1}}]},
                  {name: 'b', actions: [{name: 'stay', cost: 2, to: {b: 1}}]}]}""", "state=a", Map.of("quick", 0.0, "slow", 2.0));
        assertActions("""
                criterion: {type: 'total'}, model: {states: [{name: 'a', actions: [{name: 'go', cost: 3, to: {b: 1}},
                  {name: 'try', cost: 2, to: {a: 0.5, b: 0.5}}]}, {name: 'b', actions: [{name: 'stay', cost: 0, to: {b: 1}}]}]}""", "state=a", Map.of("go", 3.0, "try", 3.5));
    }

    @Test
    void inContinuousTimeAnActionLastsUntilTheStateChanges() {
        String model = """
                model: {time: 'continuous', states: [{name: 'idle', actions: [{name: 'wait', cost: 0, to: {busy: 1}}]},
                  {name: 'busy', actions: [{name: 'slow', cost: 2, to: {idle: 1}}, {name: 'fast', cost: 3, to: {idle: 3}}]}]}""";
        // The gain is 3/4, and an action's relative value is its excess cost until the job is done.
        assertActions(model, "state=busy", Map.of("slow", 2 - 0.75, "fast", (3 - 0.75) / 3));
        // At rate 1, idle = busy / 2 and busy = (3 + 3 idle) / 4.
        assertActions(
                "criterion: {type: 'discounted', rate: 1}, " + model, "state=busy", Map.of("slow", 1.3, "fast", 1.2));
    }

    @Test
    void theLeastOfAStatesActionsIsItsValueOnEveryPage() {
        JsonNode job = solve(VALUES + """
                model: {type: 'server-pool', capacity: 40, arrivalRate: 20, serviceRate: 1, maxServers: 40,
                  startupTime: 0.5, serverCost: 2, holdingCost: 1, lossCost: 5}""");

        JsonNode rows = states(job, "?offset=700&limit=900").json().get("states");
        assertThat(rows).hasSize(900).allSatisfy(row -> {
            assertThat(row.get("actions")).hasSize(41);
            assertThat(row.get("actions")
                            .valueStream()
                            .mapToDouble(JsonNode::asDouble)
                            .min()
                            .orElseThrow())
                    .isCloseTo(row.get("value").asDouble(), within(1e-7));
            assertThat(row.get("actions").get(row.get("action").asString())).isEqualTo(row.get("value"));
        });
        List<String> lines = states(job, ".csv").text().lines().toList();
        assertThat(lines.get(0)).contains(",jobs,running,servers,actions.0,actions.1,");
        assertThat(lines.get(701)).endsWith("," + rows.get(0).at("/actions/40").asDouble());
    }

    @Test
    void underLimitsTheValuesAreLeftOutByName() {
        JsonNode job = solve(VALUES + "constraints: [{measure: 'cuts', atLeast: 0.1}], "
                + FOREST.replace("R:", "amounts: {cuts: [[0, 1], [0, 1], [0, 1]]}, R:"));

        assertThat(job.get("warnings").toString()).contains("actionValues");
        assertThat(states(job, "").json().at("/states/0").has("actions")).isFalse();
    }

    @Test
    void allStagesAreEachStageInTurn() {
        JsonNode job = solve("criterion: {type: 'finite', horizon: 4}, " + FOREST);
        List<JsonNode> each = new ArrayList<>();
        for (int stage = 0; stage < 4; stage++) {
            for (JsonNode row : states(job, "?stage=" + stage).json().get("states")) {
                each.add(((ObjectNode) row).put("stage", stage));
            }
        }

        JsonNode page = states(job, "?stage=all&offset=2&limit=8").json();
        assertThat(page.get("total").asInt()).isEqualTo(12);
        assertThat(page.get("states")).containsExactlyElementsOf(each.subList(2, 10));
        assertThat(states(job, "?allStages=true&state=old&offset=1").json().get("states"))
                .containsExactly(each.get(5), each.get(8), each.get(11));
        assertThat(states(job, ".csv?stage=all").text().lines())
                .hasSize(13)
                .startsWith("state,action,value,probability,stage");
    }

    @Test
    void aQueuesActionIsToldAsItsParts() {
        JsonNode job = solve("""
                model: {type: 'queue', capacity: 9, holdingCost: 1, admissionControl: true,
                  serviceLevels: [{name: '24/7', rate: 2, cost: 0}], priceLevels: [{name: 'peak', price: 2, arrivalRate: 1}]}""");

        JsonNode rows = states(job, "").json().get("states");
        assertThat(rows.get(0).get("decisions"))
                .isEqualTo(json("{serviceLevel: '24/7', priceLevel: 'peak', admit: true}"));
        assertThat(rows.get(8).get("variables")).isEqualTo(json("{jobs: 8}"));
        assertThat(rows.get(8).at("/decisions/admit").asBoolean()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"[0, 1, 1]", "[0.0, 1.0, 1]", "['wait', 'cut', 'cut']", "{actions: [0, 'cut', 1]}"})
    void aBaselineMayListItsActions(String baseline) {
        // Young is worth 0.9 (0.1 young + 0.9 grown), and grown 1 + 0.9 young.
        assertThat(solve(DISCOUNTED + FOREST + ", baseline: " + baseline)
                        .at("/result/baseline/value")
                        .asDouble())
                .isCloseTo(0.81 / (1 - 0.09 - 0.729), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            R:              | R:                    | [1, 2, 2]   | If yours count from 1
            R:              | R:                    | [0, 1]      | the list has 2 actions, but the model has 3 states
            R:              | R:                    | [0, 1, 'x'] | has no action "x"
            R:              | R:                    | {actions: [0, 1, 1], default: 'cut'} | can give no others
            'grown', 'old'  | 'old', 'old'          | []          | "old" names two states
            'wait', 'cut'   | 'wait'                | []          | has 1 name, but P has 2 actions
            R:              | order: 'sas', R:      | []          | "state-action-next", as in QuantEcon
            R:              | order: 'state-action-next', R: | [] | first and last lengths must be equal
            """)
    void refusesNamesAndListsThatDoNotFit(String part, String replacement, String baseline, String cause) {
        String request = json("{" + FOREST.replace(part, replacement) + ", baseline: " + baseline + "}")
                .toString();

        assertThat(service.post("/v1/jobs", request).problem(422, "invalid")).contains(cause);
    }

    @Test
    void squareMatricesAreReadInTheOrderNamedOrWithAWarning() {
        // Puterman's two states, as QuantEcon's manual has them. Their values are -8.571 and -20.
        String square = """
                criterion: {type: 'discounted', factor: 0.95}, model: {type: 'matrices',
                  P: [[[0.5, 0.5], [0, 1]], [[0.2, 0.8], [0.5, 0.5]]], R: [[5, 10], [-1, '-Infinity']]%s}""";
        String puterman = square.replace("0.2, 0.8", "0, 1");
        JsonNode named = solve(puterman.formatted(", order: 'state-action-next'"));
        assertThat(named.at("/result/value").asDouble()).isCloseTo(-60.0 / 7, within(1e-9));

        JsonNode released = solve(square.formatted(", order: 'action-state-next'"));
        JsonNode unnamed = solve(square.formatted(""));
        assertThat(unnamed.at("/result/value")).isEqualTo(released.at("/result/value"));
        assertThat(unnamed.at("/result/value"))
                .isNotEqualTo(
                        solve(square.formatted(", order: 'state-action-next'")).at("/result/value"));
        assertThat(unnamed.get("warnings").toString()).contains("QuantEcon", "state-action-next");
        assertThat(released.get("warnings").toString()).doesNotContain("QuantEcon");
        assertThat(solve(puterman.formatted("")).get("warnings").toString())
                .as("both readings agree")
                .doesNotContain("QuantEcon");
    }
}
