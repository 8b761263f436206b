package io.skipfree.api.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.RunningService;
import io.skipfree.api.report.Browser;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

/**
 * A test of the workbench, in the browser and on the service that all tests share. Each starts with no stored form, and
 * fails if the page's code throws. One that fails leaves a picture in {@code target/screenshots}.
 */
@Tag("browser")
public abstract class InWorkbench {
    protected Browser browser;
    protected Workbench page;
    protected RunningService service;

    @RegisterExtension
    final AfterTestExecutionCallback pictureOfAFailure = context -> {
        if (context.getExecutionException().isPresent()) {
            screenshot(context.getRequiredTestMethod().getName());
        }
    };

    @BeforeEach
    final void startAfresh() {
        browser = Browser.shared();
        page = new Workbench(browser);
        service = RunningService.shared();
    }

    @AfterEach
    final void nothingWasThrown() {
        if (browser != null) {
            assertThat(browser.complaints()).allMatch(complaint -> complaint.contains("Failed to load resource"));
        }
    }

    /** Loads the page anew at a route such as {@code #/ask/queue}. */
    protected final void open(String route) {
        browser.driver.get("about:blank");
        browser.driver.get(service.url("/app/" + route));
    }

    protected final JsonNode job(String id) {
        return service.get("/v1/jobs/" + id).json();
    }

    /** The JSON request that the page sent for a job. */
    protected final JsonNode sent(String id) {
        return service.get("/v1/jobs/" + id + "/request").json();
    }

    /** The numbers of a JSON array, with null for a gap. */
    protected static List<Double> numbers(JsonNode array) {
        return array.valueStream()
                .map(each -> each.isNull() ? null : each.asDouble())
                .toList();
    }

    /** Saves a picture of the window as {@code target/screenshots/NAME.png}. */
    protected final void screenshot(String name) {
        browser.screenshot(Path.of("target", "screenshots", name + ".png"));
    }
}
