package io.skipfree.engine.general;

import static io.skipfree.engine.general.GeneralSolverTest.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.engine.Engine;
import io.skipfree.engine.Iteration;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.Solution;
import io.skipfree.engine.SolveOptions;
import io.skipfree.engine.SpareMemory;
import io.skipfree.engine.SpareThreads;
import io.skipfree.model.Criterion;
import io.skipfree.model.Method;
import io.skipfree.model.Model;
import io.skipfree.model.RootRule;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The traps that defeat textbook policy iteration, and the paths that only larger models take. */
class LargeModelsTest {
    private static final Criterion AVERAGE = new Criterion.Average();

    private static SolveOptions with(SpareThreads threads, SpareMemory memory) {
        return new SolveOptions(RootRule.AVERAGE_COST, null, threads, Method.GENERAL, memory);
    }

    @Test
    void findsTheBetterOfTwoWellsThatAlmostNeverReachEachOther() {
        Solution solution = solve(LargeModels.twoWells(20_000), AVERAGE, Method.AUTO);
        assertThat(solution.gain()).isCloseTo(0.5, within(1e-12));
        assertThat(solution.passes()).isLessThan(40);
    }

    /** Coasting is symmetric about the middle, which takes about 1e1300 steps to cross. */
    @Test
    void sharesTimeBetweenWellsWhoseOddsAreBeyondADouble() {
        Model model = LargeModels.twoWells(12_000);
        double[] share = Engine.STANDARD.probabilities(model, new int[12_000], SpareMemory.UNLIMITED, Monitor.NONE);
        assertThat(Arrays.stream(share, 0, 6_000).sum()).isCloseTo(0.5, within(1e-10));
        assertThat(share[0]).isCloseTo(share[11_999], within(1e-10));
    }

    /** The chance of ruin from k is 1 - k / n, and waiting is better only where that costs more. */
    @Test
    void movesTheEdgeOfAStoppingRegionInFewPasses() {
        Solution solution = solve(LargeModels.ruin(10_000, 1, 2, 1.5), AVERAGE, Method.AUTO);
        assertThat(solution.gains()[1]).isEqualTo(1.5);
        assertThat(solution.gains()[5_000]).isCloseTo(1.5 * 5_000 / 9_999, within(1e-12));
        assertThat(solution.passes()).isLessThan(300);
    }

    @Test
    void aFairGameLastsTheProductOfTheStakes() {
        assertThat(solve(LargeModels.ruin(10_000, 1, 0, 1), new Criterion.Total(), Method.AUTO)
                        .values()[3_000])
                .isCloseTo(3_000.0 * 7_000, within(1e-5));
    }

    /** Sweeps alone and both ways of solving a block, with plain value iteration for the reference. */
    @Test
    void eliminationAndIterationAgreeWithValueIteration() {
        for (Model model : List.of(
                LargeModels.tandem(40),
                LargeModels.scattered(4_000),
                LargeModels.scattered(1_900),
                LargeModels.cube(12))) {
            double[] values = new double[model.states()];
            for (int sweep = 0; sweep < 160; sweep++) {
                Arrays.setAll(
                        values,
                        state -> IntStream.range(0, model.actionCount(state))
                                .mapToDouble(action -> {
                                    double[] next = {values[state]};
                                    model.forEachMove(
                                            state,
                                            action,
                                            (to, chance) -> next[0] += chance * (values[to] - values[state]));
                                    return model.amount(state, action) + 0.8 * next[0];
                                })
                                .min()
                                .orElseThrow());
            }
            Criterion criterion = new Criterion.DiscountFactor(0.8);
            Solution solution = solve(model, criterion, Method.GENERAL);
            assertThat(solution.values()).containsExactly(values, within(1e-9));
            assertThat(Engine.STANDARD
                            .evaluate(model, criterion, solution.policy(), SpareMemory.UNLIMITED, Monitor.NONE)
                            .objective())
                    .isCloseTo(values[0], within(1e-9));
        }
    }

    /** No bus is kept beyond 5,000 bins, so more change nothing, and the model is then large enough for a focus. */
    @Test
    void solvesTheFewStatesThatChangeAlone() {
        for (Criterion criterion : List.of(AVERAGE, new Criterion.DiscountFactor(0.9999))) {
            Solution small = solve(LargeModels.busEngine(5_000), criterion, Method.GENERAL);
            int[] wholePasses = {0};
            Solution large = Engine.STANDARD.solve(
                    LargeModels.busEngine(80_000),
                    criterion,
                    with(SpareThreads.NONE, SpareMemory.UNLIMITED),
                    new Monitor() {
                        private double lower = -Double.MAX_VALUE;

                        @Override
                        public void passed(Iteration pass) {
                            wholePasses[0] += pass.lowerBound() > lower ? 1 : 0;
                            lower = pass.lowerBound();
                        }
                    });
            assertThat(Arrays.copyOf(large.policy(), 5_000)).isEqualTo(small.policy());
            assertThat(Arrays.copyOf(large.values(), 5_000)).containsExactly(small.values(), within(1e-9));
            assertThat(wholePasses[0]).isLessThan(5);
        }
    }

    @Test
    void iteratedProbabilitiesGiveTheCertifiedGain() {
        Model model = LargeModels.scattered(5_000);
        Solution solution = solve(model, AVERAGE, Method.AUTO);
        assertThat(Engine.STANDARD
                        .evaluate(model, AVERAGE, solution.policy(), SpareMemory.UNLIMITED, Monitor.NONE)
                        .objective())
                .isCloseTo(solution.gain(), within(1e-12));
    }

    @Test
    void threadsChangeNoBit() {
        SpareThreads threads = task -> {
            new Thread(task).start();
            return true;
        };
        for (Model model : List.of(LargeModels.tandem(110), LargeModels.scattered(12_000))) {
            Solution alone = solve(model, AVERAGE, Method.GENERAL);
            Solution shared = Engine.STANDARD.solve(model, AVERAGE, with(threads, SpareMemory.UNLIMITED), Monitor.NONE);
            assertThat(Arrays.equals(shared.values(), alone.values())).isTrue();
            assertThat(shared.certificate()).isEqualTo(alone.certificate());
        }
    }

    @Test
    void iteratesWhenFillInDoesNotFitAndRefusesWhenNothingDoes() {
        Model model = LargeModels.tandem(80);
        Criterion criterion = new Criterion.DiscountFactor(0.99);
        double[] most = {0};
        Solution roomy = Engine.STANDARD.solve(
                model,
                criterion,
                with(SpareThreads.NONE, bytes -> (most[0] = Math.max(most[0], bytes)) > 0),
                Monitor.NONE);
        Solution tight = Engine.STANDARD.solve(
                model, criterion, with(SpareThreads.NONE, bytes -> bytes < 0.6 * most[0]), Monitor.NONE);
        assertThat(tight.values()).containsExactly(roomy.values(), within(1e-7));
        assertThatExceptionOfType(NoAnswerException.class)
                .isThrownBy(() -> Engine.STANDARD.solve(
                        LargeModels.band(5_000), criterion, with(SpareThreads.NONE, bytes -> false), Monitor.NONE))
                .withMessageContaining(" MB")
                .returns(NoAnswerException.Reason.TOO_LARGE, NoAnswerException::reason);
    }

    @Test
    void stopsAtACheckpointUnderEveryCriterion() {
        Model model = LargeModels.cube(10);
        for (Criterion criterion : List.of(
                AVERAGE, new Criterion.DiscountFactor(0.9), new Criterion.Total(), new Criterion.Finite(5, 1))) {
            int[] passes = {0};
            Monitor stopper = new Monitor() {
                @Override
                public void passed(Iteration iteration) {
                    passes[0]++;
                }

                @Override
                public void checkpoint() {
                    if (passes[0] > 0) {
                        throw new CancellationException();
                    }
                }
            };
            assertThatExceptionOfType(CancellationException.class)
                    .isThrownBy(() -> Engine.STANDARD.solve(
                            model, criterion, with(SpareThreads.NONE, SpareMemory.UNLIMITED), stopper));
            assertThat(passes[0]).isEqualTo(1);
        }
    }
}
