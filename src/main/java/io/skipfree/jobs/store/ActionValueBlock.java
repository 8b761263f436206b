package io.skipfree.jobs.store;

import static io.skipfree.jobs.store.BlockBytes.take;

import io.skipfree.analysis.values.ActionValues;
import io.skipfree.model.Model;
import java.nio.ByteBuffer;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The values of the actions of neighbouring states. Big-endian:
 *
 * <pre>
 * int      rows
 * int[]    by row, its first entry, and one more for the end
 * int      the number of distinct names, then each as a text of {@link BlockBytes}
 * int[]    by entry, the index of its name
 * double[] by entry, its value, or NaN if it has none
 * </pre>
 */
public record ActionValueBlock(int[] first, List<String> names, int[] nameOf, double[] values) {

    static ActionValueBlock of(Model model, ActionValues source, int stage, int from, int to) {
        int[] first = new int[to - from + 1];
        for (int state = from; state < to; state++) {
            first[state - from + 1] = first[state - from] + model.actionCount(state);
        }
        int[] nameOf = new int[first[to - from]];
        double[] values = new double[nameOf.length];
        Map<Integer, Integer> used = new LinkedHashMap<>();
        for (int state = from, entry = 0; state < to; state++) {
            for (int action = 0; action < model.actionCount(state); action++, entry++) {
                nameOf[entry] = used.computeIfAbsent(model.actionNameIndex(state, action), unused -> used.size());
                values[entry] = source.of(stage, state, action);
            }
        }
        return new ActionValueBlock(
                first, used.keySet().stream().map(model.actionNames()::get).toList(), nameOf, values);
    }

    /** A view, so that a page of rows holds no object for each action. */
    public Map<String, Double> row(int row) {
        return new AbstractMap<>() {
            @Override
            public Set<Entry<String, Double>> entrySet() {
                return new AbstractSet<>() {
                    @Override
                    public Iterator<Entry<String, Double>> iterator() {
                        return entries(row)
                                .mapToObj(entry -> Map.entry(names.get(nameOf[entry]), values[entry]))
                                .iterator();
                    }

                    @Override
                    public int size() {
                        return (int) entries(row).count();
                    }
                };
            }
        };
    }

    private IntStream entries(int row) {
        return IntStream.range(first[row], first[row + 1]).filter(entry -> Double.isFinite(values[entry]));
    }

    byte[] encode() {
        ByteBuffer out = ByteBuffer.allocate(8 + 4 * first.length + BlockBytes.bytesOf(names) + 12 * values.length);
        take(out.putInt(first.length - 1), 4 * first.length).asIntBuffer().put(first);
        out.putInt(names.size());
        names.forEach(name -> BlockBytes.putText(out, name));
        take(out, 4 * nameOf.length).asIntBuffer().put(nameOf);
        out.asDoubleBuffer().put(values);
        return out.array();
    }

    public static ActionValueBlock decode(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        int[] first = new int[in.getInt() + 1];
        take(in, 4 * first.length).asIntBuffer().get(first);
        List<String> names = BlockBytes.getTexts(in, in.getInt());
        int[] nameOf = new int[first[first.length - 1]];
        double[] values = new double[nameOf.length];
        take(in, 4 * nameOf.length).asIntBuffer().get(nameOf);
        in.asDoubleBuffer().get(values);
        return new ActionValueBlock(first, names, nameOf, values);
    }
}
