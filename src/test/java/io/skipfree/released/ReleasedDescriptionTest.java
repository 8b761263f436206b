package io.skipfree.released;

import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.RunningService;
import io.skipfree.ServiceClient;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The OpenAPI description offers all that each release's did, and demands no more. */
class ReleasedDescriptionTest {
    private final JsonNode released = ServiceClient.JSON.readTree(Recorder.DIRECTORY.resolve("c09cf03/openapi.json"));
    private final ObjectNode edited = (ObjectNode) released.deepCopy();

    @ParameterizedTest
    @MethodSource("io.skipfree.released.Recorder#releases")
    void nothingReleasedIsGone(Path release) {
        Description then = new Description(ServiceClient.JSON.readTree(release.resolve("openapi.json")));
        Description now =
                new Description(RunningService.shared().get("/v3/api-docs").json());

        assertThat(now.breaksOf(then)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "/paths/~1v1~1jobs~1{id}, delete, delete /v1/jobs/{id}",
        "/paths/~1v1~1jobs/get/parameters, 2, query cursor",
        "/paths/~1v1~1jobs/post/responses/202, headers, header Location",
        "/components/requestBodies/Request/content, text/csv, body text/csv",
        "/components/schemas/Result/properties, gain, /result/gain",
        "/components/schemas/ModelSummary/required, 6, always has root",
        "/components/schemas/Options/properties/rootRule/enum, 1, first-return",
        "/components/schemas/QueueModel/properties, lossCost, (queue)/lossCost",
        "/components/schemas/State/properties/name/type, 1, name is number"
    })
    void aRemovalIsCaught(String pointer, String key, String mention) {
        if (edited.at(pointer) instanceof ArrayNode list) {
            list.remove(Integer.parseInt(key));
        } else {
            edited.withObject(pointer).remove(key);
        }

        assertThat(breaks(edited)).anyMatch(text -> text.endsWith(mention) || text.contains(mention + " "));
    }

    @Test
    void aNewFieldPassesUnlessItMustBeSent() {
        edited.withObject("/components/schemas/Request/properties/colour").put("type", "string");
        assertThat(breaks(edited)).isEmpty();

        edited.withArray("/components/schemas/Request/required").add("colour");
        assertThat(breaks(edited)).isNotEmpty().allMatch(text -> text.matches("Now required: .* colour"));
    }

    private List<String> breaks(JsonNode now) {
        return new Description(now).breaksOf(new Description(released));
    }
}
