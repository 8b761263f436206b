package io.skipfree.engine.general;

import io.skipfree.engine.certificate.Claim;
import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A value for each state as the unevaluated sum {@code high + low}, so that differences keep their digits. */
final class StateValues {
    final double[] high;
    final double[] low;

    /** The same in more digits, where 32 are too few. */
    BigDecimal @Nullable [] decimals;

    StateValues(int states) {
        high = new double[states];
        low = new double[states];
    }

    void clear() {
        Arrays.fill(high, 0);
        Arrays.fill(low, 0);
    }

    /** Adds with no rounding error but in the low part. */
    void add(double[] correction) {
        for (int state = 0; state < high.length; state++) {
            double sum = high[state] + correction[state];
            double taken = sum - high[state];
            double error = (high[state] - (sum - taken)) + (correction[state] - taken) + low[state];
            high[state] = sum + error;
            low[state] = error - (high[state] - sum);
        }
    }

    void adopt(BigDecimal[] exact) {
        decimals = exact;
        Arrays.setAll(high, state -> exact[state].doubleValue());
        Arrays.fill(low, 0);
    }

    double difference(int from, int to) {
        return decimals == null
                ? (high[to] - high[from]) + (low[to] - low[from])
                : decimals[to].subtract(decimals[from]).doubleValue();
    }

    /** The greatest magnitude, which is NaN if any value is. */
    double largest() {
        double largest = 0;
        for (double value : high) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    /** The values of other states, each of which stands for one of these. */
    StateValues spreadOver(int[] standsFor) {
        StateValues spread = new StateValues(standsFor.length);
        Arrays.setAll(spread.high, state -> high[standsFor[state]]);
        Arrays.setAll(spread.low, state -> low[standsFor[state]]);
        BigDecimal[] exact = decimals;
        if (exact != null) {
            spread.decimals =
                    Arrays.stream(standsFor).mapToObj(one -> exact[one]).toArray(BigDecimal[]::new);
        }
        return spread;
    }

    Claim.Digits digits() {
        return new Claim.Digits(high, low, new double[0], decimals);
    }
}
