package io.skipfree.benchmark;

import io.skipfree.RunningService;
import io.skipfree.ServiceClient;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** The same small requests as jobs and as one batch, on SQLite, from the first byte sent to the last result read. */
final class BatchBenchmark {
    private static final int CLIENTS = 16;
    private static final int JOBS = 2000;
    private static final String QUEUE = """
            {"model": {"type": "queue", "capacity": 50, "arrivalRate": 0.2, "holdingCost": %s, "serviceLevels": [
              {"name": "1", "rate": 0.2, "cost": 2}, {"name": "2", "rate": 0.3, "cost": 16},
              {"name": "3", "rate": 0.4, "cost": 54}]}}""";

    private BatchBenchmark() {}

    static void run() {
        try (RunningService service = RunningService.start()) {
            jobs(service);
            batch(service, 20_000);
            double asJobs = JOBS / Timing.seconds(() -> jobs(service));
            Timing.heading("Small cases", "Sent as", "Per second", "Ratio to jobs");
            Timing.row(JOBS + " jobs, " + CLIENTS + " clients", asJobs, 1.0);
            for (int cases : List.of(JOBS, 20_000, 200_000)) {
                double rate = cases / Timing.seconds(() -> batch(service, cases));
                Timing.row("A batch of " + cases, rate, rate / asJobs);
            }
        }
    }

    private static double holdingCost(int number) {
        return 1 + number % JOBS / 1000.0;
    }

    private static void jobs(ServiceClient service) {
        ExecutorService pool = Executors.newFixedThreadPool(CLIENTS);
        try {
            IntStream.range(0, JOBS)
                    .mapToObj(number -> CompletableFuture.runAsync(
                            () -> requireResult(
                                    service.post("/v1/jobs", QUEUE.formatted(holdingCost(number)), "Prefer", "wait=60")
                                            .json()),
                            pool))
                    .toList()
                    .forEach(CompletableFuture::join);
        } finally {
            pool.shutdown();
        }
    }

    private static void batch(ServiceClient service, int count) {
        String cases = IntStream.range(0, count)
                .mapToObj(number -> "{\"request\": {\"model\": {\"holdingCost\": " + holdingCost(number) + "}}}")
                .collect(Collectors.joining(","));
        String path = service.post(
                        "/v1/batches", "{\"request\": " + QUEUE.formatted(1) + ", \"cases\": [" + cases + "]}")
                .header("Location");
        boolean ended = false;
        while (!ended) {
            ended = service.get(path, "Prefer", "wait=30").json().has("finishedAt");
        }
        for (int offset = 0; offset < count; offset += 1000) {
            service.get(path + "/cases?offset=" + offset).json().get("cases").forEach(BatchBenchmark::requireResult);
        }
    }

    private static void requireResult(JsonNode solved) {
        if (!solved.has("result")) {
            throw new IllegalStateException("It did not succeed: " + solved);
        }
    }
}
