package io.skipfree.engine.tree;

import io.skipfree.engine.tree.Pass.Mode;
import io.skipfree.model.RootRule;

/**
 * A policy, its {@link Links}, and the uses of the one {@link Pass} from the leaves to the root.
 *
 * <p>Under the average criterion one node, the <em>anchor</em>, is pinned at 0, and its equation is left over to give
 * the gain. The paper's anchor is the root. Under discounting there is none, and it is given as -1.
 */
final class Kernel {
    private static final double[] NONE = {};

    private final Equations equations;
    private final Sweeper sweeper;
    private final RootRule rootRule;
    private final Links links;
    private final int[] choice;

    /** The choice is by node. 0 at any node but the root means that there is none yet. */
    Kernel(Equations equations, Sweeper sweeper, RootRule rootRule, int[] choice) {
        this.equations = equations;
        this.sweeper = sweeper;
        this.rootRule = rootRule;
        this.choice = choice;
        links = new Links(equations.layout());
    }

    Links links() {
        return links;
    }

    int[] choice() {
        return choice;
    }

    Findings searchGain(double trialGain) {
        return run(new Pass.Plan(Mode.GAIN, trialGain, 0, 0, rootRule, NONE));
    }

    /** The same over these nodes alone, which are listed parents first. */
    Findings searchGainAmong(int[] nodes, double trialGain) {
        Pass pass = new Pass(equations, links, choice, new Pass.Plan(Mode.GAIN, trialGain, 0, 0, rootRule, NONE));
        Findings findings = new Findings(trialGain);
        for (int at = nodes.length - 1; at >= 0; at--) {
            pass.sweep(nodes[at], nodes[at] + 1, findings);
        }
        return findings;
    }

    Findings choose(double trialGain, int anchor, double[] previousValues) {
        return run(new Pass.Plan(Mode.CHOOSE, trialGain, anchor, 0, RootRule.OPTIMALITY_EQUATION, previousValues));
    }

    /** Ancestors of the anchor from {@code keepFrom} down keep their actions, as the anchor does. */
    Findings head(double trialGain, int anchor, int keepFrom) {
        return run(new Pass.Plan(Mode.HEAD, trialGain, anchor, keepFrom, rootRule, NONE));
    }

    Findings evaluate(double trialGain, int anchor) {
        return run(new Pass.Plan(Mode.EVALUATE, trialGain, anchor, 0, rootRule, NONE));
    }

    /** Evaluates the policy with these costs, by node, in place of the model's. */
    Findings evaluateWith(double[] costByNode, int anchor) {
        return run(new Pass.Plan(Mode.CORRECT, 0, anchor, 0, rootRule, costByNode));
    }

    /** The part of an action's outflow that never comes back, as of the last pass, which must have been a choice. */
    double leak(int node, int action) {
        return equations.kappa()
                + equations.beta() * links.lambdaOfRow(equations.layout().row(node, action));
    }

    private Findings run(Pass.Plan plan) {
        return sweeper.up(() -> new Findings(plan.trialGain()), new Pass(equations, links, choice, plan)::sweep);
    }
}
