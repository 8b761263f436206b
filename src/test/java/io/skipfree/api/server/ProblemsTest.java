package io.skipfree.api.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.ServiceClient.Reply;
import java.io.IOException;
import java.net.http.HttpRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;

class ProblemsTest {
    private final RunningService service = RunningService.shared();

    @Test
    void faultsNameTheStateActionAndFieldAndCreateNoJob() {
        String newest = service.solve(Requests.twoStates("idle")).get("id").asString();
        Reply reply = service.post(
                "/v1/jobs",
                Requests.twoStates("idle").replace("0.6", "0.5").replace("0.9", "0.7"),
                "Accept",
                "application/json");

        assertThat(reply.problem(422, "invalid")).contains("\"busy\"", "\"slow\"", "1 more");
        assertThat(reply.json().findValuesAsString("pointer"))
                .containsExactly("/model/states/1/actions/0/to", "/model/states/1/actions/1/to");
        assertThat(service.get("/v1/jobs?limit=1").json().at("/jobs/0/id").asString())
                .isEqualTo(newest);
    }

    @ParameterizedTest
    @ValueSource(strings = {"broken pipe", "Connection reset by peer", "connection reset"})
    void aNameThatSoundsLikeALostCallerIsOnlyAName(String name) {
        String request = Requests.twoStates(name).replace("0.7", "0.5");

        assertThat(service.post("/v1/jobs", request).problem(422, "invalid")).contains(name);
        assertThat(service.post("/v1/models/validate", request).problem(422, "invalid"))
                .contains(name);
        service.get("/" + name.replace(" ", "%20")).problem(404, "not-found");
    }

    @Test
    void aFailureInMidReplyCutsItWhateverItsMessage() {
        MockHttpServletResponse begun = new MockHttpServletResponse();
        begun.setCommitted(true);
        Exception ofTheDatabase = new IOException("Broken pipe");

        assertThatThrownBy(() -> service.bean(Problems.class)
                        .resolveException(new MockHttpServletRequest(), begun, null, ofTheDatabase))
                .hasCause(ofTheDatabase);
    }

    @Test
    void aFaultInATableHasItsLineAndColumn() {
        Reply reply =
                service.post("/v1/jobs", Requests.twoStatesCsv().replace("0.4", "lots"), "Content-Type", "text/csv");

        reply.problem(422, "invalid");
        assertThat(reply.json().at("/errors/0/line").asInt()).isEqualTo(4);
        assertThat(reply.json().at("/errors/0/column").asInt()).isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /v1/nothing, 404, not-found, swagger-ui",
        "GET, /v1/jobs/it%27s, 404, not-found, it's",
        "GET, /v1/jobs/00000000-0000-0000-0000-000000000000/model, 404, not-found, no job",
        "GET, /actuator/env, 404, not-found, /actuator/env",
        "GET, /actuator/heapdump, 404, not-found, /actuator/heapdump",
        "PUT, /v1/jobs, 405, method-not-allowed, GET or POST",
        "POST, /v1/jobs, 400, unreadable, empty",
        "POST, /v1/jobs?name=a&name=b, 400, bad-parameter, twice",
        "GET, /v1/jobs?limit=many, 400, bad-parameter, 1 to 100",
        "GET, /v1/jobs?status=done, 400, bad-parameter, succeeded",
        "GET, /v1/jobs?cursor=-1, 400, bad-parameter, nextCursor",
        "GET, /v1/jobs?limt=5, 400, bad-parameter, limt",
        "GET, /v1/jobs/x/states?limit=10001, 400, bad-parameter, 10000",
        "GET, /v1/jobs/x/states?offset=-1, 400, bad-parameter, offset",
        "GET, /v1//jobs, 400, unreadable, URL",
        "GET, /v1/jobs/%00, 400, unreadable, URL"
    })
    void everyErrorIsAProblemDocument(String method, String path, int status, String type, String mention) {
        assertThat(service.send(method, path, HttpRequest.BodyPublishers.noBody())
                        .problem(status, type))
                .contains(mention);
    }

    @Test
    void soAreErrorsInHeaders() {
        String request = Requests.twoStates("idle");
        assertThat(service.post("/v1/jobs", request, "Accept", "text/html").problem(406, "not-acceptable"))
                .contains("application/json");
        service.get("/v1/jobs", "Accept", "nonsense").problem(406, "not-acceptable");
        service.post("/v1/jobs", request, "Idempotency-Key", "k".repeat(256)).problem(400, "bad-parameter");
        service.get("/v1/jobs", "Cookie", "c".repeat(10_000)).problem(400, "unreadable");
        assertThat(service.delete("/v1/templates").header("Allow")).isEqualTo("GET, HEAD, OPTIONS");
        assertThat(service.post("/v1/jobs", request, "Content-Type", "nonsense").status())
                .isIn(200, 202);
    }
}
