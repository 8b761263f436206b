package io.skipfree.engine.general;

import static io.skipfree.engine.Spec.action;
import static io.skipfree.engine.general.GeneralSolverTest.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.skipfree.engine.Engine;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.Solution;
import io.skipfree.engine.SpareMemory;
import io.skipfree.engine.Spec;
import io.skipfree.engine.certificate.Certifier;
import io.skipfree.model.Criterion;
import io.skipfree.model.Method;
import io.skipfree.model.Model;
import io.skipfree.model.Time;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Totals of amounts of both signs, and cycles that all but break even. */
class CancellingAmountsTest {
    /** A round pays 1 and gets it back if there is another, which fails with a chance of 1e-14. So the total is 1. */
    @Test
    void aTotalKeepsItsDigitsWhereAmountsCancel() {
        double ends = 1e-14;
        double goesOn = 1 - ends;
        Model model = AnyModel.plain(Spec.costs(
                        Time.DISCRETE,
                        List.of(List.of(action(1, 1, goesOn, 2, ends)), List.of(action(-1, 0, 1)), List.of(action(0)))))
                .build();
        // The two doubles do not add up to 1 exactly, and what is left stays put.
        double right = BigDecimal.ONE.subtract(new BigDecimal(goesOn)).doubleValue() / ends;
        Solution solution = solve(model, new Criterion.Total(), Method.AUTO);
        assertThat(solution.values()[0]).isCloseTo(right, within(1e-13));
        assertThat(right)
                .isBetween(
                        solution.certificate().lowerBound(),
                        solution.certificate().upperBound());
        assertThat(Engine.STANDARD
                        .evaluate(model, new Criterion.Total(), solution.policy(), SpareMemory.UNLIMITED, Monitor.NONE)
                        .objective())
                .isCloseTo(right, within(1e-13));
        for (long seed : new long[] {866645868069227L, 92365848875663L, 866645868069291L}) {
            GeneralTrial.of(seed, 1, 10).run(true);
        }
    }

    /** Paying 3 and getting it back in turn is worth 3 / (1 + factor). */
    @Test
    void aDiscountedValueKeepsItsDigitsWhereAmountsCancel() {
        Model model = AnyModel.plain(
                        Spec.costs(Time.DISCRETE, List.of(List.of(action(3, 1, 1)), List.of(action(-3, 0, 1)))))
                .build();
        for (double factor : new double[] {0.999999, 0.99999999}) {
            for (Method method : List.of(Method.GENERAL, Method.AUTO)) {
                assertThat(solve(model, new Criterion.DiscountFactor(factor), method)
                                .values()[0])
                        .as("%s %s", factor, method)
                        .isCloseTo(3 / (1 + factor), within(1e-14));
            }
        }
        Model noTree = LargeModels.of(
                6, (built, state) -> built.action(state % 2 == 0 ? 3 : -3, (state + 1) % 6, 0.5, (state + 3) % 6, 0.5));
        assertThat(noTree.isSkipFree()).isFalse();
        for (Model either : List.of(model, noTree)) {
            Criterion patient = new Criterion.DiscountFactor(0.99999999);
            assertThat(Engine.STANDARD
                            .evaluate(either, patient, new int[either.states()], SpareMemory.UNLIMITED, Monitor.NONE)
                            .objective())
                    .isCloseTo(3 / 1.99999999, within(1e-14));
        }
        GeneralTrial.of(373376775063595L, 1, 10).run(true);
    }

    @Test
    void aLargeModelWhoseTotalCancelsFails() {
        int ring = 6000;
        Model model = LargeModels.of(ring + 1, (built, state) -> {
            double ends = state == 0 ? 1e-12 : 0;
            built.action(
                    state == ring ? 0 : 1 - 2 * (state % 2),
                    state == ring ? ring : (state + 1) % ring,
                    1 - ends,
                    ring,
                    ends);
        });
        assertThatExceptionOfType(NoAnswerException.class)
                .isThrownBy(() -> solve(model, new Criterion.Total(), Method.AUTO))
                .withMessageContaining("lost in rounding");
    }

    /**
     * A round pays 1 and gets slightly more back, for as long as it is played and does not end. Either half may be
     * declined: the first for nothing, and the second for the 1 alone.
     */
    @Test
    void aNearTieThatIsGainedManyTimesIsNoTie() {
        for (int edgeDigits = 40; edgeDigits <= 48; edgeDigits += 2) {
            for (int endDigits = 20; endDigits <= 50; endDigits += 10) {
                double edge = Math.scalb(1.0, -edgeDigits);
                double ends = Math.scalb(1.0, -endDigits);
                Model model = AnyModel.plain(Spec.costs(
                                Time.DISCRETE,
                                List.of(
                                        List.of(action(0, 2, 1), action(1, 1, 1)),
                                        List.of(action(-1, 2, 1), action(-1 - edge, 0, 1 - ends, 2, ends)),
                                        List.of(action(0)))))
                        .build();
                Solution solution = solve(model, new Criterion.Total(), Method.AUTO);
                assertThat(solution.values()[0])
                        .as("an edge of %s, ending with %s", edge, ends)
                        .isCloseTo(-edge / ends, withinPercentage(1e-7));
                assertThat(-edge / ends)
                        .isBetween(
                                solution.certificate().lowerBound(),
                                solution.certificate().upperBound());
            }
        }
        GeneralTrial.of(34662068702309L, 1, 10).run(true);
    }

    /**
     * A ring whose states pay 1 and get 1 back in turn, but for the last, which gets so much more that a round gains
     * this share of its amounts. The first state may leave for nothing.
     */
    private static Model ring(int length, double share) {
        List<List<Spec.Action>> states = new ArrayList<>(List.of(List.of(action(0, length, 1), action(1, 1, 1))));
        for (int state = 1; state < length; state++) {
            double cost = state == length - 1 ? -1 - share * length : 1 - 2 * (state % 2);
            states.add(List.of(action(cost, (state + 1) % length, 1)));
        }
        states.add(List.of(action(0)));
        return AnyModel.plain(Spec.costs(Time.DISCRETE, states)).build();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 10, 200, 6000})
    void aCycleBreaksEvenWithinTheCertificatesToleranceAndSaysSo(int length) {
        for (double part : new double[] {0.0005, 0.01, 0.09, 0.2, 0.6, 0.95}) {
            Solution solution = solve(ring(length, part * Certifier.TOLERANCE), new Criterion.Total(), Method.AUTO);
            assertThat(solution.values()[0]).isZero();
            assertThat(solution.values()[1]).isCloseTo(-1, within(2 * length * Certifier.TOLERANCE));
            assertThat(solution.warnings())
                    .as("%s", part)
                    .singleElement()
                    .asString()
                    .contains("break even");
        }
        for (double part : new double[] {1.2, 10, 1e6}) {
            assertThatExceptionOfType(NoAnswerException.class)
                    .isThrownBy(
                            () -> solve(ring(length, part * Certifier.TOLERANCE), new Criterion.Total(), Method.AUTO))
                    .withMessageContaining("no finite best total");
        }
        for (double share : new double[] {0, -1e-13, -0.1}) {
            assertThat(solve(ring(length, share), new Criterion.Total(), Method.AUTO)
                            .warnings())
                    .isEmpty();
        }
    }

    /** Its cycle gains 1.04e-15 a step, on amounts of 2 and 3. */
    @Test
    void aFairGameTypedWithThirdsBreaksEven() {
        GeneralTrial.of(115301439101924L, 1, 10).run(true);
    }
}
