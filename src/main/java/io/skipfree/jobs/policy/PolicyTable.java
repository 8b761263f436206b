package io.skipfree.jobs.policy;

import io.skipfree.jobs.store.ActionColumn;
import io.skipfree.jobs.store.NameIndex;
import io.skipfree.jobs.store.StateBlock;
import io.skipfree.jobs.store.StoredJson;
import io.skipfree.model.StateNames;
import io.skipfree.templates.Templates;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A version's action by state. Finding one reads up to three blocks, whatever the size, and they are then kept. */
final class PolicyTable {
    private static final int BYTES_PER_TEXT = 64;

    /** The version was deleted while it was being read. */
    static final class Gone extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private record BlockKey(String id, PolicyBlock.Kind kind, int number) {}

    /** A block of names as one text, which takes a fraction of the memory of a text for each. */
    private record PackedNames(String joined, int[] starts) {
        static PackedNames of(String[] names) {
            int[] starts = new int[names.length + 1];
            for (int row = 0; row < names.length; row++) {
                starts[row + 1] = starts[row] + names[row].length();
            }
            return new PackedNames(String.join("", names), starts);
        }

        String name(int row) {
            return joined.substring(starts[row], starts[row + 1]);
        }
    }

    /** One state's row. */
    record Row(int stage, String state, String action) {}

    private final String id;
    private final PolicyDefinition definition;
    private final PolicyStore store;
    private final WeightedCache cache;
    private final @Nullable StateNames derivedNames;
    private final int blocks;

    PolicyTable(String id, PolicyDefinition definition, PolicyStore store, WeightedCache cache) {
        this.id = id;
        this.definition = definition;
        this.store = store;
        this.cache = cache;
        derivedNames = definition.naming() == null ? null : Templates.names(definition.naming());
        blocks = StateBlock.count(definition.states());
    }

    /** The state with exactly this name, or -1. */
    int find(String name) {
        if (derivedNames != null) {
            return derivedNames.find(name);
        }
        int hash = NameIndex.hash(definition.seed(), name);
        byte[] bucket = cached(
                PolicyBlock.Kind.NAME_INDEX,
                NameIndex.bucketOf(hash, blocks),
                byte[].class,
                data -> data,
                data -> data.length);
        for (int state : NameIndex.candidates(bucket, hash)) {
            if (name(state).equals(name)) {
                return state;
            }
        }
        return -1;
    }

    String name(int state) {
        return derivedNames != null
                ? derivedNames.name(state)
                : cached(
                                PolicyBlock.Kind.NAMES,
                                state / StateBlock.STATES,
                                PackedNames.class,
                                data -> PackedNames.of(StoredJson.read(data, String[].class)),
                                names -> 2L * names.joined.length() + 4L * names.starts.length)
                        .name(state % StateBlock.STATES);
    }

    /** A policy that is the same at every stage has only the first. */
    String action(int stage, int state) {
        return cached(
                        PolicyBlock.Kind.ACTIONS,
                        Math.min(stage, definition.stages() - 1) * blocks + state / StateBlock.STATES,
                        ActionColumn.class,
                        ActionColumn::decode,
                        column -> 2L * column.indices().length
                                + column.names().stream()
                                        .mapToLong(name -> BYTES_PER_TEXT + 2L * name.length())
                                        .sum())
                .action(state % StateBlock.STATES);
    }

    /** Every row, stage by stage. It goes past the cache, which is for look-ups. */
    Iterator<Row> rows() {
        return new Iterator<>() {
            private Iterator<Row> block = Collections.emptyIterator();
            private int next;

            @Override
            public boolean hasNext() {
                return block.hasNext() || next < blocks * definition.stages();
            }

            @Override
            public Row next() {
                if (!block.hasNext()) {
                    block = rows(next++);
                }
                return block.next();
            }
        };
    }

    private Iterator<Row> rows(int number) {
        ActionColumn actions = ActionColumn.decode(read(PolicyBlock.Kind.ACTIONS, number));
        int first = number % blocks * StateBlock.STATES;
        StateNames derived = derivedNames;
        IntFunction<String> names = derived != null
                ? row -> derived.name(first + row)
                : List.of(StoredJson.read(read(PolicyBlock.Kind.NAMES, number % blocks), String[].class))::get;
        return IntStream.range(0, actions.indices().length)
                .mapToObj(row -> new Row(number / blocks, names.apply(row), actions.action(row)))
                .iterator();
    }

    private <T> T cached(
            PolicyBlock.Kind kind, int number, Class<T> type, Function<byte[], T> decode, ToLongFunction<T> weight) {
        return cache.get(new BlockKey(id, kind, number), type, () -> decode.apply(read(kind, number)), weight);
    }

    private byte[] read(PolicyBlock.Kind kind, int number) {
        return store.block(id, kind, number).orElseThrow(Gone::new);
    }
}
