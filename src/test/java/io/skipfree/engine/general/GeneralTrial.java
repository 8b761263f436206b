package io.skipfree.engine.general;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.engine.Engine;
import io.skipfree.engine.Iteration;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.PolicyEvaluation;
import io.skipfree.engine.Precise;
import io.skipfree.engine.RandomSpecs;
import io.skipfree.engine.Solution;
import io.skipfree.engine.SolveOptions;
import io.skipfree.engine.SpareMemory;
import io.skipfree.engine.SpareThreads;
import io.skipfree.engine.Spec;
import io.skipfree.engine.certificate.Certifier;
import io.skipfree.model.Criterion;
import io.skipfree.model.Method;
import io.skipfree.model.Model;
import io.skipfree.model.Objective;
import io.skipfree.model.RootRule;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * One random model under the average, discounted or total criterion. Its published numbers are held to the optimality
 * equations, written out again here, and if asked to {@link Precise} as well.
 */
record GeneralTrial(AnyModel any, Criterion criterion, SolveOptions options) {

    static GeneralTrial of(long seed, int fewestStates, int mostStates) {
        SplittableRandom random = new SplittableRandom(seed);
        int kind = random.nextInt(4);
        AnyModel any = AnyModel.of(random, random.nextInt(fewestStates, mostStates + 1), kind == 0, false);
        return new GeneralTrial(
                any,
                kind == 0
                        ? new Criterion.Total()
                        : kind == 1 ? RandomSpecs.discounted(random, any.spec().time()) : new Criterion.Average(),
                new SolveOptions(
                        RootRule.AVERAGE_COST,
                        random.nextInt(3) == 0 ? RandomSpecs.policy(random, any.spec()) : null,
                        SpareThreads.NONE,
                        random.nextBoolean() ? Method.GENERAL : Method.AUTO,
                        SpareMemory.UNLIMITED));
    }

    private boolean isAverage() {
        return criterion.kind() == Criterion.Kind.AVERAGE;
    }

    /** The same equations in continuous time. A discount factor becomes a rate of 1. */
    Spec rates() {
        if (criterion instanceof Criterion.DiscountFactor discount) {
            double factor = discount.factor();
            return any.inRates(
                    time -> -1 / Math.expm1(time * Math.log(factor)),
                    time -> -Math.pow(factor, time) / Math.expm1(time * Math.log(factor)));
        }
        // Durations do not change a total, and dividing by them would round the weights.
        return isAverage() || criterion.isDiscounted()
                ? any.inRates(time -> 1 / time, time -> 1 / time)
                : any.inRates(time -> 1, time -> 1);
    }

    private double discountRate() {
        return criterion instanceof Criterion.DiscountRate discount
                ? discount.rate()
                : criterion.isDiscounted() ? 1 : 0;
    }

    Precise precise() {
        return new Precise(
                rates(),
                criterion.isDiscounted() ? new Criterion.DiscountRate(discountRate()) : new Criterion.Average());
    }

    /** The gain or the value that a precise value stands for. */
    double worth(Precise precise, BigDecimal value) {
        return isAverage() ? precise.perUnitTime(value) : value.doubleValue();
    }

    double claimed(Solution solution, int state) {
        return !isAverage()
                ? solution.values()[state]
                : solution.gains() == null ? solution.gain() : solution.gains()[state];
    }

    /** Returns the passes taken. Throws an AssertionError for a wrong answer, and passes on any other outcome. */
    int run(boolean inHighPrecision) {
        Model model = any.build();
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
            if (refusal.reason() == NoAnswerException.Reason.NO_FINITE_TOTAL) {
                assertThat(canAllRest() && !hasGainfulCycle(Certifier.TOLERANCE / 2, inHighPrecision))
                        .as(refusal.getMessage())
                        .isFalse();
            }
            throw refusal;
        }
        assertSolvesEquations(solution);
        double optimum = claimed(solution, any.reference());
        PolicyEvaluation own =
                Engine.STANDARD.evaluate(model, criterion, solution.policy(), SpareMemory.UNLIMITED, Monitor.NONE);
        double unit = criterion.isDiscounted() ? 1e-3 / discountRate() : 1e-3;
        double cancelled = isAverage()
                ? 0
                : 1e-14 * Arrays.stream(solution.values()).map(Math::abs).max().orElseThrow();
        assertThat(own.objective())
                .as("the policy's own")
                .isCloseTo(optimum, within(1e-9 * (Math.abs(optimum) + unit) + cancelled));
        assertThat(Arrays.stream(own.probabilities()).sum()).isCloseTo(1, within(1e-10));
        if (inHighPrecision) {
            Precise precise = precise();
            BigDecimal[] optimal = precise.optimalValues(solution.policy());
            BigDecimal[] achieved = precise.values(solution.policy());
            if (criterion instanceof Criterion.Total && gainsWithoutEnd(precise, optimal)) {
                assertThat(hasGainfulCycle(2 * Certifier.TOLERANCE, true))
                        .as("a cycle beyond a tie")
                        .isFalse();
                System.arraycopy(achieved, 0, optimal, 0, optimal.length);
            }
            for (int state = 0; state < optimal.length; state++) {
                double best = worth(precise, optimal[state]);
                assertThat(new double[] {claimed(solution, state), worth(precise, achieved[state])})
                        .as("claimed and achieved at %d", state)
                        .containsExactly(new double[] {best, best}, within(1e-9 * (Math.abs(best) + unit) + cancelled));
            }
            optimum = worth(precise, optimal[any.reference()]);
        }
        double rounding = 1e-12 * (Math.abs(optimum) + 1e3 * unit);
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

    /** The precise values are discounted so slightly that only a cycle which gains leaves this much for each unit of time. */
    private boolean gainsWithoutEnd(Precise precise, BigDecimal[] optimal) {
        return Arrays.stream(optimal)
                .anyMatch(value -> any.spec().objective().signed(precise.perUnitTime(value)) < -1e-19);
    }

    private void assertSolvesEquations(Solution solution) {
        Spec spec = rates();
        double sign = spec.objective().signed(1);
        double[] values = solution.values();
        double largest = Arrays.stream(values).map(Math::abs).max().orElseThrow();
        boolean[] rests = criterion instanceof Criterion.Total ? resting() : new boolean[spec.size()];
        for (int state = 0; state < spec.size(); state++) {
            double gain = isAverage() ? claimed(solution, state) : 0;
            for (int index = 0; index < spec.states().get(state).size(); index++) {
                Spec.Action action = spec.states().get(state).get(index);
                double slack = action.amount() - gain - discountRate() * values[state];
                double scale =
                        1 + Math.abs(action.amount()) + Math.abs(gain) + Math.abs(discountRate() * values[state]);
                double worsening = 0;
                double outflow = 0;
                for (Map.Entry<Integer, Double> move : action.moves().entrySet()) {
                    slack += move.getValue() * (values[move.getKey()] - values[state]);
                    scale += move.getValue() * (Math.abs(values[move.getKey()]) + Math.abs(values[state]));
                    worsening += isAverage() ? move.getValue() * (claimed(solution, move.getKey()) - gain) : 0;
                    outflow += move.getValue();
                }
                boolean isChosen = index == solution.policy()[state];
                double allowed = 2e-12 * scale + 1e-29 * largest;
                // Published gains are rounded, so where they differ an action that seems to keep one may not.
                boolean mayBeWorse = !isChosen && solution.gains() != null && outflow > 0;
                if ((Math.abs(worsening) > 1e-10 * outflow && (isChosen || sign * worsening < 0))
                        || (!mayBeWorse && (sign * slack < -allowed || (isChosen && sign * slack > allowed)))
                        || (rests[state] && sign * values[state] > 1e-15)) {
                    throw new AssertionError(
                            "State " + state + ", action " + index + ": slack " + slack + ", worsening " + worsening);
                }
            }
        }
    }

    /** The states from which some policy never pays anything. */
    private boolean[] resting() {
        boolean[] rests = new boolean[any.spec().size()];
        Arrays.fill(rests, true);
        settle(
                rests,
                false,
                state -> any.spec().states().get(state).stream()
                        .noneMatch(action -> action.amount() == 0
                                && action.moves().keySet().stream().allMatch(to -> rests[to])));
        return rests;
    }

    private boolean canAllRest() {
        boolean[] can = resting();
        settle(
                can,
                true,
                state -> any.spec().states().get(state).stream()
                        .anyMatch(action -> action.moves().keySet().stream().anyMatch(to -> can[to])));
        return IntStream.range(0, can.length).allMatch(state -> can[state]);
    }

    private static void settle(boolean[] marks, boolean mark, IntPredicate earnsIt) {
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int state = 0; state < marks.length; state++) {
                if (marks[state] != mark && earnsIt.test(state)) {
                    marks[state] = mark;
                    changed = true;
                }
            }
        }
    }

    /** Whether some cycle still gains when every amount is made worse by this share. */
    private boolean hasGainfulCycle(double share, boolean inHighPrecision) {
        Objective objective = any.spec().objective();
        Spec worse = new Spec(
                any.spec().time(),
                objective,
                any.spec().states().stream()
                        .map(actions -> actions.stream()
                                .map(action -> new Spec.Action(
                                        action.amount() + objective.signed(share * Math.abs(action.amount())),
                                        action.moves()))
                                .toList())
                        .toList(),
                -1);
        if (inHighPrecision) {
            Precise precise = new GeneralTrial(AnyModel.plain(worse), criterion, options).precise();
            return gainsWithoutEnd(precise, precise.optimalValues(new int[worse.size()]));
        }
        Solution average = Engine.STANDARD.solve(
                AnyModel.plain(worse).build(), new Criterion.Average(), SolveOptions.DEFAULT, Monitor.NONE);
        return objective.signed(average.gain()) < 0
                || (average.gains() != null
                        && Arrays.stream(average.gains()).anyMatch(gain -> objective.signed(gain) < 0));
    }
}
