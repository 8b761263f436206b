package io.skipfree.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;
import tools.jackson.databind.JsonNode;

/**
 * Two replicas on PostgreSQL share one batch. The one that took it is killed, and then the database is restarted. A
 * trigger is the witness: it records every committed write to a case.
 */
class BatchFaultRunIT {
    private static final int CASES = Integer.getInteger("fault.cases", 3000);
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final String WITNESS = """
            create table case_writes (number integer, writer text);
            create function record_case() returns trigger language plpgsql as $$
            begin
                insert into case_writes values (new.number, current_setting('application_name'));
                return null;
            end $$;
            create trigger record_case after update on batch_cases for each row execute function record_case();
            """;

    @Test
    void aKillAndAnOutageLoseNoCaseAndRepeatNone(@TempDir Path directory) throws Exception {
        try (Postgres postgres = new Postgres(directory);
                Replica left = new Replica("batch-left", directory, postgres.setting()).start();
                Replica right = new Replica("batch-right", directory, postgres.setting()).start()) {
            left.awaitReady();
            right.awaitReady();
            JdbcTemplate jdbc = postgres.jdbc();
            jdbc.execute(WITNESS);
            String path = left.post("/v1/batches", batch()).header("Location");

            await().pollInterval(Duration.ofMillis(20))
                    .atMost(PATIENCE)
                    .until(() -> count(jdbc, "count(distinct writer) from case_writes") == 2);
            left.kill();
            int atKill = count(jdbc, "count(*) from case_writes");
            await().pollInterval(Duration.ofMillis(20))
                    .atMost(PATIENCE)
                    .until(() -> count(jdbc, "count(*) from case_writes") > atKill);
            assertThat(count(jdbc, "count(*) from case_writes"))
                    .as("cases done before the faults")
                    .isLessThan(CASES);
            postgres.stop();
            await().atMost(PATIENCE).until(() -> right.get(path).status() == 503);
            postgres.start();
            await().atMost(PATIENCE).until(() -> right.get(path).text().contains("\"status\":\"finished\""));

            assertThat(right.get(path).json().get("succeeded").asInt()).isEqualTo(CASES);
            assertThat(jdbc.queryForList("select number from case_writes order by number", Integer.class))
                    .isEqualTo(IntStream.range(0, CASES).boxed().toList());
            for (int number = 0; number < CASES; ) {
                for (JsonNode each :
                        right.get(path + "/cases?offset=" + number).json().get("cases")) {
                    // An M/M/1 queue at a load of a half holds one job on average.
                    assertThat(each.at("/result/gain").asDouble()).isCloseTo(++number, withinPercentage(1e-8));
                }
            }
            await().atMost(PATIENCE).until(() -> count(jdbc, "count(*) from batch_tasks") == 0);
            System.out.printf("Batch fault run: %d cases stored once and right, %d before the kill%n", CASES, atKill);
        }
    }

    private static String batch() {
        return """
                {"request": {"model": {"type": "queue", "capacity": 10000, "arrivalRate": 1,
                                       "serviceLevels": [{"name": "only", "rate": 2, "cost": 0}]}},
                 "cases": [%s]}""".formatted(IntStream.rangeClosed(1, CASES)
                .mapToObj("{\"request\": {\"model\": {\"holdingCost\": %s}}}"::formatted)
                .collect(Collectors.joining(",")));
    }

    private static int count(JdbcTemplate jdbc, String query) {
        return jdbc.queryForObject("select " + query, Integer.class);
    }
}
