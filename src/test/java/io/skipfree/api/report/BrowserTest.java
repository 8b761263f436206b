package io.skipfree.api.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import io.skipfree.RunningService;
import io.skipfree.ServiceClient;
import io.skipfree.jobs.GatedEngine.Gate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import tools.jackson.databind.JsonNode;

/** Swagger UI and the report, in a real browser. */
@Tag("browser")
class BrowserTest {
    /** By figure, how many pixels of its visible picture are coloured. Axes and their text are grey. */
    private static final String COLOURED_PIXELS = """
            return [...document.querySelectorAll("figure[data-chart]")].map((figure) => {
              const pictures = [...figure.querySelectorAll("canvas, img")].filter((each) => each.checkVisibility());
              if (pictures.length !== 1) return -1;
              const pen = new OffscreenCanvas(pictures[0].width, pictures[0].height).getContext("2d");
              pen.drawImage(pictures[0], 0, 0, pen.canvas.width, pen.canvas.height);
              const { data } = pen.getImageData(0, 0, pen.canvas.width, pen.canvas.height);
              return data.filter((red, at) => at % 4 === 0 && data[at + 3] > 200 && Math.abs(red - data[at + 2]) > 100).length;
            });""";

    private static Browser browser;
    private static RunningService service;

    @TempDir
    Path directory;

    @BeforeEach
    void start() {
        browser = Browser.shared();
        service = RunningService.shared();
    }

    @Test
    void anExampleRunsFromSwaggerUiAndLeadsToItsReport() {
        String operation = "#operations-Jobs-submitJob ";
        browser.driver.get(service.url("/"));
        browser.one(operation + ".opblock-summary-control").click();
        browser.one(operation + ".try-out__btn").click();
        browser.one(operation + ".execute").click();
        JsonNode job = ServiceClient.JSON.readTree(browser.one(operation + ".live-responses-table .highlight-code code")
                .getDomProperty("textContent"));
        assertThat(job.get("status").asString()).isEqualTo("succeeded");

        browser.driver.get(service.url(job.at("/links/report").asString()));

        assertThat(browser.text("#sentence"))
                .isEqualTo(job.at("/result/sentence").asString());
        assertChartsAreDrawn();
        assertThat(browser.requests()).isNotEmpty().allMatch(url -> url.startsWith(service.url("/")));
        assertThat(browser.complaints()).isEmpty();
    }

    static List<String> examples() throws IOException {
        try (Stream<Path> files = Files.list(Samples.EXAMPLES)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".json"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void everyExampleFitsAPhoneAndAsksForNothingMore(String example) {
        browser.phone();
        String url = open(Samples.example(example));

        assertChartsAreDrawn();
        assertThat(browser.fitsAPhone()).isTrue();
        assertThat(browser.requests()).containsExactly(url);
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void aStateNamedScriptStaysText() {
        List<String> names = List.of(
                "<script>",
                "</script><script>window.ran=1</script>",
                "<img src=x onerror='window.ran=1'>",
                "<!--&amp;");
        open(Samples.star("</title><script>", 1, names));

        assertThat(browser.text("h1")).isEqualTo("</title><script>");
        assertThat(browser.texts(".node > span:first-child")).isEqualTo(names);
        assertThat(browser.texts(".node b")).isEqualTo(names);
        assertThat(browser.texts("#runs td:first-child")).isEqualTo(names);
        assertThat(browser.driver.executeScript("return window.ran")).isNull();
        assertChartsAreDrawn();

        open(Samples.server("<script>"));
        assertThat(pointAtFirstState()).isEqualTo("State <script>: wait; 75% of the time");
        assertThat(browser.all("script")).hasSize(2);
        assertThat(browser.complaints()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-200, 1e200})
    void chartsAreDrawnAtAnyScale(double cost) {
        open(Samples.star("scale", cost, List.of("a", "b")));

        assertChartsAreDrawn();
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void theLinksLeadToTheJobAndItsDownloads() {
        open(Samples.server("idle"));

        assertThat(browser.all("footer a")).hasSize(3).allSatisfy(link -> {
            String path = link.getDomProperty("href").substring(service.url("").length());
            assertThat(service.get(path).status()).as(path).isEqualTo(200);
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"download.html", "page.html", "archive.mhtml"})
    void aSavedFileWorksOffline(String name) throws IOException {
        String url = open(Samples.example("queue.json"));
        String sentence = browser.text("#sentence");
        Object saved = switch (name) {
            case "download.html" ->
                service.get(url.substring(service.url("").length())).text();
            case "page.html" ->
                browser.driver.executeScript("return '<!DOCTYPE html>' + document.documentElement.outerHTML");
            default ->
                browser instanceof Chromium chromium ? chromium.archive() : abort("Only Chromium has this format.");
        };
        Path file = Files.writeString(directory.resolve(name), (String) saved);
        browser.reset();
        browser.offline(true);

        browser.driver.get(file.toUri().toString());

        assertThat(browser.text("#sentence")).isEqualTo(sentence);
        assertThat(browser.one("body").getCssValue("background-color")).contains("(244, 246, 248");
        assertChartsAreDrawn();
        assertThat(browser.requests()).isEmpty();
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void liveProgressTurnsIntoTheResult() {
        try (Gate others = service.engine().hold("ahead");
                Gate gate = service.engine().hold("watched")) {
            for (int worker = 0; worker < 2; worker++) {
                service.submit(Samples.server("ahead"));
                others.awaitArrival();
            }
            browser.driver.get(service.url(Samples.reportOf(service.submit(Samples.server("watched")))));
            assertThat(browser.text("#progress")).contains("Waiting for a worker");

            others.open();
            browser.awaitText("#progress", "lies between 0.75 and 0.75");
            assertThat(browser.text(".status")).isEqualTo("Running");
            assertThat(browser.all("#convergence canvas")).hasSize(2);

            gate.open();
            assertThat(browser.text("#optimum b")).isEqualTo("0.750");
        }
        assertThat(browser.all("#progress")).isEmpty();
        assertThat(browser.driver.getTitle()).contains("Certified optimal");
        assertChartsAreDrawn();
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void aWatchedPageOutlastsAnOutageAndSaysWhenItsJobIsGone() {
        try (Gate gate = service.engine().hold("deleted")) {
            String id = service.submit(Samples.server("deleted"));
            gate.awaitArrival();
            browser.driver.get(service.url(Samples.reportOf(id)));

            browser.offline(true);
            browser.awaitText("#live", "not answering");
            service.delete("/v1/jobs/" + id);
            browser.offline(false);
            browser.awaitText("#live", "no longer exists");
        }
        assertThat(browser.all("progress")).isEmpty();
    }

    @Test
    void aCopySavedEarlySaysThatItDoesNotUpdate() throws IOException {
        try (Gate gate = service.engine().hold("saved early")) {
            String id = service.submit(Samples.server("saved early"));
            gate.awaitArrival();
            Path file = Files.writeString(
                    directory.resolve("early.html"),
                    service.get(Samples.reportOf(id)).text());

            browser.driver.get(file.toUri().toString());
        }
        assertThat(browser.text("#live")).contains("does not update");
        assertThat(browser.complaints()).isEmpty();
    }

    private static String open(String request) {
        String url = service.url(Samples.solvedReport(service, request));
        browser.driver.get(url);
        return url;
    }

    private static String pointAtFirstState() {
        WebElement plot = browser.one("#policy .u-over");
        new Actions(browser.driver)
                .moveToElement(plot, -plot.getSize().width / 4, 0)
                .perform();
        browser.awaitText("#policy .readout", "State");
        return browser.text("#policy .readout");
    }

    private static void assertChartsAreDrawn() {
        assertThat(browser.all("figure[data-chart]"))
                .extracting(figure -> figure.getDomAttribute("data-chart"))
                .containsAnyOf("policy", "map")
                .contains("values");
        assertThat((List<?>) browser.driver.executeScript(COLOURED_PIXELS))
                .allSatisfy(pixels -> assertThat((Long) pixels).isGreaterThan(10));
    }
}
