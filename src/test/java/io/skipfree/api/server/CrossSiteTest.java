package io.skipfree.api.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With no issuer set, a browser may write only for the service's own pages. */
class CrossSiteTest {
    private final RunningService service = RunningService.shared();

    @ParameterizedTest
    @CsvSource({
        "Sec-Fetch-Site, cross-site",
        "Sec-Fetch-Site, same-site",
        "Origin, https://elsewhere.example",
        "Origin, http://127.0.0.1:1",
        "Origin, null"
    })
    void anotherOriginsPageChangesNothing(String header, String value) {
        String newest = service.solve(Requests.walk(2)).get("id").asString();

        service.post("/v1/jobs", Requests.walk(2), header, value, "Content-Type", "text/plain")
                .problem(403, "cross-site");
        service.post("/v1/jobs/" + newest + "/cancel", "", header, value).problem(403, "cross-site");
        service.delete("/v1/jobs/" + newest, header, value).problem(403, "cross-site");

        assertThat(service.get("/v1/jobs?limit=1", header, value)
                        .json()
                        .at("/jobs/0/id")
                        .asString())
                .isEqualTo(newest);
    }

    @Test
    void ourOwnPagesWriteDirectlyAndThroughAGateway() {
        service.solve(Requests.walk(2), "Origin", service.url(""));
        service.solve(Requests.walk(2), "Origin", "https://gateway.example", "Sec-Fetch-Site", "same-origin");
        service.solve(
                Requests.walk(2), "Origin", "http://gateway.example:81", "X-Forwarded-Host", "gateway.example:81");
    }
}
