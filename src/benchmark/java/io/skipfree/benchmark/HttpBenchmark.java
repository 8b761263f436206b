package io.skipfree.benchmark;

import io.skipfree.RunningService;
import io.skipfree.ServiceClient;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import tools.jackson.databind.JsonNode;

/** The whole service on SQLite, through HTTP on loopback. The clients share its cores. */
final class HttpBenchmark {
    private static final int CLIENTS = 16;
    private static final double LOAD_SECONDS = 4;

    private HttpBenchmark() {}

    static void run() {
        try (RunningService service = RunningService.start()) {

            lookUps(service);
            smallJobs(service);
        }
    }

    static String queue(int states) {
        return """
                {"model": {"type": "queue", "capacity": %d, "arrivalRate": 0.2, "holdingCost": 1, "serviceLevels": [
                  {"name": "1", "rate": 0.2, "cost": 2}, {"name": "2", "rate": 0.3, "cost": 16},
                  {"name": "3", "rate": 0.4, "cost": 54}, {"name": "4", "rate": 0.5, "cost": 128},
                  {"name": "5", "rate": 0.6, "cost": 250}, {"name": "6", "rate": 0.7, "cost": 432}]}}
                """.formatted(states - 1);
    }

    private static JsonNode solve(ServiceClient service, String request) {
        JsonNode job = service.post("/v1/jobs", request, "Prefer", "wait=60").json();
        if (!job.has("result")) {
            throw new IllegalStateException("The job did not succeed: " + job);
        }
        return job;
    }

    private static void lookUps(ServiceClient service) {
        Timing.heading("Reading a result", "Request", "10,000 states, ms", "A million, ms", "Ratio");
        for (String form : List.of("template", "explicit")) {
            List<String> jobs = new ArrayList<>();
            for (int states : List.of(10_000, Problem.MILLION)) {
                String id = form.equals("template")
                        ? service.submit(queue(states))
                        : service.post("/v1/jobs", ReadingBenchmark.queue(states))
                                .id();
                service.finished(id);
                jobs.add("/v1/jobs/" + id + "/states?");
            }
            compare(
                    service,
                    form + ", 1,000 rows",
                    jobs.get(0) + "limit=1000&offset=8500",
                    jobs.get(1) + "limit=1000&offset=908500");
            compare(service, form + ", one state", jobs.get(0) + "state=8500", jobs.get(1) + "state=908500");
        }
    }

    private static void compare(ServiceClient service, String label, String small, String large) {
        double[] seconds = Timing.wallMedians(500, () -> fetch(service, small), () -> fetch(service, large));
        Timing.row(label, 1e3 * seconds[0], 1e3 * seconds[1], seconds[1] / seconds[0]);
    }

    private static void fetch(ServiceClient service, String path) {
        ServiceClient.Reply reply = service.get(path);
        if (reply.status() != 200) {
            throw new IllegalStateException(path + " gave " + reply.text());
        }
    }

    private static void smallJobs(ServiceClient service) {
        String small = queue(51);
        Runnable job = () -> solve(service, small);
        Runnable health = () -> fetch(service, "/actuator/health/liveness");
        perSecond(job);
        perSecond(health);
        double[] latency = Timing.wallMedians(500, job, health);
        Timing.heading("Small jobs", "Request", "Median latency, ms", "Per second, " + CLIENTS + " clients");
        Timing.row("51 states, `Prefer: wait`", 1e3 * latency[0], perSecond(job));
        Timing.row("Liveness probe", 1e3 * latency[1], perSecond(health));
    }

    private static double perSecond(Runnable request) {
        ExecutorService pool = Executors.newFixedThreadPool(CLIENTS);
        AtomicLong done = new AtomicLong();
        long deadline = System.nanoTime() + (long) (LOAD_SECONDS * 1e9);
        Runnable client = () -> {
            while (System.nanoTime() < deadline) {
                request.run();
                done.incrementAndGet();
            }
        };
        try {
            double seconds = Timing.seconds(() -> {
                List<CompletableFuture<Void>> clients = new ArrayList<>();
                while (clients.size() < CLIENTS) {
                    clients.add(CompletableFuture.runAsync(client, pool));
                }
                clients.forEach(CompletableFuture::join);
            });
            return done.get() / seconds;
        } finally {
            pool.shutdown();
        }
    }
}
