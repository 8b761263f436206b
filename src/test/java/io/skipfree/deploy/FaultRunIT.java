package io.skipfree.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Two replicas on PostgreSQL take jobs in rounds. Each round has one long job, which cannot finish before either its replica
 * is killed or the database is restarted. The seed fixes the models, the routing, the duplicates and the faults' delays;
 * the operating system decides the rest.
 */
class FaultRunIT {
    private static final int JOBS = Integer.getInteger("fault.jobs", 60);
    private static final int KILLS = Integer.getInteger("fault.kills", 2);
    private static final long SEED = Long.getLong("fault.seed", 1);
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    /** The full run holds recovery to what the docs promise. The short one may share its machine. */
    private static final Duration PROMISED_RECOVERY =
            Duration.ofSeconds(Long.getLong("fault.recovery", PATIENCE.toSeconds()));

    /** Longer than four heartbeats, so that every worker looks dead when the database returns. */
    private static final Duration OUTAGE = Duration.ofSeconds(13);

    /** A job that was running on a replica when it was killed. */
    private record Orphan(String id, String life, Instant killedAt) {}

    private final Random random = new Random(SEED);
    private final List<CompletableFuture<Void>> submissions = new ArrayList<>();
    private final List<Orphan> orphans = new ArrayList<>();
    private int jobs;
    private int kills;

    private Instant databaseStopped;
    private Instant databaseBack;

    @Test
    void everyAcknowledgedJobFinishesOnceAndRight(@TempDir Path directory) throws Exception {
        Instant began = Instant.now();
        try (Postgres postgres = new Postgres(directory);
                Replica left = new Replica("fault-left", directory, postgres.setting()).start();
                Replica right = new Replica("fault-right", directory, postgres.setting()).start();
                Mesh mesh = new Mesh(List.of(left, right))) {
            List<Replica> replicas = List.of(left, right);
            replicas.forEach(Replica::awaitReady);
            Ledger ledger = new Ledger(postgres);

            int restartRound = random.nextInt(KILLS);
            for (int round = 0; kills < KILLS; round++) {
                awaitJobsOnTheirLastAttempt(ledger);
                String longKey = "long-" + round;
                try (Connection held = ledger.hold(longKey)) {
                    submitRound(mesh, longKey);
                    String life = await().pollInterval(Duration.ofMillis(20))
                            .atMost(PATIENCE)
                            .until(() -> ledger.starter(longKey), Optional::isPresent)
                            .orElseThrow();
                    // Not a wait for anything: it spreads the faults over reading, solving and storing.
                    Thread.sleep(random.nextInt(400));
                    if (round == restartRound) {
                        restart(postgres, mesh);
                    } else {
                        killAndReplace(life.equals(left.life()) ? left : right, held, ledger);
                    }
                }
                submissions.forEach(CompletableFuture::join);
            }
            await().atMost(PATIENCE).until(ledger::unfinished, List::isEmpty);

            List<String> ids = new ArrayList<>();
            assertThat(mesh.acknowledged()).hasSize(jobs).hasSizeGreaterThanOrEqualTo(JOBS);
            mesh.acknowledged().forEach((job, given) -> {
                assertThat(given).as("ids given for %s", job.key()).hasSize(1);
                ids.addAll(given);
                job.assertSolved(replicas.get(ids.size() % 2), given.iterator().next());
            });
            ledger.assertFinishedOnce(ids);
            report(mesh, ledger, began);
            orphans.forEach(orphan -> assertRanAgainInTime(orphan, ledger));

            // The witness itself is tested: finishing a job again, even with the same result, must show.
            postgres.jdbc().update("update jobs set status = 'succeeded' where id = ?", ids.get(0));
            assertThatThrownBy(() -> ledger.assertFinishedOnce(ids)).hasMessageContaining("left a job finished");
        }
    }

    /** One job in five is sent to both replicas at once, as when a proxy gives up too soon. */
    private void submitRound(Mesh mesh, String longKey) {
        int count = (JOBS + KILLS) / (KILLS + 1);
        int longAt = random.nextInt((count + 1) / 2);

        for (int at = 0; at < count; at++) {
            String key = "job-" + jobs++;
            QueueJob job = at == longAt
                    ? QueueJob.random(longKey, random.nextInt(500_000, 800_000), random)
                    : QueueJob.small(key, random);

            int replica = random.nextInt(2);
            submissions.add(mesh.submit(job, replica));
            if (random.nextInt(5) == 0) {
                submissions.add(mesh.submit(job, 1 - replica));
            }
        }
    }

    /** A job whose worker dies three times fails by design, so one that has lost two is left to finish. */
    private void awaitJobsOnTheirLastAttempt(Ledger ledger) {
        List<String> hit = orphans.stream().map(Orphan::id).toList();
        await().atMost(PATIENCE)
                .until(() -> ledger.unfinished().stream().allMatch(id -> Collections.frequency(hit, id) < 2));
    }

    private void killAndReplace(Replica replica, Connection hold, Ledger ledger) throws IOException, SQLException {
        String life = replica.life();
        Instant killedAt = Instant.now();
        replica.kill();
        hold.close();
        await().atMost(PATIENCE).until(() -> !ledger.isConnected(life));
        List<String> held = ledger.runningOn(life);
        held.forEach(id -> orphans.add(new Orphan(id, life, killedAt)));
        assertThat(held).as("jobs that the kill interrupted").isNotEmpty();
        kills++;
        replica.start().awaitReady();
    }

    /** A job is submitted during the outage, so that some caller is always refused and must retry. */
    private void restart(Postgres postgres, Mesh mesh) throws IOException {
        databaseStopped = Instant.now();
        postgres.stop();
        int refused = mesh.unavailable();
        submissions.add(mesh.submit(QueueJob.small("job-" + jobs++, random), random.nextInt(2)));
        await().pollDelay(OUTAGE).atMost(PATIENCE).until(() -> mesh.unavailable() > refused);
        postgres.start();
        databaseBack = Instant.now();
    }

    /** No worker is available while the database is down, so the time runs from its return. */
    private void assertRanAgainInTime(Orphan orphan, Ledger ledger) {
        Instant again = ledger.nextStart(orphan.id(), orphan.life());
        boolean acrossOutage = orphan.killedAt().isBefore(databaseBack) && again.isAfter(databaseStopped);
        assertThat(Duration.between(acrossOutage ? databaseBack : orphan.killedAt(), again))
                .as("time until %s ran again", orphan)
                .isLessThan(PROMISED_RECOVERY);
    }

    private void report(Mesh mesh, Ledger ledger, Instant began) {
        DoubleSummaryStatistics recovery = orphans.stream()
                .mapToDouble(orphan -> seconds(orphan.killedAt(), ledger.nextStart(orphan.id(), orphan.life())))
                .summaryStatistics();
        System.out.printf(
                """
                Fault run, seed %d, %.0f s
                  jobs acknowledged, and finished once and right: %d
                  attempts started: %d
                  POSTs: %d duplicated, %d retried, of which %d after a 503
                  kills: %d that interrupted %d running jobs
                  database down: %.1f s
                  from a kill to its job running again: mean %.1f s, longest %.1f s
                """,
                SEED,
                seconds(began, Instant.now()),
                jobs,
                ledger.starts(),
                submissions.size() - jobs,
                mesh.retries(),
                mesh.unavailable(),
                kills,
                orphans.size(),
                seconds(databaseStopped, databaseBack),
                recovery.getAverage(),
                recovery.getMax());
    }

    private static double seconds(Instant from, Instant to) {
        return Duration.between(from, to).toMillis() / 1000.0;
    }
}
