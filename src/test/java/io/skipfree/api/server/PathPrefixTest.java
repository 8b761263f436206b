package io.skipfree.api.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.ServiceClient;
import io.skipfree.ServiceClient.Reply;
import io.skipfree.jobs.GatedEngine;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** The service behind a proxy on loopback, which serves only the prefix and rewrites nothing in a reply. */
class PathPrefixTest {
    private static final String PREFIX = "/tools/skipfree";

    private static RunningService service;
    private static HttpServer proxy;
    private static ServiceClient gateway;
    private static volatile boolean strips;

    @BeforeAll
    static void start() throws IOException {
        service = RunningService.start("--skipfree.path-prefix=" + PREFIX + "/");
        proxy = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        proxy.createContext(PREFIX + "/", PathPrefixTest::forward);
        proxy.start();
        gateway = new ServiceClient(proxy.getAddress().getPort());
    }

    @AfterAll
    static void stop() {
        proxy.stop(0);
        service.close();
    }

    private static void forward(HttpExchange exchange) throws IOException {
        Reply reply = service.send(
                exchange.getRequestMethod(),
                exchange.getRequestURI().toString().substring(strips ? PREFIX.length() : 0),
                HttpRequest.BodyPublishers.ofByteArray(exchange.getRequestBody().readAllBytes()),
                "Prefer",
                Objects.toString(exchange.getRequestHeaders().getFirst("Prefer"), "wait=0"));
        for (String header : List.of("Location", "Content-Type")) {
            reply.headers()
                    .firstValue(header)
                    .ifPresent(value -> exchange.getResponseHeaders().set(header, value));
        }
        exchange.sendResponseHeaders(reply.status(), 0);
        exchange.getResponseBody().write(reply.text().getBytes(UTF_8));
        exchange.close();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void locationAndLinksLeadBackThroughTheGateway(boolean stripsPrefix) {
        strips = stripsPrefix;
        Reply waited;
        try (GatedEngine.Gate gate = service.engine().hold("held")) {
            waited = gateway.post(PREFIX + "/v1/jobs", Requests.twoStates("held"), "Prefer", "wait=1");
            gate.awaitArrival();
        }
        assertThat(waited.header("Location")).isEqualTo(PREFIX + "/v1/jobs/" + waited.id());

        JsonNode links = gateway.get(waited.header("Location"), "Prefer", "wait=60")
                .json()
                .get("links");
        assertThat(links.propertyNames()).contains("states", "report");
        links.forEach(link -> assertThat(gateway.get(link.asString()).status())
                .as(link.asString())
                .isEqualTo(200));
        assertThat(gateway.get(PREFIX + "/nothing").problem(404, "not-found")).contains(PREFIX + "/swagger-ui.html");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void soDoesSwaggerUi(boolean stripsPrefix) {
        strips = stripsPrefix;
        String page = gateway.get(gateway.get(PREFIX + "/").header("Location")).header("Location");
        assertThat(page).isEqualTo(PREFIX + "/swagger-ui/index.html");
        assertThat(gateway.get(page).text()).contains("swagger-initializer.js");

        String settings = PREFIX + "/v3/api-docs/swagger-config";
        assertThat(gateway.get(PREFIX + "/swagger-ui/swagger-initializer.js").text())
                .contains('"' + settings + '"');
        JsonNode document =
                gateway.get(gateway.get(settings).json().get("url").asString()).json();
        assertThat(document.at("/servers/0/url").asString()).isEqualTo(PREFIX);
        assertThat(document.at("/info/description").asString()).contains("](" + PREFIX + "/app/)");
    }

    @Test
    void probesNeedNotKnowThePrefix() {
        assertThat(service.get("/actuator/health/liveness").status()).isEqualTo(200);
        assertThat(service.get(PREFIX).header("Location")).isEqualTo(PREFIX + "/swagger-ui.html");
    }

    @ParameterizedTest
    @ValueSource(strings = {"https://gateway.example/tools", "/a b", "/a/../b", "/app", "/v1"})
    void aPrefixThatCannotWorkIsRefusedAtStartUp(String setting) {
        assertThatThrownBy(() -> new PathPrefixFilter(setting)).hasMessageContaining("skipfree.path-prefix");
    }
}
