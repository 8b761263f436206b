package io.skipfree.templates.inventory.item;

import io.skipfree.templates.inventory.demand.CountingUnit;
import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** An inventory's action names, derived on demand. Name 0 is "wait", and any other is a prefix and a number. */
public final class OrderNames extends AbstractList<String> implements RandomAccess {
    public static final int WAIT = 0;
    public static final String UP_TO = "order up to ";
    public static final String QUANTITY = "order ";

    private final String prefix;
    private final CountingUnit unit;
    private final int origin;
    private final int step;
    private final int size;

    /** Name i is for {@code origin + i * step} of the unit. */
    public OrderNames(String prefix, CountingUnit unit, int origin, int step, int size) {
        this.prefix = prefix;
        this.unit = unit;
        this.origin = origin;
        this.step = step;
        this.size = size;
    }

    /** The level in a name such as "order up to 60", or a number below every level. */
    public static long levelOf(String name, CountingUnit unit) {
        return numberAfter(UP_TO, name, unit);
    }

    public static long numberAfter(String prefix, String name, CountingUnit unit) {
        return unit.countNamed(name.startsWith(prefix) ? name.substring(prefix.length()) : null, Long.MIN_VALUE / 2);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public String get(int index) {
        return Objects.checkIndex(index, size) == WAIT ? "wait" : prefix + unit.name(origin + (long) index * step);
    }

    @Override
    public int indexOf(@Nullable Object name) {
        long index =
                name instanceof String text ? Math.max((numberAfter(prefix, text, unit) - origin) / step, WAIT) : WAIT;
        return index < size && get((int) index).equals(name) ? (int) index : -1;
    }

    @Override
    public boolean contains(@Nullable Object name) {
        return indexOf(name) >= 0;
    }
}
