package io.skipfree.benchmark;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.ServiceClient;
import io.skipfree.model.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Look-ups of random states in published policies, beside the liveness probe, on SQLite through loopback. */
final class LookUpBenchmark {
    private static final int ROUNDS = 5000;

    /** Keeps a worker busy for longer than the measurement takes. */
    private static final String ENDLESS = Requests.queue(
            Problem.MILLION,
            "\"vary\": {\"parameter\": \"/model/arrivalRate\", \"from\": 0.5, \"to\": 1.5, \"steps\": 200}");

    private LookUpBenchmark() {}

    static void run() {
        int workers = Runtime.getRuntime().availableProcessors();
        try (RunningService service = RunningService.start("--skipfree.workers=" + workers)) {
            SplittableRandom random = new SplittableRandom(1);
            List<String> labels = new ArrayList<>();
            List<Runnable> calls = new ArrayList<>(List.of(call(service, () -> "/actuator/health/liveness")));
            for (int states : List.of(10, Problem.MILLION)) {
                String byVariable = publish(service, "queue" + states, service.submit(Requests.queue(states - 1)));
                String byName = publish(
                        service,
                        "explicit" + states,
                        service.post("/v1/jobs", ReadingBenchmark.queue(states)).id());
                calls.add(call(service, () -> byVariable + "jobs=" + random.nextInt(states)));
                calls.add(call(service, () -> byName + "state=" + random.nextInt(states)));
                Stream.of("a template's", "an explicit model's")
                        .forEach(form -> labels.add("One of " + form + " " + Words.count(states) + " states"));
            }
            Runnable[] tasks = calls.toArray(Runnable[]::new);
            Timing.wallMedians(2 * ROUNDS, tasks);
            double[] idle = Timing.wallMedians(ROUNDS, tasks);

            List<String> load = Stream.generate(() -> service.submit(ENDLESS))
                    .limit(8L * workers)
                    .toList();
            double[] busy = Timing.wallMedians(ROUNDS, tasks);
            if (!service.status(load.get(load.size() - 1)).equals("queued")) {
                throw new IllegalStateException("The workers ran out of work");
            }

            Timing.heading(
                    "Looking up a published policy",
                    "Look-up",
                    "Idle, µs",
                    "× liveness probe",
                    "Workers full, µs",
                    "× liveness probe");
            for (int at = 1; at < tasks.length; at++) {
                Timing.row(labels.get(at - 1), 1e6 * idle[at], idle[at] / idle[0], 1e6 * busy[at], busy[at] / busy[0]);
            }
        }
    }

    private static String publish(ServiceClient service, String name, String job) {
        service.finished(job);
        String path = "/v1/policies/" + name;
        ServiceClient.Reply reply = service.post(path + "/versions", "{\"job\": \"" + job + "\"}");
        if (reply.status() != 201) {
            throw new IllegalStateException(reply.text());
        }
        return path + "/action?";
    }

    /** A blocking client on a kept connection adds the least time of its own, which would flatter the ratio. */
    private static Runnable call(ServiceClient service, Supplier<String> path) {
        return () -> {
            try {
                HttpURLConnection connection = (HttpURLConnection)
                        URI.create(service.url(path.get())).toURL().openConnection(Proxy.NO_PROXY);
                connection.setRequestProperty("Accept", "*/*");
                try (InputStream reply = connection.getInputStream()) {
                    reply.readAllBytes();
                }
            } catch (IOException refused) {
                throw new UncheckedIOException(refused);
            }
        };
    }
}
