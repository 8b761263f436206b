package io.skipfree.demand;

import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.api.workbench.InWorkbench;
import io.skipfree.api.workbench.Workbench;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A sales history is forecast from and replayed, with no more asked of the user. */
class ForecastWorkbenchTest extends InWorkbench {
    /** Nearly four years that grow slowly and double each December, which comes next. */
    private static String sales(String between) {
        return IntStream.range(0, 47)
                .mapToObj(month -> "" + (20 + month / 4 + month * 7 % 5) * (month % 12 == 11 ? 2 : 1))
                .collect(Collectors.joining(between));
    }

    @Test
    void aPastedHistoryIsForecastAndTheReportTellsOfLastYear() {
        open("#/ask/periodic-inventory");
        page.paste("/model/demand/history", sales("\n"));
        browser.awaitText(Workbench.at("/model/demand/history") + "-read", "47 numbers");
        page.choose("/model/period", "month");
        page.type("/units/time", "month");
        String id = page.solve();

        JsonNode result = job(id).path("result");
        assertThat(sent(id).at("/replay/periods").asInt()).isEqualTo(12);
        assertThat(result.at("/details/forecast/mean").asDouble()).isBetween(55.0, 75.0);
        assertThat(page.report("#replay-sentence"))
                .contains("over the last year", "Today's rule would have cost")
                .contains(String.format(
                        Locale.ROOT, "$%,d", result.at("/replay/cost").asInt()));
        assertThat(page.report("#forecast")).contains("The certificate is for the forecast law");

        browser.driver.get(service.url("/v1/jobs/" + id + "/report"));
        browser.one("#forecast canvas");
        browser.one("#replay canvas");
        assertThat(browser.barriers()).isEmpty();
        browser.screen(1100, 1700);
        screenshot("forecast-report");
    }

    @Test
    void aJobThatAskedForNeitherIsReopenedWithNeither() {
        String id = service.submit("""
                {"model": {"type": "periodic-inventory", "demand": {"history": [%s]}, "shortage": "backlog",
                  "holdingCost": 1, "shortageCost": 9}}""".formatted(sales(",")));
        double gain = service.finished(id).at("/result/gain").asDouble();
        open("");
        page.drop("#file", "request.json", sent(id).toString());
        browser.one(Workbench.at("/model/holdingCost"));

        JsonNode result = job(page.solve()).path("result");
        assertThat(result.path("gain").asDouble()).isEqualTo(gain);
        assertThat(result.has("replay")).isFalse();
    }

    @Test
    void aCatalogueIsReplayedAsAWhole() {
        String months = IntStream.range(0, 47)
                .mapToObj(month -> String.format(Locale.ROOT, "%d-%02d", 2021 + month / 12, 1 + month % 12))
                .collect(Collectors.joining(","));
        open("");
        page.drop("#cases", "sales.csv", "Item," + months + "\nA," + sales(",") + "\nB," + sales(",") + "\n");
        browser.one(".preview");
        page.choose("/model/shortage", "backlog");
        page.type("/model/holdingCost", "1");
        page.type("/model/shortageCost", "9");
        JsonNode replay = service.get("/v1/batches/" + page.solve()).json().path("replay");

        assertThat(replay.path("items").asInt()).isEqualTo(2);
        browser.awaitText(
                "#replay",
                "of 2 items, these rules would have cost " + replay.path("cost").asInt());
        assertThat(page.column("#cases-table", "Next period's forecast")).hasSize(2);
        screenshot("forecast-catalogue");
    }
}
