package io.skipfree.templates;

import static io.skipfree.analysis.simulation.Simulations.number;
import static io.skipfree.analysis.simulation.Simulations.request;
import static io.skipfree.analysis.simulation.Simulations.solve;
import static io.skipfree.analysis.simulation.Simulations.solveUpload;
import static io.skipfree.analysis.simulation.Simulations.upload;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.skipfree.templates.simulation.StatePolicy;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Periodic inspection, and rates of wear from its records. */
class InspectionTest {

    private static final double[] RATES = {0.25, 0.4, 0.7};
    private static final String MACHINE =
            "type: 'maintenance', failedCondition: 3, runningCost: [4, 6, 11], downtimeCost: 300, failureCost: 200, replacement: {cost: 60, duration: 0.1, durationAfterFailure: 0.4}";
    private static final String WEARING = MACHINE + ", wearRate: " + Arrays.toString(RATES);

    /** A record, with its time in days. */
    private record Seen(int unit, int day, int condition) {}

    /** The chance of each condition after this time, by Bateman's formula for distinct rates. */
    private static double[] after(int from, double time) {
        double[] law = new double[4];
        for (int to = from; to < 3; to++) {
            for (int term = from; term <= to; term++) {
                double part = Math.exp(-RATES[term] * time);
                for (int other = from; other <= to; other++) {
                    part *= (other < to ? RATES[other] : 1) / (other == term ? 1 : RATES[other] - RATES[term]);
                }
                law[to] += part;
            }
        }
        law[3] = 1 - Arrays.stream(law).sum();
        return law;
    }

    /** A renewal cycle's cost over its length, worked back from the worst condition. */
    private static double gain(double interval, double fee, int replaceAt) {
        double[] cost = {0, 60 + 30, 60 + 30, 200 + 60 + 120};
        double[] time = {0, 0.1, 0.1, 0.4};
        for (int from = replaceAt - 1; from >= 0; from--) {
            double[] law = after(from, interval);
            double spent = fee * (1 - law[3]);
            double taken = 0;
            double beyond = 1;
            for (int to = from; to <= 3; to++) {
                beyond -= law[to];
                double stay = to < 3 ? beyond / RATES[to] : 0;
                spent += stay * new double[] {4, 6, 11, 0}[to] + (to > from ? law[to] * cost[to] : 0);
                taken += stay + (to > from ? law[to] * time[to] : 0);
            }
            cost[from] = spent / (1 - law[from]);
            time[from] = taken / (1 - law[from]);
        }
        return cost[0] / time[0];
    }

    private static double bestGain(double interval, double fee) {
        return IntStream.rangeClosed(1, 3)
                .mapToDouble(replaceAt -> gain(interval, fee, replaceAt))
                .min()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 1, 6, 1e5})
    void theGainIsThatOfTheBestRenewalCycle(double interval) {
        assertThat(number(solve(WEARING + ", inspection: {interval: " + interval + ", cost: 2}", ""), "/result/gain"))
                .isCloseTo(bestGain(interval, 2), withinPercentage(1e-6));
    }

    @Test
    void theBestIntervalOfAListIsChosenAndABaselineMayHaveAnother() {
        List<Double> intervals = List.of(0.1, 0.25, 0.5, 1.0, 2.0);
        double best = Collections.min(intervals, Comparator.comparingDouble(interval -> bestGain(interval, 2)));
        JsonNode result = solve(
                        WEARING + ", inspection: {interval: " + intervals + ", cost: 2}",
                        "baseline: {replaceAt: 1, inspectEvery: 3}")
                .get("result");
        assertThat(best).isStrictlyBetween(0.1, 2.0);
        assertThat(number(result, "/advice/inspectEvery")).isEqualTo(best);
        assertThat(number(result, "/advice/gain")).isCloseTo(bestGain(best, 2), within(1e-9));
        assertThat(number(result, "/baseline/gain")).isCloseTo(gain(3, 2, 1), within(1e-9));
    }

    @Test
    void inspectionsThatDoNotPayAreWarnedOf() {
        assertThat(solve(WEARING + ", inspection: {interval: 1, cost: 500}", "")
                        .get("warnings")
                        .toString())
                .contains("do not pay");
    }

    /** Units seen every 20 to 150 days, and replaced on the day that they are found failed. */
    private static List<Seen> records(long seed, int units) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Seen> records = new ArrayList<>();
        for (int unit = 0; unit < units; unit++) {
            for (int day = 0, condition = 0; day < 900; ) {
                records.add(new Seen(unit, day, condition));
                int gap = condition == 3 ? 0 : 10 * random.nextInt(2, 16);
                condition =
                        condition == 3 ? 0 : StatePolicy.draw(after(condition, gap * 12 / 365.0), random.nextDouble());
                day += gap;
            }
        }
        Collections.shuffle(records, new Random(seed));
        return records;
    }

    private static String inJson(List<Seen> records) {
        return records.stream()
                .map(seen -> "{unit: 'P%d', time: %s, condition: %d}"
                        .formatted(seen.unit, seen.day * 12 / 365.0, seen.condition))
                .collect(Collectors.joining(", ", MACHINE + ", records: [", "]"));
    }

    @Test
    void withOneConditionTheRateHasAClosedForm() {
        String records = IntStream.range(0, 10)
                .mapToObj(unit -> "{unit: %d, time: 5, condition: 0}, {unit: %d, time: 7, condition: %d}"
                        .formatted(unit, unit, unit < 4 ? 1 : 0))
                .collect(Collectors.joining(", "));
        JsonNode fit = solve(
                        MACHINE.replace("3, runningCost: [4, 6, 11]", "1, runningCost: 4") + ", records: [" + records
                                + "]",
                        "")
                .at("/result/details/fit");
        assertThat(number(fit, "/wearRate/0")).isCloseTo(-Math.log(0.6) / 2, withinPercentage(0.001));
    }

    @Test
    void theRangesCoverTheTrueRatesAndTheTrueSaving() {
        int ratesCovered = 0;
        int savingsCovered = 0;
        for (int seed = 0; seed < 20; seed++) {
            JsonNode result = solve(inJson(records(seed, 25)) + ", inspection: {interval: 1, cost: 2}", "")
                    .get("result");
            JsonNode fit = result.at("/details/fit");
            for (int condition = 0; condition < 3; condition++) {
                double from = number(fit, "/wearRateFrom/" + condition);
                double to = number(fit, "/wearRateTo/" + condition);
                assertThat(to).isLessThan(2.2 * from);
                ratesCovered += from <= RATES[condition] && RATES[condition] <= to ? 1 : 0;
            }
            double saving =
                    gain(1, 0, 3) - gain(1, 2, result.at("/advice/replaceAt").asInt());
            savingsCovered += number(fit, "/savingFrom") <= saving && saving <= number(fit, "/savingTo") ? 1 : 0;
        }
        assertThat(ratesCovered).isGreaterThanOrEqualTo(52);
        assertThat(savingsCovered).isGreaterThanOrEqualTo(16);
    }

    @Test
    void aRateThatTheRecordsCannotTellIsSaidToBeSo() {
        JsonNode job = solve(
                inJson(records(1, 25).stream()
                        .filter(seen -> seen.condition < 3)
                        .toList()),
                "");
        assertThat(job.at("/result/details/fit/untold").toString()).isEqualTo("[2]");
        assertThat(job.get("warnings").toString()).contains("cannot tell the rate of wear in condition 2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            unit,date,condition                       | P%d,%s,%d    | yyyy-MM-dd
            Pump log¶¶Asset ID;Inspected on;Grade;By  | P%d;%s;%d;Jo | dd.MM.yyyy
            Machine,Inspection date,Condition         | P%d,%s,%d    | M/d/yy
            unit,date,condition                       | P%d,%s,%d    | yyyyMMdd
            unit,Age (days),condition                 | P%d,%s,%d    |
            """)
    void aFileWithDatesGivesTheSameRatesAsJson(String header, String row, String dates) {
        List<Seen> records = records(2, 8);
        String file = records.stream()
                .map(seen -> row.formatted(
                        seen.unit,
                        dates == null
                                ? "" + seen.day
                                : LocalDate.of(2022, 1, 17)
                                        .plusDays(seen.day)
                                        .format(DateTimeFormatter.ofPattern(dates, Locale.US)),
                        seen.condition))
                .collect(Collectors.joining("\r\n", header.replace("¶", "\r\n") + "\r\n", "\r\n"));
        JsonNode fromFile = solveUpload("request", request(MACHINE, "units: {time: 'month'}"), "records", file);
        assertThat(number(fromFile, "/result/gain"))
                .isCloseTo(number(solve(inJson(records), ""), "/result/gain"), withinPercentage(1e-4));
    }

    @Test
    void faultsInAFileAreNamedWithTheirLine() {
        String machine = request(MACHINE, "units: {time: 'month'}");
        String file = "unit,date,condition\nP1,2024-01-05,0\nP1,2024-07-05,1\n";
        assertThat(upload("request", machine, "records", file + "P1,2025-01-05,fair\n")
                        .problem(400, "unreadable"))
                .contains("line 4", "\"fair\" must be a whole number");
        assertThat(upload("request", machine, "file", "unit,date\nP1,2024-01-05\n")
                        .problem(400, "unreadable"))
                .contains("conditionColumn");
        assertThat(upload("request", request(MACHINE, ""), "records", file).problem(422, "invalid"))
                .contains("unit of time");
        assertThat(upload("request", request(WEARING, "units: {time: 'month'}"), "records", file)
                        .problem(422, "invalid"))
                .contains("Remove one");
        assertThat(upload("file", file).problem(400, "unreadable"))
                .contains("records of inspections")
                .doesNotContain("sales");
    }
}
