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

    private Recorder() {}

    /** Takes the loopback port on which the release is running, and the directory of its examples. */
    public static void main(String[] args) throws IOException {
        ServiceClient release = new ServiceClient(Integer.parseInt(args[0]));
        Files.write(DIRECTORY.resolve("types.txt"), PublicTypes.onClassPath());
        write("openapi.json", withoutProse(release.get("/v3/api-docs").json()));
        for (Path file : list(Path.of(args[1]))) {
            String name = file.getFileName().toString();
            ObjectNode example = ServiceClient.JSON
                    .createObjectNode()
                    .put("contentType", name.endsWith(".csv") ? "text/csv" : "application/json")
                    .put("body", Files.readString(file));
            example.set("replies", Replies.of(release, example));
            write("examples/" + name.replace('.', '-') + ".json", example);
        }
    }

    static List<Path> list(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.sorted().toList();
        }
    }

    private static void write(String name, JsonNode content) throws IOException {
        Files.writeString(DIRECTORY.resolve(name), content + "\n");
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
