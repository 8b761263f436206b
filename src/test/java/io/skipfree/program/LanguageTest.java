package io.skipfree.program;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.skipfree.model.Criterion;
import io.skipfree.model.Fault;
import io.skipfree.model.Model;
import io.skipfree.model.RefusedException;
import io.skipfree.model.SizeGuard;
import io.skipfree.model.source.Budget;
import io.skipfree.model.source.SizeLimits;
import io.skipfree.program.explore.CheckedProgram;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.hipparchus.distribution.IntegerDistribution;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hipparchus.distribution.discrete.PascalDistribution;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What programs mean, and how their faults are told. */
class LanguageTest {
    static List<String> lines(String file) throws IOException {
        try (InputStream in = LanguageTest.class.getResourceAsStream("/programs/" + file)) {
            return new String(in.readAllBytes(), UTF_8).lines().skip(1).toList();
        }
    }

    static String unescaped(String text) {
        return text.replace("\\n", "\n").replace("\\t", "\t");
    }

    static List<String> python() throws IOException {
        return lines("python.txt");
    }

    static List<String> faults() throws IOException {
        return lines("faults.txt");
    }

    private static Model model(String source) {
        return model(source, Budget.NONE);
    }

    private static Model model(String source, Budget budget) {
        return CheckedProgram.of(source, Map.of())
                .explore(new Criterion.Average(), budget)
                .model();
    }

    @ParameterizedTest
    @MethodSource
    void python(String line) {
        String[] parts = line.split(" ", 2);
        String code = unescaped(parts[1].contains("r = ") ? parts[1] : "r = " + parts[1]);

        // Before the state it runs once, and after a draw it runs in the step.
        for (String before : List.of("", "cost(bernoulli(0))\nz = [s]\nz[0] = 0\n")) {
            assertThat(model("s = state(0, 0)\n" + before + code + "\ncost(r)").amount(0, 0))
                    .isCloseTo(Double.parseDouble(parts[0]), within(1e-14));
        }
    }

    @ParameterizedTest
    @MethodSource
    void faults(String line) {
        String[] parts = line.split(" \\| ", 3);

        RefusedException refusal =
                catchThrowableOfType(RefusedException.class, () -> model("x = state(0, 2)\n" + unescaped(parts[2])));

        assertThat(refusal).hasMessageStartingWith("Line " + parts[0] + ": ").hasMessageContaining(parts[1]);
        assertThat(refusal.faults().get(0).place().line()).isEqualTo(Long.valueOf(parts[0]));
    }

    @ParameterizedTest
    @ValueSource(strings = {"(", "[", "-", "not ", "1 + ", "2 ** ", "abs(", "1 if 1 else "})
    void deepNestingIsRefusedBeforeTheStackRunsOut(String opening) {
        String closing = opening.endsWith("(") ? ")" : opening.equals("[") ? "]" : "";

        assertThatThrownBy(
                        () -> model("x = state(0, 1)\ncost(" + opening.repeat(5000) + "1" + closing.repeat(5000) + ")"))
                .hasMessageContaining("nested more than 200 deep");
    }

    @Test
    void functionsThatMultiplyWhenWrittenOutAreRefused() {
        StringBuilder source = new StringBuilder("x = state(0, 1)\ndef f0(): return x\n");
        for (int level = 1; level <= 60; level++) {
            source.append("def f%d(): return f%d() + f%<d()\n".formatted(level, level - 1));
        }

        assertThatThrownBy(() -> model(source + "cost(f60())")).hasMessageContaining("200,000 instructions");
        assertThatThrownBy(() -> model("#".repeat(100_001))).hasMessageContaining("100,000 characters");
    }

    @Test
    void drawsHaveTheLawsOfALibraryWithTheTailOnTheLastValue() {
        Map<String, IntegerDistribution> laws = Map.of(
                "poisson(4.5)", new PoissonDistribution(4.5),
                "poisson(900)", new PoissonDistribution(900),
                "binomial(40, 0.3)", new BinomialDistribution(40, 0.3),
                "negative_binomial(6, 18)", new PascalDistribution(3, 1.0 / 3));
        laws.forEach((draw, law) -> {
            Model model = model("x = state(-1, 5000)\nif x < 0:\n    x = " + draw);
            Map<Integer, Double> chances = new HashMap<>();
            model.forEachMove(
                    0,
                    0,
                    (target, weight) ->
                            chances.put(Integer.valueOf(model.stateNames().name(target)), weight));
            int last = chances.keySet().stream().max(Integer::compare).orElseThrow();
            double beyond = 0;
            for (int value = last + 2000; value > last; value--) {
                beyond += law.probability(value);
            }
            double tail = beyond;

            assertThat(tail).isLessThanOrEqualTo(1e-14);
            assertThat(last == law.getSupportUpperBound() || tail + law.probability(last) > 1e-14)
                    .isTrue();
            chances.forEach((value, chance) -> assertThat(chance)
                    .as(draw + " at " + value)
                    .isCloseTo(law.probability(value) + (value == last ? tail : 0), withinPercentage(1e-7)));
        });
    }

    /** Its later states are past the point from which short rows are made afresh, and are not looked up. */
    @Test
    void outcomesThatActionsShareKeepEachActionsChancesAndAmounts() {
        Model model = model("""
                x = state(0, 999)
                effort = decide(1, 3)
                leap = 2 if effort == 3 else 1
                move = choice([effort / 8, 0.5 - effort / 8, 0.5]) - 1
                if move > 0:
                    cost(x)
                x = max(0, min(999, x + leap * move))
                """);

        for (int state = 2; state < 998; state++) {
            for (int action = 0; action < 3; action++) {
                int leap = action == 2 ? 2 : 1;
                Map<Integer, Double> moves = new HashMap<>();
                model.forEachMove(state, action, moves::put);
                assertThat(moves).isEqualTo(Map.of(state - leap, (action + 1) / 8.0, state + leap, 0.5));
                assertThat(model.amount(state, action)).isEqualTo(state / 2.0);
            }
        }
    }

    @Test
    void anEventDoesNotSeeWhatLaterLinesDoToAParameter() {
        Model model = model("""
                prices = parameter([3])
                x = state(0, 0)
                if event(2):
                    cost(uniform(1, 1) * prices[0])
                prices[0] = 100
                """);

        assertThat(model.amount(0, 0)).isEqualTo(6);
    }

    @Test
    void aSumOfManyDrawsIsNotEnumerated() {
        Model model = model("x = state(0, 0)\ncost(sum(bernoulli(0.25) for k in range(200)) ** 2)");

        assertThat(model.amount(0, 0)).isCloseTo(50 * 50 + 200 * 0.25 * 0.75, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x = max(0, min(900, x + choice([0.5, 0, 0.25, 0.25]) - 1))",
                "x = 0 if bernoulli(0.25) else min(900, x + 1)",
                "x = x // 2 if bernoulli(0.25) else min(2 * x + bernoulli(0.5), 511) if x < 256 else x"
            })
    void theTreeIsFoundAndTheRowsSurviveItsLayout(String step) {
        Model model = model("x = state(0, 900, start=1)\ncost(x)\n" + step);

        assertThat(model.isSkipFree()).isTrue();
        int state = model.stateNames().find("7");
        Map<String, Double> moves = new HashMap<>();
        model.forEachMove(
                state, 0, (target, weight) -> moves.put(model.stateNames().name(target), weight));
        assertThat(model.amount(state, 0)).isEqualTo(7);
        assertThat(moves)
                .isEqualTo(
                        step.contains("choice")
                                ? Map.of("6", 0.5, "8", 0.25, "9", 0.25)
                                : step.contains("//")
                                        ? Map.of("3", 0.25, "14", 0.375, "15", 0.375)
                                        : Map.of("0", 0.25, "8", 0.75));
    }

    @Test
    void aModelThatIsTooLargeIsRefusedEarlyWithItsVariables() {
        String source = "flag = state(0, 1)\nstock = state(0, 999, size=3)\nstock = stock[1:] + [uniform(0, 999)]";
        SizeGuard tenMegabytes = (size, bytes) -> {
            if (bytes > 1e7) {
                throw new RefusedException(RefusedException.Reason.TOO_LARGE, Fault.Place.NOWHERE, "No room.");
            }
        };

        assertThatThrownBy(() ->
                        model(source, new Budget(() -> {}, SizeGuard.NONE, new SizeLimits(5000, Integer.MAX_VALUE))))
                .hasMessageContainingAll("the limit is 5,000", "\"stock\" has 1,000,000,000");
        assertThatThrownBy(() -> model(source, new Budget(() -> {}, tenMegabytes, SizeLimits.NONE)))
                .hasMessageContainingAll("No room.", "\"stock\" has 1,000,000,000");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "for k in range(10 ** 15): x = 1 - x",
                "d = decide(0, 1, size=60)\nrequire(False)",
                "a = [bernoulli(0.5) for k in range(60)]\ncost(sum(a))",
                "a = [x] * 1000\nb = [[a] * 1000] * 1000\ncost(b == b)"
            })
    void cancellingReachesEveryKindOfLongWork(String step) {
        AtomicInteger checks = new AtomicInteger();
        Budget cancelledSoon = Budget.of(() -> {
            if (checks.incrementAndGet() == 3) {
                throw new CancellationException();
            }
        });

        assertThatThrownBy(() -> model("x = state(0, 1)\n" + step, cancelledSoon))
                .isInstanceOf(CancellationException.class);
    }
}
