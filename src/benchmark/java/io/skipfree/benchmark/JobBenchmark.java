package io.skipfree.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skipfree.RunningService;
import io.skipfree.ServiceClient;
import io.skipfree.engine.Workloads;
import io.skipfree.formats.TableWriter;
import io.skipfree.model.Model;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import tools.jackson.databind.JsonNode;

/** What a user waits for: the time from the first byte sent to the answer, on SQLite. */
final class JobBenchmark {
    private static final int ROUNDS = 5;
    private static final List<String> COLUMNS = List.of("state", "action", "next", "probability", "cost");

    private static final String TWO_CLASS = """
            {"model": {"type": "multiclass-queue", "capacity": 19,
              "classes": [{"name": "a", "arrivalRate": 0.15, "holdingCost": 1}, {"name": "b", "arrivalRate": 0.1, "holdingCost": 2}],
              "serviceLevels": [{"name": "slow", "rates": [0.2, 0.15], "cost": 0}, {"name": "normal", "rates": [0.35, 0.3], "cost": 3},
                {"name": "fast", "rates": [0.6, 0.5], "cost": 12}]}}""";

    private static final String WIDE_DEMAND = """
            {"model": {"type": "periodic-inventory", "shortage": "backlog", "demand": {"mean": 1000, "variance": 90000},
              "leadTime": 1, "holdingCost": 1, "shortageCost": 9, "setupCost": 2000}}""";

    private JobBenchmark() {}

    static void run() {
        Timing.heading("Whole jobs", "Workload", "States", "Sent, MB", "Job, ms", "Solve, ms", "Job ÷ solve");
        try (RunningService service = RunningService.start()) {
            row(
                    service,
                    "service-rate, as a template",
                    HttpBenchmark.queue(Problem.MILLION).getBytes(UTF_8));
            row(service, "two-class, as a template", TWO_CLASS.getBytes(UTF_8));
            row(service, "two-class, as CSV", table(Workloads.twoClass(19), false));
            row(service, "two-class, as a workbook", table(Workloads.twoClass(15), true));
            row(service, "Backlog with a mean of 1,000 and a variance of 90,000", WIDE_DEMAND.getBytes(UTF_8));
        }
    }

    private static void row(ServiceClient service, String label, byte[] request) {
        List<JsonNode> jobs = new ArrayList<>();
        double whole = Timing.wallMedians(
                ROUNDS,
                () -> jobs.add(service.post(
                                "/v1/jobs", request, "Prefer", "wait=60", "Content-Type", "application/octet-stream")
                        .json()))[0];
        double solve = Timing.median(jobs.stream()
                .mapToDouble(job -> job.requiredAt("/result/solveSeconds").asDouble())
                .toArray());
        jobs.forEach(job -> service.delete("/v1/jobs/" + job.get("id").asString()));
        Timing.row(
                label,
                Timing.digits(jobs.get(0).at("/model/states").asInt()),
                request.length < 1e6 ? "" : request.length / 1e6,
                1e3 * whole,
                1e3 * solve,
                whole / solve);
    }

    /** A row for each transition, staying put included. */
    private static byte[] table(Model model, boolean asWorkbook) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TableWriter table =
                asWorkbook ? TableWriter.workbook(bytes, "Model", COLUMNS) : TableWriter.csv(bytes, COLUMNS)) {
            for (int state = 0; state < model.states(); state++) {
                for (int action = 0; action < model.actionCount(state); action++) {
                    Map<Integer, Double> moves = new TreeMap<>();
                    model.forEachMove(state, action, moves::put);
                    double leaving = moves.values().stream()
                            .mapToDouble(chance -> chance)
                            .sum();
                    moves.put(state, Math.rint(1e12 * (1 - leaving)) / 1e12);
                    for (Map.Entry<Integer, Double> move : moves.entrySet()) {
                        table.row(List.of(state, action, move.getKey(), move.getValue(), model.amount(state, action)));
                    }
                }
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }
}
