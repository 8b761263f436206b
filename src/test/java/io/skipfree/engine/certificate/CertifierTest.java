package io.skipfree.engine.certificate;

import static io.skipfree.engine.Spec.action;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.engine.Certificate;
import io.skipfree.engine.Engine;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.Solution;
import io.skipfree.engine.SolveOptions;
import io.skipfree.engine.SpareThreads;
import io.skipfree.engine.Spec;
import io.skipfree.engine.Workloads;
import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.Time;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CertifierTest {
    private static final Model QUEUE = Workloads.batchQueue(30);

    private static Criterion criterion(double factor) {
        return factor == 1 ? new Criterion.Average() : new Criterion.DiscountFactor(factor);
    }

    /** For a line listed from its root, whose nodes are its states. */
    private static Certificate check(
            Model line, Criterion criterion, int[] policy, double gain, double[] values, double[] steps) {
        return check(line, criterion, policy, gain, new Claim.Digits(values, new double[values.length], steps, null));
    }

    private static Certificate check(Model line, Criterion criterion, int[] policy, double gain, Claim.Digits values) {
        int[] choice = new int[policy.length];
        Arrays.setAll(choice, state -> line.actionIndex(state, policy[state]));
        return new Certifier(line, criterion, SpareThreads.NONE, Monitor.NONE)
                .check(new Claim(choice, gain, values, null));
    }

    private static Solution solve(Model model, Criterion criterion) {
        return Engine.STANDARD.solve(model, criterion, SolveOptions.DEFAULT, Monitor.NONE);
    }

    private static Certificate check(double factor, Solution solution) {
        return check(
                QUEUE,
                criterion(factor),
                solution.policy(),
                factor == 1 ? solution.gain() : 0,
                solution.values(),
                steps(solution.values()));
    }

    private static double[] steps(double[] values) {
        double[] steps = new double[values.length];
        for (int state = 1; state < values.length; state++) {
            steps[state] = values[state] - values[state - 1];
        }
        return steps;
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.95})
    void rejectsOneWrongAction(double factor) {
        Solution solution = solve(QUEUE, criterion(factor));
        assertThat(check(factor, solution).holds()).isTrue();
        for (int state = 0; state < QUEUE.states(); state++) {
            int right = solution.policy()[state];
            solution.policy()[state] = (right + 1) % 3;
            assertThat(check(factor, solution).holds()).as("state %d", state).isFalse();
            solution.policy()[state] = right;
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.95})
    void rejectsOneWrongValue(double factor) {
        Solution solution = solve(QUEUE, criterion(factor));
        for (int state = 0; state < QUEUE.states(); state++) {
            double right = solution.values()[state];
            for (double wrong : new double[] {right + 1e-7, Double.NaN, Double.POSITIVE_INFINITY}) {
                solution.values()[state] = wrong;
                assertThat(check(factor, solution).holds())
                        .as("state %d at %s", state, wrong)
                        .isFalse();
            }
            solution.values()[state] = right;
        }
    }

    @Test
    void rejectsAWrongGainAndAValueThatDisagreesWithItsStep() {
        Model queue = Workloads.stableQueue(10);
        Solution solution = solve(queue, criterion(1));
        double[] steps = steps(solution.values());
        assertThat(check(queue, criterion(1), solution.policy(), solution.gain() + 1e-8, solution.values(), steps)
                        .holds())
                .isFalse();
        assertThat(check(queue, criterion(1), solution.policy(), solution.gain(), solution.values(), steps)
                        .holds())
                .isTrue();
        solution.values()[4] += 1e-8;
        assertThat(check(queue, criterion(1), solution.policy(), solution.gain(), solution.values(), steps)
                        .holds())
                .isFalse();
    }

    /** Relative values may be shifted alike, and at 1e60 only the decimals still tell them apart. */
    @Test
    void rejectsOneWrongDecimal() {
        Solution solution = solve(QUEUE, criterion(1));
        BigDecimal[] decimals = Arrays.stream(solution.values())
                .mapToObj(value -> new BigDecimal(value).add(new BigDecimal("1e60")))
                .toArray(BigDecimal[]::new);
        assertThat(check(solution, decimals).holds()).isTrue();
        for (int state = 0; state < decimals.length; state++) {
            BigDecimal[] wrong = decimals.clone();
            wrong[state] = wrong[state].add(new BigDecimal("1e-7"));
            assertThat(check(solution, wrong).holds()).as("state %d", state).isFalse();
        }
    }

    private static Certificate check(Solution solution, BigDecimal[] decimals) {
        double[] high =
                Arrays.stream(decimals).mapToDouble(BigDecimal::doubleValue).toArray();
        return check(
                QUEUE,
                criterion(1),
                solution.policy(),
                solution.gain(),
                new Claim.Digits(high, new double[high.length], new double[0], decimals));
    }

    @Test
    void aHugeCostElsewhereDoesNotHideAWorsePolicy() {
        Model model = Spec.costs(Time.DISCRETE, List.of(List.of(action(1.000001), action(1), action(1e30))))
                .build();
        Certificate certificate = check(model, criterion(1), new int[] {0}, 1.000001, new double[1], new double[1]);
        assertThat(certificate.holds()).isFalse();
        assertThat(certificate.lowerBound()).isCloseTo(1, within(1e-12));
    }
}
