package io.skipfree.api.workbench;

import static io.skipfree.api.workbench.Workbench.at;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** A refusal is told at once, in the form's words, and at the fields that it is about. */
class FaultsInWorkbenchTest extends InWorkbench {
    private static final Pattern NAME_OF_THE_API = Pattern.compile("[a-z][A-Z]|\\[\\d|skipfree\\.");

    @Test
    void everyMistakeIsToldInOneRefusalByItsLabelAndLine() {
        open("#/ask/periodic-inventory");
        page.paste("/model/demand/history", "Sold\n4\n-6\n5\n");
        page.type("/model/setupCost", "-1");
        page.type("/model/leadTime", "soon");
        page.type("/baseline/orderUpTo", "");
        page.press("Limits");
        page.press("Add a limit");
        page.choose("/constraints/0/measure", "Fill rate");
        page.type("/constraints/0/atLeast", "98");

        assertThat(page.refusal())
                .contains(
                        "“Sales history, line 3” is -6",
                        "“Cost per order” is -1",
                        "Lead time: \"soon\" is not a number")
                .contains("“Order up to” is missing", "98%")
                .doesNotContainPattern(NAME_OF_THE_API);
        assertThat(browser.all("form [aria-invalid=true]")).hasSize(5);

        page.press("“Cost per order”");
        page.awaitFocus(at("/model/setupCost"));
        page.type("/model/setupCost", "5");
        page.awaitGone(at("/model/setupCost") + "-fault");
        assertThat(browser.all("form [aria-invalid=true]")).hasSize(4);
    }

    @Test
    void percentagesGetAHintAndALongListSaysThatItIsCut() {
        open("#/ask/periodic-inventory");
        page.type("/model/demand/probabilities", "70; 30");
        assertThat(page.refusal())
                .contains("write 70% or 0.7", "write 30% or 0.3")
                .doesNotContain("there may be more");

        page.paste("/model/demand/probabilities", "-1\n".repeat(60));
        assertThat(page.refusal()).contains("These are the first 50, and there may be more.");
    }

    @Test
    void aLimitOfTheServiceIsToldWithoutItsSetting() {
        open("#/ask/multiclass-queue");
        page.type("/model/capacity", "40");

        assertThat(page.refusal())
                .contains("the limit is", "whoever runs this service")
                .doesNotContainPattern(NAME_OF_THE_API);
    }

    @Test
    void aFaultStaysWithItsRowWhenAnotherIsRemoved() {
        open("#/ask/queue");
        page.type("/model/serviceLevels/1/rate", "-12");
        assertThat(page.refusal()).contains("Service levels, row 2");
        page.hold("/validate");

        page.press("Remove Row 1 of Service levels");
        assertThat(page.valueAt("/model/serviceLevels/1/name")).isEqualTo("fast");
        assertThat(browser.all("form [aria-invalid=true]")).isEmpty();

        page.release();
        browser.awaitText("#faults", "Service levels, row 1");
        assertThat(browser.one("form [aria-invalid=true]").getDomProperty("value"))
                .isEqualTo("-12");
    }
}
