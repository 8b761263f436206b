package io.skipfree.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.ServiceClient.Reply;
import io.skipfree.jobs.store.BlockStore;
import io.skipfree.jobs.store.Database;
import io.skipfree.jobs.store.HiddenJobs;
import io.skipfree.jobs.store.JobStore;
import io.skipfree.jobs.work.Retention;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Requests and results that are stored and deleted over several transactions. */
class LargeBodiesTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @EnumSource
    void areSeenWholeOrNotAtAll(Storage storage) throws IOException {
        try (RunningService service = storage.replicas(directory).apply(List.of())) {
            String padded = " ".repeat(9 << 20) + Requests.twoStates("idle");
            List<CompletableFuture<Reply>> twins = IntStream.range(0, 3)
                    .mapToObj(n -> service.postAsync("/v1/jobs", padded, "Idempotency-Key", "large"))
                    .toList();
            assertThat(twins.stream().map(twin -> twin.join().id()).distinct()).hasSize(1);
            String id = twins.get(0).join().id();
            assertThat(service.finished(id).at("/result/gain").asDouble())
                    .isCloseTo(Requests.TWO_STATE_GAIN, within(1e-12));
            assertThat(Storage.rows(service, "jobs")).isOne();
            Job job = service.bean(Jobs.class).get("", id);
            ByteArrayOutputStream stored = new ByteArrayOutputStream();
            service.bean(Jobs.class).writeRequest(job, stored);
            assertThat(stored.toString(StandardCharsets.UTF_8).equals(padded)).isTrue();

            assertOthersWriteBetweenPartsAndAnAbandonedUploadIsSwept(service, job);

            String large = service.solve(Requests.queue(600_000)).get("id").asString();
            assertThat(service.get("/v1/jobs/" + large + "/states?offset=600000")
                            .json()
                            .at("/states/0/state")
                            .asString())
                    .isEqualTo("600000");
            assertThat(service.delete("/v1/jobs/" + large).status()).isEqualTo(204);
            assertThat(Storage.rows(service, "jobs where id = '" + large + "'")).isZero();
        }
    }

    @Test
    void aLargeBodyThatIsRefusedLeavesNoPartBehind() {
        RunningService service = RunningService.shared();

        service.post("/v1/jobs", Requests.walk(60_000) + " ".repeat(6 << 20) + "]")
                .problem(400, "unreadable");

        assertThat(Storage.rows(service, "jobs where status = 'hidden'")).isZero();
    }

    private static void assertOthersWriteBetweenPartsAndAnAbandonedUploadIsSwept(RunningService service, Job like) {
        JobStore store = service.bean(JobStore.class);
        String id = UUID.randomUUID().toString();
        Instant longAgo = Instant.now().minusSeconds(3600);
        service.bean(HiddenJobs.class).insert(id, Instant.now());
        int partBytes = (int) service.bean(Database.class).partBytes();
        service.bean(BlockStore.class)
                .putAllButLastPart(
                        id,
                        IntStream.range(0, 4)
                                .mapToObj(number -> {
                                    service.solve(Requests.twoStates("idle"));
                                    return new BlockStore.Block(BlockStore.Kind.REQUEST, number, new byte[partBytes]);
                                })
                                .iterator(),
                        () -> service.bean(HiddenJobs.class).touch(id, Instant.now()));
        String itsBlocks = "job_blocks where job_id = '" + id + "'";

        service.bean(Retention.class).sweep();
        assertThat(Storage.rows(service, itsBlocks)).isEqualTo(3);
        service.get("/v1/jobs/" + id).problem(404, "not-found");
        assertThat(service.get("/v1/jobs").json().get("jobs")).hasSize(5);

        service.bean(HiddenJobs.class).touch(id, longAgo);
        service.bean(Retention.class).sweep();
        assertThat(Storage.rows(service, itsBlocks)).isZero();
        Job late = new Job(
                id,
                null,
                JobStatus.QUEUED,
                Instant.now(),
                null,
                null,
                0,
                like.model(),
                like.criterion(),
                null,
                List.of(),
                null,
                null);
        assertThat(store.reveal(late, "", null, store.source(like.id()).orElseThrow()))
                .isFalse();
    }
}
