package io.skipfree.engine.general;

import static java.math.BigDecimal.ZERO;

import io.skipfree.engine.general.DecimalElimination.Pivot;
import io.skipfree.engine.support.Resources;
import io.skipfree.engine.support.Tolerances;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Evaluates a policy in decimals, where doubles have too few digits for its values or too little range for its odds. */
final class ExactEvaluation {
    private static final int MOST_DIGITS = 1_000;

    private final Mdp mdp;
    private final int[] choice;
    private final Chain chain;
    private final MathContext digits;
    private final DecimalElimination elimination;
    final BigDecimal[] values;

    /** By component, if it is closed: its gain less the given one. */
    final BigDecimal[] excess;

    private final BigDecimal[] waits;

    private ExactEvaluation(Mdp mdp, int[] choice, Chain chain, int digits, long mostWork, Resources resources) {
        this.mdp = mdp;
        this.choice = choice;
        this.chain = chain;
        this.digits = new MathContext(digits);
        elimination = new DecimalElimination(mdp, choice, chain, this.digits, mostWork, resources);
        values = new BigDecimal[choice.length];
        excess = new BigDecimal[chain.count()];
        waits = new BigDecimal[choice.length];
    }

    /**
     * The values of a small model, or null if they would take more than so many multiplications.
     *
     * @param gains by state, which each pays for its time
     * @param sharesExcess whether every state pays the first closed component's excess too
     * @param spareDigits beyond those that the longest wait takes
     */
    static @Nullable ExactEvaluation of(
            Mdp mdp,
            int[] choice,
            Chain chain,
            double[] gains,
            boolean sharesExcess,
            int spareDigits,
            long mostWork,
            Resources resources) {
        for (int digits = spareDigits + 40; choice.length <= Tolerances.MOST_STATES_IN_DECIMALS; ) {
            ExactEvaluation evaluation = new ExactEvaluation(mdp, choice, chain, digits, mostWork, resources);
            for (int component = 0; component < chain.count(); component++) {
                if (!evaluation.solve(component, gains, sharesExcess && component > 0 ? evaluation.excess[0] : ZERO)) {
                    return null;
                }
            }
            int longest = Arrays.stream(evaluation.waits)
                    .mapToInt(wait -> wait.signum() * (wait.precision() - wait.scale()))
                    .max()
                    .orElseThrow();
            if (digits >= Math.min(MOST_DIGITS, spareDigits + 2 * longest)) {
                return evaluation;
            }
            digits = Math.min(MOST_DIGITS, spareDigits + 2 * longest + 4);
        }
        return null;
    }

    private boolean solve(int component, double[] gains, BigDecimal shared) {
        List<Pivot> order = elimination.eliminate(component);
        if (order.isEmpty()) {
            return false;
        }
        for (Pivot pivot : order) {
            int state = pivot.state;
            waits[state] = new BigDecimal(mdp.duration(choice[state]));
            values[state] = new BigDecimal(mdp.cost()[choice[state]])
                    .subtract(new BigDecimal(gains[state]).add(shared).multiply(waits[state]));
            elimination.forEachMove(
                    state,
                    false,
                    (to, weight) -> values[state] = elimination.plusProduct(values[state], weight, values[to]));
        }
        BigDecimal cycleCost = elimination.solve(order, values);
        BigDecimal cycleTime = elimination.solve(order, waits);
        excess[component] = chain.isClosed(component) ? cycleCost.divide(cycleTime, digits) : ZERO;
        for (Pivot pivot : order) {
            values[pivot.state] =
                    elimination.plusProduct(values[pivot.state], excess[component].negate(), waits[pivot.state]);
        }
        return true;
    }

    /** By state, the long-run share of time from this start; or null if that takes more than so many multiplications. */
    static double @Nullable [] longRun(
            Mdp mdp, int[] choice, Chain chain, int start, long mostWork, Resources resources) {
        ExactEvaluation evaluation = new ExactEvaluation(mdp, choice, chain, 18, mostWork, resources);
        Arrays.fill(evaluation.values, ZERO);
        evaluation.values[start] = BigDecimal.ONE;
        double[] share = new double[choice.length];
        for (int component = chain.componentOf(start); component >= 0; component--) {
            if (!evaluation.passThrough(component, share)) {
                return null;
            }
        }
        return share;
    }

    private boolean passThrough(int component, double[] share) {
        BigDecimal[] visits = values;
        int[] states = chain.members.of(component);
        if (Arrays.stream(states).allMatch(state -> visits[state].signum() == 0)) {
            return true;
        }
        List<Pivot> order = elimination.eliminate(component);
        if (order.isEmpty()) {
            return false;
        }
        elimination.solveReversed(order, visits);
        BigDecimal time = ZERO;
        for (int state : states) {
            elimination.forEachMove(
                    state,
                    false,
                    (to, weight) -> visits[to] = elimination.plusProduct(visits[to], weight, visits[state]));
            time = elimination.plusProduct(time, visits[state], new BigDecimal(mdp.duration(choice[state])));
        }
        if (chain.isClosed(component)) {
            BigDecimal perTime = visits[order.get(order.size() - 1).state].divide(time, digits);
            for (int state : states) {
                BigDecimal frequency = visits[state].multiply(perTime, digits);
                boolean isLost = frequency.precision() - frequency.scale() < -320;
                share[state] = isLost ? 0 : frequency.doubleValue() * mdp.duration(choice[state]);
            }
        }
        return true;
    }
}
