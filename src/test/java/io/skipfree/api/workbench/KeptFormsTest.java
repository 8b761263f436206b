package io.skipfree.api.workbench;

import static io.skipfree.api.workbench.Workbench.at;
import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.Requests;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.support.ui.Select;

/** What was typed outlasts a reload, a visit elsewhere and a change of mind. */
class KeptFormsTest extends InWorkbench {

    @Test
    void anUnsolvedFormOutlastsAReloadAndAVisitToEarlierAnswers() {
        open("#/ask/queue");
        page.type("/model/arrivalRate", "7,5");
        browser.driver.navigate().refresh();
        assertThat(page.valueAt("/model/arrivalRate")).isEqualTo("7,5");

        page.type("/model/lossCost", "77");
        page.press("Earlier answers");
        browser.one("#search");
        browser.driver.navigate().back();
        assertThat(page.valueAt("/model/lossCost")).isEqualTo("77");

        page.press("Start again");
        assertThat(page.valueAt("/model/arrivalRate")).isEqualTo("10");
    }

    @Test
    void eachKindOfTodaysRuleKeepsWhatWasTypedAndOnlyTheChosenOneIsSent() {
        open("#/ask/age-replacement");
        page.type("/baseline/replaceAt", "730");

        page.choose("/baseline", "Run to failure");
        assertThat(page.request().get("baseline")).isEqualTo(Requests.json("{runToFailure: true}"));
        page.choose("/baseline", "No rule to compare with");
        assertThat(page.request().has("baseline")).isFalse();
        page.choose("/baseline", "Replace at age");
        assertThat(page.request().get("baseline")).isEqualTo(Requests.json("{replaceAt: 730}"));
    }

    @Test
    void eachKindOfItemKeepsWhatWasTyped() {
        open("#/catalogue");
        page.type("/name", "Spares");
        page.type("/model/shortageCost", "9");
        page.type("/model/holdingCost", "2");

        new Select(page.unfolded("#kind")).selectByValue("inventory");
        browser.one(at("/model/demandRate"));
        assertThat(page.valueAt("/model/holdingCost")).isEqualTo("2");
        new Select(page.unfolded("#kind")).selectByValue("periodic-inventory");

        assertThat(page.valueAt("/model/shortageCost")).isEqualTo("9");
        assertThat(page.valueAt("/name")).isEqualTo("Spares");
    }

    @Test
    void anAnswerKeepsItsOwnFormAndSaysWhenTheFormHasChanged() {
        open("#/ask/queue");
        page.type("/model/arrivalRate", "7");
        String first = page.solve();
        page.type("/model/arrivalRate", "8");
        browser.one("#stale");
        page.press("Put the form back");
        page.awaitGone("#stale");
        assertThat(page.valueAt("/model/arrivalRate")).isEqualTo("7");

        page.type("/model/arrivalRate", "9");
        page.solve();
        assertThat(browser.all("#stale")).isEmpty();
        open("#/jobs/" + first);

        assertThat(page.valueAt("/model/arrivalRate")).isEqualTo("7");
        assertThat(browser.all("#stale")).isEmpty();
    }

    @Test
    void aProgramsJobFillsTheFormAndIsSentAgainAsItWas() {
        String request = """
                {"model": {"type": "age-replacement", "lifetime": {"shape": 2.125, "scale": 1000}, "plannedCost": 1, "failureCost": 5},
                 "baseline": {"runToFailure": true}, "criterion": {"type": "average"}, "options": {"approximate": false}}""";
        open("#/jobs/" + service.submit(request));

        assertThat(page.choice("/baseline")).isEqualTo("Run to failure");
        assertThat(page.request()).isEqualTo(Requests.json(request));
    }
}
