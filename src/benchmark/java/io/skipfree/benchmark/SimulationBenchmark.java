package io.skipfree.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skipfree.analysis.Analysis;
import io.skipfree.analysis.Question;
import io.skipfree.engine.Engine;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.SolveOptions;
import io.skipfree.formats.ReadLimits;
import io.skipfree.formats.RequestReader;
import io.skipfree.formats.SolveRequest;
import io.skipfree.model.SizeGuard;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** What a simulated event costs, beside a loop that is written for that one queue, and what a long log takes. */
final class SimulationBenchmark {

    private static final int CAPACITY = 1000;
    private static final int HAND_EVENTS = 10_000_000;
    private static final int ARRIVALS = 10_000_000;
    private static final int LINES_IN_A_PART = 10_000;

    private SimulationBenchmark() {}

    public static void main(String[] arguments) {
        run();
    }

    static void run() {
        Timing.heading("A simulated event", "Queue", "Ours, ns", "By hand, ns", "÷ by hand");
        compare("M/M/1, counted", 1, "", () -> counted(0.9));
        compare("M/G/1, job by job", 1, "\"serviceTime\": {\"cv\": 1}", () -> followed(0.9, 1));
        compare("M/G/20, job by job", 20, "\"serviceTime\": {\"cv\": 1}", () -> followed(18, 20));
        longLog();
    }

    private static void compare(String name, int servers, String world, Runnable byHand) {
        SolveRequest request = read(new ByteArrayInputStream(queue(servers, world)), Map.of(), SizeGuard.NONE);
        double[] seconds = Timing.medians(3, () -> simulate(request), byHand);
        double ours = 1e9 * seconds[0] / (double) simulate(request);
        double hand = 1e9 * seconds[1] / HAND_EVENTS;
        Timing.row(name, ours, hand, ours / hand);
    }

    private static byte[] queue(int servers, String world) {
        return """
                {"model": {"type": "queue", "capacity": %d, "arrivalRate": %s, "holdingCost": 1, "servers": %d,
                  "serviceLevels": [{"name": "on", "rate": 1}]}, "units": {"time": "second"}, "simulate": {%s}}""".formatted(CAPACITY, 0.9 * servers, servers, world).getBytes(UTF_8);
    }

    private static SolveRequest read(InputStream body, Map<String, String> query, SizeGuard guard) {
        try {
            return RequestReader.read(body, "application/json", query, ReadLimits.DEFAULT, guard);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Solves and simulates, and returns the events. */
    private static long simulate(SolveRequest request) {
        Question question = new Question(
                request.model(),
                request.template(),
                request.criterion(),
                null,
                request.limits(),
                null,
                request.analysisOptions());
        return Analysis.of(question, Engine.STANDARD, SolveOptions.DEFAULT, Monitor.NONE)
                .simulation()
                .events();
    }

    /** The number in the system alone, with exponential stays. */
    private static void counted(double arrivalRate) {
        SplittableRandom random = new SplittableRandom(1);
        double time = 0;
        double area = 0;
        int jobs = 0;
        for (int event = 0; event < HAND_EVENTS; event++) {
            double rate = arrivalRate + Math.min(jobs, 1);
            double stay = -Math.log(1 - random.nextDouble()) / rate;
            time += stay;
            area += stay * jobs;
            jobs = random.nextDouble() * rate < arrivalRate ? Math.min(jobs + 1, CAPACITY) : jobs - 1;
        }
        requirePositive(area / time);
    }

    /** First come, first served with lognormal services, a heap of departures, and the sum of the waits. */
    private static void followed(double arrivalRate, int servers) {
        SplittableRandom random = new SplittableRandom(1);
        double deviation = Math.sqrt(Math.log(2));
        double[] arrived = new double[1024];
        double[] ends = new double[servers + 1];
        double now = 0;
        double arrival = 0;
        double area = 0;
        double waited = 0;
        int front = 0;
        int waiting = 0;
        int busy = 0;
        for (int event = 0; event < HAND_EVENTS; event++) {
            boolean leaves = busy > 0 && ends[0] <= arrival;
            double next = leaves ? ends[0] : arrival;
            area += (next - now) * (busy + waiting);
            now = next;
            if (leaves) {
                sink(ends, --busy);
            } else {
                if (busy + waiting < CAPACITY) {
                    arrived[(front + waiting++) & 1023] = now;
                }
                arrival -= Math.log(1 - random.nextDouble()) / arrivalRate;
            }
            if (waiting > 0 && busy < servers) {
                waited += now - arrived[front++ & 1023];
                waiting--;
                double end = now + Math.exp(deviation * (random.nextGaussian() - deviation / 2));
                int gap = busy++;
                for (; gap > 0 && ends[(gap - 1) / 2] > end; gap = (gap - 1) / 2) {
                    ends[gap] = ends[(gap - 1) / 2];
                }
                ends[gap] = end;
            }
        }
        requirePositive(area / now + waited);
    }

    /** Drops the heap's top, and leaves this many. */
    private static void sink(double[] heap, int count) {
        int gap = 0;
        for (int child = 1; child < count; child = 2 * gap + 1) {
            child += child + 1 < count && heap[child + 1] < heap[child] ? 1 : 0;
            if (heap[child] >= heap[count]) {
                break;
            }
            heap[gap] = heap[child];
            gap = child;
        }
        heap[gap] = heap[count];
    }

    private static void requirePositive(double figure) {
        if (!(figure > 0)) {
            throw new IllegalStateException("Nothing was simulated");
        }
    }

    /** The memory is what the reader reserves. {@code LongLogIT} sends the same log to a service with a 512 MB heap. */
    private static void longLog() {
        byte[] json = queue(20, "");
        SplittableRandom random = new SplittableRandom(1);
        double[] millis = {1.7e12};
        byte[][] parts = IntStream.range(0, ARRIVALS / LINES_IN_A_PART)
                .mapToObj(part -> {
                    StringBuilder lines = new StringBuilder();
                    for (int line = 0; line < LINES_IN_A_PART; line++) {
                        millis[0] -= 1000 * Math.log(1 - random.nextDouble()) / 18;
                        lines.append(Instant.ofEpochMilli((long) millis[0])).append('\n');
                    }
                    return lines.toString().getBytes(UTF_8);
                })
                .toArray(byte[][]::new);
        InputStream log = new SequenceInputStream(Collections.enumeration(
                Arrays.stream(parts).map(ByteArrayInputStream::new).toList()));
        double[] reserved = {0};
        long start = Timing.now();
        SolveRequest request = read(
                new SequenceInputStream(new ByteArrayInputStream(json), log),
                Map.of("arrivalsAt", Integer.toString(json.length)),
                (size, peakBytes) -> reserved[0] = Math.max(reserved[0], peakBytes));
        long read = Timing.now();
        long events = simulate(request);
        Timing.heading("A log of ten million timestamps", "Read, s", "Reserved, MB", "Million events", "Simulated, s");
        Timing.row(
                (double) (read - start) / 1e9,
                reserved[0] / 1e6,
                (double) events / 1e6,
                (double) (Timing.now() - read) / 1e9);
    }
}
