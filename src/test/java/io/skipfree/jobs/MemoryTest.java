package io.skipfree.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.ServiceClient.Reply;
import io.skipfree.formats.ReadLimits;
import io.skipfree.formats.RequestReader;
import io.skipfree.formats.SolveRequest;
import io.skipfree.jobs.intake.Intake;
import io.skipfree.jobs.intake.MemoryBudget;
import io.skipfree.jobs.replica.ServiceSettings;
import io.skipfree.model.SizeGuard;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;

/** Admission by memory, with a budget that holds one of these walks at a time. */
class MemoryTest {
    private static final String WALK = Requests.walk(20_000);

    @Test
    void workWaitsOrIsRefusedButAllThatIsAcceptedEnds() {
        try (RunningService service =
                RunningService.start("--skipfree.limits.memory=12MB", "--skipfree.limits.memory-wait=60s")) {
            assertThat(service.post("/v1/jobs", Requests.queue(1_000_000)).problem(413, "too-large"))
                    .contains("1,000,001 states", "12 MB", "skipfree.limits.memory");
            service.post("/v1/jobs", Requests.walk(100_000)).problem(413, "too-large");

            List<CompletableFuture<Reply>> uploads = IntStream.range(0, 6)
                    .mapToObj(n -> service.postAsync("/v1/jobs", WALK))
                    .toList();

            for (CompletableFuture<Reply> upload : uploads) {
                assertThat(service.finished(upload.join().id())
                                .at("/result/gain")
                                .asDouble())
                        .isCloseTo(9999.5, within(1e-5));
            }
            await().until(() -> service.bean(MemoryBudget.class).used() == 0);
        }
    }

    @Test
    void anUploadThatWaitsTooLongIsToldToRetryWhileSmallOnesPass() {
        try (RunningService service =
                RunningService.start("--skipfree.limits.memory=12MB", "--skipfree.limits.memory-wait=0s")) {
            String id;
            try (GatedEngine.Gate gate = service.engine().hold("s0")) {
                id = service.submit(WALK);
                gate.awaitArrival();
                for (Reply refused :
                        List.of(service.post("/v1/jobs", WALK), service.get("/v1/jobs/" + id + "/model"))) {
                    refused.problem(429, "memory-busy");
                    assertThat(refused.header("Retry-After")).matches("\\d+");
                }
                service.solve(Requests.twoStates("idle"));
            }
            service.finished(id);
            await().until(() -> service.bean(MemoryBudget.class).used() == 0);
            service.solve(WALK);
        }
    }

    @Test
    void jobsThatWaitForMemoryLeaveTheWorkersToSmallOnes() {
        try (RunningService service = RunningService.start("--skipfree.limits.memory=64MB", "--skipfree.workers=1")) {
            MemoryBudget budget = service.bean(MemoryBudget.class);
            List<String> large;
            try (MemoryBudget.Lease everything = budget.lease()) {
                try (GatedEngine.Gate gate = service.engine().hold("held")) {
                    service.submit(Requests.twoStates("held"));
                    gate.awaitArrival();
                    large = List.of(service.submit(WALK), service.submit(WALK), service.submit(WALK));
                    assertThat(everything.tryResize(budget.capacity())).isTrue();
                }
                await().until(() -> budget.jobsInLine().equals(large));

                service.solve(Requests.twoStates("idle"));

                assertThat(large).extracting(service::status).containsOnly("queued");
            }
            assertThat(large).extracting(service::finished).allSatisfy(job -> {
                assertThat(job.at("/result/gain").asDouble()).isCloseTo(9999.5, within(1e-5));
                assertThat(job.get("attempts").asInt()).isOne();
            });
        }
    }

    @Test
    void aSolveThatOthersCrowdOutRunsAgainAndOneThatCanNeverFitFails() {
        try (RunningService service = RunningService.start("--skipfree.limits.memory=64MB");
                GatedEngine.Gate gate = service.engine().hold("held")) {
            MemoryBudget budget = service.bean(MemoryBudget.class);
            gate.openNeeding(40 << 20);
            String id;
            try (MemoryBudget.Lease others = budget.lease()) {
                assertThat(others.tryResize(40 << 20)).isTrue();
                id = service.submit(Requests.twoStates("held"));
                await().until(() ->
                        budget.jobsInLine().contains(id) && service.status(id).equals("queued"));
            }
            assertThat(service.finished(id).at("/result/gain").asDouble())
                    .isCloseTo(Requests.TWO_STATE_GAIN, within(1e-12));
            assertThat(service.finished(id).get("attempts").asInt()).isOne();

            gate.openNeeding(65 << 20);
            assertThat(service.finished(service.submit(Requests.twoStates("held")))
                            .at("/error/type")
                            .asString())
                    .endsWith(":too-large");
        }
    }

    @Test
    void aLogOfArrivalsStaysCountedWhileItsJobWaits() throws IOException {
        RunningService service = RunningService.shared();
        int arrivals = 200_000;
        String request = Requests.queue(
                5,
                "\"simulate\": {\"arrivals\": "
                        + IntStream.range(0, arrivals).boxed().toList() + "}");

        try (Upload upload = LiveHeap.upload(service, request);
                MemoryBudget.Lease lease = service.bean(MemoryBudget.class).lease()) {
            service.bean(Intake.class).read("", upload, lease);

            assertThat(lease.bytes()).isGreaterThan((long) Double.BYTES * arrivals);
        }
    }

    @Test
    void latecomersTakeOnlyWhatTheHeadOfTheLineWillNotNeed() throws InterruptedException {
        MemoryBudget budget = new MemoryBudget(settings("skipfree.limits.memory", "10MB"));
        long tenth = budget.capacity() / 10;
        MemoryBudget.Lease earlier = budget.lease();
        assertThat(earlier.tryResize(3 * tenth)).isTrue();
        assertThat(budget.leaseFor("large").await(8 * tenth, Duration.ZERO)).isFalse();

        assertThat(budget.lease().tryResize(2 * tenth)).isTrue();
        assertThat(budget.lease().tryResize(tenth)).as("free, but spoken for").isFalse();
        assertThat(budget.lease().tryResize(tenth / 10)).as("a small one").isTrue();
        earlier.close();

        assertThat(budget.leaseFor("large").await(8 * tenth, Duration.ZERO)).isTrue();
        assertThat(budget.jobsInLine()).isEmpty();
    }

    @Test
    void aStalledDownloadHoldsNoMemory() throws IOException {
        RunningService service = RunningService.shared();
        Jobs jobs = service.bean(Jobs.class);
        Job job = jobs.get("", service.solve(WALK).get("id").asString());
        MemoryBudget budget = service.bean(MemoryBudget.class);
        await().until(() -> budget.used() == 0);
        List<Long> heldWhileWriting = new ArrayList<>();
        ByteArrayOutputStream client = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] bytes, int offset, int length) {
                heldWhileWriting.add(budget.used());
                super.write(bytes, offset, length);
            }
        };

        jobs.writeModel(job, () -> client);

        assertThat(heldWhileWriting).isNotEmpty().containsOnly(0L);
        assertThat(service.solve(client.toString(UTF_8)).at("/result/gain").asDouble())
                .isCloseTo(9999.5, within(1e-5));
    }

    @Test
    void parkedRequestsGiveWayNewestFirstAndOnlyIfThatHelps() throws IOException {
        MemoryBudget budget = new MemoryBudget(settings("skipfree.limits.memory", "1MB"));
        long quarter = budget.capacity() / 4;
        SolveRequest request = RequestReader.read(
                new ByteArrayInputStream(Requests.queue(1).getBytes(UTF_8)),
                null,
                Map.of(),
                ReadLimits.DEFAULT,
                SizeGuard.NONE);
        for (String id : List.of("old", "new")) {
            MemoryBudget.Lease lease = budget.lease();
            assertThat(lease.tryResize(quarter)).isTrue();
            budget.park(id, request, lease);
        }
        assertThat(budget.lease().tryResize(quarter)).isTrue();

        assertThat(budget.lease().tryResize(3 * quarter + 1)).isFalse();
        assertThat(budget.used()).isEqualTo(3 * quarter);
        assertThat(budget.lease().tryResize(2 * quarter)).isTrue();
        assertThat(budget.unpark("new", budget.lease(), 0)).isNull();
        assertThat(budget.unpark("old", budget.lease(), quarter)).isSameAs(request);
        assertThat(budget.used()).isEqualTo(budget.capacity());
    }

    /** From names and values in turn. */
    static ServiceSettings settings(String... properties) {
        MapConfigurationPropertySource source = new MapConfigurationPropertySource();
        for (int at = 0; at < properties.length; at += 2) {
            source.put(properties[at], properties[at + 1]);
        }
        return new Binder(source).bindOrCreate("skipfree", ServiceSettings.class);
    }
}
