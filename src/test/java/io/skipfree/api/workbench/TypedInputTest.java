package io.skipfree.api.workbench;

import static io.skipfree.api.workbench.Workbench.at;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What is typed or pasted is read by the service, shown back, and asked about where it has two readings. */
class TypedInputTest extends InWorkbench {
    private static final String HISTORY = "/model/demand/history";

    @Test
    void aPastedHistoryIsShownBackAndReplacesTheExamplesDemand() {
        open("#/ask/periodic-inventory");
        for (String space : List.of(" ", "\u00a0")) {
            page.type(HISTORY, "");
            page.awaitGone(at(HISTORY) + "-read");
            page.paste(HISTORY, "1_210\r\n980\r\n1_105\r\n".replace("_", space));
            browser.awaitText(at(HISTORY) + "-read", "Read as 3 numbers, with a mean of 1,098.");
        }

        assertThat(browser.one(at(HISTORY) + "-read path").getDomAttribute("d")).matches("(M[^M]+){3}");
        assertThat(page.valueAt("/model/demand/mean") + page.valueAt("/model/demand/variance"))
                .isEmpty();
        assertThat(browser.text("#from-example"))
                .contains("Lead time", "Holding cost", "Today's rule")
                .doesNotContain("Demand");
        JsonNode demand = page.request().at("/model/demand");
        assertThat(numbers(demand.get("history"))).containsExactly(1210.0, 980.0, 1105.0);
        assertThat(demand.propertyNames()).doesNotContain("mean", "variance");
    }

    @Test
    void twoColumnsAndEmptyCellsAreAskedAbout() {
        open("#/ask/periodic-inventory");
        page.paste(HISTORY, "Week\tSales\n1\t12\n2\t\n3\t9\n4\t15\n");
        assertThat(page.refusal()).contains("Sales history", "2 columns");

        page.press("Sales: 12");
        browser.awaitText(".unclear", "1 cell is empty");
        assertThat(browser.barriers()).isEmpty();
        page.press("Not known");

        browser.awaitText(at(HISTORY) + "-read", "3 numbers and 1 gap, with a mean of 12.");
        page.awaitGone("#faults");
        assertThat(numbers(page.request().at(HISTORY))).containsExactly(12.0, null, 9.0, 15.0);
    }

    @Test
    void aPointThatMayBeForThousandsIsAskedAboutBeforeAnythingIsSolved() {
        open("#/ask/age-replacement");
        page.paste("/model/lifetime/failures", "812\n1.430\n2.210\n");
        page.type("/model/failureCost", "4.200");
        page.type("/model/plannedCost", "$350");
        assertThat(page.refusal()).contains("\"1.430\" for thousands", "\"4.200\" for thousands");

        page.press("Thousands: 1430");
        page.press("Thousands: 4200");
        JsonNode model = sent(page.solve()).get("model");

        assertThat(numbers(model.at("/lifetime/failures"))).containsExactly(812.0, 1430.0, 2210.0);
        assertThat(model.get("lifetime").has("survivors"))
                .as("the example's survivors")
                .isFalse();
        assertThat(model.get("failureCost").asDouble()).isEqualTo(4200);
        assertThat(model.get("plannedCost").asDouble()).isEqualTo(350);
        assertThat(browser.text("#answer #from-example")).isEqualTo("Still as in the example: Title; Today's rule.");
    }

    @Test
    void aFieldTakesOneNumberAsItsUserWritesIt() {
        open("#/ask/queue");
        page.type("/model/holdingCost", "0,5");
        browser.awaitText(at("/model/holdingCost") + "-read", "Read as 0.5.");
        page.type("/model/capacity", "1,200");
        browser.awaitText(at("/model/capacity") + "-read", "Read as 1200.");
        page.type("/model/lossCost", "1,200");
        browser.awaitText(at("/model/lossCost") + "-read", "for thousands or for decimals?");
        page.paste("/model/arrivalRate", "1\n200\n");
        browser.awaitText(at("/model/arrivalRate") + "-read", "is not a number");
    }

    @Test
    void aStateThatIsGivenTwiceInTodaysRuleIsRefused() {
        open("#/ask/queue");
        for (int row = 0; row < 2; row++) {
            page.press("Add a state");
            page.type("/baseline/states/" + row + "/state", "3");
            page.type("/baseline/states/" + row + "/action", row == 0 ? "slow" : "fast");
        }

        assertThat(page.refusal()).contains("\"3\" is given twice");
    }
}
