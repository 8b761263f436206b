package io.skipfree.engine.certificate;

import static io.skipfree.engine.Spec.action;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.skipfree.engine.Engine;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.NoAnswerException;
import io.skipfree.engine.SolveOptions;
import io.skipfree.engine.SpareMemory;
import io.skipfree.engine.SpareThreads;
import io.skipfree.engine.Spec;
import io.skipfree.engine.Workloads;
import io.skipfree.engine.general.AnyModel;
import io.skipfree.model.Criterion;
import io.skipfree.model.Layout;
import io.skipfree.model.Method;
import io.skipfree.model.Model;
import io.skipfree.model.RootRule;
import io.skipfree.model.Time;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Answers that are wrong in ways that the usual equation alone, or a solver's own view of the model, would not show. */
class FalseClaimsTest {

    private static Model model(List<List<Spec.Action>> states) {
        return AnyModel.plain(Spec.costs(Time.DISCRETE, states)).build();
    }

    private static double[] byNode(Model model, double... byState) {
        return Arrays.stream(model.listing().stateOf())
                .mapToDouble(state -> byState[state])
                .toArray();
    }

    private static int[] choice(Model model, int... policy) {
        return Arrays.stream(model.listing().stateOf())
                .map(state -> model.actionIndex(state, policy[state]))
                .toArray();
    }

    private static Certifier certifier(Model model, Criterion criterion) {
        return new Certifier(model, criterion, SpareThreads.NONE, Monitor.NONE);
    }

    private static boolean isBestTotal(Model model, int firstAction, double firstValue) {
        Claim claim = new Claim(choice(model, firstAction, 0), 0, Claim.Digits.of(byNode(model, firstValue, 0)), null);
        return certifier(model, new Criterion.Total()).check(claim).holds();
    }

    @Test
    void aTotalThatIgnoresAFreeStayIsRejected() {
        Model model = model(List.of(List.of(action(1, 1, 1), action(0)), List.of(action(0))));
        assertThat(isBestTotal(model, 1, 0)).isTrue();
        assertThat(isBestTotal(model, 0, 1)).isFalse();
    }

    @Test
    void aTotalThatThePolicyNeverCollectsIsRejected() {
        Model model = model(List.of(List.of(action(-1, 1, 1), action(0)), List.of(action(0))));
        assertThat(isBestTotal(model, 0, -1)).isTrue();
        assertThat(isBestTotal(model, 1, -1)).isFalse();
        assertThat(isBestTotal(model, 1, -5)).isFalse();
    }

    @Test
    void aGainThatCouldBeBetteredOrIsNotKeptIsRejected() {
        Model model =
                model(List.of(List.of(action(0, 1, 1), action(50, 2, 1)), List.of(action(2)), List.of(action(1))));
        assertThat(isBestGain(model, 1, 1, 49)).isTrue();
        assertThat(isBestGain(model, 0, 2, -2)).isFalse();
        assertThat(isBestGain(model, 0, 1, -1)).isFalse();
    }

    private static boolean isBestGain(Model model, int firstAction, double gain, double value) {
        Claim claim = new Claim(
                choice(model, firstAction, 0, 0),
                gain,
                Claim.Digits.of(byNode(model, value, 0, 0)),
                Claim.Digits.of(byNode(model, gain, 2, 1)));
        return certifier(model, new Criterion.Average()).check(claim).holds();
    }

    /** Paying 3 to stop paying 2 a step is right with two steps left, and wrong with one. */
    @Test
    void aWrongStageIsRejected() {
        Model model = model(List.of(List.of(action(2), action(3, 1, 1)), List.of(action(0))));
        Certifier certifier = certifier(model, new Criterion.Finite(2, 1));
        int[] stop = choice(model, 1, 0);
        int[] goOn = choice(model, 0, 0);
        double[][] right = {byNode(model, 3, 0), byNode(model, 2, 0)};
        assertThat(certifier.check(new int[][] {stop, goOn}, right).holds()).isTrue();
        assertThat(certifier.check(new int[][] {goOn, goOn}, right).holds()).isFalse();
        assertThat(certifier
                        .check(new int[][] {stop, stop}, new double[][] {right[0], right[0]})
                        .holds())
                .isFalse();
    }

    /** The solver believes the layout and solves another model exactly. Only a check of the listing can tell. */
    @Test
    void aCorruptedLayoutIsCaught() throws ReflectiveOperationException {
        Model model = Workloads.batchQueue(30);
        Layout tree = model.layout();
        double[] wrongWeights = tree.weight().clone();
        wrongWeights[3] *= 1.001;
        Field layout = Model.class.getDeclaredField("layout");
        layout.setAccessible(true);
        for (boolean corruptsReach : new boolean[] {true, false}) {
            layout.set(
                    model,
                    new Layout(
                            tree.parent(),
                            tree.subtreeEnd(),
                            tree.reachable(),
                            tree.firstAction(),
                            tree.cost(),
                            tree.up(),
                            tree.firstRow(),
                            tree.firstMove(),
                            tree.target(),
                            corruptsReach ? tree.weight() : wrongWeights,
                            tree.stateOf(),
                            tree.nodeOf(),
                            corruptsReach ? Layout.Reach.CHILDREN : tree.reach(),
                            tree.costs()));
            SolveOptions options = new SolveOptions(
                    RootRule.AVERAGE_COST, null, SpareThreads.NONE, Method.SKIP_FREE, SpareMemory.UNLIMITED);
            assertThatExceptionOfType(NoAnswerException.class)
                    .isThrownBy(() -> Engine.STANDARD.solve(model, new Criterion.Average(), options, Monitor.NONE))
                    .returns(NoAnswerException.Reason.UNCERTIFIED, NoAnswerException::reason);
        }
    }
}
