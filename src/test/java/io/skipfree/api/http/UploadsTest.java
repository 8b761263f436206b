package io.skipfree.api.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.ServiceClient;
import io.skipfree.ServiceClient.Reply;
import io.skipfree.formats.TableWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.URI;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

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
        Reply unknown = service.post("/v1/jobs", JSON, "Content-Encoding", "br");
        assertThat(unknown.problem(415, "unsupported-encoding")).contains("br");
        assertThat(unknown.header("Accept-Encoding")).isEqualTo("gzip");
    }

    @Test
    void aFieldThatIsSentWithAFileNameIsStillAField() {
        for (Map.Entry<String, byte[]> model : List.of(
                Map.entry(FILE, CSV),
                Map.entry("name=\"table\"; filename=\"a.csv\"", CSV),
                Map.entry("name=\"model\"; filename=\"model\"", CSV))) {
            JsonNode job = assertSolved(form(
                    "/v1/jobs",
                    "a",
                    List.of(
                            Map.entry("name=\"name\"; filename=\"name\"", "Größe".getBytes(UTF_8)),
                            Map.entry("name=\"factor\"; filename=\"factor\"", new byte[0]),
                            model,
                            Map.entry("name=\"root\"; filename=\"root.txt\"", "idle\n".getBytes(UTF_8)),
                            Map.entry("name=\"criterion\"; filename=\"blob\"", "average".getBytes(UTF_8)))));

            assertThat(job.get("name").asString()).isEqualTo("Größe");
        }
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
    void twoTablesAndTheRestOfTheRequestMayComeInAnyOrder() throws IOException {
        byte[] moves = Requests.twoStatesCsv()
                .replaceAll("(?m),\\w+$", "")
                .stripTrailing()
                .getBytes(UTF_8);
        byte[] amounts = "state,action,cost\nidle,wait,0\nbusy,slow,2\nbusy,fast,3\n".getBytes(UTF_8);
        String rest = "{\"name\": \"Größe\", \"baseline\": {\"states\": {\"busy\": \"slow\"}}}";

        for (Charset charset : List.of(UTF_8, UTF_16, ISO_8859_1)) {
            JsonNode job = assertSolved(form(
                    "/v1/jobs/upload",
                    "a",
                    List.of(
                            Map.entry("name=\"amounts\"; filename=\"costs.csv\"", gzip(amounts)),
                            Map.entry(
                                    "name=\"request\"\r\nContent-Type: text/plain; charset=" + charset,
                                    rest.getBytes(charset)),
                            Map.entry(FILE, moves))));

            assertThat(job.get("name").asString()).isEqualTo("Größe");
            // Serving slow, the chain is busy 3/7 of the time at cost 2.
            assertThat(job.at("/result/baseline/gain").asDouble()).isCloseTo(6.0 / 7, within(1e-12));
        }
    }

    @Test
    void aWorkbookGoesInAndOneComesOut() throws IOException {
        ByteArrayOutputStream model = new ByteArrayOutputStream();
        List<List<String>> rows = Requests.twoStatesCsv()
                .lines()
                .map(line -> List.of(line.split(",")))
                .toList();
        try (TableWriter sheet = TableWriter.workbook(model, "Moves", rows.get(0))) {
            for (List<String> row : rows.subList(1, rows.size())) {
                sheet.row(row);
            }
        }
        assertSolved(service.post("/v1/jobs", model.toByteArray(), "Content-Type", TableWriter.WORKBOOK_TYPE));
        String states = assertSolved(form("/v1/jobs?sheet=Moves", "a", List.of(Map.entry(FILE, model.toByteArray()))))
                .at("/links/states")
                .asString();

        for (String path : List.of(states + "?format=xlsx", states + ".xlsx")) {
            try (InputStream in = URI.create(service.url(path)).toURL().openStream();
                    ReadableWorkbook book = new ReadableWorkbook(in)) {
                Row busy = book.getFirstSheet().read().get(2);
                assertThat(busy.getCellText(1)).isEqualTo("fast");
                assertThat(busy.getCell(3).asNumber().doubleValue()).isCloseTo(0.25, within(1e-12));
            }
        }
        assertThat(service.get(states, "Accept", TableWriter.WORKBOOK_TYPE).header("Content-Disposition"))
                .endsWith(".xlsx\"");
        assertThat(service.get(states + ".pdf").problem(400, "bad-parameter")).contains("csv, xlsx");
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

        assertThat(found.at("/table/columns").findValuesAsString("readAs"))
                .containsExactly("state", "action", "next", "probability", "cost");
        assertThat(((ObjectNode) found).without("table").toString())
                .isEqualTo(ServiceClient.JSON.readTree("""
                {"type": "csv", "time": "discrete", "objective": "cost", "states": 2, "actions": 3, "transitions": 3,
                 "root": "busy", "referenceState": "busy", "depth": 1, "line": true, "structure": "recurrent", "skipFree": true,
                 "criterion": {"type": "average"}, "warnings": [], "actionNames": ["wait", "slow", "fast"]}""").toString());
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
