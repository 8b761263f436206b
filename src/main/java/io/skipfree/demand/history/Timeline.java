package io.skipfree.demand.history;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The periods that the histories of one catalogue share, oldest first.
 *
 * @param period null if their length is not known
 * @param first the {@linkplain Period#of number} of the first period, or null if they have no dates
 * @param names what messages call each period, by its index
 */
public record Timeline(@Nullable Period period, @Nullable Integer first, int length, IntFunction<String> names) {

    public static Timeline dated(Period period, int first, int length) {
        return new Timeline(period, first, length, index -> period.name(first + index));
    }

    public String name(int index) {
        return names.apply(index);
    }

    /** As in "from 2024-01 to 2024-12". */
    public String range() {
        return "from " + name(0) + " to " + name(length - 1);
    }
}
