package io.skipfree.engine.tree;

import static io.skipfree.engine.tree.ValueFormulas.ALPHA;
import static io.skipfree.engine.tree.ValueFormulas.GAMMA;
import static io.skipfree.engine.tree.ValueFormulas.LAMBDA;
import static io.skipfree.engine.tree.ValueFormulas.TAU;
import static io.skipfree.engine.tree.ValueFormulas.WIDTH;

import io.skipfree.engine.support.Tolerances;
import io.skipfree.model.Layout;
import io.skipfree.model.RootRule;

/**
 * The pass from the leaves to the root, for every criterion. It eliminates each node's equation in turn, leaving its
 * value as a function of its parent's in {@link ValueFormulas}, in time linear in the transitions.
 *
 * <p>After E. J. Collins, <i>Models and algorithms for skip-free Markov decision processes on trees</i>. The paper
 * minimises a ratio over the actions. Here the current action is eliminated and the others are screened against the
 * value that it gives, with no division. This is the hot loop; whatever is rare goes to {@link Decisions}.
 */
final class UpwardPass {

    /** How a pass treats the actions. */
    enum Mode {
        /** Keeps them. */
        EVALUATE,
        /** Keeps them, with other costs. */
        CORRECT,
        /** The paper's pass: chooses the cheapest way to the parent, and looks for the best closed class. */
        GAIN,
        /** Chooses against the parent's previous value. */
        CHOOSE,
        /** Sends the anchor's ancestors towards it, so that every state gets there, and chooses elsewhere. */
        HEAD
    }

    /**
     * What to do.
     *
     * @param keepFrom the first of the anchor's ancestors that {@link Mode#HEAD} leaves alone
     * @param byNode the previous values for {@link Mode#CHOOSE}, or the costs for {@link Mode#CORRECT}
     */
    record Plan(Mode mode, double trialGain, int anchor, int keepFrom, RootRule anchorRule, double[] byNode) {}

    private final Equations equations;
    private final Layout layout;
    private final ValueFormulas formulas;
    private final int[] choice;
    private final Plan plan;
    private final Decisions decisions;

    UpwardPass(Equations equations, ValueFormulas formulas, int[] choice, Plan plan) {
        this.equations = equations;
        this.layout = equations.layout();
        this.formulas = formulas;
        this.choice = choice;
        this.plan = plan;
        decisions = new Decisions(equations, formulas, plan);
    }

    void sweep(int from, int to, PassReport report) {
        int anchor = plan.anchor;
        if (anchor >= from && anchor < to) {
            range(anchor + 1, to, report);
            int action = decisions.pin(anchor, Math.max(choice[anchor], layout.firstAction()[anchor]), report);
            report.changed += action == choice[anchor] ? 0 : 1;
            choice[anchor] = action;
            if (formulas.compresses) {
                formulas.publish(anchor, layout.parent()[anchor]);
            }
            range(from, anchor, report);
        } else {
            range(from, to, report);
        }
    }

    private void range(int from, int to, PassReport report) {
        boolean canHurry = !formulas.compresses && plan.mode != Mode.HEAD && plan.mode != Mode.CORRECT;
        ordinary(from, canHurry ? confirm(from, to) : to, report);
    }

    /**
     * Runs down the range for as long as every node has one row and keeps its action, as nearly all do after the first
     * passes, and returns the end of what is left. It calls nothing, so its working set stays in registers.
     */
    private int confirm(int from, int to) {
        int[] firstAction = layout.firstAction();
        int[] firstRow = layout.firstRow();
        int[] firstMove = layout.firstMove();
        int[] target = layout.target();
        double[] weight = layout.weight();
        double[] cost = layout.cost();
        double[] up = layout.up();
        double[] own = formulas.own;
        boolean leaks = plan.mode != Mode.GAIN;
        boolean screens = plan.mode != Mode.EVALUATE;
        boolean followsPaths = layout.reach() == Layout.Reach.PATHS;
        double trialGain = plan.trialGain;
        double beta = equations.beta();
        double kappa = equations.kappa();
        for (int node = to - 1; node >= from; node--) {
            int row = firstRow[node];
            int action = choice[node];
            int other = firstAction[node];
            if (firstRow[node + 1] != row + 1 || action < other || node == 0) {
                return node + 1;
            }
            double alphas = 0;
            double lambdas = 0;
            double taus = 0;
            double tail = 0;
            for (int move = firstMove[row + 1] - 1, nearest = firstMove[row]; move >= nearest; move--) {
                int at = WIDTH * target[move];
                tail = followsPaths ? tail + weight[move] : weight[move];
                taus += tail * own[at + TAU];
                alphas += tail * own[at + ALPHA];
                if (leaks) {
                    lambdas += tail * own[at + LAMBDA];
                    tail *= own[at + GAMMA];
                }
            }
            double leak = kappa + beta * lambdas;
            double toParent = beta * up[action];
            double perOutflow = 1 / (leak + toParent);
            double net = beta * alphas - trialGain;
            double alpha = (cost[action] + net) * perOutflow;
            double tau = (1 + beta * taus) * perOutflow;
            double lambda = leak * perOutflow;
            formulas.set(node, alpha, lambda, tau, leaks ? toParent / (leak + toParent) : 1);
            if (!(tau < Decisions.CLOSED_TIME && Math.abs(alpha) < Tolerances.LARGEST_VALUE)) {
                return node + 1;
            }
            if (!screens) {
                continue;
            }
            double above = leaks ? plan.byNode[layout.parent()[node]] : 0;
            double step = alpha - lambda * above;
            double margin = Tolerances.IMPROVEMENT_IN_PASS
                    / 2
                    * (Math.abs(cost[action]) + Math.abs(trialGain) + Math.abs(beta * alphas) + Math.abs(leak * above));
            double bar = leak * (above + step) - net - margin;
            double slope = beta * step;
            for (int end = firstAction[node + 1]; other < end; other++) {
                if (cost[other] - up[other] * slope < bar || up[other] == 0) {
                    return node + 1;
                }
            }
        }
        return from;
    }

    /** The same for any node, with whatever changes of action it takes. */
    private void ordinary(int from, int to, PassReport report) {
        int[] firstAction = layout.firstAction();
        int[] firstRow = layout.firstRow();
        int[] firstMove = layout.firstMove();
        int[] target = layout.target();
        int[] parent = layout.parent();
        double[] weight = layout.weight();
        double[] cost = layout.cost();
        double[] up = layout.up();
        double[] far = formulas.far;
        double[] byNode = plan.byNode;
        boolean compresses = formulas.compresses;
        boolean followsPaths = layout.reach() == Layout.Reach.PATHS;
        boolean corrects = plan.mode == Mode.CORRECT;
        boolean chooses = plan.mode != Mode.EVALUATE && !corrects;
        boolean looksAbove = plan.mode == Mode.CHOOSE;
        boolean seeksClasses = plan.mode == Mode.GAIN;
        int headsBefore = plan.mode == Mode.HEAD ? plan.anchor : 0;
        double trialGain = plan.trialGain;
        double beta = equations.beta();
        double kappa = equations.kappa();
        int neighbourWas = -1;
        int neighbourIs = 0;
        int changed = 0;
        for (int node = to - 1; node >= from; node--) {
            int first = firstAction[node];
            int end = firstAction[node + 1];
            int before = choice[node];
            // A node that stood as its neighbour did is likely to end as it did, and a right guess saves a decision.
            int was = before >= first ? before - first : -1;
            int action = was == neighbourWas || was < 0 ? Math.min(first + neighbourIs, end - 1) : before;
            int rows = firstRow[node];
            boolean sharesRow = firstRow[node + 1] - rows == 1;
            if (compresses) {
                int own = sharesRow ? rows : rows + action - first;
                formulas.liftTargets(node, chooses ? rows : own, chooses ? firstRow[node + 1] : own + 1);
            }
            boolean screens = chooses;
            if (node < headsBefore && layout.subtreeEnd()[node] > headsBefore) {
                action = node < plan.keepFrom ? decisions.towardsAnchor(node) : before;
                screens = false;
            }

            int row = sharesRow ? rows : rows + action - first;
            double alphas = 0;
            double lambdas = 0;
            double taus = 0;
            if (followsPaths) {
                // The paper's tail probabilities, by Horner's rule.
                double tail = 0;
                for (int move = firstMove[row + 1] - 1, nearest = firstMove[row]; move >= nearest; move--) {
                    int at = WIDTH * target[move];
                    tail += weight[move];
                    taus += tail * far[at + TAU];
                    alphas += tail * far[at + ALPHA];
                    if (!seeksClasses) {
                        lambdas += tail * far[at + LAMBDA];
                        tail *= far[at + GAMMA];
                    }
                }
            } else {
                for (int move = firstMove[row], last = firstMove[row + 1]; move < last; move++) {
                    int at = WIDTH * target[move];
                    taus += weight[move] * far[at + TAU];
                    alphas += weight[move] * far[at + ALPHA];
                    if (!seeksClasses) {
                        lambdas += weight[move] * far[at + LAMBDA];
                    }
                }
            }
            double direct = corrects ? byNode[node] : cost[action];
            double leak = kappa + beta * lambdas;
            double outflow = leak + beta * up[action];
            double perOutflow = 1 / outflow;
            double alpha = (direct - trialGain + beta * alphas) * perOutflow;
            double tau = (1 + beta * taus) * perOutflow;
            // A true division, so that gamma is exactly 1 where nothing leaks: a jump may multiply a million of them.
            formulas.set(node, alpha, leak * perOutflow, tau, beta * up[action] / outflow);
            boolean isTame = tau < Decisions.CLOSED_TIME && Math.abs(alpha) < Tolerances.LARGEST_VALUE;

            if (screens) {
                double above = looksAbove && node > 0 ? byNode[parent[node]] : 0;
                double step = alpha - leak * perOutflow * above;
                double margin = Tolerances.IMPROVEMENT_IN_PASS
                        / 2
                        * (Math.abs(direct) + Math.abs(trialGain) + Math.abs(beta * alphas) + Math.abs(leak * above));
                boolean isOpen = !isTame;
                double slope = beta * step;
                int other = first;
                do {
                    if (!sharesRow) {
                        int otherRow = rows + other - first;
                        if (followsPaths) {
                            alphas = formulas.sum(otherRow, ALPHA);
                            lambdas = formulas.sum(otherRow, LAMBDA);
                        } else {
                            alphas = 0;
                            lambdas = 0;
                            for (int move = firstMove[otherRow], last = firstMove[otherRow + 1]; move < last; move++) {
                                int at = WIDTH * target[move];
                                lambdas += weight[move] * far[at + LAMBDA];
                                alphas += weight[move] * far[at + ALPHA];
                            }
                        }
                        leak = kappa + beta * lambdas;
                        if (compresses) {
                            formulas.keepLambda(otherRow, lambdas);
                        }
                    }
                    double bar = trialGain - beta * alphas + leak * (above + step) - margin;
                    do {
                        if (cost[other] - up[other] * slope < bar || (seeksClasses && up[other] == 0)) {
                            isOpen = true;
                        }
                    } while (++other < end && sharesRow);
                } while (other < end);
                if (compresses && sharesRow) {
                    formulas.keepLambda(rows, lambdas);
                }
                if (isOpen) {
                    action = decisions.best(node, action, above, report);
                    isTame = false;
                }
            }
            if (!isTame) {
                decisions.tame(node, action, report);
            }
            if (compresses) {
                formulas.publish(node, parent[node]);
            }
            if (action != before) {
                choice[node] = action;
                changed++;
            }
            neighbourWas = was;
            neighbourIs = action - first;
        }
        report.changed += changed;
    }
}
