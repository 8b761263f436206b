package io.skipfree.analysis;

import io.skipfree.Requests;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Small random requests for every template, each with the limits that its users set. */
final class RandomTemplates {

    private final Random random;

    RandomTemplates(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    private double between(double low, double high) {
        return Math.round(100 * (low + (high - low) * random.nextDouble())) / 100.0;
    }

    private int whole(int low, int high) {
        return low + random.nextInt(high - low + 1);
    }

    private String maybe(String members) {
        return random.nextInt(3) == 0 ? ", " + members : "";
    }

    <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    ObjectNode request(String type) {
        String members = switch (type) {
            case "queue" ->
                "capacity: %d, arrivalRate: %s, holdingCost: %s, lossCost: %s, serviceLevels: [{name: 'slow', rate: %s, cost: 0}, {name: 'mid', rate: 2, cost: 3}, {name: 'fast', rate: 4, cost: %s}]"
                                .formatted(
                                        whole(3, 25),
                                        between(0.5, 2.5),
                                        between(0.2, 2),
                                        between(0, 20),
                                        between(0.5, 1.5),
                                        between(6, 15))
                        + maybe("admissionControl: true");
            case "multiclass-queue" ->
                "capacity: %d, classes: [{name: 'a', arrivalRate: %s, holdingCost: %s, lossCost: 4}, {name: 'b', arrivalRate: %s, holdingCost: 0.5}], serviceLevels: [{name: 'eco', rates: [2, 1], cost: 0}, {name: 'turbo', rates: [5, %s], cost: %s}]"
                        .formatted(
                                whole(2, 5),
                                between(0.3, 1.5),
                                between(1, 4),
                                between(0.2, 0.8),
                                between(1.5, 3),
                                between(3, 15));
            case "server-pool" ->
                "capacity: %d, arrivalRate: %s, serviceRate: 1, maxServers: %d, minServers: %d, startupTime: %s, serverCost: 2, holdingCost: %s, lossCost: %s"
                                .formatted(
                                        whole(6, 14),
                                        between(0.5, 2.5),
                                        whole(3, 5),
                                        whole(0, 1),
                                        between(0.2, 3),
                                        between(0.5, 2),
                                        between(5, 20))
                        + maybe("startCost: 1");
            case "inventory" ->
                "capacity: 60, demandRate: %s, setupCost: %s, holdingCost: 1, ".formatted(between(1, 6), between(2, 30))
                        + oneOf(List.of(
                                "lostSaleCost: " + between(1, 9),
                                "backlog: 20, backlogCost: 3, leadTime: " + between(0.5, 3),
                                "backlog: 4, backlogCost: 2, lostSaleCost: 6"));
            case "periodic-inventory" -> periodic();
            case "maintenance" ->
                "failedCondition: 5, wearRate: %s, runningCost: [0, 1, 2, %s, 9], failureCost: %s, downtimeCost: 10, replacement: {cost: %s, duration: 0.2, durationAfterFailure: 1}"
                                .formatted(between(0.3, 1), between(2, 8), between(10, 80), between(10, 60))
                        + maybe("repairs: [{name: 'patch', cost: 6, duration: 0.1, improvement: 2, upToCondition: 3}]");
            case "age-replacement" ->
                "lifetime: {shape: %s, scale: 1000}, plannedCost: 100, failureCost: %s"
                        .formatted(between(0.8, 4), between(150, 2000));
            default -> throw new IllegalArgumentException(type);
        };
        return Requests.json("{model: {type: '" + type + "', " + members + "}}");
    }

    private String periodic() {
        boolean loses = random.nextBoolean();
        int lead = whole(0, 2);
        double scale = oneOf(List.of(1.0, 1.0, 0.5));
        String demand = random.nextBoolean()
                ? "mean: " + between(0.3, 3)
                : "history: "
                        + random.ints(whole(2, 14), -3, 6)
                                .mapToObj(sold -> Math.max(sold, 0) * scale)
                                .toList();
        return "demand: {%s}, leadTime: %d, shortage: '%s', holdingCost: 1, shortageCost: %s"
                        .formatted(demand, lead, loses ? "lost" : "backlog", between(3, 12))
                + maybe("setupCost: " + between(1, 15))
                + maybe("unitCost: 1")
                + maybe(oneOf(List.of("minOrder: " + whole(2, 6), "packSize: 2", "maxOrder: 6", "capacity: 9")));
    }

    /** A limit that is somewhat stricter than these measures. */
    JsonNode limit(String type, JsonNode measures) {
        String measure = oneOf(
                switch (type) {
                    case "inventory", "periodic-inventory" ->
                        List.of("fillRate", "fillRate", "orderFrequency", "meanStock");
                    case "maintenance", "age-replacement" -> List.of("failureRate");
                    case "server-pool" -> List.of("delayProbability", "meanWait", "lossProbability");
                    default -> List.of("meanWait", "meanNumberInSystem");
                });
        double now = measures.required(measure).asDouble();
        double share = between(0.6, 0.95);
        return Requests.json(
                measure.equals("fillRate")
                        ? "{measure: 'fillRate', atLeast: " + Math.min(1 - share * (1 - now), 0.999) + "}"
                        : "{measure: '" + measure + "', atMost: " + share * now + "}");
    }
}
