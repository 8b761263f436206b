package io.skipfree.engine.tree;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import io.skipfree.engine.Monitor;
import io.skipfree.engine.support.Tolerances;
import io.skipfree.model.Layout;
import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Evaluates a small model's policy in as many digits as it needs.
 *
 * <p>Refinement stalls where a jump joins two values that agree in more digits than {@link NodeValues} holds. This is the
 * same elimination as {@link UpwardPass}, but far slower and with no path compression, hence the limits.
 */
final class DecimalEvaluation {
    private static final long MOST_PATH_STEPS = 200_000;
    private static final int SPARE_DIGITS = 50;
    private static final int MOST_DIGITS = 700;

    /** A value as a function of an ancestor's, as in {@link ValueFormulas}, at a trial gain of 0. */
    private record Formula(BigDecimal alpha, BigDecimal lambda, BigDecimal tau, BigDecimal gamma) {}

    private final Equations equations;
    private final Layout layout;
    private final int[] choice;
    private final MathContext digits;
    private final Formula[] formulas;

    /** Whether the policy's moves are few and short enough. */
    static boolean isAffordable(Layout layout, int[] choice) {
        if (layout.nodes() > Tolerances.MOST_STATES_IN_DECIMALS) {
            return false;
        }
        int[] depth = layout.depths();
        long steps = 0;
        for (int node = 0; node < depth.length; node++) {
            int row = layout.row(node, choice[node]);
            for (int move = layout.firstMove()[row]; move < layout.firstMove()[row + 1]; move++) {
                steps += depth[layout.target()[move]] - depth[node];
            }
        }
        return steps <= MOST_PATH_STEPS;
    }

    /** The eliminator's last pass must have found that every state leads to the anchor. Its times set the precision. */
    DecimalEvaluation(Equations equations, Eliminator eliminator, int anchor, Monitor monitor) {
        this.equations = equations;
        layout = equations.layout();
        choice = eliminator.choice();
        double longest = 1;
        for (int node = 0; node < layout.nodes(); node++) {
            longest = Math.max(longest, eliminator.formulas().own[ValueFormulas.WIDTH * node + ValueFormulas.TAU]);
        }
        digits = new MathContext((int) Math.min(MOST_DIGITS, SPARE_DIGITS + 2 * Math.log10(longest)));
        formulas = new Formula[layout.nodes()];
        for (int node = formulas.length - 1; node >= 0; node--) {
            monitor.checkpoint();
            formulas[node] = node == anchor ? new Formula(ZERO, ONE, ZERO, ZERO) : eliminate(node);
        }
    }

    /** What is left of the anchor's equation gives the gain. */
    BigDecimal gain(int anchor) {
        Formula stay = stayAt(anchor);
        Formula above = path(layout.parent()[anchor], -1, new BigDecimal(layout.up()[choice[anchor]]));
        return stay.alpha.add(above.alpha, digits).divide(stay.tau.add(above.tau, digits), digits);
    }

    BigDecimal[] values(BigDecimal gain) {
        BigDecimal[] values = new BigDecimal[formulas.length];
        for (int node = 0; node < formulas.length; node++) {
            Formula formula = formulas[node];
            BigDecimal above = node == 0 ? ZERO : values[layout.parent()[node]];
            values[node] = plusProduct(plusProduct(formula.alpha, gain.negate(), formula.tau), formula.gamma, above);
        }
        return values;
    }

    private Formula eliminate(int node) {
        Formula stay = stayAt(node);
        BigDecimal outflow = stay.lambda.add(stay.gamma, digits);
        return new Formula(
                stay.alpha.divide(outflow, digits),
                stay.lambda.divide(outflow, digits),
                stay.tau.divide(outflow, digits),
                stay.gamma.divide(outflow, digits));
    }

    /** The node's formula before it is divided by its outflow. */
    private Formula stayAt(int node) {
        int action = choice[node];
        int row = layout.row(node, action);
        BigDecimal beta = new BigDecimal(equations.beta());
        BigDecimal alpha = new BigDecimal(layout.cost()[action]);
        BigDecimal lambda = new BigDecimal(equations.kappa());
        BigDecimal tau = ONE;
        for (int move = layout.firstMove()[row]; move < layout.firstMove()[row + 1]; move++) {
            Formula jump = path(layout.target()[move], node, beta.multiply(new BigDecimal(layout.weight()[move])));
            alpha = alpha.add(jump.alpha, digits);
            lambda = lambda.add(jump.lambda, digits);
            tau = tau.add(jump.tau, digits);
        }
        return new Formula(alpha, lambda, tau, beta.multiply(new BigDecimal(layout.up()[action])));
    }

    /** The weight times the formula from a node to its ancestor. */
    private Formula path(int from, int ancestor, BigDecimal weight) {
        Formula sum = new Formula(ZERO, ZERO, ZERO, weight);
        for (int node = from; node != ancestor; node = layout.parent()[node]) {
            Formula formula = formulas[node];
            sum = new Formula(
                    plusProduct(sum.alpha, sum.gamma, formula.alpha),
                    plusProduct(sum.lambda, sum.gamma, formula.lambda),
                    plusProduct(sum.tau, sum.gamma, formula.tau),
                    sum.gamma.multiply(formula.gamma, digits));
        }
        return sum;
    }

    private BigDecimal plusProduct(BigDecimal sum, BigDecimal left, BigDecimal right) {
        return sum.add(left.multiply(right), digits);
    }
}
