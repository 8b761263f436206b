package io.skipfree.api.workbench;

import static io.skipfree.ServiceClient.JSON;
import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.RunningService;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ReadRoutesTest {
    private final RunningService service = RunningService.shared();

    @Test
    void pastedTextIsReadWithinALimit() {
        assertThat(service.post("/v1/read/numbers?list=true", "1 210\n980")
                        .json()
                        .get("numbers"))
                .isEqualTo(JSON.readTree("[1210.0, 980.0]"));
        assertThat(service.post("/v1/read/numbers?list=true", "1\n".repeat(300_000))
                        .problem(413, "too-large"))
                .contains("524,288 bytes");
    }

    @Test
    void aRequestComesBackAsPlainJsonWithItsNamesAsWritten() {
        byte[] file = """
                // From R, on Windows
                {"name": ["Café"], "criterion": {"factor": [0.9]}, "vary": {"values": [1.0]},
                 "baseline": {"runs": [{"from": 0.0, "to": 1.0, "action": "go"}]}, "model": {"cost": Infinity},}
                """.getBytes(Charset.forName("windows-1252"));

        assertThat(service.post("/v1/read/request", file).json().get("request")).isEqualTo(JSON.readTree("""
                {"name": "Café", "criterion": {"factor": 0.9}, "vary": {"values": [1.0]},
                 "baseline": {"runs": [{"from": "0.0", "to": "1.0", "action": "go"}]}, "model": {"cost": "Infinity"}}"""));
    }

    @Test
    void aLargeModelIsLeftOutAndWhatFollowsItIsKept() {
        JsonNode outline = service.post(
                        "/v1/read/request", "{\"model\": {\"R\": [" + "1,".repeat(300_000) + "1]}, \"name\": \"big\"}")
                .json();

        assertThat(outline).isEqualTo(JSON.readTree("{\"request\": {\"name\": \"big\"}, \"tooLarge\": [\"model\"]}"));
    }

    @Test
    void aRepeatedKeyIsRefusedAndATableHasNoRequest() {
        assertThat(service.post("/v1/read/request", "{\"model\": {\"cost\": 40, \"cost\": 4}}")
                        .problem(422, "invalid"))
                .contains("\"cost\" is given twice");
        assertThat(service.post("/v1/read/request", "state,action\n").json().has("request"))
                .isFalse();
    }
}
