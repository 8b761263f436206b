package io.skipfree.engine;

import io.skipfree.model.Criterion;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Map;

/**
 * The reference: Howard's policy iteration with Gaussian elimination in hundreds of digits. It knows nothing of trees.
 *
 * <p>The average criterion is the limit of vanishing discount. With a discount rate far below the inverse of any
 * hitting time, rate times value is each state's gain, for policies with several closed classes too.
 */
public final class Precise {
    private final Spec spec;
    private final MathContext digits;
    private final BigDecimal beta;
    private final BigDecimal kappa;
    private final BigDecimal sign;

    public Precise(Spec spec, Criterion criterion) {
        this.spec = spec;
        sign = BigDecimal.valueOf(spec.objective().signed(1));
        int smallness = criterion.isDiscounted() ? 15 : 40 + digitsOfLongestWait(spec);
        digits = new MathContext(2 * smallness + 60);
        if (criterion instanceof Criterion.DiscountFactor discount) {
            beta = new BigDecimal(discount.factor());
            kappa = BigDecimal.ONE.subtract(beta);
        } else {
            beta = BigDecimal.ONE;
            kappa = criterion instanceof Criterion.DiscountRate discount
                    ? new BigDecimal(discount.rate())
                    : BigDecimal.ONE.movePointLeft(smallness);
        }
    }

    /** No wait is longer than the inverse chance of taking the least likely move in every state. */
    private static int digitsOfLongestWait(Spec spec) {
        double sum = 0;
        for (var actions : spec.states()) {
            double worst = 1;
            for (Spec.Action action : actions) {
                var weights =
                        action.moves().values().stream().mapToDouble(w -> w).summaryStatistics();
                worst = Math.max(worst, Math.max(1, weights.getSum()) / weights.getMin());
            }
            sum += Math.log10(worst);
        }
        return (int) sum;
    }

    /** Discounted values in the user's sign. */
    public BigDecimal[] values(int[] policy) {
        BigDecimal[] amounts = new BigDecimal[spec.size()];
        Arrays.setAll(
                amounts,
                state -> new BigDecimal(
                        spec.states().get(state).get(policy[state]).amount()));
        return solve(policy, amounts);
    }

    /** The long-run share of time in one state from another. */
    public double share(int[] policy, int of, int from) {
        BigDecimal[] amounts = new BigDecimal[spec.size()];
        Arrays.setAll(amounts, state -> state == of ? BigDecimal.ONE : BigDecimal.ZERO);
        return perUnitTime(solve(policy, amounts)[from]);
    }

    public double perUnitTime(BigDecimal value) {
        return value.multiply(kappa).doubleValue();
    }

    public BigDecimal[] optimalValues(int[] start) {
        int[] policy = start.clone();
        while (true) {
            BigDecimal[] values = values(policy);
            boolean changed = false;
            for (int state = 0; state < spec.size(); state++) {
                BigDecimal best = new BigDecimal("-1e-35");
                for (int action = 0; action < spec.states().get(state).size(); action++) {
                    BigDecimal slack = slack(state, action, values);
                    if (slack.compareTo(best) < 0) {
                        best = slack;
                        policy[state] = action;
                        changed = true;
                    }
                }
            }
            if (!changed) {
                return values;
            }
        }
    }

    private BigDecimal slack(int state, int index, BigDecimal[] values) {
        Spec.Action action = spec.states().get(state).get(index);
        BigDecimal slack = new BigDecimal(action.amount()).subtract(kappa.multiply(values[state]));
        for (Map.Entry<Integer, Double> move : action.moves().entrySet()) {
            BigDecimal rise = values[move.getKey()].subtract(values[state]);
            slack = slack.add(beta.multiply(new BigDecimal(move.getValue())).multiply(rise));
        }
        return slack.multiply(sign);
    }

    private BigDecimal[] solve(int[] policy, BigDecimal[] right) {
        int size = spec.size();
        BigDecimal[][] matrix = new BigDecimal[size][size];
        for (int state = 0; state < size; state++) {
            BigDecimal[] row = matrix[state];
            Arrays.fill(row, BigDecimal.ZERO);
            row[state] = kappa;
            for (var move : spec.states().get(state).get(policy[state]).moves().entrySet()) {
                BigDecimal weight = beta.multiply(new BigDecimal(move.getValue()));
                row[state] = row[state].add(weight);
                row[move.getKey()] = row[move.getKey()].subtract(weight);
            }
        }
        for (int pivot = size - 1; pivot > 0; pivot--) {
            for (int row = 0; row < pivot; row++) {
                if (matrix[row][pivot].signum() != 0) {
                    BigDecimal factor = matrix[row][pivot].divide(matrix[pivot][pivot], digits);
                    for (int column = 0; column < pivot; column++) {
                        if (matrix[pivot][column].signum() != 0) {
                            matrix[row][column] =
                                    matrix[row][column].subtract(factor.multiply(matrix[pivot][column]), digits);
                        }
                    }
                    right[row] = right[row].subtract(factor.multiply(right[pivot]), digits);
                }
            }
        }
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < row; column++) {
                if (matrix[row][column].signum() != 0) {
                    right[row] = right[row].subtract(matrix[row][column].multiply(right[column]), digits);
                }
            }
            right[row] = right[row].divide(matrix[row][row], digits);
        }
        return right;
    }
}
