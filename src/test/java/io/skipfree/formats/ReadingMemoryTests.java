package io.skipfree.formats;

import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.model.SizeGuard;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds each reader's estimate against real use, by reading in a process of its own whose heap is that small. */
class ReadingMemoryTests {
    /** The most by which an estimate may exceed the heap that reading needs. */
    private static final double FACTOR = 3;
    /** What a process needs to read a tiny model, most of it a young generation that holds nothing for long. */
    private static final double BASE_BYTES = 6 << 20;

    private static final int OUT_OF_MEMORY = 3;

    @TempDir
    private Path folder;

    /** Reads the file of the first argument, with the others as the keys and values of the query. */
    public static void main(String[] args) throws IOException {
        try (InputStream body = Files.newInputStream(Path.of(args[0]))) {
            RequestReader.read(
                    body,
                    null,
                    args.length > 1 ? Map.of(args[1], args[2]) : Map.of(),
                    ReadLimits.DEFAULT,
                    SizeGuard.NONE);
        }
    }

    @ParameterizedTest
    @CsvSource({"JSON,60000", "CSV,40000", "TWO_TABLES,40000", "WORKBOOK,25000"})
    void theEstimateSufficesAndIsNotFarAbove(SampleBodies form, int states) throws Exception {
        check(form.of(states));
    }

    @Test
    void soItIsForFullMatricesWithNoTree() throws Exception {
        String row = "[" + "0.002,".repeat(500) + "],";
        check(new SampleBodies.Body(
                Requests.bytes("{'model':{'type':'matrices','P':[" + ("[" + row.repeat(500) + "],").repeat(2)
                        + "],'R':[" + "1,".repeat(500) + "]}}"),
                Map.of()));
    }

    private void check(SampleBodies.Body body) throws Exception {
        double[] estimate = {0};
        Requests.read(
                body.bytes(),
                null,
                body.query(),
                ReadLimits.DEFAULT,
                (size, peak) -> estimate[0] = Math.max(estimate[0], peak));
        Path file = Files.write(folder.resolve("body"), body.bytes());
        assertThat(readWithin(estimate[0], file, body.query()))
                .as("exit status within the estimate")
                .isZero();
        assertThat(readWithin(estimate[0] / FACTOR, file, body.query()))
                .as("exit status within a part of it")
                .isEqualTo(OUT_OF_MEMORY);
    }

    private static int readWithin(double bytes, Path file, Map<String, String> query) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + (long) (bytes + BASE_BYTES) / 1024 + "k",
                "-Xmn3m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                ReadingMemoryTests.class.getName(),
                file.toString()));
        query.forEach((key, value) -> Collections.addAll(command, key, value));
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
            return process.exitValue();
        } finally {
            process.destroyForcibly();
        }
    }
}
