package io.skipfree;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Requests whose answers are known without the engine. */
public final class Requests {
    /**
     * The gain of {@link #twoStates}. Serving fast, the chain is busy 0.3 / (0.3 + 0.9) of the time at cost 3. Serving
     * slow it would be busy 3/7 of the time at cost 2, which is more.
     */
    public static final double TWO_STATE_GAIN = 0.75;

    private static final JsonMapper LENIENT = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_PROPERTY_NAMES)
            .build();

    private Requests() {}

    /** Two states: the one named, and "busy". Further top-level fields may follow, each as {@code "key": value}. */
    public static String twoStates(String first, String... fields) {
        return """
                {"model": {"states": [
                  {"name": "FIRST", "actions": [{"name": "wait", "cost": 0, "to": {"FIRST": 0.7, "busy": 0.3}}]},
                  {"name": "busy", "actions": [
                    {"name": "slow", "cost": 2, "to": {"FIRST": 0.4, "busy": 0.6}},
                    {"name": "fast", "cost": 3, "to": {"FIRST": 0.9, "busy": 0.1}}]}]}""".replace("FIRST", first) + more(fields);
    }

    /** The same model as a table. */
    public static String twoStatesCsv() {
        return """
                state,action,next,probability,cost
                idle,wait,idle,0.7,0
                idle,wait,busy,0.3,0
                busy,slow,idle,0.4,2
                busy,slow,busy,0.6,2
                busy,fast,idle,0.9,3
                busy,fast,busy,0.1,3
                """;
    }

    /**
     * A symmetric walk in continuous time at cost {@code s} in state {@code s}, with one action in each. Every state is
     * equally likely, so the gain is {@code (states - 1) / 2}.
     */
    public static String walk(int states, IntFunction<String> stateName, IntFunction<String> actionName) {
        List<Object> list = new ArrayList<>();
        for (int state = 0; state < states; state++) {
            Map<String, Integer> to = new TreeMap<>();
            if (state > 0) {
                to.put(stateName.apply(state - 1), 1);
            }
            if (state < states - 1) {
                to.put(stateName.apply(state + 1), 1);
            }
            list.add(Map.of(
                    "name",
                    stateName.apply(state),
                    "actions",
                    List.of(Map.of("name", actionName.apply(state), "cost", state, "to", to))));
        }
        return ServiceClient.JSON.writeValueAsString(Map.of("model", Map.of("time", "continuous", "states", list)));
    }

    public static String walk(int states) {
        return walk(states, state -> "s" + state, state -> "go");
    }

    /** A queue with arrivals at rate 1, served at rate 2 for nothing or at rate 4 for 1, and holding cost 1. */
    public static String queue(int capacity, String... fields) {
        return """
                {"model": {"type": "queue", "capacity": %d, "arrivalRate": 1, "holdingCost": 1, "serviceLevels": [
                  {"name": "slow", "rate": 2, "cost": 0}, {"name": "fast", "rate": 4, "cost": 1}]}""".formatted(capacity) + more(fields);
    }

    private static String more(String... fields) {
        return Stream.of(fields).map(field -> ", " + field).collect(Collectors.joining()) + "}";
    }

    /** An object in JSON whose quotes may be single, and absent from names. */
    public static ObjectNode json(String text) {
        return (ObjectNode) LENIENT.readTree(text);
    }
}
