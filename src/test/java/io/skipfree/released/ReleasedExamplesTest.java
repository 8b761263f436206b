package io.skipfree.released;

import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.RunningService;
import io.skipfree.ServiceClient;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Each release's examples, as it had them, give every field that they gave then, and the same answers. */
class ReleasedExamplesTest {

    static List<Path> examples() throws IOException {
        List<Path> examples = new ArrayList<>();
        for (Path release : Recorder.releases()) {
            examples.addAll(Recorder.list(release.resolve("examples")));
        }
        return examples;
    }

    @ParameterizedTest
    @MethodSource("examples")
    void givesEveryFieldThatItGave(Path file) {
        JsonNode example = ServiceClient.JSON.readTree(file);

        assertThat(Replies.breaks(example.get("replies"), Replies.of(RunningService.shared(), example)))
                .isEmpty();
    }

    @Test
    void aLostOrChangedFieldIsCaughtAndANewOneIsNot() {
        JsonNode released = ServiceClient.JSON
                .readTree(Recorder.DIRECTORY.resolve("c09cf03/examples/inventory-json.json"))
                .get("replies");
        ObjectNode now = (ObjectNode) released.deepCopy();
        now.withObject("/job/result").put("method", "new").put("solveSeconds", 99);
        assertThat(Replies.breaks(released, now)).isEmpty();

        now.withObject("/job/result")
                .put("gain", released.at("/job/result/gain").asDouble() * 1.000001);
        now.withObject("/job/result").put("iterations", "many");
        now.withObject("/job/result/measures").remove("fillRate");
        now.withObject("/states/states/3").remove("probability");

        assertThat(Replies.breaks(released, now))
                .map(text -> text.split(" ", 2)[0])
                .containsExactlyInAnyOrder(
                        "/job/result/gain",
                        "/job/result/iterations",
                        "/job/result/measures/fillRate",
                        "/states/states/3/probability");
    }
}
