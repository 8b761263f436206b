package io.skipfree.engine.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.engine.Solution;
import io.skipfree.engine.Workloads;
import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.Structure;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The engine against the skip-free algorithm as section 3 of the paper prints it, with two misprints corrected. */
class PaperAlgorithmTest {

    /** For a recurrent model whose states are numbered parents first. */
    private static final class Paper {
        final Model model;
        final int[] d;
        final double[] y;
        final double[] t;
        double g;

        Paper(Model model) {
            this.model = model;
            d = new int[model.states()];
            y = new double[d.length];
            t = new double[d.length];
            // Step 1: evaluate an arbitrary policy, with x = 0.
            g = step2(0, false);
            // Step 3: stop when u is 0, to rounding.
            for (double u = -1; u < -1e-12; g += u) {
                u = step2(g, true);
            }
        }

        /** Returns u at the root. */
        double step2(double x, boolean chooses) {
            for (int i = d.length - 1; i >= 0; i--) {
                y[i] = Double.POSITIVE_INFINITY;
                for (int a = 0; a < (chooses ? model.actionCount(i) : 1); a++) {
                    double cost = model.objective().signed(model.amount(i, a)) - x + tailSum(i, a, y);
                    // The paper leaves out the factor t(k), and at the root has the previous action in place of a.
                    double time = 1 + tailSum(i, a, t);
                    double divisor = i == 0 ? time : toParent(i, a);
                    if (cost / divisor < y[i]) {
                        d[i] = a;
                        y[i] = cost / divisor;
                        t[i] = time / divisor;
                    }
                }
            }
            return y[0];
        }

        /** The sum over descendants k of z(k) times the chance of moving into the subtree of k. */
        double tailSum(int i, int a, double[] z) {
            double[] sum = {0};
            model.forEachMove(i, a, (j, p) -> {
                for (int k = j; k > i; k = model.parent(k)) {
                    sum[0] += p * z[k];
                }
            });
            return sum[0];
        }

        double toParent(int i, int a) {
            double[] sum = {0};
            model.forEachMove(i, a, (j, p) -> sum[0] += j == model.parent(i) ? p : 0);
            return sum[0];
        }

        double h(int i) {
            return i == 0 ? 0 : y[i] + h(model.parent(i));
        }
    }

    @Test
    void agreesOnRandomRecurrentTrees() {
        LongStream.iterate(0, seed -> seed + 1)
                .mapToObj(Workloads::random)
                .filter(model -> model.states() <= 12 && isRecurrentFromZero(model))
                .limit(60)
                .forEach(PaperAlgorithmTest::assertAgrees);
    }

    @Test
    void agreesOnThePapersQueue() {
        assertAgrees(Workloads.twoClass(6));
    }

    private static boolean isRecurrentFromZero(Model model) {
        return model.root() == 0 && model.shape().structure() == Structure.RECURRENT;
    }

    private static void assertAgrees(Model model) {
        Paper paper = new Paper(model);
        Solution solution = Workloads.solveOnTree(model, new Criterion.Average());
        assertThat(model.objective().signed(solution.gain())).isCloseTo(paper.g, within(1e-9));
        assertThat(solution.policy()).isEqualTo(paper.d);
        for (int i = 0; i < model.states(); i++) {
            assertThat(model.objective().signed(solution.values()[i]))
                    .isCloseTo(paper.h(i), within(1e-6 * (1 + Math.abs(paper.h(i)))));
        }
    }
}
