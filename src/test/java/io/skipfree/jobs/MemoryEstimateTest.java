package io.skipfree.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.engine.Iteration;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.SpareMemory;
import io.skipfree.jobs.intake.Intake;
import io.skipfree.jobs.intake.MemoryBudget;
import io.skipfree.jobs.work.Answers;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares what a job reserves with the live heap, which is measured after full collections all through the work. */
class MemoryEstimateTest {
    /** The factors that {@code docs/operations.md} states. Limits reserve for the longest search that they may need. */
    private static final double MOST_OVER = 4;

    private static final double MOST_OVER_UNDER_LIMITS = 6;

    static Stream<Named<String>> requests() {
        return Stream.of(
                Named.of("queue with a baseline", Requests.queue(200_000, "\"baseline\": {\"default\": \"fast\"}")),
                Named.of(
                        "queue, discounted",
                        Requests.queue(200_000, "\"criterion\": {\"type\": \"discounted\", \"rate\": 0.01}")),
                Named.of("queue, general engine", Requests.queue(100_000, "\"options\": {\"method\": \"general\"}")),
                Named.of(
                        "queue within a limit",
                        Requests.queue(
                                100_000, "\"constraints\": [{\"measure\": \"meanNumberInSystem\", \"atLeast\": 0.5}]")),
                Named.of(
                        "queue, what if",
                        Requests.queue(
                                100_000, "\"vary\": {\"parameter\": \"/model/arrivalRate\", \"values\": [0.5, 1.5]}")),
                Named.of("JSON line", Requests.walk(100_000)),
                Named.of("CSV grid", torus(200)),
                Named.of("finite horizon", """
                        {"model": {"type": "periodic-inventory", "demand": {"mean": 100}, "shortage": "backlog",
                          "holdingCost": 1, "shortageCost": 9, "setupCost": 64}, "criterion": {"horizon": 3000}}"""));
    }

    @ParameterizedTest
    @MethodSource("requests")
    void whatAJobReservesCoversItsUseAndIsNotFarAbove(String request) throws IOException {
        RunningService service = RunningService.shared();

        try (Upload upload = upload(request);
                MemoryBudget.Lease lease = service.bean(MemoryBudget.class).lease()) {
            long before = liveBytes();
            Intake.Read read = service.bean(Intake.class).read(upload, lease);
            Gauge gauge = new Gauge(read.bytesToRun() / 10);
            service.bean(Answers.class).summary(read.request(), gauge, gauge);

            double reserved = read.bytesToRun() + gauge.borrowed;
            assertThat(reserved / (gauge.peak - before))
                    .isBetween(1.0, request.contains("constraints") ? MOST_OVER_UNDER_LIMITS : MOST_OVER);
        }
    }

    @Test
    void aQueueOfTenMillionStatesAndSixLevelsFitsTheBudgetOfA4GiBHeap() throws IOException {
        long some = bytesToRunSixLevels(200_000);
        double eachFurtherState = (bytesToRunSixLevels(400_000) - some) / 200_000.0;

        assertThat(some + 9_800_000 * eachFurtherState).isLessThan(3000L << 20);
    }

    private static long bytesToRunSixLevels(int capacity) throws IOException {
        RunningService service = RunningService.shared();
        String levels = IntStream.rangeClosed(1, 6)
                .mapToObj(level ->
                        "{\"name\": \"l%d\", \"rate\": %d, \"cost\": %d}".formatted(level, level, level * level))
                .collect(Collectors.joining(","));
        try (Upload upload = upload("""
                {"model": {"type": "queue", "capacity": %d, "arrivalRate": 1, "holdingCost": 1, "serviceLevels": [%s]}}""".formatted(capacity, levels));
                MemoryBudget.Lease lease = service.bean(MemoryBudget.class).lease()) {
            return service.bean(Intake.class).read(upload, lease).bytesToRun();
        }
    }

    private static Upload upload(String request) throws IOException {
        return new Upload(
                RunningService.shared().bean(Jobs.class).spool(new ByteArrayInputStream(request.getBytes(UTF_8))),
                null,
                Map.of());
    }

    /** A walk on a grid that wraps round, which has no tree. */
    private static String torus(int side) {
        StringBuilder table = new StringBuilder("state,action,next,rate,cost\n");
        for (int state = 0; state < side * side; state++) {
            for (int step : new int[] {1, -1, side, -side}) {
                table.append(state + ",go," + Math.floorMod(state + step, side * side) + ",1," + state % 97 + "\n");
            }
        }
        return table.toString();
    }

    private static long liveBytes() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    /** Measures at a checkpoint whenever the solving thread has allocated another step, or an eighth as much again. */
    private static final class Gauge implements Monitor, SpareMemory {
        private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        private final long solver = Thread.currentThread().getId();
        private final long start = threads.getThreadAllocatedBytes(solver);
        private final long step;
        private long next;
        long peak;
        double borrowed;

        Gauge(long step) {
            this.step = step;
        }

        @Override
        public synchronized void checkpoint() {
            long allocated = threads.getThreadAllocatedBytes(solver);
            if (allocated >= next) {
                next = allocated + Math.max(step, (allocated - start) / 8);
                peak = Math.max(peak, liveBytes());
            }
        }

        @Override
        public void passed(Iteration iteration) {}

        @Override
        public synchronized boolean tryReserve(double bytes) {
            borrowed = Math.max(borrowed, bytes);
            return true;
        }
    }
}
