package io.skipfree.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.analysis.simulation.Simulations;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** A log of ten million arrivals is played within a heap of 512 MB. */
class LongLogIT {

    private static final int PAIRS = 5_000_000;

    /** Jobs come in pairs, a second apart, and take a quarter of one. So every second job waits that long. */
    @Test
    void itIsReadAndPlayed(@TempDir Path directory) throws IOException {
        Path form = directory.resolve("form.gz");
        try (Writer out = new OutputStreamWriter(new GZIPOutputStream(Files.newOutputStream(form), 1 << 16), UTF_8)) {
            out.write(
                    "--cut\r\nContent-Disposition: form-data; name=\"request\"\r\n\r\n"
                            + Simulations.request(
                                    Simulations.plainQueue(2, 1, 9).replace("rate: 1", "rate: 4"),
                                    "units: {time: 'second'}, simulate: {serviceTime: {cv: 0}}")
                            + "\r\n--cut\r\nContent-Disposition: form-data; name=\"arrivals\"; filename=\"a.csv\"\r\n\r\ntime,path\n");
            for (int pair = 0; pair < PAIRS; pair++) {
                out.write((Instant.ofEpochSecond(1_700_000_000L + pair) + ",/\n").repeat(2));
            }
            out.write("\r\n--cut--\r\n");
        }
        try (Replica service =
                new Replica("long-log", directory).withHeap("512m").start()) {
            service.awaitReady();
            String id = service.post(
                            "/v1/jobs",
                            Files.readAllBytes(form),
                            "Content-Type",
                            "multipart/form-data; boundary=cut",
                            "Content-Encoding",
                            "gzip")
                    .id();
            JsonNode simulation = service.finished(id).requiredAt("/result/simulation");
            assertThat(simulation.get("world").asString()).contains("10,000,000 arrivals");
            assertThat(simulation.at("/measures/meanWait").asDouble()).isCloseTo(0.125, within(1e-9));
            assertThat(Files.readString(service.log())).doesNotContain("OutOfMemoryError");
        }
    }
}
