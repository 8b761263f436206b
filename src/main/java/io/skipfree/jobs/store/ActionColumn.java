package io.skipfree.jobs.store;

import io.skipfree.templates.advice.NamedPolicy;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The actions of neighbouring states. It is stored as the number of distinct names, each as a text of {@link
 * BlockBytes}, and then by row a short that indexes them, unless there is only one name. As a block of its own it
 * begins with the number of rows.
 */
public record ActionColumn(List<String> names, short[] indices) {
    static ActionColumn of(NamedPolicy policy, int from, int to) {
        Map<Integer, Integer> used = new LinkedHashMap<>();
        short[] indices = new short[to - from];
        int previous = -1;
        short index = 0;
        for (int state = from; state < to; state++) {
            int name = policy.nameInState().applyAsInt(state);
            if (name != previous) {
                index = used.computeIfAbsent(name, unused -> used.size()).shortValue();
                previous = name;
            }
            indices[state - from] = index;
        }
        return new ActionColumn(used.keySet().stream().map(policy.names()::get).toList(), indices);
    }

    public String action(int row) {
        return names.get(indices[row]);
    }

    public byte[] encode() {
        ByteBuffer out = ByteBuffer.allocate(4 + bytes()).putInt(indices.length);
        put(out);
        return out.array();
    }

    public static ActionColumn decode(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        return get(in, in.getInt());
    }

    int bytes() {
        return 4 + BlockBytes.bytesOf(names) + (names.size() > 1 ? 2 * indices.length : 0);
    }

    void put(ByteBuffer out) {
        out.putInt(names.size());
        names.forEach(name -> BlockBytes.putText(out, name));
        if (names.size() > 1) {
            BlockBytes.take(out, 2 * indices.length).asShortBuffer().put(indices);
        }
    }

    static ActionColumn get(ByteBuffer in, int rows) {
        List<String> names = BlockBytes.getTexts(in, in.getInt());
        short[] indices = new short[rows];
        if (names.size() > 1) {
            BlockBytes.take(in, 2 * rows).asShortBuffer().get(indices);
        }
        return new ActionColumn(names, indices);
    }
}
