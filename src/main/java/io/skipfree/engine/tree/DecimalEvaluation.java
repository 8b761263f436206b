package io.skipfree.engine.tree;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import io.skipfree.engine.Monitor;
import io.skipfree.model.Layout;
import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Evaluates a small model's policy in as many digits as it needs.
 *
 * <p>Refinement stalls where a jump links two values that agree in more digits than {@link Values} holds. This is the
 * same elimination as {@link Pass}, but far slower and with no path compression, hence the limits.
 */
final class DecimalEvaluation {
    private static final int MOST_NODES = 5_000;
    private static final long MOST_PATH_STEPS = 200_000;
    private static final int SPARE_DIGITS = 50;
    private static final int MOST_DIGITS = 700;

    /** A value as a function of an ancestor's, as in {@link Links}, at a trial gain of 0. */
    private record Link(BigDecimal alpha, BigDecimal lambda, BigDecimal tau, BigDecimal gamma) {}

    private final Equations equations;
    private final Layout layout;
    private final int[] choice;
    private final MathContext digits;
    private final Link[] links;

    /** Whether the policy's moves are few and short enough. */
    static boolean isAffordable(Layout layout, int[] choice) {
        if (layout.nodes() > MOST_NODES) {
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

    /** The kernel's last pass must have found that every state leads to the anchor. Its times set the precision. */
    DecimalEvaluation(Equations equations, Kernel kernel, int anchor, Monitor monitor) {
        this.equations = equations;
        layout = equations.layout();
        choice = kernel.choice();
        double longest = 1;
        for (int node = 0; node < layout.nodes(); node++) {
            longest = Math.max(longest, kernel.links().own[Links.WIDTH * node + Links.TAU]);
        }
        digits = new MathContext((int) Math.min(MOST_DIGITS, SPARE_DIGITS + 2 * Math.log10(longest)));
        links = new Link[layout.nodes()];
        for (int node = links.length - 1; node >= 0; node--) {
            monitor.checkpoint();
            links[node] = node == anchor ? new Link(ZERO, ONE, ZERO, ZERO) : eliminate(node);
        }
    }

    /** What is left of the anchor's equation gives the gain. */
    BigDecimal gain(int anchor) {
        Link stay = stayAt(anchor);
        Link above = path(layout.parent()[anchor], -1, new BigDecimal(layout.up()[choice[anchor]]));
        return stay.alpha.add(above.alpha, digits).divide(stay.tau.add(above.tau, digits), digits);
    }

    BigDecimal[] values(BigDecimal gain) {
        BigDecimal[] values = new BigDecimal[links.length];
        for (int node = 0; node < links.length; node++) {
            Link link = links[node];
            BigDecimal above = node == 0 ? ZERO : values[layout.parent()[node]];
            values[node] = plusProduct(plusProduct(link.alpha, gain.negate(), link.tau), link.gamma, above);
        }
        return values;
    }

    private Link eliminate(int node) {
        Link stay = stayAt(node);
        BigDecimal outflow = stay.lambda.add(stay.gamma, digits);
        return new Link(
                stay.alpha.divide(outflow, digits),
                stay.lambda.divide(outflow, digits),
                stay.tau.divide(outflow, digits),
                stay.gamma.divide(outflow, digits));
    }

    /** The node's link before it is divided by its outflow. */
    private Link stayAt(int node) {
        int action = choice[node];
        int row = layout.row(node, action);
        BigDecimal beta = new BigDecimal(equations.beta());
        BigDecimal alpha = new BigDecimal(layout.cost()[action]);
        BigDecimal lambda = new BigDecimal(equations.kappa());
        BigDecimal tau = ONE;
        for (int move = layout.firstMove()[row]; move < layout.firstMove()[row + 1]; move++) {
            Link jump = path(layout.target()[move], node, beta.multiply(new BigDecimal(layout.weight()[move])));
            alpha = alpha.add(jump.alpha, digits);
            lambda = lambda.add(jump.lambda, digits);
            tau = tau.add(jump.tau, digits);
        }
        return new Link(alpha, lambda, tau, beta.multiply(new BigDecimal(layout.up()[action])));
    }

    /** The weight times the link from a node to its ancestor. */
    private Link path(int from, int ancestor, BigDecimal weight) {
        Link sum = new Link(ZERO, ZERO, ZERO, weight);
        for (int node = from; node != ancestor; node = layout.parent()[node]) {
            Link link = links[node];
            sum = new Link(
                    plusProduct(sum.alpha, sum.gamma, link.alpha),
                    plusProduct(sum.lambda, sum.gamma, link.lambda),
                    plusProduct(sum.tau, sum.gamma, link.tau),
                    sum.gamma.multiply(link.gamma, digits));
        }
        return sum;
    }

    private BigDecimal plusProduct(BigDecimal sum, BigDecimal left, BigDecimal right) {
        return sum.add(left.multiply(right), digits);
    }
}
