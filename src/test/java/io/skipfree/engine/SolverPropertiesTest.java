package io.skipfree.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.RootRule;
import io.skipfree.model.Time;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.LongRange;

@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class SolverPropertiesTest {

    @Property(seed = "1", tries = 400)
    void gainIsTheBestOfAllPolicies(@ForAll long seed, @ForAll RootRule rule) {
        Spec spec = RandomSpecs.any(new SplittableRandom(seed), 5, 10);
        Precise precise = new Precise(spec, new Criterion.Average());
        double[] best = new double[spec.size()];
        Arrays.fill(best, Double.POSITIVE_INFINITY);
        int[] policy = new int[spec.size()];
        do {
            BigDecimal[] values = precise.values(policy);
            Arrays.setAll(
                    best, state -> Math.min(best[state], spec.objective().signed(precise.perUnitTime(values[state]))));
        } while (advance(policy, spec));

        try {
            Solution solution = Engine.STANDARD.solve(
                    spec.build(), new Criterion.Average(), Workloads.onTree(rule, null), Monitor.NONE);
            BigDecimal[] achieved = precise.values(solution.policy());
            for (int state = 0; state < spec.size(); state++) {
                double expected = spec.objective().signed(best[state]);
                assertThat(new double[] {solution.gain(), precise.perUnitTime(achieved[state])})
                        .containsExactly(new double[] {expected, expected}, within(1e-11 * (1 + Math.abs(expected))));
            }
        } catch (NoAnswerException refusal) {
            assertThat(refusal.reason()).isEqualTo(NoAnswerException.Reason.GAIN_DEPENDS_ON_START);
            assertThat(Arrays.stream(best).max().orElseThrow())
                    .isGreaterThan(Arrays.stream(best).min().orElseThrow() + 1e-13);
        }
    }

    private static boolean advance(int[] policy, Spec spec) {
        for (int state = 0; state < policy.length; state++) {
            policy[state] = (policy[state] + 1) % spec.states().get(state).size();
            if (policy[state] > 0) {
                return true;
            }
        }
        return false;
    }

    @Property(seed = "2", tries = 3000)
    void matchesHighPrecisionUnderStrongDrift(@ForAll @LongRange(min = 1_000_000) long seed) {
        try {
            assertThat(Trial.of(seed, 16, 1000).run()).as("passes").isLessThan(60);
        } catch (NoAnswerException refusal) {
            assertThat(refusal.reason()).isEqualTo(NoAnswerException.Reason.GAIN_DEPENDS_ON_START);
        }
    }

    @Property(seed = "3", tries = 1500)
    void orderRootAndUnitsChangeNothing(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Spec spec = RandomSpecs.untied(random, 20, 10);
        double[] units = {1e-9, 1, 1e9};
        double amountUnit = units[random.nextInt(3)];
        double timeUnit = units[random.nextInt(spec.time() == Time.DISCRETE ? 2 : 3)];
        Criterion criterion =
                random.nextBoolean() ? new Criterion.Average() : RandomSpecs.discounted(random, spec.time());
        timeUnit = criterion instanceof Criterion.DiscountFactor ? 1 : timeUnit;
        Criterion rescaled = criterion instanceof Criterion.DiscountRate discount
                ? new Criterion.DiscountRate(discount.rate() * timeUnit)
                : criterion;
        int[] position = RandomSpecs.permutation(random, spec.size());
        Solution before;
        try {
            before = Workloads.solveOnTree(spec.build(), criterion);
        } catch (NoAnswerException refusal) {
            Assume.that(refusal.reason() != NoAnswerException.Reason.GAIN_DEPENDS_ON_START);
            throw refusal;
        }

        Solution after = Workloads.solveOnTree(
                spec.transformed(position, amountUnit, timeUnit).build(), rescaled);

        double allowed =
                1e-9 * (1 + Arrays.stream(before.values()).map(Math::abs).max().orElseThrow());
        double shift = criterion.isDiscounted() ? 0 : after.values()[position[0]] / amountUnit;
        for (int state = 0; state < spec.size(); state++) {
            assertThat(after.policy()[position[state]]).isEqualTo(before.policy()[state]);
            assertThat(after.values()[position[state]] / amountUnit - shift)
                    .isCloseTo(before.values()[state], within(allowed));
        }
    }

    @Property(seed = "4", tries = 500)
    void probabilitiesMatchHighPrecisionFromAnyStart(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Spec unshuffled = RandomSpecs.any(random, 12, 1000);
        Spec spec = unshuffled.transformed(RandomSpecs.permutation(random, unshuffled.size()), 1, 1);
        int[] policy = RandomSpecs.policy(random, spec);
        Precise precise = new Precise(spec, new Criterion.Average());

        double[] probability = Engine.STANDARD.probabilities(spec.build(), policy, SpareMemory.UNLIMITED, Monitor.NONE);

        for (int state = 0; state < spec.size(); state++) {
            double expected = precise.share(policy, state, 0);
            assertThat(probability[state]).isCloseTo(expected, within(1e-12 * expected + 1e-30));
        }
    }

    @Property(seed = "5", tries = 1000)
    void evaluatesAnyPolicy(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Spec spec = RandomSpecs.untied(random, 12, 1000);
        Model model = spec.build();
        int[] policy = RandomSpecs.policy(random, spec);
        Criterion criterion =
                random.nextBoolean() ? new Criterion.Average() : RandomSpecs.discounted(random, spec.time());
        Precise precise = new Precise(spec, criterion);
        BigDecimal[] values = precise.values(policy);
        double expected = criterion.isDiscounted() ? values[0].doubleValue() : precise.perUnitTime(values[0]);
        assertThat(Engine.STANDARD
                        .evaluate(model, criterion, policy, SpareMemory.UNLIMITED, Monitor.NONE)
                        .objective())
                .isCloseTo(expected, within(1e-11 * (1 + Math.abs(expected))));
    }
}
