package io.skipfree.engine.certificate;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * An answer to be checked, in costs and by node of the model's listing.
 *
 * @param choice indexes into the listing's actions
 * @param gain 0 unless the criterion is average
 * @param gains where the gain depends on the start. They then stand in for {@code gain}
 */
public record Claim(
        int[] choice, double gain, Digits values, @Nullable Digits gains) {

    /**
     * A number for each node, in enough digits that their differences keep theirs: {@code high + low}.
     *
     * @param step each number less that of its node's neighbour, which may be beyond even those digits; or empty
     * @param decimals the numbers in more digits, if any. Every difference is then taken from them
     */
    public record Digits(double[] high, double[] low, double[] step, BigDecimal @Nullable [] decimals) {

        /** Numbers that are exactly these doubles. */
        public static Digits of(double[] numbers) {
            return new Digits(numbers, new double[numbers.length], new double[0], null);
        }

        double difference(int from, int to) {
            return decimals == null
                    ? (high[to] - high[from]) + (low[to] - low[from])
                    : decimals[to].subtract(decimals[from]).doubleValue();
        }
    }
}
