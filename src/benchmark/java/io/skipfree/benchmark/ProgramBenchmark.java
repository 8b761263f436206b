package io.skipfree.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skipfree.RunningService;
import io.skipfree.ServiceClient;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** Whole jobs of programs, through HTTP, beside the same models sent in other ways. The last needs -Xmx4g. */
final class ProgramBenchmark {
    private static final int ROUNDS = 5;

    private static final String SERVER = """
            waiting = state(0, 999_999)
            level = decide(1, 3)
            cost(waiting ** 2 + 5 * level ** 3)
            change = choice([0.2 * level, 0.8 - 0.2 * level, 0.2]) - 1
            waiting = max(0, min(waiting + change, 999_999))
            """;

    private static final String QUEUE = """
            {"model": {"type": "queue", "capacity": 999999, "arrivalRate": 0.2, "holdingCost": 1, "serviceLevels": [
              {"name": "1", "rate": 0.2, "cost": 5}, {"name": "2", "rate": 0.4, "cost": 40},
              {"name": "3", "rate": 0.6, "cost": 135}]}}""";

    /** The forest of the MDP toolboxes, which is skip-free towards its last state. */
    private static final String FOREST = """
            oldest = 999_999
            years = state(0, oldest)
            if decide(0, 1):
                reward(2 if years == oldest else min(years, 1))
                years = 0
            else:
                reward(4 if years == oldest else 0)
                years = 0 if bernoulli(0.1) else min(years + 1, oldest)
            """;

    /** Example 4.2 of Sutton and Barto, Reinforcement Learning (2018). */
    private static final String CAR_RENTAL = """
            lots = state(0, 20, size=2)
            driven = decide(-min(5, lots[1]), min(5, lots[0]))
            reward(-2 * abs(driven), "driving")
            lots = [min(20, lots[0] - driven), min(20, lots[1] + driven)]
            for lot, (asked, returned) in enumerate([(3, 3), (4, 2)]):
                hired = min(lots[lot], poisson(asked))
                reward(10 * hired, "hire")
                lots[lot] = min(20, lots[lot] - hired + poisson(returned))
            """;

    /** Hendrix and others (2019), with the oldest sold first. */
    private static final String PERISHABLE = """
            days = parameter(3)
            largest = parameter(15)
            shelf = state(0, largest, size=days)
            bought = decide(0, largest)
            cost(bought / 2, "buying")
            unmet = poisson(5)
            for day in range(days):
                taken = min(unmet, shelf[day])
                unmet -= taken
                shelf[day] -= taken
                cost(-taken, "selling")
            measure(shelf[0], "spoilt")
            shelf = shelf[1:] + [bought]
            """;

    private ProgramBenchmark() {}

    static void run() {
        Timing.heading("Programs", "Program", "States", "Job, ms", "Beside", "Its job, ms", "Ratio", "Target");
        try (RunningService service = RunningService.start()) {
            byte[] queue = QUEUE.getBytes(UTF_8);
            byte[] average = request(PERISHABLE, Map.of(), Map.of("type", "average"));
            byte[] cars = request(CAR_RENTAL, Map.of(), Map.of("type", "discounted", "factor", 0.9));
            compare(service, "Service rate", SERVER.getBytes(UTF_8), "`queue`", queue, "3");
            compare(service, "Forest", FOREST.getBytes(UTF_8), "`queue`", queue, "");
            compareWithListed(service, "Car rental", cars);
            compareWithListed(service, "Perishable, a life of 3", average);
            byte[] largest = request(PERISHABLE, Map.of("days", 4, "largest", 20), Map.of("type", "average"));
            List<JsonNode> jobs = new ArrayList<>();
            double seconds = Timing.seconds(() -> jobs.add(solve(service, largest)));
            Timing.row(
                    "Perishable, a life of 4, with a profit of "
                            + Timing.digits(-jobs.get(0).at("/result/gain").asDouble()),
                    jobs.get(0).at("/model/states").asInt(),
                    1e3 * seconds,
                    "",
                    "",
                    "",
                    "A heap of 4 GB");
        }
    }

    private static byte[] request(String source, Map<String, Object> parameters, Map<String, Object> criterion) {
        return ServiceClient.JSON.writeValueAsBytes(Map.of(
                "model",
                Map.of("type", "program", "source", source, "parameters", parameters),
                "criterion",
                criterion));
    }

    private static void compareWithListed(RunningService service, String label, byte[] program) {
        String id = solve(service, program).get("id").asString();
        byte[] listed = service.get("/v1/jobs/" + id + "/model").text().getBytes(UTF_8);
        compare(service, label, program, "Listed, in " + Timing.digits(listed.length / 1e6) + " MB", listed, "0.333");
    }

    private static void compare(
            RunningService service, String label, byte[] program, String beside, byte[] other, String target) {
        List<JsonNode> jobs = new ArrayList<>();
        double[] seconds = Timing.wallMedians(
                ROUNDS, () -> jobs.add(solve(service, program)), () -> jobs.add(solve(service, other)));
        Timing.row(
                label,
                jobs.get(0).at("/model/states").asInt(),
                1e3 * seconds[0],
                beside,
                1e3 * seconds[1],
                seconds[0] / seconds[1],
                target);
        jobs.forEach(job -> service.delete("/v1/jobs/" + job.get("id").asString()));
    }

    private static JsonNode solve(RunningService service, byte[] request) {
        JsonNode job = service.post(
                        "/v1/jobs", request, "Prefer", "wait=60", "Content-Type", "application/octet-stream")
                .json();
        for (String path = "/v1/jobs/" + job.path("id").asString();
                List.of("queued", "running").contains(job.path("status").asString()); ) {
            job = service.get(path, "Prefer", "wait=60").json();
        }
        if (!job.has("result")) {
            throw new IllegalStateException("The job did not succeed: " + job);
        }
        return job;
    }
}
