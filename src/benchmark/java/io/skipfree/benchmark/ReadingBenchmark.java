package io.skipfree.benchmark;

import io.skipfree.formats.ReadLimits;
import io.skipfree.formats.RequestReader;
import io.skipfree.model.SizeGuard;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.json.JsonFactory;

/** Reading an explicit model, with its checks and layout, against only scanning its tokens. */
final class ReadingBenchmark {
    private ReadingBenchmark() {}

    static void run() {
        byte[] json = queue(400_000);
        JsonFactory plain = new JsonFactory();
        JsonFactory unpooled = JsonFactory.builder()
                .disable(TokenStreamFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
                .build();
        double[] seconds = Timing.medians(7, () -> read(json), () -> scan(plain, json), () -> scan(unpooled, json));
        Timing.heading("Reading explicit JSON", "MB", "Read, ms", "÷ Jackson's scan", "÷ its scan with no name pool");
        Timing.row(json.length / 1e6, 1e3 * seconds[0], seconds[0] / seconds[1], seconds[0] / seconds[2]);
    }

    /** A queue with three service levels, as a request. */
    static byte[] queue(int states) {
        String[][] levels = {{"slow", "0.2", "0.5"}, {"normal", "0.35", "0.35"}, {"fast", "0.6", "0.1"}};
        StringBuilder json = new StringBuilder("{\"model\":{\"states\":[");
        for (int jobs = 0; jobs < states; jobs++) {
            json.append(jobs == 0 ? "" : ",")
                    .append("{\"name\":\"")
                    .append(jobs)
                    .append("\",\"actions\":[");
            for (int level = 0; level < levels.length; level++) {
                json.append(level == 0 ? "" : ",")
                        .append("{\"name\":\"")
                        .append(levels[level][0])
                        .append("\",\"cost\":")
                        .append(jobs + 3 * level * level)
                        .append(",\"to\":{");
                if (jobs == 0) {
                    json.append("\"0\":0.7,\"1\":0.3");
                } else if (jobs == states - 1) {
                    json.append('"').append(jobs - 1).append("\":1");
                } else {
                    json.append('"').append(jobs - 1).append("\":").append(levels[level][1]);
                    json.append(",\"").append(jobs).append("\":").append(levels[level][2]);
                    json.append(",\"").append(jobs + 1).append("\":0.3");
                }
                json.append("}}");
            }
            json.append("]}");
        }
        return json.append("]}}").toString().getBytes(StandardCharsets.UTF_8);
    }

    private static void read(byte[] json) {
        try {
            RequestReader.read(
                    new ByteArrayInputStream(json), "application/json", Map.of(), ReadLimits.DEFAULT, SizeGuard.NONE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void scan(JsonFactory factory, byte[] json) {
        long tokens = 0;
        try (JsonParser parser = factory.createParser(ObjectReadContext.empty(), new ByteArrayInputStream(json))) {
            while (parser.nextToken() != null) {
                tokens++;
            }
        }
        if (tokens == 0) {
            throw new IllegalStateException("Nothing was scanned");
        }
    }
}
