package io.skipfree.templates.variables;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One part of a state. Its value is a {@link #number}, or one of its names, or a list of either.
 *
 * @param size the length of its list, {@link #ANY_SIZE}, or null if it is no list
 * @param low the least number, or null for names and where there is no edge
 * @param whole whether a fraction is refused
 * @param names null for numbers
 * @param required false if some states lack it
 */
public record Variable(
        String name,
        @Nullable Integer size,
        @Nullable Number low,
        @Nullable Number high,
        boolean whole,
        @Nullable List<String> names,
        boolean required) {

    public static final int ANY_SIZE = -1;

    public static Variable whole(String name, long low, long high) {
        return new Variable(name, null, low, high, true, null, true);
    }

    /** A number that may have a fraction. An infinite edge is none. */
    public static Variable quantity(String name, double low, double high) {
        return new Variable(
                name,
                null,
                Double.isFinite(low) ? number(low) : null,
                Double.isFinite(high) ? number(high) : null,
                false,
                null,
                true);
    }

    public static Variable named(String name, List<String> names) {
        return new Variable(name, null, null, null, false, names, true);
    }

    /** A list of so many like this one. */
    public Variable list(int length) {
        return new Variable(name, length, low, high, whole, names, required);
    }

    public Variable optional() {
        return new Variable(name, size, low, high, whole, names, false);
    }

    /** A whole number as a {@code Long} and any other as a {@code Double}, so that equal numbers are equal values. */
    public static Number number(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e18 ? (Number) (long) value : (Number) value;
    }

    /** The same for a number as it stands in a name. A whole one keeps all of its 64 bits. */
    public static Number number(String text) {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException notWhole) {
            return number(new BigDecimal(text).doubleValue());
        }
    }

    /** The value with each number that is past the range moved to its edge. */
    public Object clamp(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(this::clamp).toList();
        }
        if (value instanceof Number number) {
            if (low != null && number.doubleValue() < low.doubleValue()) {
                return low;
            }
            if (high != null && number.doubleValue() > high.doubleValue()) {
                return high;
            }
        }
        return value;
    }
}
