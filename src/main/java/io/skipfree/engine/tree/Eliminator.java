package io.skipfree.engine.tree;

import io.skipfree.engine.tree.UpwardPass.Mode;
import io.skipfree.model.RootRule;

/**
 * A policy, its {@link ValueFormulas}, and the uses of the one {@link UpwardPass} from the leaves to the root.
 *
 * <p>Under the average criterion one node, the <em>anchor</em>, is pinned at 0, and its equation is left over to give
 * the gain. The paper's anchor is the root. Under discounting there is none, and it is given as -1.
 */
final class Eliminator {
    private static final double[] NONE = {};

    private final Equations equations;
    private final Sweeper sweeper;
    private final RootRule rootRule;
    private final ValueFormulas formulas;
    private final int[] choice;

    /** The choice is by node. 0 at any node but the root means that there is none yet. */
    Eliminator(Equations equations, Sweeper sweeper, RootRule rootRule, int[] choice) {
        this.equations = equations;
        this.sweeper = sweeper;
        this.rootRule = rootRule;
        this.choice = choice;
        formulas = new ValueFormulas(equations.layout());
    }

    ValueFormulas formulas() {
        return formulas;
    }

    int[] choice() {
        return choice;
    }

    PassReport searchGain(double trialGain) {
        return run(new UpwardPass.Plan(Mode.GAIN, trialGain, 0, 0, rootRule, NONE));
    }

    /** The same over these nodes alone, which are listed parents first. */
    PassReport searchGainAmong(int[] nodes, double trialGain) {
        UpwardPass pass = new UpwardPass(
                equations, formulas, choice, new UpwardPass.Plan(Mode.GAIN, trialGain, 0, 0, rootRule, NONE));
        PassReport report = new PassReport(trialGain);
        for (int at = nodes.length - 1; at >= 0; at--) {
            pass.sweep(nodes[at], nodes[at] + 1, report);
        }
        return report;
    }

    PassReport choose(double trialGain, int anchor, double[] previousValues) {
        return run(
                new UpwardPass.Plan(Mode.CHOOSE, trialGain, anchor, 0, RootRule.OPTIMALITY_EQUATION, previousValues));
    }

    /** Ancestors of the anchor from {@code keepFrom} down keep their actions, as the anchor does. */
    PassReport head(double trialGain, int anchor, int keepFrom) {
        return run(new UpwardPass.Plan(Mode.HEAD, trialGain, anchor, keepFrom, rootRule, NONE));
    }

    PassReport evaluate(double trialGain, int anchor) {
        return run(new UpwardPass.Plan(Mode.EVALUATE, trialGain, anchor, 0, rootRule, NONE));
    }

    /** Evaluates the policy with these costs, by node, in place of the model's. */
    PassReport evaluateWith(double[] costByNode, int anchor) {
        return run(new UpwardPass.Plan(Mode.CORRECT, 0, anchor, 0, rootRule, costByNode));
    }

    /** The part of an action's outflow that never comes back, as of the last pass, which must have been a choice. */
    double leak(int node, int action) {
        return equations.kappa()
                + equations.beta() * formulas.lambdaOfRow(equations.layout().row(node, action));
    }

    private PassReport run(UpwardPass.Plan plan) {
        PassReport report = sweeper.up(
                () -> new PassReport(plan.trialGain()), new UpwardPass(equations, formulas, choice, plan)::sweep);
        formulas.endPass();
        return report;
    }
}
