package io.skipfree.api.workbench;

import static io.skipfree.api.workbench.Workbench.at;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import io.skipfree.RunningService;
import io.skipfree.ServiceClient;
import io.skipfree.api.report.Browser;
import io.skipfree.jobs.GatedEngine.Gate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.support.ui.Select;
import tools.jackson.databind.JsonNode;

/** The ways through the workbench, in a real browser. */
class WorkbenchTest {
    /** Busy 1/4 of the time when fast and 3/7 when slow, so the gains are 3/4 and 6/7. */
    private static final String SERVER = """
            state,action,next,probability,cost
            IDLE,wait,IDLE,0.7,0
            IDLE,wait,busy,0.3,0
            busy,slow,IDLE,0.4,2
            busy,slow,busy,0.6,2
            busy,fast,IDLE,0.9,3
            busy,fast,busy,0.1,3
            """;

    private static Browser browser;
    private static Workbench page;
    private static RunningService service;

    @TempDir
    Path directory;

    @BeforeEach
    void start() {
        if (browser == null) {
            browser = Browser.start();
            page = new Workbench(browser);
            service = RunningService.shared();
        }
        browser.reset();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void aNewcomerGetsAReportOnTheirOwnNumbersByKeyboardAlone() {
        open("");
        browser.one(".questions");
        assertThat(browser.barriers()).isEmpty();
        page.tabTo("a[href='#/ask/queue']");
        page.keys(Keys.ENTER);
        page.awaitFocus("#title");
        page.tabTo(at("/model/arrivalRate"));
        page.keys("-1", Keys.ENTER);

        assertThat(browser.text(at("/model/arrivalRate") + "-fault")).contains("0 or more");
        page.awaitFocus(at("/model/arrivalRate") + "[aria-invalid=true]");
        assertThat(browser.barriers()).isEmpty();
        browser.complaints();

        page.keys(Keys.END, Keys.BACK_SPACE, Keys.BACK_SPACE, "10,5", Keys.ENTER);

        String sentence = page.report("#sentence");
        assertThat(sentence).isEqualTo(job(page.id()).at("/result/sentence").asString());
        assertThat(page.report("#inputs")).containsPattern("Arrival rate\\s+10.5");
        page.awaitFocus("#answer");
        assertThat(browser.all(".fault")).isEmpty();
        assertThat(browser.barriers()).isEmpty();
        assertThat(browser.requests())
                .allMatch(url -> url.startsWith(service.url("/app")) || url.startsWith(service.url("/v1/")));
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void everyTemplatesFormSendsItsExampleAndFitsAPhone() {
        browser.phone();
        for (JsonNode template : service.get("/v1/templates").json().get("templates")) {
            browser.driver.get("about:blank");
            open("#/ask/" + template.get("type").asString());
            JsonNode sent = service.get("/v1/jobs/" + page.solve() + "/request").json();

            assertThat(sent.equals(WorkbenchTest::compareValues, template.get("example")))
                    .as("%s for %s", sent, template.get("example"))
                    .isTrue();
            assertThat(page.report(".status")).contains("Certified");
            assertThat(browser.driver.executeScript("return document.documentElement.scrollWidth"))
                    .isEqualTo(360L);
        }
        assertThat(browser.barriers()).isEmpty();
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void todaysRuleALimitAndAWhatIfAreInTheFormAndComeBackWithTheJob() {
        open("#/ask/queue");
        page.type("/baseline/default", "fast");
        page.press("Limits");
        page.press("Add a limit");
        new Select(browser.one(at("/constraints/0/measure"))).selectByValue("utilisation");
        page.type("/constraints/0/atMost", "75%");
        page.press("What if");
        new Select(browser.one(at("/vary/parameter"))).selectByValue("/model/serviceLevels/2/cost");
        page.type("/vary/from", "100");
        page.type("/vary/to", "120");
        page.type("/vary/steps", "3");
        String first = page.solve();

        assertThat(page.report("#decision")).containsPattern("Today's rule: .*fast");
        assertThat(page.report("#limits")).containsPattern("at most 75%\\s+75.0%");
        assertThat(page.report("#what-if")).contains("Service levels: fast: Cost");
        assertThat(browser.barriers()).isEmpty();

        page.press("Earlier answers");
        browser.one("a[href$='" + first + "']").click();
        assertThat(page.valueAt("/constraints/0/atMost")).isEqualTo("0.75");
        assertThat(page.valueAt("/vary/parameter")).isEqualTo("/model/serviceLevels/2/cost");
        page.type("/constraints/0/atMost", "0.7");
        browser.one("#stale");

        assertThat(job(page.solve()).at("/result/constraints/0/atMost").asDouble())
                .isEqualTo(0.7);
        assertThat(browser.all("#stale")).isEmpty();
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void aDroppedModelIsReadSolvedSortedSavedAndRunAgain() throws IOException {
        String idle = "<img src=x onerror=window.ran=1>";
        open("");
        page.drop("#file", "server.csv", SERVER.replace("IDLE", idle));
        assertThat(browser.text(".reading")).contains("2 states", "3 actions").containsPattern("next\\s+next");
        page.type("/name", "server");
        page.press("Today's rule");
        page.type("/baseline/default", "slow");
        page.solve();
        assertThat(page.report("#decision")).contains("0.750", "0.857", idle);

        page.press("Every state");
        page.press("Probability");
        browser.one("[aria-sort=ascending]");
        assertThat(browser.texts("#states td:first-child")).containsExactly("busy", idle);
        assertThat(browser.barriers()).isEmpty();
        assertThat(page.download("Download CSV", directory.resolve("server.csv")))
                .content()
                .contains("busy,fast,");

        browser.driver.navigate().refresh();
        page.type("/baseline/default", "fast");
        page.solve();
        assertThat(page.report("#saving")).contains("as good");
        assertThat(browser.driver.executeScript("return window.ran")).isNull();
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void aDroppedSalesHistoryGivesARuleForEachItem() {
        open("");
        page.drop("#cases", "sales.csv", """
                Item,2024-01,2024-02,2024-03,2024-04,2024-05
                007,40,40,40,40,40
                "Nut, ""M8\"\"",1,2,0,1,3
                """);
        assertThat(browser.text(".reading")).contains("2 items", "2024-01 to 2024-05 (5 columns)");
        page.type("/name", "parts");
        String id = page.solve();

        assertThat(browser.text("#counts")).isEqualTo("2 of 2 items solved.");
        assertThat(browser.texts("#cases-table td:first-child")).containsExactly("007", "Nut, \"M8\"");
        JsonNode rule = service.get("/v1/batches/" + id + "/cases").json().at("/cases/1/result/rule");
        browser.all(".sort").stream()
                .filter(heading -> heading.getText().matches("(?i).*order up to.*"))
                .findFirst()
                .orElseThrow()
                .sendKeys(Keys.ENTER);
        browser.one("[aria-sort=ascending]");
        assertThat(browser.texts("#cases-table tbody tr:first-child td"))
                .startsWith("Nut, \"M8\"")
                .contains(rule.get("orderUpTo").asString());
        assertThat(browser.barriers()).isEmpty();
        assertThat(page.download("Download .xlsx", directory.resolve("parts.xlsx")))
                .binaryContent()
                .startsWith('P', 'K');
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void longWorkShowsItsProgressOutlastsAnOutageAndIsCancelled() {
        try (Gate gate = service.engine().hold("held on the bench")) {
            open("#/model");
            page.drop("#file", "slow.csv", SERVER.replace("IDLE", "held on the bench"));
            browser.one(".reading");
            page.press("Solve");
            gate.awaitArrival();
            browser.awaitText("#progress", "lies between 0.75 and 0.75");
            browser.offline(true);
            browser.awaitText("#progress", "not answering");
            browser.offline(false);
            page.press("Cancel");

            assertThat(page.report("#cause")).contains("cancelled");
            assertThat(service.status(page.id())).isEqualTo("cancelled");
        }
    }

    @Test
    void aCopiedCommandRunsInAShell() throws Exception {
        assumeTrue(shell("curl --version").startsWith("curl"), "This test needs sh and curl.");
        String name = "Ann's \"$HOME\"; `id` @x";
        Files.writeString(directory.resolve("it's; a,b.csv"), SERVER);
        for (String route : List.of("#/ask/maintenance", "#/model")) {
            browser.driver.get("about:blank");
            open(route);
            if (route.endsWith("model")) {
                browser.one("#file").sendKeys(directory.resolve("it's; a,b.csv").toString());
                browser.one(".reading");
            }
            page.type("/name", name);
            page.press("Copy as curl");

            JsonNode job =
                    ServiceClient.JSON.readTree(shell(browser.one("#curl").getDomProperty("textContent")));
            assertThat(job.path("name").asString()).as(job.toString()).isEqualTo(name);
        }
    }

    @Test
    void itAsksForATokenAndWorksBehindAPathPrefix() throws Exception {
        RSAKey key = new RSAKeyGenerator(2048).generate();
        Path pem = Files.writeString(
                directory.resolve("key.pem"),
                "-----BEGIN PUBLIC KEY-----\n"
                        + Base64.getMimeEncoder()
                                .encodeToString(key.toPublicKey().getEncoded())
                        + "\n-----END PUBLIC KEY-----\n");
        SignedJWT token = new SignedJWT(
                new JWSHeader(JWSAlgorithm.RS256),
                new JWTClaimsSet.Builder()
                        .subject("ann")
                        .expirationTime(Date.from(Instant.now().plusSeconds(3600)))
                        .build());
        token.sign(new RSASSASigner(key));
        try (RunningService guarded = RunningService.start(
                "--spring.security.oauth2.resourceserver.jwt.public-key-location=" + pem.toUri(),
                "--skipfree.path-prefix=/tools/skipfree")) {
            browser.driver.get(guarded.url("/tools/skipfree/app#/ask/queue"));
            browser.one("#token").sendKeys("wrong", Keys.ENTER);
            browser.awaitText(".token", "rejected");
            assertThat(browser.barriers()).isEmpty();
            browser.one("#token").sendKeys(token.serialize(), Keys.ENTER);
            page.type("/name", "guarded");
            page.solve();

            assertThat(page.report("h1")).isEqualTo("guarded");
            assertThat(page.download("Save the report", directory.resolve("guarded.html")))
                    .content(UTF_8)
                    .contains("Certified optimal");
            page.press("Copy as curl");
            assertThat(browser.text("#curl"))
                    .contains("/tools/skipfree/v1/jobs", "Bearer $TOKEN")
                    .doesNotContain(token.serialize());
            assertThat(browser.requests()).allMatch(url -> url.startsWith(guarded.url("/tools/skipfree/")));

            page.press("Sign out");
            browser.one("#token");
        }
    }

    @Test
    void numbersAreReadAsPeopleTypeThemAndNeverGuessed() {
        open("");
        Object read = browser.driver.executeAsyncScript("""
                import("./draft.js").then(({ valueOf }) => {
                  const number = { type: "number" };
                  const list = { type: "array", items: number };
                  arguments[0](JSON.stringify([
                    ["0,5", "0,125", "99.5%", "−3", " 1e3 ", "1,200", "1 200", "0x10", "1e999"].map((text) => valueOf(number, text)),
                    ["1, 2, 3", "1,2,3", "1,5\\t2,5\\r\\n", "1;2;", "1,5", "1 x"].map((text) => valueOf(list, text)),
                    valueOf({ oneOf: [number, list] }, "4"),
                  ]));
                });""");

        assertThat(read).isEqualTo("""
                [[0.5,0.125,0.995,-3,1000,"1,200","1 200","0x10","1e999"],\
                [[1,2,3],[1,2,3],[1.5,2.5],[1,2],["1,5"],[1,"x"]],4]""");
    }

    private static void open(String route) {
        browser.driver.get(service.url("/app/" + route));
    }

    private static JsonNode job(String id) {
        return service.get("/v1/jobs/" + id).json();
    }

    /** JavaScript writes 1.0 as 1. */
    private static int compareValues(JsonNode one, JsonNode other) {
        return one.isNumber() && other.isNumber()
                ? Double.compare(one.asDouble(), other.asDouble())
                : one.equals(other) ? 0 : 1;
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
