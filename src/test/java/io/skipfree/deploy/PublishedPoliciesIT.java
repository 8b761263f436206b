package io.skipfree.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.skipfree.Requests;
import io.skipfree.ServiceClient.Reply;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The jar on SQLite is killed while it publishes. */
class PublishedPoliciesIT {
    private static final String PATH = "/v1/policies/walk";
    private static final int STATES = 30_000;
    private static final int PUBLISHERS = 24;

    @Test
    void everyVersionIsWholeOrAbsentAndNoneThatWasAcknowledgedIsLost(@TempDir Path directory) throws IOException {
        try (Replica replica = new Replica("publisher", directory).withHeap("512m")) {
            replica.start().awaitReady();
            String body = "{\"job\": "
                    + replica.solve(Requests.walk(STATES, state -> "s" + state, state -> "a" + state))
                            .get("id") + "}";
            List<CompletableFuture<Reply>> replies = IntStream.range(0, PUBLISHERS)
                    .mapToObj(key -> replica.postAsync(PATH + "/versions", body, "Idempotency-Key", "k" + key))
                    .toList();
            await().pollInterval(Duration.ofMillis(1))
                    .atMost(Duration.ofMinutes(2))
                    .until(() -> replies.stream().anyMatch(CompletableFuture::isDone));
            replica.kill();

            replica.start().awaitReady();
            for (int key = 0; key < PUBLISHERS; key++) {
                Reply first = replies.get(key).exceptionally(cutOff -> null).join();
                JsonNode again = replica.post(PATH + "/versions", body, "Idempotency-Key", "k" + key)
                        .json();
                if (first != null) {
                    assertThat(again).isEqualTo(first.json());
                }
                for (int state : List.of(0, STATES / 2, STATES - 1)) {
                    JsonNode found = replica.get(PATH + "/action?state=s" + state + "&version=" + again.get("version"))
                            .json();
                    assertThat(found.path("action").asString()).isEqualTo("a" + state);
                }
            }
            assertThat(replica.get(PATH + "/versions?limit=100").json().get("versions"))
                    .hasSize(PUBLISHERS);
        }
    }
}
