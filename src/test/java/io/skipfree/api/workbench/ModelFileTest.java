package io.skipfree.api.workbench;

import static io.skipfree.api.workbench.Workbench.at;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.skipfree.Requests;
import io.skipfree.ServiceClient;
import io.skipfree.formats.Workbooks;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import tools.jackson.databind.JsonNode;

/** A user's own model goes to the service as its bytes, and the form agrees with what is solved. */
class ModelFileTest extends InWorkbench {
    @TempDir
    Path directory;

    private void dropModel(String name, String content) {
        open("");
        page.drop("#file", name, content);
    }

    @Test
    void aTableIsReadSolvedSortedSavedAndSolvedAgainAfterAReload() {
        String idle = "<img src=x onerror=window.ran=1>é";
        open("#/model");
        page.hold("/validate");
        page.drop("#file", "server.csv", Requests.twoStatesCsv().replace("idle", idle));
        browser.awaitText("#size", "Reading the file");
        page.release();
        browser.awaitText("#size", "Read 2 states and 3 actions");
        assertThat(browser.text(".reading")).containsPattern("next\\s+next");
        page.type("/baseline/default", "slow");
        String id = page.solve();
        // Busy 1/4 of the time at 3 when fast, and 3/7 of it at 2 when slow.
        assertThat(page.report("#decision")).contains("0.750", "0.857");

        page.press("Every state");
        page.press("Probability");
        browser.one("[aria-sort=ascending]");
        assertThat(page.column("#states", "State")).containsExactly("busy", idle);
        assertThat(browser.barriers()).isEmpty();
        assertThat(page.download("Download CSV"))
                .hasFileName("server-states-" + id.substring(id.length() - 6) + ".csv")
                .content(UTF_8)
                .startsWith("\ufeffstate")
                .contains("busy,fast,", "é");

        browser.driver.navigate().refresh();
        page.type("/baseline/default", "fast");
        assertThat(page.command()).contains("file=@\"server.csv\"");
        page.solve();
        assertThat(page.report("#saving")).contains("as good");
        assertThat(browser.driver.executeScript("return window.ran")).isNull();
    }

    @Test
    void jsonIsReadAsTheApiReadsIt() throws IOException {
        dropModel("twice.json", Requests.twoStates("idle").replace("\"cost\": 2", "\"cost\": 40, \"cost\": 4"));
        browser.one("#faults");
        assertThat(page.refusal()).contains("\"cost\" is given twice");

        page.drop("#file", "template.json", Requests.queue(5).replace("\"cost\": 1", "\"cost\": 40, \"cost\": 4"));
        browser.awaitText("#file-hint", "template.json");
        assertThat(page.refusal()).contains("\"cost\" is given twice");

        page.attach(
                "#file", Files.writeString(directory.resolve("windows.json"), """
                {"name": "Café", "model": {"states": [
                  {"name": 0.0, "actions": [{"name": "arrêt", "cost": 1, "to": {"0.5": 1}}]},
                  {"name": 0.5, "actions": [{"name": "arrêt", "cost": 2, "to": {"1.0": 1}}]},
                  {"name": 1.0, "actions": [{"name": "arrêt", "cost": 6, "to": {"0.0": 1}}]}]}}""", Charset.forName("windows-1252")));
        browser.awaitText("#size", "3 states");
        assertThat(page.valueAt("/name")).isEqualTo("Café");
        String id = page.solve();
        page.press("Every state");
        browser.one("#states td");

        assertThat(job(id).at("/result/gain").asDouble()).isCloseTo(3, within(1e-9));
        assertThat(page.column("#states", "State")).containsExactly("0.0", "0.5", "1.0");
        assertThat(page.column("#states", "Action")).containsOnly("arrêt");
    }

    @Test
    void theFormAndTheJobAgreeOnTheCriterionOfLenientJson() {
        dropModel(
                "lenient.json",
                "// From a script\n"
                        + Requests.twoStates("idle", "\"criterion\": {\"factor\": 0.9}")
                                .replace(
                                        "{\"name\": \"slow\"",
                                        "{\"name\": \"never\", \"cost\": Infinity, \"to\": {\"busy\": 1}}, {\"name\": \"slow\""));
        browser.awaitText("#size", "2 states");
        assertThat(page.choice("/criterion")).isEqualTo("The discounted total");
        assertThat(job(page.solve()).at("/criterion/factor").asDouble()).isEqualTo(0.9);

        page.choose("/criterion", "The long-run average");

        assertThat(job(page.solve()).at("/result/gain").asDouble()).isCloseTo(Requests.TWO_STATE_GAIN, within(1e-9));
    }

    @Test
    void aWorkbookMendedOnDiskIsAskedForAgainAndKeepsItsSettings() throws IOException {
        Path file = Files.write(directory.resolve("plant.xlsx"), workbook(3));
        open("#/model");
        page.attach("#file", file);
        page.type("/upload/sheet", "This year");
        page.type("/upload/referenceState", "busy");
        page.type("/name", "Plant");
        page.choose("/criterion", "The discounted total");
        page.type("/criterion/factor", "0.5");
        browser.awaitText("#size", "2 states");

        Files.write(file, workbook(1));
        Files.setLastModifiedTime(file, FileTime.from(Instant.now().plusSeconds(60)));
        assertThat(page.refusal()).contains("The file has changed since you chose it", "plant.xlsx");
        page.attach("#file", file);
        page.awaitGone("#faults");
        browser.awaitText("#size", "2 states");
        JsonNode job = job(page.solve());

        assertThat(job.get("name").asString()).isEqualTo("Plant");
        // Fast at 1: busy = 1 + (0.9 idle + 0.1 busy) / 2, and idle = (0.7 idle + 0.3 busy) / 2.
        assertThat(job.at("/result/value").asDouble()).isCloseTo(13.0 / 11, within(1e-9));
    }

    private static byte[] workbook(int fastCost) {
        return Workbooks.workbook(
                "",
                "Last year",
                Workbooks.sheet("state,action,next,probability,cost\nonly,go,only,1,9"),
                "This year",
                Workbooks.sheet(Requests.twoStatesCsv().replace(",3\n", "," + fastCost + "\n")));
    }

    @Test
    void theReadingFollowsTheFormAndADownloadNamesItsStage() {
        dropModel("ends.csv", "state,action,next,probability,cost,terminal\nup,go,down,1,1,5\ndown,go,up,1,2,0\n");
        browser.awaitText(".reading .warnings", "terminal");

        page.choose("/criterion", "The total over a fixed number of periods");
        page.type("/criterion/horizon", "2");
        browser.await(window -> browser.all(".reading .columns").size() == 1
                && browser.all(".reading .warnings").isEmpty());
        String id = page.solve();
        assertThat(job(id).at("/result/value").asDouble()).isEqualTo(1 + 2 + 5);

        page.press("Every state");
        browser.one("#states td");
        browser.one("#stage").sendKeys(Keys.ARROW_UP);
        assertThat(page.download("Download .xlsx").getFileName().toString()).startsWith("ends-states-stage-1-");
    }

    @Test
    void theStatesShowSmallNumbersBesideLargeOnesAndAreAllSearched() {
        open("#/jobs/"
                + service.submit("""
                {"criterion": {"horizon": 1}, "model": {"states": [%s]}}""".formatted(IntStream.range(0, 10_010)
                        .mapToObj(at ->
                                "{\"name\": \"s%d\", \"actions\": [{\"name\": \"go\", \"cost\": %s, \"to\": {\"s0\": 1}}]}"
                                        .formatted(at, at == 0 ? 0.4 : 50_000))
                        .collect(Collectors.joining(",")))));
        page.press("Every state");
        browser.awaitText("#states [role=status]", "The first 10,000 of 10,010 rows");
        assertThat(page.column("#states", "Value")).startsWith("0.4", "50,000");

        browser.one("#states [type=search]").sendKeys("s10009");
        browser.awaitText("#states [role=status]", "1 row");
        assertThat(page.column("#states", "State")).containsExactly("s10009");
    }

    @Test
    void aCopiedCommandNamesTheFileAndRunsInAShell() throws IOException {
        assumeTrue(shell("curl --version").startsWith("curl"), "This test needs sh and curl.");
        String name = "Ann's \"$HOME\"; `id` @x";
        Path file = Files.writeString(directory.resolve("it's; a,b.json"), Requests.walk(2000));
        for (String route : List.of("#/ask/maintenance", "#/model")) {
            open(route);
            if (route.endsWith("model")) {
                page.attach("#file", file);
                browser.awaitText("#size", "2,000 states");
            }
            page.type("/name", name);

            JsonNode job = ServiceClient.JSON.readTree(shell(page.command()));
            assertThat(job.path("name").asString()).as(job.toString()).isEqualTo(name);
        }
    }

    private String shell(String command) {
        ProcessBuilder shell = new ProcessBuilder("sh", "-c", command)
                .directory(directory.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        shell.environment().put("no_proxy", "127.0.0.1");
        try {
            return new String(shell.start().getInputStream().readAllBytes(), UTF_8);
        } catch (IOException e) {
            return e.toString();
        }
    }
}
