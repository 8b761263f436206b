package io.skipfree.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.RunningService;
import io.skipfree.ServiceClient;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every form through HTTP, at 10 and 100 times a usual size: 300 states, or 15 for matrices, which are square. */
class LargeFormsTest {
    @ParameterizedTest
    @CsvSource({
        "JSON,3000,1",
        "JSON,30000,1",
        "CSV,3000,1",
        "CSV,30000,1",
        "TWO_TABLES,3000,1",
        "TWO_TABLES,30000,1",
        "WORKBOOK,3000,1",
        "WORKBOOK,30000,1",
        "MATRICES,150,-1",
        "MATRICES,1500,-1"
    })
    void isAcceptedAndSolved(SampleBodies form, int states, double gain) throws IOException {
        SampleBodies.Body body = form.of(states);
        RunningService service = RunningService.shared();
        ServiceClient.Reply reply = form == SampleBodies.TWO_TABLES
                ? service.post("/v1/jobs", asTwoParts(body), "Content-Type", "multipart/form-data; boundary=cut")
                : service.post("/v1/jobs", body.bytes(), "Content-Type", "application/octet-stream");
        assertThat(reply.status()).as(reply.text()).isEqualTo(202);
        assertThat(service.finished(reply.id()).at("/result/gain").asDouble()).isCloseTo(gain, within(1e-6));
    }

    private static String asTwoParts(SampleBodies.Body body) {
        String both = new String(body.bytes(), StandardCharsets.UTF_8);
        int split = Integer.parseInt(body.query().get("amountsAt"));
        String part = "--cut\r\nContent-Disposition: form-data; name=\"%s\"; filename=\"t.csv\"\r\n\r\n%s\r\n";
        return part.formatted("file", both.substring(0, split)) + part.formatted("amounts", both.substring(split))
                + "--cut--\r\n";
    }
}
