package io.skipfree.program.run;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One variable of a program's state.
 *
 * @param size the length of its list, or null if it is no list
 * @param low for names, 0; and {@code high} is the place of the last
 * @param names its values, or none if it is a number
 */
public record StateVariable(String name, @Nullable Integer size, long low, long high, List<String> names) {
    public int components() {
        return size == null ? 1 : size;
    }

    public double combinations() {
        return Math.pow((double) high - low + 1, components());
    }

    /** A Long or a String. */
    public Object value(long number) {
        return names.isEmpty() ? (Object) number : names.get((int) number);
    }
}
