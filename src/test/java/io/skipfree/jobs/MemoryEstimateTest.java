package io.skipfree.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.RunningService;
import io.skipfree.jobs.intake.Intake;
import io.skipfree.jobs.intake.MemoryBudget;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Compares what a job reserves with the live heap. */
class MemoryEstimateTest {
    /** The factors that {@code docs/operations.md} states. Limits reserve for the longest search that they may need. */
    private static final double MOST_OVER = 4;

    private static final double MOST_OVER_UNDER_LIMITS = 6;

    @Test
    void whatAJobReservesCoversItsUseAndIsNotFarAbove() throws Exception {
        Process gauge = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx1g",
                        "-XX:+UseSerialGC",
                        "-XX:MarkSweepDeadRatio=0",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        LiveHeap.class.getName())
                .redirectErrorStream(true)
                .start();
        String output = new String(gauge.getInputStream().readAllBytes(), UTF_8);

        assertThat(gauge.waitFor()).as(output).isZero();
        LiveHeap.requests().forEach(request -> {
            Matcher ratio =
                    Pattern.compile("(?m)^" + request.getName() + ": (.*)").matcher(output);
            assertThat(ratio.find()).as(output).isTrue();
            assertThat(Double.parseDouble(ratio.group(1)))
                    .as(request.getName())
                    .isBetween(1.0, request.getPayload().contains("constraints") ? MOST_OVER_UNDER_LIMITS : MOST_OVER);
        });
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
        try (Upload upload = LiveHeap.upload(service, """
                {"model": {"type": "queue", "capacity": %d, "arrivalRate": 1, "holdingCost": 1, "serviceLevels": [%s]}}""".formatted(capacity, levels));
                MemoryBudget.Lease lease = service.bean(MemoryBudget.class).lease()) {
            return service.bean(Intake.class).read("", upload, lease).bytesToRun();
        }
    }
}
