package io.skipfree.engine;

import static io.skipfree.engine.Spec.action;
import static io.skipfree.engine.Workloads.solveOnTree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.skipfree.model.Criterion;
import io.skipfree.model.Method;
import io.skipfree.model.Model;
import io.skipfree.model.RootRule;
import io.skipfree.model.Time;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class HardModelsTest {
    private static final Criterion AVERAGE = new Criterion.Average();

    static Stream<Named<IntFunction<Model>>> families() {
        return Stream.of(
                Named.of("stable queue", Workloads::stableQueue),
                Named.of("batch queue", Workloads::batchQueue),
                Named.of("overloaded queue", Workloads::overloaded),
                Named.of("set point", Workloads::setPoint),
                Named.of(
                        "capped holding cost",
                        states -> Workloads.queue(
                                states,
                                0.3,
                                1,
                                new double[] {0.2, 0.35, 0.6},
                                new double[] {0, 3, 12},
                                jobs -> Math.min(jobs, 6))),
                Named.of("two set points", states -> twoSetPoints(states, 3)),
                Named.of("forest", Workloads::forest),
                Named.of("river", Workloads::river));
    }

    @ParameterizedTest
    @MethodSource("families")
    void passesStayFewFromAnyStart(IntFunction<Model> family) {
        Model model = family.apply(40_000);
        int[] last = new int[model.states()];
        Arrays.setAll(last, state -> model.actionCount(state) - 1);
        for (Criterion criterion : List.of(AVERAGE, new Criterion.DiscountFactor(0.999999))) {
            for (int[] start : new int[][] {null, new int[model.states()], last}) {
                assertThat(Engine.STANDARD
                                .solve(model, criterion, Workloads.onTree(RootRule.AVERAGE_COST, start), Monitor.NONE)
                                .passes())
                        .isLessThan(80);
            }
        }
    }

    @Test
    void aRandomLineHasManyPlacesToStay() {
        Model line = Workloads.randomLine(100_000, 2);
        assertThat(solveOnTree(line, new Criterion.DiscountFactor(0.999999)).passes())
                .isLessThan(80);
    }

    /** The search for the gain meets a class that is better by a hair, and that hides a much better one. */
    @Test
    void findsTheBestOfManyPlacesBehindOneThatIsBarelyBetter() {
        Model line = Workloads.randomLine(100_000, 7);
        Solution onTree = solveOnTree(line, new Criterion.Average());
        SolveOptions general =
                new SolveOptions(RootRule.AVERAGE_COST, null, SpareThreads.NONE, Method.GENERAL, SpareMemory.UNLIMITED);
        assertThat(onTree.gain())
                .isCloseTo(
                        Engine.STANDARD
                                .solve(line, new Criterion.Average(), general, Monitor.NONE)
                                .gain(),
                        within(1e-12));
        assertThat(onTree.passes()).isLessThanOrEqualTo(60);
    }

    private static Model twoSetPoints(int states, int handicap) {
        return Workloads.steered(
                states,
                level -> 0.01 * Math.min(Math.abs(level - states / 4) + handicap, Math.abs(level - 3 * states / 4)));
    }

    /** Neither can be told from the other in any precision, and each has the gain of a set point on its own. */
    @Test
    void twoEquallyGoodPlacesFarApart() {
        double alone = solveOnTree(Workloads.setPoint(200), AVERAGE).gain();
        assertThat(solveOnTree(twoSetPoints(4000, 0), AVERAGE).gain()).isCloseTo(alone, within(1e-13));
    }

    /** The gaps below the top are geometric with ratio 0.4, so their mean is 2/3. */
    @Test
    void aMillionOverloadedStatesKeepTheirDigits() {
        int top = 999_999;
        Model model = Workloads.queue(top + 1, 0.5, 1, new double[] {0.2}, new double[1], jobs -> jobs);
        Solution solution = solveOnTree(model, AVERAGE);
        assertThat(solution.gain()).isCloseTo(top - 2.0 / 3, within(1e-9));
        assertThat(solution.values()[1]).isCloseTo((top - 2.0 / 3) / 0.5, withinPercentage(1e-11));
        double[] probability =
                Engine.STANDARD.probabilities(model, solution.policy(), SpareMemory.UNLIMITED, Monitor.NONE);
        assertThat(probability[top]).isCloseTo(0.6, within(1e-13));
        assertThat(probability[top - 500]).isCloseTo(0.6 * Math.pow(0.4, 500), withinPercentage(1e-10));
    }

    /** Cutting at age 1 earns 1 in a cycle of 1 / 0.9 + 1 steps. */
    @Test
    void aMillionAgesOfForest() {
        assertThat(solveOnTree(Workloads.forest(1_000_000), AVERAGE).gain()).isCloseTo(9.0 / 19, within(1e-14));
    }

    /** Each step down from k takes 2^(n - k + 1) - 1 units of time, where n is the top. */
    @Test
    void anAbsorbingRootFarAgainstTheDrift() {
        Solution solution = solveOnTree(againstDrift(500, false), AVERAGE);
        assertThat(solution.gain()).isZero();
        assertThat(solution.values()[1]).isCloseTo(Math.pow(2, 500), withinPercentage(1e-10));
    }

    @Test
    void saysWhenValuesOverflow() {
        assertThatExceptionOfType(NoAnswerException.class)
                .isThrownBy(() -> solveOnTree(againstDrift(2000, false), AVERAGE))
                .withMessageContaining("overflows a double")
                .returns(NoAnswerException.Reason.OVERFLOW, NoAnswerException::reason);
        Model huge = Spec.costs(Time.DISCRETE, List.of(List.of(action(1e308)))).build();
        assertThatExceptionOfType(NoAnswerException.class)
                .isThrownBy(() -> solveOnTree(huge, new Criterion.DiscountFactor(0.99)))
                .withMessageContaining("state \"0\" overflows");
    }

    @Test
    void saysWhenTheGainDependsOnTheStart() {
        for (int top : new int[] {3, 2000}) {
            assertThatExceptionOfType(NoAnswerException.class)
                    .isThrownBy(() -> solveOnTree(againstDrift(top, true), AVERAGE))
                    .withMessageContainingAll("depends on the starting state", "From \"0\" it is 0", "\"" + top + "\"");
        }
    }

    @Test
    void identicalActionsContinueTheirParentsRun() {
        Model model = Spec.costs(
                        Time.CONTINUOUS,
                        List.of(List.of(action(5, 1, 1), action(0, 1, 1)), List.of(action(1, 0, 1), action(1, 0, 1))))
                .build();
        assertThat(solveOnTree(model, AVERAGE).policy()).containsExactly(1, 1);
    }

    /** The free action at the root is tied, and its terms all vanish. From either state the way to rest costs 1 / r. */
    @Test
    void aFreeActionTiedWithACostlyOneAtGainZero() {
        for (int step = 1; step <= 200; step++) {
            double rate = step / 101.0;
            Model model = Spec.costs(
                            Time.CONTINUOUS,
                            List.of(
                                    List.of(action(1, 1, 2 * rate, 2, rate), action(0, 1, rate)),
                                    List.of(action(2, 0, 1, 2, 2 * rate)),
                                    List.of(action(0), action(2, 1, 1))))
                    .build();
            Solution solution = solveOnTree(model, AVERAGE);
            assertThat(solution.gain()).isZero();
            assertThat(solution.values()[2]).isCloseTo(-1 / rate, withinPercentage(1e-11));
        }
    }

    /** In each of these a jump links two states whose values agree in more digits than a pair of doubles has. */
    @ParameterizedTest
    @ValueSource(longs = {28, 391, 2040, 6278, 9612, 10314, 14688, 28518})
    void aJumpOverAnAstronomicalBarrier(long seed) {
        Spec spec = RandomSpecs.any(new SplittableRandom(seed), 60, 1000);
        assertThat(new Trial(spec, AVERAGE, Workloads.ON_TREE).run()).isLessThan(200);
    }

    /** In each of these, costs of both signs cancel over a million discounted steps to a value near 1. */
    @ParameterizedTest
    @ValueSource(longs = {3920, 19276, 67943})
    void boundsAllowForCostsThatCancel(long seed) {
        assertThat(Trial.of(seed, seed == 3920 ? 60 : 14, 1000).run()).isLessThan(20);
    }

    @Test
    void discountingNeedsNoWayBack() {
        assertThat(solveOnTree(againstDrift(3, true), new Criterion.DiscountRate(0.5))
                        .values()[3])
                .isEqualTo(-2);
    }

    private static Model againstDrift(int top, boolean canRestAtTop) {
        List<List<Spec.Action>> states = new ArrayList<>(List.of(List.of(action(0))));
        for (int state = 1; state < top; state++) {
            states.add(List.of(action(1, state - 1, 1, state + 1, 2)));
        }
        states.add(canRestAtTop ? List.of(action(1, top - 1, 1), action(-1)) : List.of(action(1, top - 1, 1)));
        return Spec.costs(Time.CONTINUOUS, states).build();
    }

    @Test
    void aPolicyWithSeveralClosedClassesHasTheGainOfItsStart() {
        Model model = Spec.costs(
                        Time.CONTINUOUS,
                        List.of(
                                List.of(action(9, 1, 1, 2, 3)),
                                List.of(action(4), action(0, 0, 1)),
                                List.of(action(8), action(0, 0, 1))))
                .build();
        assertThat(Engine.STANDARD
                        .evaluate(model, AVERAGE, new int[3], SpareMemory.UNLIMITED, Monitor.NONE)
                        .objective())
                .isEqualTo(0.25 * 4 + 0.75 * 8);
    }
}
