package io.skipfree.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.ServiceClient;
import io.skipfree.ServiceClient.Reply;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The ways in which a model's bytes arrive. */
class UploadsTest {
    private static final byte[] JSON = Requests.twoStates("idle").getBytes(UTF_8);
    private static final byte[] CSV = Requests.twoStatesCsv().getBytes(UTF_8);
    private static final String FILE =
            "name=\"file\"; filename=\"model.csv\"\r\nContent-Type: application/vnd.ms-excel";

    private final RunningService service = RunningService.shared();

    @Test
    void jsonUnderCurlsFormTypeIsNotReadAsAForm() {
        String body = Requests.twoStates("50% a&b=c+d");
        Reply reply = service.post("/v1/jobs?name=x", body, "Content-Type", "application/x-www-form-urlencoded");

        assertThat(assertSolved(reply).at("/model/referenceState").asString()).isEqualTo("50% a&b=c+d");
    }

    @Test
    void gzipIsUndoneWhetherOrNotItIsDeclared() throws IOException {
        assertSolved(service.post("/v1/jobs", gzip(JSON), "Content-Encoding", "gzip"));
        assertSolved(service.post("/v1/jobs", gzip(CSV), "Content-Type", "application/gzip"));
    }

    @Test
    void aGzipMemberStillInTransitIsNotDropped() throws IOException {
        InputStream members = new SequenceInputStream(
                new ByteArrayInputStream(gzip("first ".getBytes(UTF_8))),
                new ByteArrayInputStream(gzip("second".getBytes(UTF_8))));
        try (InputStream in = new Inflating(members, true, bytes -> {})) {
            assertThat(new String(in.readAllBytes(), UTF_8)).isEqualTo("first second");
        }
    }

    @Test
    void brokenGzipIsRefused() throws IOException {
        byte[] whole = gzip(CSV);
        byte[] corrupt = whole.clone();
        corrupt[corrupt.length - 6] ^= 1;

        assertThat(service.post("/v1/jobs", JSON, "Content-Encoding", "gzip").problem(400, "unreadable"))
                .contains("gzip");
        assertThat(service.post("/v1/jobs", corrupt).problem(400, "unreadable")).contains("gzip");
        assertThat(service.post("/v1/jobs", Arrays.copyOf(whole, whole.length - 4))
                        .problem(400, "unreadable"))
                .contains("cut off");
        assertThat(service.post("/v1/jobs", JSON, "Content-Encoding", "br").problem(415, "unsupported-encoding"))
                .contains("br");
    }

    @Test
    void aFormsFileIsTheBodyAndItsOtherFieldsAreParameters() throws IOException {
        Reply reply = form(
                "/v1/jobs",
                "a",
                List.of(
                        Map.entry("name=\"factor\"", new byte[0]),
                        Map.entry(FILE, gzip(CSV)),
                        Map.entry("name=\"name\"", "Größe".getBytes(UTF_8))));

        assertThat(assertSolved(reply).get("name").asString()).isEqualTo("Größe");
        assertSolved(form("/v1/jobs", "b", List.of(Map.entry("name=\"model\"; filename=\"m.json\"", JSON))));
    }

    @Test
    void aFileFieldLeftBlankIsNoFileAndAFileMayHaveAnyName() {
        assertSolved(form(
                "/v1/jobs",
                "a",
                List.of(
                        Map.entry("name=\"amounts\"; filename=\"\"", new byte[0]),
                        Map.entry("name=\"file\"; filename=\"C:\\Größe?\u0000.csv\"", CSV))));
        assertSolved(form("/v1/jobs", "a", List.of(Map.entry(FILE, CSV), Map.entry("name=\"amounts\"", new byte[0]))));
        assertThat(form("/v1/jobs", "a", List.of(Map.entry(FILE, new byte[0]))).problem(400, "unreadable"))
                .contains("empty");
    }

    @Test
    void aJobGivesBackItsRequestAsSentButNeverAsAPage() throws IOException {
        String table = "/v1/jobs/"
                + service.post(
                                "/v1/jobs?root=busy&name=a%26b",
                                gzip(CSV), "Content-Type", "text/csv; charset=windows-1252")
                        .id();
        String page = "/v1/jobs/" + service.submit(Requests.twoStates("<script>"), "Content-Type", "text/html");

        assertThat(service.get(table + "/request").text()).isEqualTo(Requests.twoStatesCsv());
        assertThat(service.get(table + "/request").header("Content-Type")).isEqualTo("text/csv;charset=windows-1252");
        assertThat(service.get(table + "/parameters").json())
                .isEqualTo(ServiceClient.JSON.valueToTree(Map.of("root", "busy", "name", "a&b")));
        assertThat(service.get(page + "/request").header("Content-Type")).isEqualTo("application/octet-stream");
    }

    @Test
    void aRetriedFormIsTheSameRequestWhateverItsBoundary() {
        String key = UUID.randomUUID().toString();
        List<Map.Entry<String, byte[]>> parts = List.of(Map.entry(FILE, CSV));

        assertThat(form("/v1/jobs", "one", parts, "Idempotency-Key", key).id())
                .isEqualTo(
                        form("/v1/jobs", "two", parts, "Idempotency-Key", key).id());
        form("/v1/jobs?root=busy", "one", parts, "Idempotency-Key", key).problem(422, "idempotency-key-reused");
    }

    @Test
    void aFormWithoutExactlyOneWholeFileIsRefused() {
        assertThat(form("/v1/jobs", "a", List.of(Map.entry("name=\"name\"", CSV)))
                        .problem(400, "unreadable"))
                .contains("no file");
        assertThat(form("/v1/jobs", "a", List.of(Map.entry(FILE, CSV), Map.entry(FILE, CSV)))
                        .problem(400, "unreadable"))
                .contains("more than one");
        String cutOff = "--a\r\nContent-Disposition: form-data; " + FILE + "\r\n\r\n" + Requests.twoStatesCsv();
        service.post("/v1/jobs", cutOff, "Content-Type", "multipart/form-data; boundary=a")
                .problem(400, "unreadable");
        service.post("/v1/jobs", CSV, "Content-Type", "multipart/form-data").problem(400, "unreadable");
    }

    @Test
    void validationDescribesAModelAndCreatesNoJob() {
        String newest = service.solve(Requests.twoStates("idle")).get("id").asString();
        JsonNode found = service.post("/v1/models/validate?root=busy", CSV, "Content-Type", "text/csv")
                .json();

        assertThat(found).isEqualTo(ServiceClient.JSON.readTree("""
                {"type": "csv", "time": "discrete", "objective": "cost", "states": 2, "actions": 3, "transitions": 3,
                 "root": "busy", "referenceState": "busy", "depth": 1, "line": true, "structure": "recurrent", "skipFree": true,
                 "criterion": {"type": "average"}, "warnings": []}"""));
        assertThat(service.get("/v1/jobs?limit=1").json().at("/jobs/0/id").asString())
                .isEqualTo(newest);
    }

    private JsonNode assertSolved(Reply reply) {
        JsonNode job = service.finished(reply.id());
        assertThat(job.at("/result/gain").asDouble()).isCloseTo(Requests.TWO_STATE_GAIN, within(1e-12));
        return job;
    }

    private Reply form(String path, String boundary, List<Map.Entry<String, byte[]>> parts, String... headers) {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        for (Map.Entry<String, byte[]> part : parts) {
            body.writeBytes(("--" + boundary + "\r\nContent-Disposition: form-data; " + part.getKey() + "\r\n\r\n")
                    .getBytes(UTF_8));
            body.writeBytes(part.getValue());
            body.writeBytes("\r\n".getBytes(UTF_8));
        }
        body.writeBytes(("--" + boundary + "--\r\n").getBytes(UTF_8));
        Stream<String> type = Stream.of("Content-Type", "multipart/form-data; boundary=" + boundary);
        return service.post(
                path,
                body.toByteArray(),
                Stream.concat(type, Stream.of(headers)).toArray(String[]::new));
    }

    static byte[] gzip(byte[] plain) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            out.write(plain);
        }
        return bytes.toByteArray();
    }
}
