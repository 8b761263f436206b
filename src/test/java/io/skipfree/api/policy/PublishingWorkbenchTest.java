package io.skipfree.api.policy;

import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.Requests;
import io.skipfree.api.workbench.InWorkbench;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import tools.jackson.databind.JsonNode;

/** From an answer on the screen to a policy in service. */
class PublishingWorkbenchTest extends InWorkbench {
    private void type(String selector, String text) {
        browser.driver.executeScript("arguments[0].focus(); arguments[0].select();", browser.one(selector));
        page.keys(Keys.DELETE, text);
    }

    private void publish(String name, int version) {
        type("#policy-name", name);
        page.press("Publish");
        browser.awaitText("#publish [role=status]", "Published as version " + version);
    }

    @Test
    void theAdviceIsPublishedTriedAndWithdrawn() {
        open("#/ask/server-pool");
        JsonNode advice = job(page.solve()).at("/result/advice");
        browser.one("#publish summary").click();
        type("#policy-name", "video encoders");
        page.press("Publish");
        browser.awaitText("#publish .fault", "Give a name");
        publish("encoders", 1);
        page.press("Publish");
        browser.one("#policy-which").sendKeys("The optimum");
        publish("encoders", 2);
        assertThat(browser.barriers()).isEmpty();
        screenshot("publish");
        assertThat(service.get("/v1/policies/encoders/versions").json().get("versions"))
                .map(version -> version.get("policy").asString())
                .containsExactly("optimal", "advice");

        browser.one("#publish a").click();
        browser.one("[aria-label='Delete version 2']").click();
        browser.awaitText("#versions [role=alert]", "go back to version 1");
        page.press("Delete it for good");
        page.awaitGone("[aria-label='Keep version 2']");
        type("#try-0", "900");
        page.press("Look up");
        JsonNode thresholds = advice.get("thresholds");
        browser.awaitText(
                "#found", "servers = " + thresholds.get(thresholds.size() - 1).get("servers"));
        assertThat(browser.text("#found")).contains("past the model’s edge");
        assertThat(browser.text("#try pre")).contains("/v1/policies/encoders/action?jobs=900&running=");
        assertThat(browser.barriers()).isEmpty();
        screenshot("policy");

        open("#/policies");
        browser.awaitText("#policies", advice.get("sentence").asString());
    }

    @Test
    void aModelWithNoVariablesIsAskedByStateAndItsNamesStayText() {
        open("#/jobs/"
                + service.solve(Requests.twoStates("<b>idle & 'warm'"))
                        .get("id")
                        .asString());
        browser.one("#publish summary").click();
        publish("two-states", 1);
        browser.one("#publish a").click();

        assertThat(browser.one("#try-0").getDomProperty("value")).isEqualTo("<b>idle & 'warm'");
        page.press("Look up");
        browser.awaitText("#found", "Do this: wait");
        type("#try-0", "bussy");
        page.press("Look up");
        browser.awaitText("#try .fault", "look like \"<b>idle & 'warm'\"");
    }
}
