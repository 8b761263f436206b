package io.skipfree.deploy;

import static io.skipfree.formats.Workbooks.parts;
import static io.skipfree.formats.Workbooks.sheet;
import static io.skipfree.formats.Workbooks.workbook;
import static io.skipfree.formats.Workbooks.zip;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.Requests;
import io.skipfree.ServiceClient.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Small requests that stand for more than the heap holds are read or refused, and the heap never runs out. */
class CappedHeapIT {
    private static final String HEADER = "state,action,next,probability,cost\n";
    private static final String VAST_ORDERS = """
            {"model": {"type": "periodic-inventory", "shortage": "backlog", "demand": {"history": [1]},
              "holdingCost": 1, "shortageCost": 9, "setupCost": %s}%s}""";

    private static Replica service;

    @BeforeAll
    static void start(@TempDir Path directory) throws IOException {
        service = new Replica("capped", directory, "--skipfree.limits.spool=8MB")
                .withHeap("192m")
                .start();
        service.awaitReady();
    }

    @AfterEach
    void theNextCallerIsServed() throws IOException {
        assertThat(service.solve(Requests.twoStates("idle")).at("/result/gain").asDouble())
                .isCloseTo(Requests.TWO_STATE_GAIN, within(1e-12));
        assertThat(Files.readString(service.log())).doesNotContain("OutOfMemoryError");
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @Test
    void sharedFormulasThatWouldFillTheHeapAreRead() {
        String formula = "1+".repeat(4000);
        byte[] book = workbook(HEADER
                + rows(
                        25_000,
                        at -> "s,a" + at + ",s,1,|><f t='shared' si='" + at + "'>" + formula + "1</f><v>" + (at + 7)
                                + "</v>"));

        assertThat(gain(service.post("/v1/jobs", book))).isEqualTo(7);
    }

    @Test
    void aColumnPastTheLastIsRefusedInEitherQuotes() {
        for (String cell : List.of("r='ZZZZZZ2'", "r=\"ZZZZZZ2\"")) {
            byte[] book = workbook("", "M", sheet(HEADER + "s,a,s,1,2").replace("r=\"E2\"", cell));
            asModelAndAsCatalogue(book)
                    .forEach(reply ->
                            assertThat(reply.problem(400, "unreadable")).contains("damaged"));
        }
    }

    @Test
    void sharedStringsAreHeldToTheBudgetWhetherOneIsLongOrThereAreMany() {
        for (String items : List.of(
                "<si><t>" + "x".repeat(150_000_000) + "</t></si>",
                ("<si><t>" + "x".repeat(30_000) + "</t></si>").repeat(7000))) {
            Map<String, String> parts = parts("", "M", sheet(HEADER + "s,a,s,1,2"));
            parts.put("xl/sharedStrings.xml", "<sst>" + items + "</sst>");
            asModelAndAsCatalogue(zip(parts)).forEach(reply -> reply.problem(413, "too-large"));
        }
    }

    @Test
    void aNumberOfManyDigitsIsRoundedOrRefused() {
        assertThat(gain(service.post("/v1/jobs", workbook(HEADER + "s,a,s,1,|><v>2." + "0".repeat(400_000) + "1</v>"))))
                .isEqualTo(2);
        assertThat(service.post("/v1/jobs", workbook(HEADER + "s,a,s,1,|><v>" + "9".repeat(400_000) + "</v>"))
                        .problem(422, "invalid"))
                .contains("Line 2")
                .hasSizeLessThan(1000);
    }

    @Test
    void aCellInTheLastColumnOfEveryRowIsRefusedByName() {
        String table = sheet(HEADER + rows(20_000, at -> "s,a" + at + ",s,1," + (at + 3) + ",note"));

        assertThat(service.post("/v1/jobs", workbook("", "M", table.replace("<c r=\"F", "<c r=\"XFD")))
                        .problem(413, "too-large"))
                .contains("XFD", "Delete those columns");
    }

    @Test
    void plansForVastOrdersStopBeforeTheyTakeTheMemory() {
        List<CompletableFuture<Reply>> both = Stream.generate(
                        () -> service.postAsync("/v1/jobs", VAST_ORDERS.formatted("1e14", "")))
                .limit(2)
                .toList();
        both.forEach(reply -> reply.join().problem(413, "too-large"));

        JsonNode points = service.solve(VAST_ORDERS.formatted(
                        "5", ", \"vary\": {\"parameter\": \"/model/setupCost\", \"values\": [1e14, 5]}"))
                .at("/result/vary/points");
        assertThat(points.findValuesAsString("type")).containsExactly("urn:skipfree:problem:too-large");
        assertThat(points.findValues("gain")).isNotEmpty();
    }

    @Test
    void aBodyThatTheSpoolCouldNeverHoldIsTooLarge() {
        assertThat(service.post("/v1/jobs", Requests.twoStates("idle") + " ".repeat(9 << 20))
                        .problem(413, "too-large"))
                .contains("skipfree.limits.spool");
    }

    private static List<Reply> asModelAndAsCatalogue(byte[] book) {
        String form = "--cut\r\nContent-Disposition: form-data; name=\"request\"\r\n\r\n" + VAST_ORDERS.formatted(1, "")
                + "\r\n--cut\r\nContent-Disposition: form-data; name=\"cases\"; filename=\"a.xlsx\"\r\n\r\n"
                + new String(book, ISO_8859_1) + "\r\n--cut--\r\n";
        return List.of(
                service.post("/v1/jobs", book),
                service.post(
                        "/v1/batches", form.getBytes(ISO_8859_1), "Content-Type", "multipart/form-data; boundary=cut"));
    }

    private static String rows(int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n"));
    }

    private static double gain(Reply accepted) {
        JsonNode job = service.finished(accepted.id());
        assertThat(job.has("result")).as(job.toString()).isTrue();
        return job.at("/result/gain").asDouble();
    }
}
