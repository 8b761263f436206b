package io.skipfree.engine.general;

import static io.skipfree.engine.Spec.action;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.engine.Engine;
import io.skipfree.engine.Iteration;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.Precise;
import io.skipfree.engine.RandomSpecs;
import io.skipfree.engine.Solution;
import io.skipfree.engine.SolveOptions;
import io.skipfree.engine.SpareMemory;
import io.skipfree.engine.SpareThreads;
import io.skipfree.engine.Spec;
import io.skipfree.engine.support.Allowance;
import io.skipfree.engine.support.Progress;
import io.skipfree.engine.support.Resources;
import io.skipfree.model.Criterion;
import io.skipfree.model.Method;
import io.skipfree.model.Model;
import io.skipfree.model.RootRule;
import io.skipfree.model.Time;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Small seeded models against enumeration, high precision and the skip-free engine. */
class GeneralSolverTest {
    static Solution solve(Model model, Criterion criterion, Method method) {
        return Engine.STANDARD.solve(
                model,
                criterion,
                new SolveOptions(RootRule.AVERAGE_COST, null, SpareThreads.NONE, method, SpareMemory.UNLIMITED),
                Monitor.NONE);
    }

    @Test
    void matchesHighPrecision() {
        int solved = 0;
        for (long seed = 0; seed < 1500; seed++) {
            try {
                (seed % 20 == 0 ? GeneralTrial.of(seed, 101, 200) : GeneralTrial.of(seed, 1, 12)).run(seed % 20 != 0);
                solved++;
            } catch (NoAnswerException refusal) {
                assertThat(refusal.reason()).as("seed %d", seed).isEqualTo(NoAnswerException.Reason.NO_FINITE_TOTAL);
            }
        }
        assertThat(solved).isGreaterThan(1200);
    }

    /** The engine keeps sweeps for large models, so they are called directly here, on models that have a reference. */
    @Test
    void sweepsAloneGiveUpOrAreRight() {
        int found = 0;
        for (long seed = 0; seed < 1500; seed++) {
            GeneralTrial trial = GeneralTrial.of(seed, 1, 10);
            if (trial.criterion() instanceof Criterion.Total) {
                continue;
            }
            Model model = trial.any().build();
            Precise precise = trial.precise();
            double optimum =
                    trial.worth(precise, precise.optimalValues(new int[model.states()])[model.referenceState()]);
            double rounding = 1e-12 * (1 + Math.abs(optimum));
            Monitor monitor = new Monitor() {
                @Override
                public void passed(Iteration pass) {
                    assertThat(optimum).isBetween(pass.lowerBound() - rounding, pass.upperBound() + rounding);
                }
            };
            Resources resources = new Resources(new Allowance(0, SpareMemory.UNLIMITED), SpareThreads.NONE, monitor);
            Mdp mdp = Mdp.of(model.listing(), trial.criterion(), resources.memory());
            int reference = model.listing().nodeOf()[model.referenceState()];
            ModifiedIteration.Found swept = ModifiedIteration.attempt(
                    mdp, mdp.cheapest(), reference, new Progress(model.objective(), false, monitor), resources);
            if (swept != null) {
                found++;
                double cost = trial.criterion().isDiscounted() ? swept.values().high[reference] : swept.gain();
                assertThat(model.objective().signed(cost))
                        .as("seed %d", seed)
                        .isCloseTo(optimum, within(1e-8 * (1 + Math.abs(optimum))));
            }
        }
        assertThat(found).isGreaterThan(200);
    }

    @Test
    void isTheBestOfAllPoliciesInEveryState() {
        int totals = 0;
        for (long seed = 0; seed < 400; seed++) {
            GeneralTrial trial = GeneralTrial.of(seed, 1, 5);
            Spec spec = trial.any().spec();
            Precise precise = trial.precise();
            double sign = spec.objective().signed(1);
            boolean isTotal = trial.criterion() instanceof Criterion.Total;
            double[] best = new double[spec.size()];
            Arrays.fill(best, Double.POSITIVE_INFINITY);
            boolean isUnbounded = false;
            int[] policy = new int[spec.size()];
            do {
                BigDecimal[] values = precise.values(policy);
                for (int state = 0; state < best.length; state++) {
                    double cost = sign * trial.worth(precise, values[state]);
                    isUnbounded |= isTotal && cost < -1e30;
                    best[state] = !isTotal || comesToRest(spec, precise, policy, state)
                            ? Math.min(best[state], cost)
                            : best[state];
                }
            } while (advance(policy, spec));
            if (isUnbounded || Arrays.stream(best).anyMatch(Double::isInfinite)) {
                assertThatExceptionOfType(NoAnswerException.class)
                        .isThrownBy(() -> solve(trial.any().build(), trial.criterion(), Method.GENERAL))
                        .returns(NoAnswerException.Reason.NO_FINITE_TOTAL, NoAnswerException::reason);
                continue;
            }
            totals += isTotal ? 1 : 0;
            Solution solution = solve(trial.any().build(), trial.criterion(), Method.GENERAL);
            for (int state = 0; state < best.length; state++) {
                assertThat(sign * trial.claimed(solution, state))
                        .as("seed %d", seed)
                        .isCloseTo(best[state], within(1e-10 * (1 + Math.abs(best[state]))));
            }
        }
        assertThat(totals).isGreaterThan(40);
    }

    private static boolean comesToRest(Spec spec, Precise precise, int[] policy, int from) {
        return IntStream.range(0, policy.length)
                .allMatch(state -> spec.states().get(state).get(policy[state]).amount() == 0
                        || precise.share(policy, state, from) < 1e-35);
    }

    private static boolean advance(int[] policy, Spec spec) {
        return IntStream.range(0, policy.length).anyMatch(state -> {
            policy[state] = (policy[state] + 1) % spec.states().get(state).size();
            return policy[state] > 0;
        });
    }

    @Test
    void agreesWithTheSkipFreeEngineWithAndWithoutDurations() {
        int compared = 0;
        for (long seed = 0; seed < 1000; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            AnyModel any = AnyModel.plain(RandomSpecs.any(random, 40, 100));
            if (any.spec().time() == Time.DISCRETE && seed % 2 == 0) {
                Arrays.stream(any.durations()).forEach(times -> Arrays.setAll(times, at -> random.nextDouble(0.1, 5)));
            }
            Criterion criterion = random.nextBoolean()
                    ? new Criterion.Average()
                    : RandomSpecs.discounted(random, any.spec().time());
            Solution general = solve(any.build(), criterion, Method.GENERAL);
            Solution either = solve(any.build(), criterion, Method.AUTO);
            compared += either.method() == Method.SKIP_FREE ? 1 : 0;
            double[] expected = either.gain() == null ? either.values() : new double[] {either.gain()};
            double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
            assertThat(general.gain() == null ? general.values() : new double[] {general.gain()})
                    .as("seed %d", seed)
                    .containsExactly(expected, within(1e-9 * largest + 1e-12));
        }
        assertThat(compared).isGreaterThan(900);
    }

    @Test
    void probabilitiesMatchHighPrecision() {
        for (long seed = 0; seed < 300; seed++) {
            GeneralTrial trial = GeneralTrial.of(seed, 2, 9);
            int[] policy =
                    RandomSpecs.policy(new SplittableRandom(seed), trial.any().spec());
            Precise precise =
                    new Precise(trial.any().inRates(time -> 1 / time, time -> 1 / time), new Criterion.Average());
            double[] found =
                    Engine.STANDARD.probabilities(trial.any().build(), policy, SpareMemory.UNLIMITED, Monitor.NONE);
            for (int state = 0; state < found.length; state++) {
                double expected = precise.share(policy, state, trial.any().reference());
                assertThat(found[state]).as("seed %d", seed).isCloseTo(expected, within(1e-12 * expected + 1e-30));
            }
        }
    }

    @Test
    void eachStageIsTheBestOfAllThatCanFollow() {
        for (long seed = 0; seed < 100; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            AnyModel any = AnyModel.of(random, 1 + random.nextInt(5), false, true);
            Criterion.Finite criterion =
                    new Criterion.Finite(1 + random.nextInt(4), new double[] {0, 0.9, 1}[(int) (seed % 3)]);
            Solution solution = solve(any.build(), criterion, Method.AUTO);
            double collected = 0;
            for (int stage = 0; stage < criterion.horizon(); stage++) {
                Solution.Stage answer = solution.stages().get(stage);
                for (int state = 0; state < any.spec().size(); state++) {
                    double best = best(any, criterion.factor(), state, criterion.horizon() - stage);
                    Spec.Action taken = any.spec().states().get(state).get(answer.policy()[state]);
                    assertThat(answer.values()[state]).isCloseTo(best, within(1e-12));
                    double own = stage + 1 == criterion.horizon() ? best : taken.amount();
                    collected += Math.pow(criterion.factor(), stage) * answer.probabilities()[state] * own;
                }
            }
            assertThat(collected).isCloseTo(solution.values()[any.reference()], within(1e-11));
        }
    }

    /** By walking the whole tree of decisions. */
    private static double best(AnyModel any, double factor, int state, int left) {
        if (left == 0) {
            return any.terminal()[state];
        }
        double sign = any.spec().objective().signed(1);
        double here = best(any, factor, state, left - 1);
        return sign
                * any.spec().states().get(state).stream()
                        .mapToDouble(action -> sign
                                * (action.amount()
                                        + factor
                                                * (here
                                                        + action.moves().entrySet().stream()
                                                                .mapToDouble(move -> move.getValue()
                                                                        * (best(any, factor, move.getKey(), left - 1)
                                                                                - here))
                                                                .sum())))
                        .min()
                        .orElseThrow();
    }

    /** A cycle of 10 and 35 over 10 and 1 days costs 45/11 a day, and one of 10, 30 and 32 over 21 days 24/7. */
    @Test
    void aGainIsPerUnitOfDurationOnBothEngines() {
        Spec spec = Spec.costs(
                Time.DISCRETE,
                List.of(
                        List.of(action(10, 1, 1)),
                        List.of(action(35, 0, 1), action(30, 2, 1)),
                        List.of(action(32, 0, 1))));
        Model model = new AnyModel(spec, new double[][] {{10}, {1, 10}, {1}}, new double[3], 0).build();
        for (Method method : List.of(Method.SKIP_FREE, Method.GENERAL)) {
            Solution solution = solve(model, new Criterion.Average(), method);
            assertThat(solution.method()).isEqualTo(method);
            assertThat(solution.gain()).isCloseTo(24.0 / 7, within(1e-13));
        }
    }
}
