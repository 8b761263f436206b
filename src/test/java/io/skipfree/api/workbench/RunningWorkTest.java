package io.skipfree.api.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.Requests;
import io.skipfree.jobs.GatedEngine.Gate;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.interactions.Actions;

/** Work that takes a while is seen, can be cancelled, and is never left running unseen. */
class RunningWorkTest extends InWorkbench {

    private void openModel(String firstState) {
        open("#/model");
        page.drop("#file", "server.csv", Requests.twoStatesCsv().replace("idle", firstState));
        browser.awaitText("#size", "2 states");
    }

    @Test
    void progressAndCancelOutlastAnOutageWhoseNoticeThenGoes() {
        try (Gate gate = service.engine().hold("through an outage")) {
            openModel("through an outage");
            String id = page.submit();
            gate.awaitArrival();
            browser.awaitText("#progress", "lies between 0.75 and 0.75");

            browser.offline(true);
            browser.awaitText("#outage", "not answering");
            assertThat(browser.text("#progress")).contains("lies between", "Cancel");
            browser.offline(false);
            page.awaitGone("#outage");
            page.press("Cancel");

            assertThat(page.report("#cause")).contains("cancelled");
            assertThat(service.status(id)).isEqualTo("cancelled");
        }
    }

    @Test
    void oneFailedPollIsOnlyAPollTheLess() {
        try (Gate gate = service.engine().hold("through a fault")) {
            openModel("through a fault");
            page.submit();
            gate.awaitArrival();
            browser.driver.executeScript("""
                    const real = fetch;
                    window.fetch = async () => ((window.fetch = real), new Response("", { status: 500 }));""");
            browser.one("#outage");
            browser.one("#cancel");
        }
        assertThat(page.report("#decision")).contains("0.750");
        page.awaitGone("#outage");
    }

    @Test
    void aDoubleClickMakesOneJobAndASecondSolveCancelsTheFirst() {
        try (Gate gate = service.engine().hold("solved twice")) {
            openModel("solved twice");
            browser.requests();
            page.field("/name");
            new Actions(browser.driver).doubleClick(browser.one("#solve")).perform();
            gate.awaitArrival();
            browser.one("#progress");
            String first = page.id();
            page.press("Solve");
            page.awaitFocus("#answer");
            assertThat(browser.requests()).containsOnlyOnce(service.url("/v1/jobs"));

            page.type("/name", "again");
            page.submit();

            browser.awaitText("#left", "The solve before this one was cancelled.");
            assertThat(service.finished(first).get("status").asString()).isEqualTo("cancelled");
        }
    }

    @Test
    void aJobThatThePageDidNotStartIsPointedOutAndLeftRunning() {
        try (Gate gate = service.engine().hold("a program's")) {
            String first = service.submit(Requests.twoStates("a program's"));
            gate.awaitArrival();
            open("#/jobs/" + first);
            page.type("/name", "mine");
            page.submit();

            browser.awaitText("#left", "was left running");
            assertThat(browser.one("#left a").getDomAttribute("href")).endsWith(first);
            assertThat(service.status(first)).isEqualTo("running");
        }
    }
}
