package io.skipfree.engine.certificate;

import static io.skipfree.engine.certificate.Misses.ROUNDING;

import io.skipfree.model.Listing;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Works out every action's slack, {@code c - g * duration + beta * sum of w * (h[j] - h[i]) - kappa * h[i]}, and its
 * scale, which is the sum of the magnitudes of those terms.
 */
final class Slacks {
    /** The share of a value that its two parts resolve. */
    private static final double RESOLUTION = 0x1p-100;

    /** The share of a gain that is added to the scale of its differences, unless they come from decimals. */
    private static final double GAIN_FLOOR = 1e-15;

    private static final double SMALLEST_SCALE = 1e-280;

    /**
     * How the future counts, for an action that lasts one unit of time.
     *
     * @param now the values one stage before the claim's, over a finite horizon. They replace the term in kappa
     */
    record Future(double beta, double kappa, double @Nullable [] now) {}

    private final Listing moves;
    private final Future future;
    private final Claim claim;
    private final Claim.Digits values;
    private final boolean hasSteps;

    /** By row, where rows are shared between nodes: the sums of w, of w * h and of w * |h|. */
    private final double[] rowSums;

    Slacks(Listing moves, Future future, Claim claim) {
        this.moves = moves;
        this.future = future;
        this.claim = claim;
        values = claim.values();
        hasSteps = values.step().length > 0;
        boolean sharesMuch = moves.rowOf().length > 0 && moves.rows() < moves.actions() / 2;
        rowSums = new double[sharesMuch ? 3 * moves.rows() : 0];
        for (int row = 0; 3 * row < rowSums.length; row++) {
            for (int move = moves.firstMove()[row]; move < moves.firstMove()[row + 1]; move++) {
                double term = moves.weight()[move] * values.high()[moves.target()[move]];
                rowSums[3 * row] += moves.weight()[move];
                rowSums[3 * row + 1] += term;
                rowSums[3 * row + 2] += Math.abs(term);
            }
        }
    }

    /** Is added to every scale, so that an equation whose terms all vanish is not held to a share of nothing. */
    double floor() {
        return Math.max(1e-9 * moves.costs().finest(), SMALLEST_SCALE);
    }

    /** What a cost paid at every decision of this length is divided by, to give the gain or the value. */
    double unit(double duration) {
        if (future.kappa == 0 || future.now != null) {
            return duration;
        }
        return duration == 1 ? future.kappa : -Math.expm1(duration * Math.log(future.beta));
    }

    void check(int from, int to, Misses misses) {
        boolean isPlain = hasSteps && moves.duration().length == 0 && claim.gains() == null && future.now == null;
        for (int node = from; node < to; node++) {
            int chosen = claim.choice()[node];
            if (chosen < moves.firstAction()[node] || chosen >= moves.firstAction()[node + 1] || !digitsAgree(node)) {
                misses.reject();
            } else if (isPlain && moves.firstRow()[node + 1] - moves.firstRow()[node] == 1) {
                checkOneRow(node, chosen, misses);
            } else {
                checkEachAction(node, chosen, misses);
            }
        }
    }

    /** The usual node of a queue, whose actions differ only in their cost and their move to the neighbour. */
    private void checkOneRow(int node, int chosen, Misses misses) {
        double[] step = values.step();
        double[] cost = moves.cost();
        double[] toNeighbour = moves.toNeighbour();
        double decay = future.kappa * values.high()[node];
        double direct = floor() + Math.abs(claim.gain()) + Math.abs(decay);
        double drift = 0;
        double size = 0;
        misses.doubt = 0;
        int row = moves.firstRow()[node];
        for (int move = moves.firstMove()[row], end = moves.firstMove()[row + 1]; move < end; move++) {
            double term = term(node, moves.target()[move], moves.weight()[move], direct, misses);
            drift += term;
            size += Math.abs(term);
        }
        double rowSlack = future.beta * drift - claim.gain() - decay;
        double rowScale = future.beta * size + direct;
        double perWeight = moves.neighbour()[node] < 0 ? 0 : -future.beta * step[node];
        for (int action = moves.firstAction()[node], end = moves.firstAction()[node + 1]; action < end; action++) {
            double rise = toNeighbour[action] * perWeight;
            double slack = cost[action] + rise + rowSlack;
            double scale = Math.abs(cost[action]) + Math.abs(rise) + rowScale;
            if (action == chosen || !(slack > ROUNDING * scale + misses.doubt)) {
                misses.note(slack, scale, unit(1), action == chosen);
            }
        }
    }

    private void checkEachAction(int node, int chosen, Misses misses) {
        Claim.Digits gains = claim.gains();
        double gain = gains == null ? claim.gain() : gains.high()[node];
        double value = values.high()[node];
        double[] now = future.now;
        for (int action = moves.firstAction()[node], end = moves.firstAction()[node + 1]; action < end; action++) {
            int row = moves.row(node, action);
            if (gains != null && worsensGain(node, action, gains, action == chosen, misses)) {
                continue;
            }
            double duration = moves.durationOf(action);
            double unit = unit(duration);
            double beta = duration == 1 ? future.beta : Math.pow(future.beta, duration);
            double decay = now != null ? now[node] - beta * value : future.kappa == 0 ? 0 : unit * value;
            double own = moves.cost()[action] - gain * duration - decay;
            double direct = floor()
                    + Math.abs(moves.cost()[action])
                    + Math.abs(gain * duration)
                    + (now != null ? Math.abs(now[node]) + Math.abs(beta * value) : Math.abs(decay));
            if (rowSums.length > 0 && action != chosen && isFarWorse(row, value, beta, own, direct)) {
                continue;
            }
            misses.doubt = 0;
            double drift = 0;
            if (moves.toNeighbour().length > 0 && moves.toNeighbour()[action] > 0) {
                drift = hasSteps
                        ? -moves.toNeighbour()[action] * values.step()[node]
                        : term(node, moves.neighbour()[node], moves.toNeighbour()[action], direct, misses);
            }
            double size = Math.abs(drift);
            for (int move = moves.firstMove()[row], last = moves.firstMove()[row + 1]; move < last; move++) {
                double term = term(node, moves.target()[move], moves.weight()[move], direct, misses);
                drift += term;
                size += Math.abs(term);
            }
            double slack = own + beta * drift;
            double scale = direct + beta * size;
            if (action == chosen || !(slack > ROUNDING * scale + misses.doubt)) {
                misses.note(slack, scale, unit, action == chosen);
            }
        }
    }

    /** Whether the slack is positive by more than a sum of whole values, rather than of differences, can be wrong. */
    private boolean isFarWorse(int row, double value, double beta, double own, double direct) {
        double weight = rowSums[3 * row];
        double lost = 0x1p-52 * (moves.firstMove()[row + 1] - moves.firstMove()[row] + 8);
        return own + beta * (rowSums[3 * row + 1] - weight * value)
                > lost * (rowSums[3 * row + 2] + weight * Math.abs(value) + direct);
    }

    /**
     * The first of the two equations where gains differ: no action leads to a better gain, and the chosen one to no
     * worse. Returns whether the action leads to a worse one, and so is free of the second equation.
     */
    private boolean worsensGain(int node, int action, Claim.Digits gains, boolean isChosen, Misses misses) {
        double floor = gains.decimals() == null ? GAIN_FLOOR * Math.abs(gains.high()[node]) : 0;
        double drift = 0;
        double scale = SMALLEST_SCALE;
        int row = moves.row(node, action);
        int first = moves.firstMove()[row];
        boolean hasNeighbour = moves.toNeighbour().length > 0 && moves.toNeighbour()[action] > 0;
        for (int move = hasNeighbour ? first - 1 : first; move < moves.firstMove()[row + 1]; move++) {
            int target = move < first ? moves.neighbour()[node] : moves.target()[move];
            double weight = move < first ? moves.toNeighbour()[action] : moves.weight()[move];
            if (target != node) {
                double term = weight * gains.difference(node, target);
                drift += term;
                scale += Math.abs(term) + weight * floor;
            }
        }
        misses.noteShare(isChosen ? Math.abs(drift) : -drift, scale);
        return !isChosen && drift > Certifier.TOLERANCE / 10 * scale;
    }

    /** Whether the forms in which a node's numbers are given say the same. */
    private boolean digitsAgree(int node) {
        double value = values.high()[node];
        BigDecimal[] decimals = values.decimals();
        if (!Double.isFinite(value) || (decimals != null && value != decimals[node].doubleValue())) {
            return false;
        }
        int neighbour = hasSteps ? moves.neighbour()[node] : -1;
        if (neighbour < 0) {
            return true;
        }
        double step = values.step()[node];
        double allowed = decimals != null ? 0 : ROUNDING * Math.abs(step) + RESOLUTION * Math.abs(value);
        // Steps that led round in a circle would define no values.
        return neighbour < node && Math.abs(values.difference(neighbour, node) - step) <= allowed + Double.MIN_NORMAL;
    }

    /** The weight times the target's value less the node's. */
    private double term(int node, int target, double weight, double direct, Misses misses) {
        if (hasSteps && moves.neighbour()[target] == node) {
            return weight * values.step()[target];
        }
        double term = weight * values.difference(node, target);
        // With steps, it is they that define the values. Without, only the rounding of the low parts' difference is
        // lost.
        double lost = weight
                * (hasSteps
                        ? RESOLUTION * Math.abs(values.high()[node])
                        : 0x1p-51 * Math.abs(values.low()[target] - values.low()[node]));
        if (lost <= ROUNDING * (Math.abs(term) + direct) || values.decimals() != null || target == node) {
            return term;
        }
        return termFromSteps(node, target, weight, term, lost, misses);
    }

    /**
     * Where the values do not resolve a difference, adds up the steps between, if they lead there. Steps that cancel
     * lose digits too, and what the better of the two ways loses counts against the claim.
     */
    private double termFromSteps(int node, int target, double weight, double term, double lost, Misses misses) {
        double sum = 0;
        double size = 0;
        int on = target;
        for (; hasSteps && on > node && moves.neighbour()[on] < on; on = moves.neighbour()[on]) {
            sum += values.step()[on];
            size += Math.abs(values.step()[on]);
        }
        double lostInSteps = on == node ? weight * ROUNDING * (size - Math.abs(sum)) : Double.POSITIVE_INFINITY;
        misses.doubt += Math.min(lost, lostInSteps);
        return lostInSteps <= lost ? weight * sum : term;
    }
}
