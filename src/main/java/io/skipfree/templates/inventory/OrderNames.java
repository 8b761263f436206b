package io.skipfree.templates.inventory;

import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** An inventory's action names, derived on demand. Name 0 is "wait", and any other is a prefix and a number. */
final class OrderNames extends AbstractList<String> implements RandomAccess {
    static final int WAIT = 0;
    static final String UP_TO = "order up to ";
    static final String QUANTITY = "order ";

    private final String prefix;
    private final int origin;
    private final int step;
    private final int size;

    /** Name i has the number {@code origin + i * step}. */
    OrderNames(String prefix, int origin, int step, int size) {
        this.prefix = prefix;
        this.origin = origin;
        this.step = step;
        this.size = size;
    }

    /** The level in a name such as "order up to 60", or a number below every level. */
    static long levelOf(String name) {
        return numberAfter(UP_TO, name);
    }

    static long numberAfter(String prefix, String name) {
        return number(name.startsWith(prefix) ? name.substring(prefix.length()) : null, Long.MIN_VALUE / 2);
    }

    static long number(@Nullable String text, long otherwise) {
        try {
            return text == null ? otherwise : Integer.parseInt(text);
        } catch (NumberFormatException notANumber) {
            return otherwise;
        }
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public String get(int index) {
        return Objects.checkIndex(index, size) == WAIT ? "wait" : prefix + (origin + index * step);
    }

    @Override
    public int indexOf(@Nullable Object name) {
        long index = name instanceof String text ? Math.max((numberAfter(prefix, text) - origin) / step, WAIT) : WAIT;
        return index < size && get((int) index).equals(name) ? (int) index : -1;
    }

    @Override
    public boolean contains(@Nullable Object name) {
        return indexOf(name) >= 0;
    }
}
