package io.skipfree.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.jobs.store.Database;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Callers share the workers. */
class SharingTest {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    @TempDir
    Path directory;

    static Job submit(RunningService service, String owner, String request) {
        Jobs jobs = service.bean(Jobs.class);
        try (Upload upload =
                new Upload(jobs.spool(new ByteArrayInputStream(request.getBytes(UTF_8))), null, Map.of())) {
            return jobs.submit(owner, null, upload);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Job ended(RunningService service, String owner, Job job) {
        return service.bean(Jobs.class).await(owner, job, PATIENCE).join();
    }

    @ParameterizedTest
    @EnumSource
    void oneCallersLongJobsKeepNoOtherWaiting(Storage storage) {
        Function<List<String>, RunningService> replicas = storage.replicas(directory);
        Job handedBack;
        try (RunningService service = replicas.apply(List.of("--skipfree.heartbeat=200ms"));
                GatedEngine.Gate gate = service.engine().hold("held")) {
            Jobs jobs = service.bean(Jobs.class);
            List<Job> hogs = Stream.generate(() -> submit(service, "hog", Requests.twoStates("held")))
                    .limit(12)
                    .toList();
            gate.awaitArrival();
            gate.awaitArrival();

            for (int round = 0; round < 3; round++) {
                Job small = ended(service, "other", submit(service, "other", Requests.twoStates("idle")));
                assertThat(small.result().gain()).isCloseTo(Requests.TWO_STATE_GAIN, within(1e-12));
            }

            handedBack = submit(service, "other", Requests.twoStates("held"));
            gate.awaitArrival();
            Job beyondItsShare = submit(service, "other", Requests.twoStates("idle"));
            Job cancelled = submit(service, "third", Requests.twoStates("held"));
            gate.awaitArrival();
            jobs.cancel("third", cancelled.id());
            gate.awaitDeparture();
            assertThat(jobs.get("other", beyondItsShare.id()).status()).isEqualTo(JobStatus.QUEUED);
            assertThat(hogs)
                    .filteredOn(job -> jobs.get("hog", job.id()).status() == JobStatus.RUNNING)
                    .hasSize(2);
            String beat =
                    "scheduled_tasks where task_instance = '" + handedBack.id() + "' and last_heartbeat is not null";
            service.bean(Database.class).write(jdbc -> jdbc.update("update scheduled_tasks set last_heartbeat = null"));
            await().until(() -> Storage.rows(service, beat) == 1);
            service.context().close();
        }
        try (RunningService service = replicas.apply(List.of())) {
            Job job = ended(service, "other", handedBack);
            assertThat(job.status()).isEqualTo(JobStatus.SUCCEEDED);
            assertThat(job.attempts()).isOne();
            await().atMost(PATIENCE).until(() -> Storage.rows(service, "scheduled_tasks") == 0);
        }
    }
}
