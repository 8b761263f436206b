package io.skipfree.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.model.Criterion;
import io.skipfree.model.Method;
import io.skipfree.model.Model;
import io.skipfree.model.RootRule;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/** One random model, solved with random options and held against {@link Precise}. */
public record Trial(Spec spec, Criterion criterion, SolveOptions options) {
    private static final double ACCURACY = 1e-9;

    public static Trial of(long seed, int mostStates, double strongestDrift) {
        SplittableRandom random = new SplittableRandom(seed);
        Spec spec = RandomSpecs.any(random, mostStates, strongestDrift);
        return new Trial(
                spec,
                random.nextBoolean() ? new Criterion.Average() : RandomSpecs.discounted(random, spec.time()),
                new SolveOptions(
                        List.of(RootRule.values()).get(random.nextInt(3)),
                        random.nextInt(3) == 0 ? RandomSpecs.policy(random, spec) : null,
                        SpareThreads.NONE,
                        Method.SKIP_FREE,
                        SpareMemory.UNLIMITED));
    }

    /** Returns the passes taken. Throws an AssertionError for a wrong answer, and passes on a true refusal. */
    public int run() {
        Model model = spec.build();
        Precise precise = new Precise(spec, criterion);
        List<Iteration> history = new ArrayList<>();
        Solution solution;
        try {
            solution = Engine.STANDARD.solve(model, criterion, options, new Monitor() {
                @Override
                public void passed(Iteration iteration) {
                    history.add(iteration);
                }
            });
        } catch (NoAnswerException refusal) {
            if (refusal.reason() == NoAnswerException.Reason.GAIN_DEPENDS_ON_START) {
                var gains = Arrays.stream(precise.optimalValues(new int[spec.size()]))
                        .mapToDouble(precise::perUnitTime)
                        .summaryStatistics();
                assertThat(gains.getMax()).as("the best and worst start").isGreaterThan(gains.getMin());
            }
            if (refusal.reason() == NoAnswerException.Reason.OVERFLOW) {
                List<BigDecimal> values = List.of(precise.optimalValues(new int[spec.size()]));
                assertThat(Collections.max(values)
                                .subtract(Collections.min(values))
                                .doubleValue())
                        .as("the span of the values")
                        .isGreaterThan(1e280);
            }
            throw refusal;
        }
        BigDecimal[] optimal = precise.optimalValues(solution.policy());
        BigDecimal[] achieved = precise.values(solution.policy());
        int reference = model.referenceState();
        for (int state = 0; state < spec.size(); state++) {
            double best = precise.perUnitTime(optimal[state]);
            double claimed = criterion.isDiscounted()
                    ? precise.perUnitTime(new BigDecimal(solution.values()[state]))
                    : solution.gain();
            double allowed = ACCURACY * (Math.abs(best) + 1e-3);
            assertThat(claimed).as("claim at %d", state).isCloseTo(best, within(allowed));
            assertThat(precise.perUnitTime(achieved[state]))
                    .as("policy at %d", state)
                    .isCloseTo(best, within(allowed));
        }
        if (!criterion.isDiscounted()) {
            assertThat(solution.values()[reference]).isZero();
            assertSolvesEquations(solution);
        }
        double optimum =
                criterion.isDiscounted() ? optimal[reference].doubleValue() : precise.perUnitTime(optimal[reference]);
        double rounding = 1e-12 * (Math.abs(optimum) + 1);
        assertThat(optimum)
                .as("certificate")
                .isBetween(
                        solution.certificate().lowerBound() - rounding,
                        solution.certificate().upperBound() + rounding);
        for (Iteration pass : history) {
            assertThat(optimum)
                    .as("pass %d", pass.pass())
                    .isBetween(pass.lowerBound() - rounding, pass.upperBound() + rounding);
        }
        return solution.passes();
    }

    /** Relative values are not unique under ties, so the published ones are held to the equations themselves. */
    private void assertSolvesEquations(Solution solution) {
        double[] values = solution.values();
        double largest = Arrays.stream(values).map(Math::abs).max().orElseThrow();
        for (int state = 0; state < spec.size(); state++) {
            for (int index = 0; index < spec.states().get(state).size(); index++) {
                Spec.Action action = spec.states().get(state).get(index);
                double slack = action.amount() - solution.gain();
                double scale = 1 + Math.abs(action.amount()) + Math.abs(solution.gain());
                for (var move : action.moves().entrySet()) {
                    slack += move.getValue() * (values[move.getKey()] - values[state]);
                    scale += move.getValue() * (Math.abs(values[move.getKey()]) + Math.abs(values[state]));
                }
                double allowed = 2e-12 * scale + 1e-29 * largest;
                assertThat(spec.objective().signed(slack))
                        .as("slack of %d at %d", index, state)
                        .isBetween(-allowed, index == solution.policy()[state] ? allowed : Double.MAX_VALUE);
            }
        }
    }
}
