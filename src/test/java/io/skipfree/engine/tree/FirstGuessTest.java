package io.skipfree.engine.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.skipfree.engine.Engine;
import io.skipfree.engine.Monitor;
import io.skipfree.engine.Solution;
import io.skipfree.engine.Workloads;
import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

/** Each queue has one service level, so its length is geometric with the load for its ratio. */
class FirstGuessTest {
    private static final int STATES = FirstGuess.SMALLEST_MODEL;

    private static Solution solve(Model model) {
        return Engine.STANDARD.solve(model, new Criterion.Average(), Workloads.ON_TREE, Monitor.NONE);
    }

    private static Solution queue(double load, IntToDoubleFunction holding) {
        return solve(Workloads.queue(STATES, 0.4 * load, 1, new double[] {0.4}, new double[1], holding));
    }

    @Test
    void aRightGuessLeavesOnePassAndTheCertificate() {
        Solution solution = queue(0.5, jobs -> jobs);
        assertThat(solution.gain()).isCloseTo(1, withinPercentage(1e-10));
        assertThat(solution.passes()).isEqualTo(2);
    }

    @Test
    void aGuessThatIsTooLow() {
        assertThat(queue(0.99, jobs -> jobs).gain()).isCloseTo(99, withinPercentage(1e-10));
    }

    @Test
    void aGuessThatIsTooHigh() {
        assertThat(queue(0.99, jobs -> jobs < 300 ? 1 : 0).gain())
                .isCloseTo(1 - Math.pow(0.99, 300), withinPercentage(1e-10));
    }

    /** Near the root the best place to stay is the root, which costs 1 more than the set point far away. */
    @Test
    void aBetterPlaceThatTheGuessCannotSee() {
        Model model = Workloads.steered(STATES, level -> 0.01 * Math.min(level + 100, Math.abs(level - STATES / 2)));
        assertThat(solve(model).gain()).isCloseTo(solve(Workloads.setPoint(200)).gain(), withinPercentage(1e-10));
    }
}
