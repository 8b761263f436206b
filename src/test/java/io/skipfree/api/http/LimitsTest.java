package io.skipfree.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.ServiceClient.Reply;
import io.skipfree.jobs.GatedEngine;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A service with low limits and few request threads. */
class LimitsTest {
    private static RunningService service;

    @BeforeAll
    static void start() {
        service = RunningService.start(
                "--skipfree.limits.body-size=200KB",
                "--skipfree.limits.states=50",
                "--skipfree.limits.transitions=150",
                "--skipfree.limits.name-length=20",
                "--skipfree.limits.nesting=8",
                "--skipfree.limits.solve-time=100s",
                "--skipfree.limits.wait=50s",
                "--server.tomcat.threads.max=4",
                "--server.tomcat.threads.min-spare=1");
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @Test
    void theBodyLimitHoldsToTheByteHoweverTheBodyComes() throws IOException {
        String request = Requests.twoStates("idle");
        String atLimit = request + " ".repeat(200 * 1024 - request.length());
        byte[] past = (atLimit + " ").getBytes(UTF_8);

        service.solve(atLimit);
        for (Reply reply : List.of(
                service.post("/v1/jobs", past),
                service.post("/v1/jobs", new byte[20 << 20]),
                service.post("/v1/models/validate", UploadsTest.gzip(past), "Content-Encoding", "gzip"),
                service.send(
                        "POST",
                        "/v1/jobs",
                        HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(past))))) {
            assertThat(reply.problem(413, "too-large")).contains("204,800", "skipfree.limits.body-size");
        }
    }

    @Test
    void eachOtherLimitIsNamed() {
        Map.of(
                        "states", Requests.walk(51),
                        "transitions", Requests.queue(45),
                        "name-length", Requests.twoStates("n".repeat(21)),
                        "nesting", "{\"model\": {\"type\": \"queue\", \"capacity\": [[[[[[[[1]]]]]]]]}}")
                .forEach((limit, request) -> assertThat(
                                service.post("/v1/jobs", request).problem(413, "too-large"))
                        .contains("skipfree.limits." + limit));
        assertThat(service.post("/v1/jobs?timeLimitSeconds=101", Requests.walk(2))
                        .problem(422, "invalid"))
                .contains("skipfree.limits.solve-time");
    }

    @Test
    void waitersHoldNoRequestThread() {
        List<CompletableFuture<Reply>> waiters;
        try (GatedEngine.Gate gate = service.engine().hold("held")) {
            Reply accepted = service.post("/v1/jobs", Requests.twoStates("held"), "Prefer", "wait=1");
            assertThat(accepted.status()).isEqualTo(202);
            String path = accepted.header("Location");
            gate.awaitArrival();
            waiters = IntStream.range(0, 30)
                    .mapToObj(n -> service.getAsync(path, "Prefer", "respond-async, wait=9999"))
                    .toList();

            assertThat(service.get(path, "Prefer", "wait=1")
                            .json()
                            .get("status")
                            .asString())
                    .isEqualTo("running");
            assertThat(waiters).noneMatch(CompletableFuture::isDone);
        }
        assertThat(waiters).allSatisfy(waiter -> {
            assertThat(waiter.join().json().get("status").asString()).isEqualTo("succeeded");
            assertThat(waiter.join().header("Preference-Applied")).isEqualTo("wait=50");
        });
    }

    @Test
    void aWaitEndsWhenItsJobIsDeleted() {
        try (GatedEngine.Gate gate = service.engine().hold("held")) {
            String path = "/v1/jobs/" + service.submit(Requests.twoStates("held"));
            CompletableFuture<Reply> waiter = service.getAsync(path, "Prefer", "wait=50");
            gate.awaitArrival();
            service.get(path, "Prefer", "wait=1");
            service.delete(path);
            waiter.join().problem(404, "not-found");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "wait=5|5",
                "WAIT = \"7\"|7",
                "respond-async, wait=0.5|1",
                "wait=99999999999999999999999|60",
                "wait=-1|",
                "await=3|",
                "wait=soon|"
            })
    void readsThePreferHeaderLeniently(String header, Long seconds) {
        assertThat(Prefer.waitOf(List.of(header), Duration.ofMinutes(1)))
                .isEqualTo(seconds == null ? null : Duration.ofSeconds(seconds));
    }
}
