package io.skipfree.templates.inventory;

import io.skipfree.model.StateNames;
import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** An inventory's action names, derived on demand. Name 0 is "wait", and any other orders up to that state. */
final class OrderNames extends AbstractList<String> implements RandomAccess {
    private static final String WAIT = "wait";
    private static final String ORDER = "order up to ";

    private final StateNames levels;
    private final int size;

    OrderNames(StateNames levels, int size) {
        this.levels = levels;
        this.size = size;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public String get(int index) {
        return Objects.checkIndex(index, size) == 0 ? WAIT : ORDER + levels.name(index);
    }

    @Override
    public int indexOf(@Nullable Object name) {
        if (name instanceof String text && text.startsWith(ORDER)) {
            int level = levels.find(text.substring(ORDER.length()));
            return level > 0 ? level : -1;
        }
        return WAIT.equals(name) ? 0 : -1;
    }

    @Override
    public boolean contains(@Nullable Object name) {
        return indexOf(name) >= 0;
    }
}
