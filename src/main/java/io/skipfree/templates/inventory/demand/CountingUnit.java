package io.skipfree.templates.inventory.demand;

import io.skipfree.model.StateNames;
import io.skipfree.templates.common.Json;
import io.skipfree.templates.common.Sizes;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The quantity, in the user's units, that a model counts as one. It is a decimal, so that 3 of 0.1 read as 0.3. */
public final class CountingUnit {

    /** A quantity this close to a whole count, as a share of it, is one that binary fractions have blurred. */
    private static final double BLUR = 1e-12;

    private static final MathContext DIGITS = new MathContext(12);
    private static final int LONGEST_NAME = 40;

    public static final CountingUnit ONE = of(1);

    private final BigDecimal exact;
    private final double size;

    private CountingUnit(BigDecimal exact) {
        this.exact = exact;
        size = exact.doubleValue();
    }

    public static CountingUnit of(double size) {
        return new CountingUnit(new BigDecimal(size).round(DIGITS).stripTrailingZeros());
    }

    public double size() {
        return size;
    }

    public boolean isOne() {
        return size == 1;
    }

    /** How many of these a quantity is, which need not be whole. */
    public double count(double quantity) {
        double count = quantity / size;
        return Math.abs(count - Math.rint(count)) <= Math.min(BLUR * Math.abs(count), 1e-3) ? Math.rint(count) : count;
    }

    public boolean divides(double quantity) {
        double count = count(quantity);
        return count == Math.rint(count);
    }

    private BigDecimal times(long count) {
        return exact.multiply(BigDecimal.valueOf(count)).stripTrailingZeros();
    }

    /** A count in the user's units, as a JSON value. */
    public Number quantity(long count) {
        return isOne() ? (Number) count : plain(times(count));
    }

    /** A whole number as a {@code Long}, which is written with no decimal point, and any other as a {@code Double}. */
    public static Number plain(BigDecimal quantity) {
        double value = quantity.doubleValue();
        return value == Math.rint(value) && Math.abs(value) < 1e18 ? (Number) (long) value : (Number) value;
    }

    /** The same as it stands in the name of a state or an action. */
    public String name(long count) {
        return isOne() ? Long.toString(count) : times(count).toPlainString();
    }

    /** The count that a name stands for, if it is a number that this unit divides. */
    public long countNamed(@Nullable String name, long otherwise) {
        try {
            double count = name == null || name.length() > LONGEST_NAME ? Double.NaN : count(Double.parseDouble(name));
            return count == (int) count ? (long) count : otherwise;
        } catch (NumberFormatException notANumber) {
            return otherwise;
        }
    }

    /** The same for a sentence. */
    public String words(long count) {
        return words(quantity(count));
    }

    public static String words(Number quantity) {
        BigDecimal value = new BigDecimal(quantity.toString()).stripTrailingZeros();
        return String.format(Locale.ROOT, "%,." + Math.max(value.scale(), 0) + "f", value);
    }

    /** The names of so many levels of stock, from the first up. */
    public StateNames levels(int first, int count) {
        return isOne() ? StateNames.numbered(first, count) : new Levels(this, first, count);
    }

    private record Levels(CountingUnit unit, int first, int count) implements StateNames {
        @Override
        public String name(int state) {
            return unit.name((long) first + state);
        }

        @Override
        public int find(String name) {
            long state = unit.countNamed(name, first - 1L) - first;
            return state >= 0 && state < count && name((int) state).equals(name) ? (int) state : -1;
        }
    }

    /** What is stored of {@link #levels}. */
    public Map<String, Object> naming(int first, int count) {
        return isOne()
                ? Sizes.numbered(first, count)
                : Json.object("kind", "levels", "first", first, "count", count, "unit", size);
    }
}
