package io.skipfree.api.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.PlainJWT;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpServer;
import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.ServiceClient;
import io.skipfree.ServiceClient.Reply;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** A service with a JWT issuer, which is a mock on loopback, and with the actuator on a port of its own. */
class AccessTest {
    private static final String AUTHORIZATION = "Authorization";

    private static HttpServer issuer;
    private static volatile boolean issuerIsUp;
    private static RSAKey key;
    private static RunningService service;
    private static Reply whileIssuerWasDown;

    @BeforeAll
    static void start() throws Exception {
        key = new RSAKeyGenerator(2048).keyID("one").generate();
        issuer = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        issuer.createContext("/", exchange -> {
            byte[] body = ServiceClient.JSON.writeValueAsBytes(
                    exchange.getRequestURI().getPath().equals("/keys")
                            ? new JWKSet(key.toPublicJWK()).toJSONObject()
                            : Map.of("issuer", issuerUri(), "jwks_uri", issuerUri() + "/keys"));
            exchange.getResponseHeaders().set("Content-Type", "application/json");
            exchange.sendResponseHeaders(issuerIsUp ? 200 : 503, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        issuer.start();
        service = RunningService.start(
                "--spring.security.oauth2.resourceserver.jwt.issuer-uri=" + issuerUri(),
                "--spring.security.oauth2.resourceserver.jwt.audiences=skipfree",
                "--management.server.port=0");
        whileIssuerWasDown = service.get("/v1/jobs", AUTHORIZATION, bearer(claims("ann"), key));
        issuerIsUp = true;
    }

    @AfterAll
    static void stop() {
        service.close();
        issuer.stop(0);
    }

    @Test
    void anIssuerThatIsDownIsNotTheCallersFault() {
        whileIssuerWasDown.problem(503, "issuer-unavailable");
    }

    @Test
    void theApiNeedsAValidToken() throws JOSEException {
        Reply anonymous = service.post("/v1/jobs", Requests.twoStates("idle"));
        assertThat(anonymous.problem(401, "unauthorized")).contains("Bearer");
        assertThat(anonymous.header("WWW-Authenticate")).startsWith("Bearer");
        service.get("/v1/templates").problem(401, "unauthorized");

        Map.of(
                        "Bearer nonsense",
                        "not whole",
                        "Bearer " + new PlainJWT(claims("ann").build()).serialize(),
                        "not signed by",
                        bearer(
                                claims("ann"),
                                new RSAKeyGenerator(2048).keyID("one").generate()),
                        "not signed by",
                        bearer(claims("ann").expirationTime(Date.from(Instant.parse("2024-05-06T07:08:09Z"))), key),
                        "expired at 2024-05-06 07:08:09 UTC",
                        bearer(claims("ann").issuer(issuerUri() + "/other"), key),
                        "another issuer",
                        bearer(claims("ann").audience("another-service"), key),
                        "another audience",
                        bearer(claims(""), key),
                        "no subject",
                        bearer(claims(null), key),
                        "no subject")
                .forEach((token, cause) -> assertThat(
                                service.get("/v1/jobs", AUTHORIZATION, token).problem(401, "unauthorized"))
                        .startsWith("The token was rejected. It ")
                        .contains(cause));
    }

    @Test
    void callersSeeOnlyTheirOwnJobsAndKeys() throws JOSEException {
        String ann = bearer(claims("ann"), key);
        String bob = bearer(claims("bob"), key);
        Reply hers = service.post(
                "/v1/jobs",
                Requests.twoStates("idle"),
                AUTHORIZATION,
                ann,
                "Idempotency-Key",
                "k",
                "Prefer",
                "wait=60");
        String his = service.submit(Requests.walk(3), AUTHORIZATION, bob, "Idempotency-Key", "k");
        String path = hers.header("Location");

        assertThat(hers.status()).isEqualTo(200);
        assertThat(service.get("/v1/jobs", AUTHORIZATION, bob).json().findValuesAsString("id"))
                .containsExactly(his);
        service.post(path + "/cancel", "", AUTHORIZATION, bob).problem(404, "not-found");
        service.delete(path, AUTHORIZATION, bob).problem(404, "not-found");
        for (JsonNode link : hers.json().get("links")) {
            service.get(link.asString()).problem(401, "unauthorized");
            service.get(link.asString(), AUTHORIZATION, bob).problem(404, "not-found");
            assertThat(service.get(link.asString(), AUTHORIZATION, ann).status())
                    .as(link.asString())
                    .isEqualTo(200);
        }
    }

    @ParameterizedTest
    @CsvSource({"at+jwt, 200", "application/at+jwt, 200", "JWT, 200", "logout+jwt, 401"})
    void anAccessTokenMaySayThatItIsOne(String type, int status) throws JOSEException {
        assertThat(service.get("/v1/jobs", AUTHORIZATION, bearer(claims("ann"), key, new JOSEObjectType(type)))
                        .status())
                .isEqualTo(status);
    }

    @Test
    void aKeyBesideAnIssuerIsUsedAndTheIssuerStillChecked(@TempDir Path directory) throws Exception {
        RSAKey own = new RSAKeyGenerator(2048).generate();
        Path file = Files.writeString(
                directory.resolve("key.pem"),
                "-----BEGIN PUBLIC KEY-----\n"
                        + Base64.getMimeEncoder()
                                .encodeToString(own.toPublicKey().getEncoded()) + "\n-----END PUBLIC KEY-----\n");
        try (RunningService keyed = RunningService.start(
                "--spring.security.oauth2.resourceserver.jwt.issuer-uri=" + issuerUri(),
                "--spring.security.oauth2.resourceserver.jwt.public-key-location=" + file.toUri(),
                "--spring.security.oauth2.resourceserver.jwt.audiences=skipfree",
                "--skipfree.path-prefix=/tools")) {
            for (String path : List.of("/v1/jobs", "/tools/v1/jobs")) {
                assertThat(keyed.get(path, AUTHORIZATION, bearer(claims("ann"), own, new JOSEObjectType("at+jwt")))
                                .status())
                        .isEqualTo(200);
                keyed.get(path).problem(401, "unauthorized");
            }
            keyed.get("/tools/tools/v1/jobs").problem(404, "not-found");
            for (String token : List.of(
                    bearer(claims("ann"), key),
                    bearer(claims("ann").issuer(issuerUri() + "/other"), own),
                    bearer(claims("ann").expirationTime(Date.from(Instant.now().minusSeconds(600))), own),
                    bearer(claims("ann").audience("another-service"), own))) {
                keyed.get("/v1/jobs", AUTHORIZATION, token).problem(401, "unauthorized");
            }
        }
    }

    @Test
    void swaggerUiIsOpenAndAsksForAToken() {
        assertThat(service.get("/swagger-ui/index.html").status()).isEqualTo(200);
        assertThat(service.get("/v3/api-docs").json().get("security").toString())
                .isEqualTo("[{\"bearer\":[]}]");
    }

    @Test
    void theActuatorIsOpenOnItsOwnPortOnly() {
        ServiceClient management = new ServiceClient(
                service.context().getEnvironment().getProperty("local.management.port", Integer.class));

        for (String path : List.of("/actuator/prometheus", "/actuator/health/liveness", "/actuator/health/readiness")) {
            assertThat(management.get(path).status()).as(path).isEqualTo(200);
            service.get(path).problem(404, "not-found");
        }
        assertThat(service.context().getEnvironment().getProperty("management.server.address"))
                .isEqualTo("127.0.0.1");
        assertThat(management.get("/actuator/env").status()).isEqualTo(404);
        assertThat(management.get("/v1/jobs").status()).isIn(401, 404);
    }

    private static String issuerUri() {
        return "http://127.0.0.1:" + issuer.getAddress().getPort();
    }

    private static JWTClaimsSet.Builder claims(String subject) {
        return new JWTClaimsSet.Builder()
                .issuer(issuerUri())
                .audience("skipfree")
                .subject(subject)
                .expirationTime(Date.from(Instant.now().plusSeconds(600)));
    }

    private static String bearer(JWTClaimsSet.Builder claims, RSAKey signer) throws JOSEException {
        return bearer(claims, signer, null);
    }

    private static String bearer(JWTClaimsSet.Builder claims, RSAKey signer, JOSEObjectType type) throws JOSEException {
        SignedJWT token = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.RS256)
                        .keyID(signer.getKeyID())
                        .type(type)
                        .build(),
                claims.build());
        token.sign(new RSASSASigner(signer));
        return "Bearer " + token.serialize();
    }
}
