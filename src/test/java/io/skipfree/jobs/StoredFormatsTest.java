package io.skipfree.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.ServiceClient;
import io.skipfree.jobs.store.ActionColumn;
import io.skipfree.jobs.store.Database;
import io.skipfree.jobs.store.NameIndex;
import io.skipfree.jobs.store.StateBlock;
import io.skipfree.jobs.store.StoredJson;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Data as earlier releases stored it must still open. */
class StoredFormatsTest {
    @TempDir
    Path directory;

    @Test
    void opensFormatOneAndDeclinesALaterOne() throws IOException, SQLException {
        String url = "jdbc:sqlite:" + directory.resolve("skipfree.db");
        Flyway.configure()
                .dataSource(url, null, null)
                .locations("classpath:db/sqlite")
                .target("1")
                .load()
                .migrate();
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            for (String line : Files.readAllLines(Path.of("src/test/resources/stored/format-1.sql"))) {
                if (!line.startsWith("--")) {
                    statement.execute(line);
                }
            }
        }
        try (RunningService service =
                RunningService.start("--skipfree.data-dir=" + directory, "--skipfree.retention=36500d")) {
            Map<String, JsonNode> jobs = new HashMap<>();
            service.get("/v1/jobs")
                    .json()
                    .get("jobs")
                    .forEach(job -> jobs.put(job.get("name").asString(), job));
            BiFunction<String, String, ServiceClient.Reply> get =
                    (name, rest) -> service.get(jobs.get(name).at("/links/self").asString() + rest);

            assertThat(jobs.get("explicit").at("/result/baseline/saving").asDouble())
                    .isCloseTo(6 / 7.0 - 0.75, within(1e-12));
            assertThat(get.apply("explicit", "/states?state=" + URLEncoder.encode("空闲", UTF_8))
                            .json()
                            .at("/states/0/probability")
                            .asDouble())
                    .isCloseTo(0.75, within(1e-12));
            assertThat(get.apply("explicit", "/states?state=busy")
                            .json()
                            .at("/states/0/value")
                            .asDouble())
                    .isCloseTo(2.5, within(1e-12));
            assertThat(get.apply("template", "/states?state=4")
                            .json()
                            .at("/states/0/probability")
                            .asDouble())
                    .isCloseTo(1 / 31.0, within(1e-12));
            assertThat(jobs.get("failed").at("/error/type").asString()).endsWith(":gain-depends-on-start");
            assertThat(service.finished(jobs.get("queued").get("id").asString())
                            .at("/result/value")
                            .asDouble())
                    .isCloseTo(6, within(1e-12));
            for (String name : jobs.keySet()) {
                assertThat(get.apply(name, "/convergence").json().get("iterations"))
                        .isNotEmpty();
                assertThat(get.apply(name, "/report").status()).isEqualTo(200);
                assertThat(service.post(
                                        "/v1/models/validate",
                                        get.apply(name, "/model").text())
                                .status())
                        .isEqualTo(200);
            }

            // Once a template's naming has been derived, its parameters are never read again.
            service.bean(Database.class)
                    .write(jdbc -> jdbc.update("update job_blocks set data = x'00' where kind = 'TEMPLATE'"));
            assertThat(get.apply("template", "/states").json().findValuesAsString("state"))
                    .containsExactly("0", "1", "2", "3", "4");

            service.bean(Database.class)
                    .write(jdbc -> jdbc.update("update job_blocks set format = ?", StoredJson.FORMAT + 1));
            get.apply("explicit", "/states").problem(503, "newer-format");
        }
    }

    @Test
    void aRowIsReadFromBlocksOfBoundedSizeHoweverLongTheParameters() {
        RunningService service = RunningService.shared();
        String levels = IntStream.rangeClosed(1, 500)
                .mapToObj(level ->
                        "{\"name\": \"l" + level + "\", \"rate\": " + level + ", \"cost\": " + level * level + "}")
                .collect(Collectors.joining(","));
        String id = service.solve(
                        "{\"model\": {\"type\": \"queue\", \"capacity\": 3, \"arrivalRate\": 1, \"holdingCost\": 1, \"serviceLevels\": ["
                                + levels + "]}}")
                .get("id")
                .asString();

        service.bean(Database.class)
                .write(jdbc -> jdbc.update("delete from job_blocks where job_id = ? and length(data) > 500", id));

        assertThat(service.get("/v1/jobs/" + id + "/states?state=3")
                        .json()
                        .at("/states/0/state")
                        .asString())
                .isEqualTo("3");
    }

    @Test
    void aBlockKeepsEveryBitAndEveryCharacter() {
        StateBlock block = new StateBlock(
                new ActionColumn(List.of("é", "\ud83d"), new short[] {1, 0}),
                new double[] {-0.0, Double.MAX_VALUE},
                new double[] {Double.MIN_VALUE, 1},
                List.of("", "\0ÿĀ"),
                new double[] {1, -2},
                Map.of(1, Map.of("é", 0.25, "\ud83d", 0.75)));

        assertThat(StateBlock.decode(block.encode())).usingRecursiveComparison().isEqualTo(block);
    }

    @Test
    void anAbsentNameThatSharesAStatesHashIsNotFound() {
        RunningService service = RunningService.shared();
        JsonNode job = service.solve(Requests.walk(5000));
        String id = job.get("id").asString();
        Set<Integer> taken = IntStream.range(0, 5000)
                .mapToObj(state -> NameIndex.hash(id, "s" + state))
                .collect(Collectors.toSet());
        String twin = IntStream.iterate(0, n -> n + 1)
                .mapToObj(n -> "t" + n)
                .filter(name -> taken.contains(NameIndex.hash(id, name)))
                .findFirst()
                .orElseThrow();

        service.get("/v1/jobs/" + id + "/states?state=" + twin).problem(404, "not-found");
    }
}
