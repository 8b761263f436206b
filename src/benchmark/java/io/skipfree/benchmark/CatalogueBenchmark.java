package io.skipfree.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.OperatingSystemMXBean;
import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.ServiceClient;
import io.skipfree.api.batch.BatchForm;
import io.skipfree.formats.CaseList;
import io.skipfree.formats.CaseReader;
import io.skipfree.formats.ReadLimits;
import io.skipfree.model.SizeGuard;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import tools.jackson.databind.JsonNode;

/**
 * A catalogue of spare parts, from its upload to its last rule. Run it with a heap of 1 GB.
 *
 * <p>The catalogue is drawn to resemble the manufacturer's in D. de Haan's benchmark (github.com/danieldehaan96/spdf). The
 * property {@code catalogue} names a copy of that workbook, to time it instead, and {@code items} sets how many are drawn.
 */
final class CatalogueBenchmark {
    private static final int ITEMS = Integer.getInteger("items", 3451);
    private static final int WEEKS = 150;
    private static final String LAYOUT = """
            {"item": "A", "setupCost": "D", "holdingCostPerYear": "E", "leadTime": "F", "minOrder": "H", "history": "J:FC"}""";
    private static final String FILL_RATE = "}, constraints: [{measure: 'fillRate', atLeast: 0.95}]";
    private static final String APPROXIMATE = ", options: {approximate: true}";
    private static final String BACKLOG = request("'backlog', shortageCost: 5}");

    private record Taken(double seconds, double processorSeconds) {}

    private CatalogueBenchmark() {}

    public static void main(String[] arguments) {
        run();
    }

    static void run() {
        String published = System.getProperty("catalogue");
        try (RunningService service = RunningService.start()) {
            byte[] file = published == null ? drawn(ITEMS) : Files.readAllBytes(Path.of(published));
            boolean isDrawn = published == null;
            String limited = request("'backlog'" + FILL_RATE);
            solve(service, limited, file, isDrawn);
            Taken plain = solve(service, BACKLOG, file, isDrawn);
            Timing.heading(
                    (isDrawn ? "A drawn" : "The manufacturer's") + " catalogue",
                    "Question",
                    "Seconds",
                    "Ratio",
                    "In processor time",
                    "Target");
            row("Backlog at a cost", plain, plain, "");
            row("Backlog, 95% fill rate", solve(service, limited, file, isDrawn), plain, "3");
            row(
                    "Lost sales at a cost",
                    solve(service, request("'lost', shortageCost: 50}" + APPROXIMATE), file, isDrawn),
                    plain,
                    "20");
            row(
                    "Lost sales, 95% fill rate",
                    solve(service, request("'lost'" + FILL_RATE + APPROXIMATE), file, isDrawn), plain, "20");
            if (isDrawn) {
                byte[] tenfold = drawn(10 * ITEMS);
                row("Backlog at a cost, ten times the items", solve(service, BACKLOG, tenfold, true), plain, "10");
                Timing.heading("Heap while a catalogue is stored", "Items", "MB");
                Timing.row(ITEMS, megabytesHeld(file));
                Timing.row(10 * ITEMS, megabytesHeld(tenfold));
            }
            wideDemand(service);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private static String request(String fromShortage) {
        return "{model: {type: 'periodic-inventory', shortage: " + fromShortage + "}";
    }

    private static void row(String question, Taken taken, Taken plain, String target) {
        Timing.row(
                question,
                taken.seconds,
                taken.seconds / plain.seconds,
                taken.processorSeconds / plain.processorSeconds,
                target);
    }

    private static Taken timed(Runnable task) {
        OperatingSystemMXBean process = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        long before = process.getProcessCpuTime();
        return new Taken(Timing.seconds(task), (process.getProcessCpuTime() - before) / 1e9);
    }

    private static Taken solve(ServiceClient service, String request, byte[] file, boolean isDrawn) {
        BatchForm form = new BatchForm(request).file("cases", file).field("period", "week");
        if (!isDrawn) {
            form.field("firstRow", "7").field("columns", LAYOUT);
        }
        return timed(() -> {
            String path = form.solve(service);
            JsonNode failed = service.get(path + "/cases?status=failed&limit=3").json();
            if (failed.get("total").asInt() > 0) {
                throw new IllegalStateException("Some items failed: " + failed);
            }
        });
    }

    private static void wideDemand(ServiceClient service) {
        Timing.heading(
                "One item with a mean of 1,000 and a variance of 90,000",
                "Lead time",
                "Cost per order",
                "Seconds",
                "Processor seconds");
        for (int[] terms : new int[][] {{0, 0}, {2, 500}, {4, 5000}}) {
            String request = Requests.json(request(
                            "'backlog', demand: {mean: 1000, variance: 90000}, holdingCost: 1, shortageCost: 9, leadTime: %d, setupCost: %d}"
                                    .formatted(terms[0], terms[1])))
                    .toString();
            Taken taken = timed(() -> service.solve(request));
            Timing.row(terms[0], terms[1], taken.seconds, taken.processorSeconds);
        }
    }

    /** Only what is read grows with the catalogue, since cases are solved a few at a time. */
    private static double megabytesHeld(byte[] file) throws IOException {
        byte[] shared = Requests.json(BACKLOG).toString().getBytes(UTF_8);
        long before = heapInUse();
        CaseList read = new CaseReader(ReadLimits.DEFAULT, Integer.MAX_VALUE, SizeGuard.NONE)
                .read(body(shared), body(file), Map.of("period", "week"));
        try {
            return (heapInUse() - before) / 1e6;
        } finally {
            Reference.reachabilityFence(read);
        }
    }

    private static CaseReader.Body body(byte[] bytes) {
        return new CaseReader.Body(() -> new ByteArrayInputStream(bytes), null);
    }

    private static long heapInUse() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    /** Two items in five never sell, and the rest sell rarely and in lumps, half of them in parts of a pack. */
    private static byte[] drawn(int items) {
        SplittableRandom random = new SplittableRandom(22);
        int[] minimums = {1, 1, 1, 1, 5, 10, 10, 10, 10, 20, 25, 100};
        StringBuilder table = new StringBuilder("item,setupCost,holdingCostPerYear,leadTime,minOrder");
        for (int week = 1; week <= WEEKS; week++) {
            table.append(",W").append(week);
        }
        for (int item = 0; item < items; item++) {
            double chance = random.nextInt(5) < 2 ? 0 : Math.min(Math.exp(-2.7 + 1.2 * random.nextGaussian()), 0.9);
            double size = Math.exp(2 + 1.3 * random.nextGaussian());
            int parts = random.nextBoolean() ? 1 : 10;
            table.append(String.format(
                    Locale.ROOT,
                    "\nP%d,5,%.4f,%d,%d",
                    item,
                    Math.exp(0.7 + 1.2 * random.nextGaussian()),
                    random.nextInt(9) == 0 ? 7 : 16,
                    minimums[random.nextInt(minimums.length)]));
            for (int week = 0; week < WEEKS; week++) {
                double sold = random.nextDouble() < chance
                        ? Math.ceil(parts * size * Math.exp(random.nextGaussian())) / parts
                        : 0;
                table.append(',').append(sold == 0 ? "0" : Double.toString(sold));
            }
        }
        return table.toString().getBytes(UTF_8);
    }
}
