package io.skipfree.api.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.ServiceClient;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.support.ui.Select;
import tools.jackson.databind.JsonNode;

/** A table goes in from Swagger UI, as the body and as a file. */
@Tag("browser")
class SwaggerTablesTest {
    private static final String OPERATION = "#operations-Jobs-submitJob ";

    @TempDir
    Path directory;

    @Test
    void aTableRunsAsTheBodyAndAsAFile() throws IOException {
        Browser browser = Browser.shared();
        choose(browser, "text/csv");
        browser.await(page ->
                browser.one(OPERATION + "textarea").getDomProperty("value").startsWith("state"));
        JsonNode example = execute(browser);
        assertThat(example.at("/model/type").asString()).isEqualTo("csv");
        assertThat(example.get("status").asString()).isEqualTo("succeeded");

        Path file =
                Files.writeString(directory.resolve("my model.csv"), Requests.twoStatesCsv(), StandardCharsets.UTF_16);
        choose(browser, "multipart/form-data");
        browser.one(OPERATION + "input[type=file]").sendKeys(file.toString());
        JsonNode job = execute(browser);
        assertThat(job.at("/result/gain").asDouble())
                .as(job.toString())
                .isCloseTo(Requests.TWO_STATE_GAIN, within(1e-12));
        assertThat(browser.complaints()).isEmpty();
    }

    private static void choose(Browser browser, String mediaType) {
        browser.driver.get(RunningService.shared().url("/"));
        browser.one(OPERATION + ".opblock-summary-control").click();
        browser.one(OPERATION + ".try-out__btn").click();
        new Select(browser.one(OPERATION + ".opblock-section-request-body select.content-type"))
                .selectByValue(mediaType);
    }

    private static JsonNode execute(Browser browser) {
        browser.one(OPERATION + ".execute").click();
        return ServiceClient.JSON.readTree(browser.one(OPERATION + ".live-responses-table .highlight-code code")
                .getDomProperty("textContent"));
    }
}
