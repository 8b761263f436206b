package io.skipfree.engine;

import static io.skipfree.engine.Spec.action;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.Objective;
import io.skipfree.model.RootRule;
import io.skipfree.model.Time;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PublishedFiguresTest {
    /** Puterman's book draft, section 7.10 and table 5.4. */
    private static final Model PUTERMAN =
            Workloads.queue(51, 0.2, 1, new double[] {0.2, 0.4, 0.6}, new double[] {5, 40, 135}, jobs -> jobs * jobs);

    static Solution solve(Model model, Criterion criterion) {
        return Engine.STANDARD.solve(model, criterion, SolveOptions.DEFAULT, Monitor.NONE);
    }

    private static int firstUse(Solution solution, int action) {
        return Arrays.stream(solution.policy()).boxed().toList().indexOf(action);
    }

    @ParameterizedTest
    @EnumSource
    void putermansServiceRates(RootRule rule) {
        Solution solution = Engine.STANDARD.solve(
                PUTERMAN, new Criterion.Average(), new SolveOptions(rule, null, SpareThreads.NONE), Monitor.NONE);
        assertThat(solution.gain()).isCloseTo(19.4247, within(1e-4));
        assertThat(List.of(firstUse(solution, 1), firstUse(solution, 2))).containsExactly(3, 9);
    }

    @Test
    void putermansServiceRatesDiscounted() {
        Solution solution = solve(PUTERMAN, new Criterion.DiscountFactor(0.9));
        assertThat(List.of(firstUse(solution, 1), firstUse(solution, 2))).containsExactly(11, 29);
    }

    /** Sennott, Stochastic Dynamic Programming and the Control of Queueing Systems, section 10.4. */
    @Test
    void sennottsQueueInContinuousTime() {
        List<List<Spec.Action>> states = new ArrayList<>(List.of(List.of(action(0, 1, 3))));
        for (int jobs = 1; jobs <= 48; jobs++) {
            List<Spec.Action> actions = new ArrayList<>();
            for (double[] level : new double[][] {{2, 9}, {4, 13}, {8, 21}}) {
                actions.add(action(jobs + level[1], jobs - 1, level[0], Math.min(jobs + 1, 48), 3));
            }
            states.add(actions);
        }
        assertThat(solve(Spec.costs(Time.CONTINUOUS, states).build(), new Criterion.Average())
                        .gain())
                .isCloseTo(8.475, within(1e-3));
    }

    /** The example in pymdptoolbox. */
    @Test
    void forestOfThreeAges() {
        assertThat(solve(Workloads.forest(3), new Criterion.Average()).gain()).isCloseTo(3.24, within(1e-12));
        assertThat(solve(Workloads.forest(3), new Criterion.DiscountFactor(0.9)).values())
                .containsExactly(new double[] {26.244, 29.484, 33.484}, within(1e-12));
    }

    /** Puterman, Markov Decision Processes, section 3.1. */
    @Test
    void twoStatesWithOneAbsorbing() {
        Model model = new Spec(
                        Time.DISCRETE,
                        Objective.REWARD,
                        List.of(List.of(action(5, 1, 0.5), action(10, 1, 1)), List.of(action(-1))),
                        -1)
                .build();
        assertThat(solve(model, new Criterion.DiscountFactor(0.95)).values())
                .containsExactly(new double[] {-8.57142857, -20}, within(1e-8));
        assertThat(solve(model, new Criterion.Average()).gain()).isEqualTo(-1);
    }

    /** By hand: v0 = v1 / 2, v1 = 1 + v0 / 2 and v2 = (v0 + v2) / 4. The paper's added states get this one wrong. */
    @Test
    void discountedFork() {
        Model fork = Spec.costs(
                        Time.DISCRETE,
                        List.of(
                                List.of(action(0, 1, 1), action(1, 2, 1)),
                                List.of(action(1, 0, 1)),
                                List.of(action(0, 0, 0.5))))
                .build();
        Solution solution = solve(fork, new Criterion.DiscountFactor(0.5));
        assertThat(solution.policy()[0]).isZero();
        assertThat(solution.values()).containsExactly(new double[] {2.0 / 3, 4.0 / 3, 2.0 / 9}, within(1e-15));
    }
}
