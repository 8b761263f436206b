package io.skipfree.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.RunningService;
import io.skipfree.ServiceClient;
import io.skipfree.TestPostgres;
import io.skipfree.released.Replies;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Opens dumps of what released jars stored, and compares with what those jars served. {@code record.py} makes both. */
class ReleasedDataTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({"c09cf03, sqlite", "c09cf03, postgresql", "fc4c896, sqlite", "fc4c896, postgresql"})
    void opensWhole(String release, String database) throws IOException, SQLException {
        boolean sqlite = database.equals("sqlite");
        String url = sqlite ? "jdbc:sqlite:" + directory.resolve("skipfree.db") : TestPostgres.newDatabase();
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            String dump = read(release, database + ".sql.gz");
            // Each driver runs a whole script by only one of the two.
            if (sqlite) {
                statement.executeUpdate(dump);
            } else {
                statement.execute(dump);
            }
        }
        JsonNode served = ServiceClient.JSON.readTree(read(release, database + ".json.gz"));
        try (RunningService service = RunningService.start(
                sqlite ? "--skipfree.data-dir=" + directory : "--spring.datasource.url=" + url,
                "--skipfree.retention=36500d",
                "--skipfree.heartbeat=500ms")) {
            JsonNode replies = served.get("replies");
            assertThat(replies.findValuesAsString("status")).contains("succeeded", "failed", "cancelled");
            replies.forEachEntry(
                    (path, then) -> assertHolds(path, service.get(path).json(), then));

            JsonNode unfinished = served.get("unfinishedAndSolvedTwin");
            assertThat(unfinished).isNotEmpty();
            unfinished.forEachEntry((id, twin) -> {
                String path = "/v1/jobs/" + twin.asString();
                assertSameAnswer(service.finished(id), replies.get(path));
                assertAllRoutesAnswer(
                        service, path, replies.get(path + "/states?limit=10000").get("states"));
            });
            JsonNode all = service.get("/v1/jobs?limit=100").json().get("jobs");
            assertThat(all).hasSize(2 * unfinished.size() + 2);
            assertThat(all)
                    .as("the job that was running")
                    .filteredOn(job -> job.get("attempts").asInt() == 2)
                    .hasSize(1);

            assertRetryIsKnown(service, "/v1/jobs", served.get("retry"));

            if (served.has("batchRetry")) {
                assertBatchesFinish(service, served.get("unfinishedAndSolvedBatch"), replies);
                assertRetryIsKnown(service, "/v1/batches", served.get("batchRetry"));
            }
        }
    }

    private static void assertRetryIsKnown(RunningService service, String route, JsonNode retry) {
        assertThat(service.post(
                                route,
                                retry.get("body").asString(),
                                "Idempotency-Key",
                                retry.get("key").asString())
                        .id())
                .isEqualTo(retry.get("id").asString());
    }

    /** One batch had stored some of its cases, and the others none. */
    private static void assertBatchesFinish(RunningService service, JsonNode unfinished, JsonNode replies) {
        assertThat(unfinished).isNotEmpty();
        unfinished.forEachEntry((id, twin) -> {
            String path = "/v1/batches/" + twin.asString();
            JsonNode batch =
                    service.get("/v1/batches/" + id, "Prefer", "wait=60").json();
            for (String field : List.of("status", "total", "succeeded", "failed")) {
                assertHolds(
                        id + " " + field, batch.path(field), replies.get(path).get(field));
            }
            JsonNode cases = replies.get(path + "/cases");
            assertThat(Replies.breaks(
                            cases, service.get("/v1/batches/" + id + "/cases").json()))
                    .isEmpty();
            assertThat(service.get(path + "/cases.csv").text())
                    .contains(cases.get("cases")
                            .valueStream()
                            .map(each -> each.get("name").asString())
                            .toList());
            assertThat(service.get(path + "/cases.xlsx").status()).isEqualTo(200);
        });
        assertThat(service.get("/v1/batches").json().get("batches")).hasSize(2 * unfinished.size() + 1);
    }

    /** Every field that was served then is served now, with the same value. There may be more. */
    private static void assertHolds(String where, JsonNode now, JsonNode then) {
        if (then.isObject()) {
            then.forEachEntry((name, value) -> assertHolds(where + " " + name, now.path(name), value));
        } else if (then.isArray()) {
            assertThat(now.size()).as(where).isEqualTo(then.size());
            for (int at = 0; at < then.size(); at++) {
                assertHolds(where + " " + at, now.path(at), then.get(at));
            }
        } else {
            assertThat((Object) now).as(where).isEqualTo(then);
        }
    }

    private static void assertSameAnswer(JsonNode now, JsonNode then) {
        assertThat(now.get("status").asString()).as(now.toString()).isEqualTo("succeeded");
        String figure = then.get("result").has("gain") ? "/result/gain" : "/result/value";
        double optimum = then.at(figure).asDouble();
        assertThat(now.at(figure).asDouble()).isCloseTo(optimum, within(1e-9 * Math.abs(optimum)));
        assertHolds("policy", now.at("/result/policy"), then.at("/result/policy"));
        assertThat(now.get("result").has("baseline"))
                .isEqualTo(then.get("result").has("baseline"));
    }

    private static void assertAllRoutesAnswer(RunningService service, String job, JsonNode rows) {
        JsonNode last = rows.get(rows.size() - 1);
        String byName =
                job + "/states?state=" + URLEncoder.encode(last.get("state").asString(), UTF_8);
        assertHolds(byName, service.get(byName).json().at("/states/0"), last);
        assertThat(service.get(job + "/states?format=csv").text().lines()).hasSize(rows.size() + 1);
        assertThat(service.get(job + "/report").status()).isEqualTo(200);
        assertThat(service.post(
                                "/v1/models/validate",
                                service.get(job + "/model").text())
                        .json()
                        .get("states")
                        .asInt())
                .isEqualTo(rows.size());
    }

    private static String read(String release, String file) throws IOException {
        try (InputStream in =
                new GZIPInputStream(Files.newInputStream(Path.of("src/test/resources/stored", release, file)))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
