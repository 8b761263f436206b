package io.skipfree.api.workbench;

import static io.skipfree.api.workbench.Workbench.at;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The main ways through the workbench. */
class WorkbenchTest extends InWorkbench {
    private static final String RELATIVE_LINK = "<a href=\"(?!#|https?:)";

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

        page.keys(Keys.END, Keys.BACK_SPACE, Keys.BACK_SPACE, "10,5", Keys.ENTER);

        String sentence = page.report("#sentence");
        assertThat(sentence)
                .isEqualTo(job(page.id()).at("/result/advice/sentence").asString());
        assertThat(page.report("#inputs")).containsPattern("Arrival rate\\s+10.5");
        page.awaitFocus("#answer");
        assertThat(browser.all(".fault")).isEmpty();
        assertThat(browser.barriers()).isEmpty();
        assertThat(browser.requests())
                .allMatch(url -> url.startsWith(service.url("/app")) || url.startsWith(service.url("/v1/")));
    }

    @Test
    void everyTemplatesFormSendsItsExampleAndFitsAPhone() {
        browser.phone();
        for (JsonNode template : service.get("/v1/templates").json().get("templates")) {
            open("#/ask/" + template.get("type").asString());
            JsonNode sent = sent(page.solve());
            ((ObjectNode) sent).remove("options");

            assertThat(sent.equals(WorkbenchTest::compareValues, template.get("example")))
                    .as("%s for %s", sent, template.get("example"))
                    .isTrue();
            assertThat(page.report(".status")).containsIgnoringCase("certified");
            assertThat(browser.fitsAPhone()).isTrue();
        }
        assertThat(browser.barriers()).isEmpty();
    }

    @Test
    void todaysRuleALimitAndAWhatIfAreInTheFormAndComeBackWithTheJob() {
        open("#/ask/queue");
        page.type("/baseline/default", "fast");
        page.press("Limits");
        page.press("Add a limit");
        page.choose("/constraints/0/measure", "Utilisation");
        page.type("/constraints/0/atMost", "75%");
        page.press("What if");
        page.choose("/vary/parameter", "Service levels: fast: Cost");
        page.type("/vary/from", "100");
        page.type("/vary/to", "120");
        page.type("/vary/steps", "3");
        String first = page.solve();

        assertThat(page.report("#decision")).containsPattern("Today's rule: .*fast");
        assertThat(page.report("#limits")).containsPattern("at most 75%\\s+\\S+\\s+75.0%");
        assertThat(page.report("#what-if")).contains("Service levels: fast: Cost");
        assertThat(browser.barriers()).isEmpty();

        page.press("Earlier answers");
        browser.one("a[href$='" + first + "']").click();
        assertThat(page.valueAt("/constraints/0/atMost")).isEqualTo("75%");
        assertThat(page.valueAt("/vary/parameter")).isEqualTo("/model/serviceLevels/2/cost");
        page.type("/constraints/0/atMost", "0.7");
        browser.one("#stale");

        assertThat(job(page.solve()).at("/result/constraints/0/atMost").asDouble())
                .isEqualTo(0.7);
        assertThat(browser.all("#stale")).isEmpty();
    }

    @Test
    void theAnswerComesIntoViewOnAPhone() {
        browser.phone();
        open("#/ask/maintenance");
        page.solve();
        page.report("#sentence");

        browser.await(window -> (Boolean) browser.driver.executeScript("""
                const { top } = document.getElementById("report").getBoundingClientRect();
                return top >= 0 && top < innerHeight / 2;"""));
    }

    @Test
    void aRowOfTheMultiClassFormIsShortAndItsButtonIsBesideItsFields() {
        open("#/ask/multiclass-queue");
        Rectangle row = page.field("/model/classes/0").getRect();
        Rectangle remove = browser.one(at("/model/classes/0") + " > .remove").getRect();

        assertThat(row.height).isLessThan(130);
        assertThat(browser.all(at("/model/classes/0") + " input"))
                .hasSize(4)
                .allMatch(field -> field.getRect().x + field.getRect().width <= remove.x);
    }

    @Test
    void aTemplateOffersTheCriteriaThatItAnswers() {
        open("#/ask/queue");
        assertThat(page.choices("/criterion")).containsExactly("The long-run average", "The discounted total");
        page.choose("/criterion", "The discounted total");
        page.type("/criterion/rate", "5%");
        assertThat(job(page.solve()).at("/result/value").isNumber()).isTrue();

        open("#/ask/periodic-inventory");
        assertThat(page.choices("/criterion")).hasSize(3).endsWith("The total over a fixed number of periods");
    }

    @Test
    void anApproximateAnswerIsNeverCalledCertified() {
        open("#/ask/periodic-inventory");
        page.type("/name", "Slow boat");
        page.choose("/model/shortage", "lost");
        page.type("/model/leadTime", "12");
        JsonNode result = job(page.solve()).get("result");

        assertThat(result.has("approximation")).as(result.toString()).isTrue();
        assertThat(page.report("#sentence"))
                .isEqualTo(result.at("/advice/sentence").asString());
        assertThat(page.report("body") + browser.text("#answer")).doesNotContainPattern("(?i)(?<!not )certified");
        page.press("Earlier answers");
        browser.awaitText("#jobs li:first-child", "Slow boat");
        assertThat(browser.text("#jobs li")).contains("simulated");
    }

    @Test
    void aSavedReportHasNoLinkThatWouldBeDead() {
        open("#/ask/queue");
        String id = page.solve();

        assertThat(service.get("/v1/jobs/" + id + "/report").text()).containsPattern(RELATIVE_LINK);
        assertThat(page.download("Save the report"))
                .content(UTF_8)
                .contains("id=\"sentence\"")
                .doesNotContainPattern(RELATIVE_LINK);
    }

    /** JavaScript writes 1.0 as 1. */
    private static int compareValues(JsonNode one, JsonNode other) {
        return one.isNumber() && other.isNumber()
                ? Double.compare(one.asDouble(), other.asDouble())
                : one.equals(other) ? 0 : 1;
    }
}
