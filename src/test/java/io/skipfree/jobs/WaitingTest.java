package io.skipfree.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class WaitingTest {

    @Test
    void pastTheLimitACallerIsAnsweredAtOnceAndPlacesComeFreeAgain() {
        try (RunningService service = RunningService.start("--skipfree.limits.waiters=2");
                GatedEngine.Gate gate = service.engine().hold("held")) {
            Jobs jobs = service.bean(Jobs.class);
            Job job = jobs.get("", service.submit(Requests.twoStates("held")));
            gate.awaitArrival();
            for (int round = 0; round < 3; round++) {
                assertThat(jobs.await("", job, Duration.ofMillis(1))
                                .join()
                                .status()
                                .isFinished())
                        .isFalse();
            }
            List<CompletableFuture<Job>> waiting = new ArrayList<>();
            await().until(() -> {
                waiting.add(jobs.await("", job, Duration.ofMinutes(5)));
                waiting.removeIf(CompletableFuture::isDone);
                return waiting.size() == 2;
            });

            assertThat(service.get("/v1/jobs/" + job.id(), "Prefer", "wait=300")
                            .json()
                            .get("status")
                            .asString())
                    .isEqualTo("running");

            gate.open();
            assertThat(waiting).extracting(reply -> reply.join().status()).containsOnly(JobStatus.SUCCEEDED);
        }
    }
}
