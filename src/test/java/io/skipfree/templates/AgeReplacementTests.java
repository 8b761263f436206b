package io.skipfree.templates;

import static io.skipfree.templates.Case.AVERAGE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.skipfree.Requests;
import io.skipfree.RunningService;
import io.skipfree.engine.Solution;
import io.skipfree.model.Criterion;
import io.skipfree.model.Limit;
import io.skipfree.templates.common.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class AgeReplacementTests {
    private static final String TYPE = "age-replacement";

    /** A part whose planned replacement costs 1. Its costs come from the renewal equation, by Simpson's rule. */
    private record Part(double shape, double scale, double failureCost, double rate) {
        Case fitted(Map<String, Object> rule) {
            return Case.of(
                    Templates.parse(
                            TYPE,
                            Json.object(
                                    "lifetime",
                                    Map.of("shape", shape, "scale", scale),
                                    "plannedCost",
                                    1,
                                    "failureCost",
                                    failureCost)),
                    new Purpose(rate == 0 ? AVERAGE : new Criterion.DiscountRate(rate), rule, List.of()));
        }

        double alive(double age) {
            return Math.exp(-Math.pow(age / scale, shape) - rate * age);
        }

        double time(double age) {
            int steps = 2000;
            return IntStream.rangeClosed(0, steps)
                            .mapToDouble(at -> alive(age * at / steps) * (at % steps == 0 ? 1 : 2 + 2 * (at % 2)))
                            .sum()
                    * age
                    / steps
                    / 3;
        }

        double cost(double age) {
            double time = time(age);
            return (alive(age) + failureCost * (1 - alive(age) - rate * time)) / time / (rate == 0 ? 1 : rate);
        }

        double leastCost() {
            double low = 0;
            double high = scale * Math.pow(20, 1 / shape);
            while (high - low > 1e-5 * high) {
                double third = (high - low) / 3;
                if (cost(low + third) < cost(high - third)) {
                    high -= third;
                } else {
                    low += third;
                }
            }
            return cost(high);
        }
    }

    @Test
    void matchesTheContinuousProblem() {
        Random random = new Random(31);
        for (int trial = 0; trial < 40; trial++) {
            double scale = Math.pow(10, 8 * random.nextDouble() - 3);
            Part part = new Part(
                    1.2 * Math.pow(15, random.nextDouble()),
                    scale,
                    1 + Math.pow(10, 4 * random.nextDouble() - 1),
                    trial % 2 * random.nextDouble() / scale);
            double age = scale * (0.05 + random.nextDouble());
            Map<String, Object> rule = Map.of("replaceAt", age);
            Case fitted = part.fitted(rule);
            assertThat(Case.optimum(fitted.model(), fitted.solve()))
                    .as("%s", part)
                    .isCloseTo(part.leastCost(), withinPercentage(1e-4));
            assertThat(fitted.costOf(rule)).as("%s", part).isCloseTo(part.cost(age), withinPercentage(1e-4));
            Map<String, Double> measures = fitted.measures(fitted.template().policy(fitted.model(), rule));
            Part undiscounted = new Part(part.shape, scale, part.failureCost, 0);
            assertThat(measures.get("meanTimeInUse")).isCloseTo(undiscounted.time(age), withinPercentage(1e-4));
            assertThat(measures.get("failureProbability"))
                    .isCloseTo(-Math.expm1(-Math.pow(age / scale, part.shape)), withinPercentage(1e-4));
        }
    }

    @Test
    void neverReplacesPartsThatDoNotAge() {
        for (double shape : new double[] {0.05, 0.3, 1, 1.01}) {
            Case part = new Part(shape, 200, 5, 0).fitted(null);
            Solution solution = part.solve();
            assertThat(solution.gain()).isCloseTo(5 / (200 * Gamma.gamma(1 + 1 / shape)), withinPercentage(1e-7));
            assertThat(part.rule(solution)).isNull();
            assertThat(part.sentence(solution.policy())).contains("never");
        }
    }

    @Test
    void theFitHasTheGreatestLikelihood() {
        List<Double> failures = List.of(41.0, 56.0, 64.0, 102.0, 134.0);
        List<Double> survivors = List.of(0.0, 30.0, 95.0, 150.0);
        Case part = Case.of(
                TYPE,
                "plannedCost: 1, failureCost: 9, lifetime: {failures: " + failures + ", survivors: " + survivors + "}");
        Review review = part.review(part.solve());
        Map<?, ?> fit = (Map<?, ?>) review.details().get("fit");
        double[] logLikelihood = IntStream.range(0, 9)
                .mapToDouble(near -> {
                    int across = near / 3 - 1;
                    double shape = (Double) fit.get("shape") * (1 + 1e-5 * across);
                    double scale = (Double) fit.get("scale") * (1 + 1e-5 * (near % 3 - 1));
                    return failures.stream()
                                    .mapToDouble(age -> Math.log(shape / scale * Math.pow(age / scale, shape - 1)))
                                    .sum()
                            - Stream.concat(failures.stream(), survivors.stream())
                                    .mapToDouble(age -> Math.pow(age / scale, shape))
                                    .sum();
                })
                .toArray();
        assertThat(logLikelihood[4])
                .isEqualTo(Arrays.stream(logLikelihood).max().orElseThrow());
        assertThat(review.warnings()).singleElement().asString().contains("only 5 failures");
    }

    /** A price on failures is a higher cost of failure, whose best age the grid does not know. */
    @Test
    void theGridIsFineEnoughForAnyPrice() {
        Case part = Case.of(
                Templates.parse(
                        TYPE,
                        Case.members("lifetime: {shape: 2.5, scale: 1000}, plannedCost: 1"),
                        List.of(new Limit("failureRate", true, 1e-4))),
                AVERAGE);
        for (double price : new double[] {1, 7, 300}) {
            assertThat(part.pricedGain("failureRate", price))
                    .isCloseTo(new Part(2.5, 1000, 1 + price, 0).leastCost(), withinPercentage(1e-3));
        }
    }

    /** Parts are first seen at a random age, and only if they have lived that long. Each is then watched for 400. */
    @Test
    void partsFirstSeenWhenOldGiveTheTrueLaw() {
        Random random = new Random(32);
        List<Double> failures = new ArrayList<>();
        List<Double> survivors = new ArrayList<>();
        List<Double> entries = new ArrayList<>();
        for (int part = 0; part < 8000; part++) {
            double life = 1000 * Math.pow(-Math.log(random.nextDouble()), 1 / 2.5);
            double entry = 1500 * random.nextDouble();
            if (life > entry + 400) {
                survivors.add(entry + 400);
                entries.add(entry);
            } else if (life > entry) {
                entries.add(failures.size(), entry);
                failures.add(life);
            }
        }
        Case part = Case.of(
                TYPE,
                "plannedCost: 1, failureCost: 9, lifetime: {failures: %s, survivors: %s, entry: %s}"
                        .formatted(failures, survivors, entries));
        Map<?, ?> fit = (Map<?, ?>) part.review(part.solve()).details().get("fit");

        assertThat((Double) fit.get("shape")).isCloseTo(2.5, withinPercentage(6));
        assertThat((Double) fit.get("scale")).isCloseTo(1000, withinPercentage(3));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[0, 0] | but there are 3 parts",
                "[0, 70, 0] | part 2 was first watched at age 70",
                "[0, 0, 31] | was last seen at 30"
            })
    void entriesMustFitTheAges(String entries, String fault) {
        assertThatThrownBy(() -> Case.of(
                        TYPE,
                        "plannedCost: 1, failureCost: 9, lifetime: {failures: [40, 70], survivors: [30], entry: "
                                + entries + "}"))
                .hasMessageContaining(fault);
    }

    @Test
    void theWordsKeepAGreatAgeAndGiveReplacingNoShareOfTime() {
        RunningService service = RunningService.shared();
        JsonNode job = service.solve(Requests.json(
                        "{model: {type: 'age-replacement', lifetime: {shape: 3.5, scale: 1100}, plannedCost: 900, failureCost: 6500}, baseline: {replaceAt: 3650}}")
                .toString());

        assertThat(job.at("/result/baseline/sentence").asString())
                .isEqualTo("Replace a part at age 3650, or when it fails, as practically all do before then.");
        assertThat(job.at("/result/baseline/gain").asDouble())
                .isCloseTo(6500 / (1100 * Gamma.gamma(1 + 1 / 3.5)), withinPercentage(1e-6));

        assertThat(service.get(job.at("/links/report").asString()).text())
                .contains("A replacement takes no time")
                .doesNotContain("Time on each action");
    }
}
