package io.skipfree.benchmark;

import io.skipfree.RunningService;
import io.skipfree.ServiceClient;
import io.skipfree.demand.SyntheticSales;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** What a forecast and a replay add to a batch, in the processor time of all the service's threads. */
final class ForecastBenchmark {
    private static final int ITEMS = Integer.getInteger("forecasts.items", 1000);
    private static final int ROUNDS = Integer.getInteger("forecasts.rounds", 5);
    private static final String SHARED = """
            {"model": {"type": "periodic-inventory", "period": "%s", "demand": {"forecast": "%s"}, "shortage": "backlog",
              "holdingCost": 1, "shortageCost": 9, "leadTime": %d, "setupCost": %d}%s}""";

    private ForecastBenchmark() {}

    static void run() {
        try (RunningService service = RunningService.start()) {
            Timing.heading(
                    "Forecasts in a batch of " + ITEMS + " items",
                    "Sales",
                    "Lead time",
                    "Cost per order",
                    "Plain, ms an item",
                    "Forecast ÷ plain",
                    "With a replay of 12 ÷ plain");
            row(service, SyntheticSales.SLOW, 1, 0);
            row(service, SyntheticSales.SEASONAL, 1, 0);
            row(service, SyntheticSales.ERRATIC, 2, 100);
            row(service, SyntheticSales.VERY_SPARSE, 7, 100);
        }
    }

    private static void row(ServiceClient service, SyntheticSales kind, int leadTime, int setupCost) {
        String cases = kind.catalogue(ITEMS, 1).stream()
                .map(sales ->
                        Arrays.stream(sales).mapToLong(sold -> (long) sold).toArray())
                .map(sales -> "{\"request\": {\"model\": {\"demand\": {\"history\": " + Arrays.toString(sales) + "}}}}")
                .collect(Collectors.joining(","));
        String period = kind.season == 12 ? "month" : "week";
        List<String> requests = List.of(
                SHARED.formatted(period, "none", leadTime, setupCost, ""),
                SHARED.formatted(period, "auto", leadTime, setupCost, ""),
                SHARED.formatted(period, "auto", leadTime, setupCost, ", \"replay\": {\"periods\": 12}"));
        double[][] seconds = new double[requests.size()][ROUNDS];
        for (int round = -1; round < ROUNDS; round++) {
            for (int at = 0; at < requests.size(); at++) {
                seconds[at][Math.max(round, 0)] = seconds(service, requests.get(at), cases);
            }
        }
        double plain = Timing.median(seconds[0]);
        Timing.row(
                ForecastCosts.name(kind),
                leadTime,
                setupCost,
                1000 * plain / ITEMS,
                Timing.median(seconds[1]) / plain,
                Timing.median(seconds[2]) / plain);
    }

    private static double seconds(ServiceClient service, String request, String cases) {
        long start = processorTime();
        String path = service.post("/v1/batches", "{\"request\": " + request + ", \"cases\": [" + cases + "]}")
                .header("Location");
        JsonNode batch;
        do {
            batch = service.get(path, "Prefer", "wait=30").json();
        } while (!batch.has("finishedAt"));
        double seconds = (processorTime() - start) / 1e9;
        if (batch.path("succeeded").asInt() != ITEMS
                || batch.at("/replay/items").asInt(0) != (request.contains("replay") ? ITEMS : 0)) {
            throw new IllegalStateException("Some cases have no answer: " + batch);
        }
        return seconds;
    }

    private static long processorTime() {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        return Arrays.stream(threads.getAllThreadIds())
                .map(thread -> Math.max(threads.getThreadCpuTime(thread), 0))
                .sum();
    }
}
