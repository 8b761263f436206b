package io.skipfree.jobs.policy;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Keeps values up to a total weight in bytes, and drops the least recently used. Loading holds no lock. */
final class WeightedCache {
    /** Of an entry and its key, roughly. */
    private static final int OVERHEAD = 256;

    private record Entry(Object value, long weight) {}

    private final Map<Object, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);
    private final long capacity;
    private long held;

    WeightedCache(long capacity) {
        this.capacity = capacity;
    }

    <T> T get(Object key, Class<T> type, Supplier<T> load, ToLongFunction<T> weight) {
        T value = find(key, type);
        if (value == null) {
            value = load.get();
            put(key, value, weight.applyAsLong(value));
        }
        return value;
    }

    synchronized <T> @Nullable T find(Object key, Class<T> type) {
        Entry entry = entries.get(key);
        return entry == null ? null : type.cast(entry.value);
    }

    synchronized void put(Object key, Object value, long weight) {
        Entry replaced = entries.put(key, new Entry(value, weight + OVERHEAD));
        held += weight + OVERHEAD - (replaced == null ? 0 : replaced.weight);
        for (Iterator<Entry> oldest = entries.values().iterator(); held > capacity; oldest.remove()) {
            held -= oldest.next().weight;
        }
    }
}
