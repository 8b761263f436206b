package io.skipfree.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.ServiceClient.Reply;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class ObservabilityTest {
    private static final String TRACE = "4bf92f3577b34da6a3ce929d0e0e4736";

    @Test
    void theTraceFollowsAJobIntoItsWorkersLogAndOutByOtlp(CapturedOutput log) throws IOException {
        List<String> exports = new CopyOnWriteArrayList<>();
        HttpServer collector = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        collector.createContext("/v1/", exchange -> {
            exports.add(HexFormat.of().formatHex(exchange.getRequestBody().readAllBytes()));
            exchange.sendResponseHeaders(200, -1);
            exchange.close();
        });
        collector.start();
        try (RunningService service = RunningService.start(
                "--logging.level.io.skipfree.jobs=info",
                "--management.otlp.metrics.export.enabled=true",
                "--management.otlp.metrics.export.step=1s",
                "--management.otlp.metrics.export.url=http://127.0.0.1:"
                        + collector.getAddress().getPort() + "/v1/metrics",
                "--management.opentelemetry.tracing.export.schedule-delay=50ms",
                "--management.opentelemetry.tracing.export.otlp.endpoint=http://127.0.0.1:"
                        + collector.getAddress().getPort() + "/v1/traces")) {
            Reply reply = service.post(
                    "/v1/jobs",
                    Requests.twoStates("idle"),
                    "traceparent",
                    "00-" + TRACE + "-00f067aa0ba902b7-01",
                    "x-request-id",
                    "mesh-42");
            String id = reply.id();

            assertThat(reply.header("X-Request-Id")).isEqualTo("mesh-42");
            await().untilAsserted(() -> assertThat(
                            log.getOut().lines().filter(line -> line.contains("Job " + id + " succeeded")))
                    .singleElement()
                    .asString()
                    .contains("worker-", TRACE, "mesh-42"));
            // The job's id is a tag of the worker's span, and protobuf holds it and the trace's id as plain bytes.
            await().untilAsserted(() -> assertThat(exports)
                    .anySatisfy(export ->
                            assertThat(export).contains(TRACE, HexFormat.of().formatHex(id.getBytes(UTF_8)))));
            assertThat(service.get("/actuator/prometheus", "Accept", "application/openmetrics-text; version=1.0.0")
                            .text())
                    .as("no exemplars, although a request was sampled")
                    .contains("# EOF")
                    .doesNotContain("trace_id");
            String metric = HexFormat.of().formatHex("skipfree.queue.depth".getBytes(UTF_8));
            await().until(() -> exports.stream().anyMatch(export -> export.contains(metric)));
        } finally {
            collector.stop(0);
        }
    }

    @Test
    void aRequestIdThatCouldForgeALogLineIsReplaced() {
        assertThat(RunningService.shared()
                        .get("/v1/templates", "X-Request-Id", "a] INFO forged")
                        .header("X-Request-Id"))
                .matches("[0-9a-f-]{36}");
    }

    @Test
    void metricsCountJobsAndRefusalsAndHoldNoUsersText() {
        try (RunningService service = RunningService.start()) {
            String id = service.solve(Requests.twoStates("private", "\"name\": \"private\""))
                    .get("id")
                    .asString();
            service.get("/v1/jobs/" + id + "/states?state=private");
            service.get("/private");
            service.post("/v1/jobs", Requests.twoStates("private").replace("0.6", "0.5"));

            await().untilAsserted(
                            () -> assertThat(service.get("/actuator/prometheus").text())
                                    .contains(
                                            "skipfree_jobs_total{outcome=\"succeeded\"} 1.0",
                                            "skipfree_jobs_total{outcome=\"failed\"} 0.0",
                                            "skipfree_refusals_total{cause=\"invalid\"} 1.0",
                                            "skipfree_refusals_total{cause=\"queue-full\"} 0.0",
                                            "skipfree_queue_depth 0.0",
                                            "skipfree_workers_busy 0.0",
                                            "skipfree_job_wait_seconds_bucket{le=\"3600.0\"} 1",
                                            "skipfree_solve_seconds_bucket{le=\"3600.0\"} 1",
                                            "skipfree_solve_iterations_bucket{le=\"512.0\"} 1",
                                            "skipfree_model_states_bucket{le=\"10.0\"} 1",
                                            "skipfree_solve_residual_bucket{le=\"1.0E-12\"} 1")
                                    .doesNotContain("private", id));
        }
    }
}
