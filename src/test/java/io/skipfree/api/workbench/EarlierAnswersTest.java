package io.skipfree.api.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.Requests;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The list of what was solved before. */
class EarlierAnswersTest extends InWorkbench {

    @Test
    void itShowsCostsFilesAndFailuresAndSearchesAndDeletes() {
        String job = service.post(
                        "/v1/jobs?fileName=quince-model.csv", Requests.twoStatesCsv(), "Content-Type", "text/csv")
                .id();
        service.finished(job);
        open("#/catalogue");
        page.drop(
                "#cases",
                "quince-items.csv",
                "Item,Mean,Unmet demand,Holding cost,Shortage cost\nA,6,backlog,1,9\nB,#N/A,backlog,1,9\n");
        browser.awaitText("#size", "2 items");
        page.solve();
        String cost = page.column("#cases-table", "Cost per period").get(0);
        IntStream.range(0, 21).forEach(newer -> service.solve(Requests.twoStates("idle")));

        page.press("Earlier answers");
        browser.one("#search").sendKeys("QUINCE");

        browser.awaitText("#jobs li", "quince-model.csv");
        assertThat(browser.texts("#jobs li")).singleElement().asString().contains("Cost: 0.75");
        browser.awaitText("#batches li", "Cost per period: " + cost);
        assertThat(browser.text("#batches li")).contains("quince-items.csv", "1 of 2 items solved, and 1 failed.");
        assertThat(browser.barriers()).isEmpty();

        page.press("Delete quince-model.csv");
        page.press("Delete it for good");
        browser.awaitText("#jobs", "None has these words.");
        assertThat(service.get("/v1/jobs/" + job).status()).isEqualTo(404);

        page.press("quince-items.csv");
        browser.awaitText("#counts", "1 of 2");
    }

    @Test
    void anAnswerUnderALimitIsListedByItsAdviceAndItsOwnCost() {
        JsonNode result = service.solve("""
                {"name": "Medlar", "constraints": [{"measure": "fillRate", "atLeast": 0.98}], "model": {"type": "periodic-inventory",
                 "demand": {"mean": 6}, "leadTime": 1, "shortage": "backlog", "holdingCost": 1, "setupCost": 20}}""").get("result");
        open("#/earlier");
        browser.one("#search").sendKeys("medlar");

        browser.awaitText("#jobs li", "Medlar");
        assertThat(browser.text("#jobs li"))
                .contains(result.at("/advice/sentence").asString(), "Cost: 16.91");
        assertThat(result.get("gain").asDouble()).isLessThan(16.9);
    }

    @Test
    void anAnswerThatIsGoneSaysSoAndKeepsItsForm() {
        open("#/ask/queue");
        page.type("/model/arrivalRate", "7");
        service.delete("/v1/jobs/" + page.solve());

        browser.driver.navigate().refresh();

        browser.one("#answer .problem");
        assertThat(page.valueAt("/model/arrivalRate")).isEqualTo("7");
        page.solve();
    }
}
