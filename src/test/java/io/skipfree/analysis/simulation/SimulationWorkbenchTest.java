package io.skipfree.analysis.simulation;

import static io.skipfree.analysis.simulation.Simulations.number;
import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.api.workbench.InWorkbench;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class SimulationWorkbenchTest extends InWorkbench {

    @Test
    void aLogIsTriedOnTheAnswerAndComesBackWithItsJob() {
        open("#/ask/queue");
        page.solve();
        browser.one("#will-it-hold").click();
        page.drop(
                "#arrivals",
                "orders.csv",
                IntStream.range(0, 300)
                        .mapToObj(order -> "%d,0%d/02/2025 %02d:%02d:%02d"
                                .formatted(order, 1 + order / 200, order / 20 % 10 * 2, order % 20, order % 7))
                        .collect(Collectors.joining("\n", "order,received\n", "\n")));
        page.type("/simulate/answerWithin", "0.25");
        assertThat(page.refusal()).contains("day first or the month first", "Order of dates");
        page.choose("/upload/dateOrder", "Day first");
        String id = page.solve();
        assertThat(page.report("#simulation")).contains("a log of 300 arrivals", "Service level", "90% wait at most");
        assertThat(page.report("#warnings")).contains("The promise does not hold");
        assertThat(browser.barriers()).isEmpty();
        screenshot("simulation-log");

        browser.reset();
        open("#/jobs/" + id);
        browser.awaitText("form", "arrivals.csv");
        assertThat(job(page.solve()).at("/result/simulation/gain")).isEqualTo(job(id).at("/result/simulation/gain"));
    }

    @Test
    void aPoolWithFixedStartsIsSimulatedAndNotCalledCertified() {
        open("#/ask/server-pool");
        page.choose("/model/startupTime/\\%24scalar", "The same every time");
        page.type("/model/startupTime/fixed", "0.025");
        assertThat(job(page.solve()).at("/result/approximation").has("lowerBound"))
                .isTrue();
        assertThat(page.report("header")).contains("Simulated, not certified");
        screenshot("simulation-pool");
    }

    @Test
    void recordsTakeThePlaceOfTheRatesAndAnyAnswerCanBeChecked() {
        open("#/ask/maintenance");
        page.press("Wear from my inspection records");
        page.drop(
                "#records",
                "pumps.csv",
                IntStream.range(0, 70)
                        .mapToObj(at -> "P%d,%d-%02d-15,%d"
                                .formatted(
                                        at / 10,
                                        2020 + at % 10 / 4,
                                        1 + at % 10 % 4 * 3,
                                        Math.min(at % 10 * (3 + at / 10) / 7, 6)))
                        .collect(Collectors.joining("\n", "unit,date,condition\n", "\n")));
        page.press("Check by simulation");
        page.field("/simulate/seed").click();
        JsonNode result = job(page.solve()).get("result");
        assertThat(result.at("/details/fit/wearRate")).hasSize(6);
        assertThat(number(result, "/simulation/margin")).isPositive();
        assertThat(page.report("main")).contains("With 95% confidence, the advice saves from", "Checked by simulation");
        screenshot("simulation-records");
    }
}
