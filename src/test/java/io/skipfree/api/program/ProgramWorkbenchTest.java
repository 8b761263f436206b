package io.skipfree.api.program;

import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.api.workbench.InWorkbench;
import io.skipfree.api.workbench.Workbench;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.support.ui.Select;
import tools.jackson.databind.JsonNode;

/** Writing a program in the workbench. */
class ProgramWorkbenchTest extends InWorkbench {
    private static final String GRID = """
            price = parameter(2)  # Of a push.
            x = state(0, 2)
            y = state(0, 1)
            push = decide(0, x + y)
            reward(price * push)
            x, y = uniform(0, 2), bernoulli(0.5)
            """;

    @Test
    void everyExampleOfTheGallerySolvesWithNoWarningAndHasAdvice() {
        open("#/ask/program");
        int examples = new Select(browser.one("#gallery")).getOptions().size();
        assertThat(examples).isGreaterThan(3);
        for (int example = 0; example < examples; example++) {
            new Select(browser.one("#gallery")).selectByIndex(example);
            String name =
                    new Select(browser.one("#gallery")).getFirstSelectedOption().getText();

            JsonNode job = job(page.solve());

            assertThat(job.get("name").asString()).isEqualTo(name);
            assertThat(job.get("warnings")).as(name).isEmpty();
            assertThat(job.at("/result/advice/decisions")).as(name).isNotEmpty();
            browser.one("#decision-chart svg");
            screenshot("program-example-" + example);
        }
    }

    @Test
    void aFaultIsMarkedOnItsLineUntilItIsMended() {
        open("#/ask/program");
        page.paste("/model/source", GRID.replace("price * push", "prise * push"));

        browser.awaitText(".editor .at-fault", "5");
        browser.awaitText(Workbench.at("/model/source") + "-fault", "Did you mean \"price\"?");
        screenshot("program-fault");

        page.paste("/model/source", GRID);
        page.awaitGone(".editor .at-fault");
    }

    @Test
    void theFormIsMadeFromTheProgramAndTheChartShowsItsDecisions() {
        open("#/");
        page.drop("#file", "grid.py", GRID.replace("\n", "\r\n"));
        browser.awaitText(Workbench.at("/model/parameters/price") + "-hint", "Of a push.");
        page.type("/model/parameters/price", "4");
        page.type("/baseline/decisions/push", "x");

        JsonNode result = job(page.solve()).get("result");

        assertThat(result.get("gain").asDouble()).isBetween(6 - 1e-9, 6 + 1e-9);
        assertThat(result.at("/baseline/gain").asDouble()).isBetween(4 - 1e-9, 4 + 1e-9);
        browser.one("#decision-chart svg");
        assertThat(page.contents("#decision-chart rect title"))
                .hasSize(6)
                .contains("x = 2, y = 1: push = 3", "x = 1, y = 0: push = 1");
        assertThat(browser.barriers()).isEmpty();
        browser.driver.executeScript("document.getElementById('decision-chart').scrollIntoView()");
        screenshot("program-chart");

        new Select(browser.one("#chart-up")).selectByVisibleText("The decision");
        assertThat(browser.one("#decision-chart path").getDomAttribute("d")).matches("M[^MV]+(V[^MV]+){2}");
        assertThat(new Select(browser.one("#chart-held-0")).getOptions()).hasSize(2);
    }

    @Test
    void aParameterCanBeVariedFromItsDefault() {
        open("#/ask/program");
        page.field("/model/parameters/demand");

        assertThat(page.choices("/vary/parameter")).contains("Parameters: Demand", "Parameters: Shelf");
    }
}
