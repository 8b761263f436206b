package io.skipfree.jobs;

import static io.skipfree.Requests.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.ServiceClient.Reply;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

/** Published policies on both databases: across replicas, past a restart, and within their quota. */
class PublishedStorageTest {
    private static final String PATH = "/v1/policies/walk";
    private static final int STATES = 2500;

    @TempDir
    Path directory;

    /** A walk over three blocks of states, whose every action is named for its state. */
    private static String walk(RunningService service, String word) {
        return "{\"job\": "
                + service.solve(Requests.walk(STATES, state -> "é " + state, state -> word + state))
                        .get("id") + "}";
    }

    private static String action(RunningService service, int state) {
        return service.get(PATH + "/action?state=" + URLEncoder.encode("é " + state, UTF_8))
                .json()
                .path("action")
                .asString();
    }

    @ParameterizedTest
    @EnumSource
    void versionsAreNumberedOnceAndOutliveTheirJobsAndReplicas(Storage storage) {
        Function<List<String>, RunningService> replicas = storage.replicas(directory);
        try (RunningService second =
                replicas.apply(List.of("--skipfree.policies.cache=20KB", "--skipfree.policies.versions=12"))) {
            String old;
            try (RunningService first = replicas.apply(List.of())) {
                old = walk(first, "old");
                assertThat(atOnce(first, second, old)).containsExactlyInAnyOrder(1, 2, 3, 4, 5, 6);
                assertThat(atOnce(first, second, old, "Idempotency-Key", "k")).containsOnly(7);
                assertThat(action(second, 2100)).isEqualTo("old2100");

                String fresh = walk(first, "new");
                first.post(PATH + "/versions", fresh, "Idempotency-Key", "k").problem(422, "idempotency-key-reused");
                first.post(PATH + "/versions", fresh);
                assertThat(action(first, 2100)).isEqualTo("new2100");
                await().until(() -> action(second, 2100).equals("new2100"));
                first.get("/v1/jobs")
                        .json()
                        .get("jobs")
                        .forEach(job -> first.delete(job.at("/links/self").asString()));
            }
            for (int state = 0; state < STATES; state += 49) {
                assertThat(action(second, state)).isEqualTo("new" + state);
            }
            assertThat(second.get(PATH).json().at("/rows/2499"))
                    .isEqualTo(json("{state: 'é 2499', action: 'new2499'}"));

            assertThat(second.delete(PATH + "?version=8").problem(400, "bad-parameter"))
                    .contains("one version");
            assertThat(second.delete(PATH + "/versions/8").status()).isEqualTo(204);
            assertThat(action(second, 5)).isEqualTo("old5");
            second.delete(PATH + "/versions/8").problem(404, "not-found");
            JsonNode page = second.get(PATH + "/versions?limit=5").json();
            assertThat(second.get(PATH + "/versions?cursor="
                                    + page.get("nextCursor").asString())
                            .json()
                            .get("versions"))
                    .map(version -> version.get("version").asInt())
                    .containsExactly(2, 1);

            String next = walk(second, "next");
            for (int version = 9; version <= 13; version++) {
                assertThat(second.post(PATH + "/versions", next)
                                .json()
                                .get("version")
                                .asInt())
                        .isEqualTo(version);
            }
            assertThat(second.post("/v1/policies/other/versions", next).problem(409, "quota-reached"))
                    .contains("12 versions");

            second.delete(PATH);
            for (String table : List.of("policies", "policy_versions", "policy_blocks")) {
                assertThat(Storage.rows(second, table)).as(table).isZero();
            }
        }
    }

    private static List<Integer> atOnce(RunningService first, RunningService second, String body, String... headers) {
        List<CompletableFuture<Reply>> replies = IntStream.range(0, 6)
                .mapToObj(n -> (n % 2 == 0 ? first : second).postAsync(PATH + "/versions", body, headers))
                .toList();
        return replies.stream()
                .map(CompletableFuture::join)
                .map(reply -> {
                    assertThat(reply.status()).as(reply.text()).isEqualTo(201);
                    return reply.json().get("version").asInt();
                })
                .toList();
    }

    @Test
    void aPolicyPastTheQuotaOfBytesLeavesNothingBehind() {
        try (RunningService service = RunningService.start("--skipfree.policies.size=100KB")) {
            String job = walk(service, "go");
            assertThat(service.post(PATH + "/versions", job).json().get("bytes").asInt())
                    .isBetween(51_200, 102_400);

            assertThat(service.post("/v1/policies/other/versions", job).problem(409, "quota-reached"))
                    .contains("102,400 bytes");
            service.get("/v1/policies/other").problem(404, "not-found");
            service.delete(PATH);
            assertThat(service.post("/v1/policies/other/versions", job).status())
                    .isEqualTo(201);
        }
    }
}
