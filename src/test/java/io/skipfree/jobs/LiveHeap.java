package io.skipfree.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.ThreadMXBean;
import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.engine.Iteration;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.SpareMemory;
import io.skipfree.jobs.intake.Intake;
import io.skipfree.jobs.intake.MemoryBudget;
import io.skipfree.jobs.replica.Permits;
import io.skipfree.jobs.work.Answers;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;

/**
 * Prints what each kind of job reserves, divided by its live heap after full collections all through the work. It is
 * run as a process of its own, and solves on one thread, so that nothing else moves the figures.
 */
final class LiveHeap {
    private LiveHeap() {}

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

    public static void main(String[] unused) throws IOException {
        try (RunningService service = RunningService.start("--skipfree.workers=1")) {
            for (Named<String> request : requests().toList()) {
                System.out.println(request.getName() + ": " + reservedOverLive(service, request.getPayload()));
            }
        }
    }

    private static double reservedOverLive(RunningService service, String request) throws IOException {
        try (Upload upload = upload(service, request);
                MemoryBudget.Lease lease = service.bean(MemoryBudget.class).lease()) {
            long before = liveBytes();
            Intake.Read read = service.bean(Intake.class).read("", upload, lease);
            Gauge gauge = new Gauge(read.bytesToRun() / 10);
            // With the one permit taken, the solve finds no thread to borrow.
            try (Permits.Permit unused = service.bean(Permits.class).take()) {
                service.bean(Answers.class).answer(read.request(), gauge, gauge);
            }
            return (read.bytesToRun() + gauge.borrowed) / (gauge.peak - before);
        }
    }

    static Upload upload(RunningService service, String request) throws IOException {
        return new Upload(
                service.bean(Jobs.class).spool(new ByteArrayInputStream(request.getBytes(UTF_8))), null, Map.of());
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
