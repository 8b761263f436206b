package io.skipfree.released;

import io.skipfree.ServiceClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Records what a release offers, for the tests beside this class to hold later code to. Run it from the project's root,
 * with the release's classes on the class path in place of today's.
 */
public final class Recorder {
    static final Path DIRECTORY = Path.of("src/test/resources/released");

    private static final String FORM_PART = "--cut\r\nContent-Disposition: form-data; name=%s\r\n\r\n%s\r\n";

    private Recorder() {}

    /** Takes the release's name, the loopback port on which it is running, and its {@code api-spec} directory. */
    public static void main(String[] args) throws IOException {
        Path directory = DIRECTORY.resolve(args[0]);
        Path examples = Files.createDirectories(directory.resolve("examples"));
        ServiceClient release = new ServiceClient(Integer.parseInt(args[1]));
        Files.write(directory.resolve("types.txt"), PublicTypes.onClassPath());
        write(
                directory.resolve("openapi.json"),
                withoutProse(release.get("/v3/api-docs").json()));
        for (Path file : list(Path.of(args[2], "examples"))) {
            String name = file.getFileName().toString();
            String type = name.endsWith(".csv") ? "text/csv" : "application/json";
            record(release, type, Files.readString(file), examples.resolve(name.replace('.', '-') + ".json"));
        }
        String form = FORM_PART.formatted("request", Files.readString(Path.of(args[2], "batches/shared.json")))
                + FORM_PART.formatted(
                        "cases; filename=sales.csv", Files.readString(Path.of(args[2], "batches/sales.csv")))
                + FORM_PART.formatted("period", "month")
                + "--cut--\r\n";
        record(release, Replies.BATCH_FORM, form, examples.resolve("batch.json"));
    }

    /** A directory for each release that was recorded. */
    static List<Path> releases() throws IOException {
        return list(DIRECTORY);
    }

    private static void record(ServiceClient release, String contentType, String body, Path file) throws IOException {
        ObjectNode example = ServiceClient.JSON
                .createObjectNode()
                .put("contentType", contentType)
                .put("body", body);
        example.set("replies", Replies.of(release, example));
        example.at("/replies/model/model/states").forEach(state -> Replies.keep(4, state.path("actions")));
        write(file, example);
    }

    static List<Path> list(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.sorted().toList();
        }
    }

    private static void write(Path file, JsonNode content) throws IOException {
        Files.writeString(file, content + "\n");
    }

    /** A field that happens to be called "description" holds a schema, and stays. */
    private static JsonNode withoutProse(JsonNode node) {
        if (node instanceof ObjectNode object) {
            object.remove("examples");
            Stream.of("description", "summary", "example")
                    .filter(key -> object.path(key).isString())
                    .forEach(object::remove);
        }
        node.forEach(Recorder::withoutProse);
        return node;
    }
}
