package io.skipfree.api.policy;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.ServiceClient;
import io.skipfree.ServiceClient.Reply;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an owner, a reader and anyone else can do with a policy. */
class ReadersTest {
    private static final String PATH = "/v1/policies/speed";
    private static final List<String> READS = List.of(PATH, PATH + "/versions", PATH + "/action?state=busy");

    @TempDir
    Path directory;

    private static String[] as(String subject, RSAKey key) throws JOSEException {
        SignedJWT token = new SignedJWT(
                new JWSHeader(JWSAlgorithm.RS256),
                new JWTClaimsSet.Builder().subject(subject).build());
        token.sign(new RSASSASigner(key));
        return new String[] {"Authorization", "Bearer " + token.serialize(), "Prefer", "wait=60"};
    }

    private static Reply share(ServiceClient service, String readers, String[] caller) {
        return service.send(
                "PUT",
                PATH + "/readers",
                HttpRequest.BodyPublishers.ofString("{\"readers\": " + readers + "}"),
                caller);
    }

    private static List<Reply> changes(ServiceClient service, String[] caller) {
        String own = service.submit(Requests.twoStates("idle"), caller);
        return List.of(
                service.post(PATH + "/versions", "{\"job\": \"" + own + "\"}", caller),
                share(service, "[\"eve\"]", caller),
                service.delete(PATH + "/versions/1", caller),
                service.delete(PATH, caller));
    }

    @Test
    void readersCanReadAndNothingMoreAndOthersFindNothing() throws JOSEException, IOException {
        RSAKey key = new RSAKeyGenerator(2048).generate();
        Path pem = Files.writeString(
                directory.resolve("key.pem"),
                "-----BEGIN PUBLIC KEY-----\n"
                        + Base64.getEncoder().encodeToString(key.toPublicKey().getEncoded())
                        + "\n-----END PUBLIC KEY-----\n");
        String[] ann = as("ann", key);
        String[] bob = as("bob", key);
        String[] eve = as("eve", key);
        try (RunningService service = RunningService.start(
                "--spring.security.oauth2.resourceserver.jwt.public-key-location=" + pem.toUri())) {
            String job = "{\"job\": \"" + service.submit(Requests.twoStates("idle"), ann) + "\"";
            service.post("/v1/policies/hers/versions", job + "}", eve).problem(404, "not-found");
            service.post(PATH + "/versions", job + ", \"readers\": [\"bob\"]}", ann);
            assertThat(service.post(PATH + "/versions", job + "}", ann)
                            .json()
                            .get("version")
                            .asInt())
                    .isEqualTo(2);

            for (String read : READS) {
                assertThat(service.get(read, bob).status()).isEqualTo(200);
                service.get(read, eve).problem(404, "not-found");
                service.get(read).problem(401, "unauthorized");
            }
            changes(service, bob).forEach(reply -> reply.problem(403, "forbidden"));
            changes(service, eve).forEach(reply -> reply.problem(404, "not-found"));
            assertThat(service.get("/v1/policies", ann)
                            .json()
                            .at("/policies/0/readers")
                            .toString())
                    .isEqualTo("[\"bob\"]");
            assertThat(service.get("/v1/policies", bob).json().at("/policies/0").propertyNames())
                    .containsExactly("name", "latest");
            assertThat(service.get("/v1/policies", eve).json().get("policies")).isEmpty();
            assertThat(service.get(PATH + "/versions", ann).json().get("versions"))
                    .hasSize(2);

            assertThat(share(service, "[\"eve\"]", ann).status()).isEqualTo(204);
            for (String read : READS) {
                service.get(read, bob).problem(404, "not-found");
                assertThat(service.get(read, eve).status()).isEqualTo(200);
            }

            service.delete(PATH, ann);
            assertThat(changes(service, bob).get(0).status()).isEqualTo(201);
        }
    }
}
