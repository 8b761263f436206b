package io.skipfree.jobs.store;

import static io.skipfree.jobs.store.BlockBytes.bytesOf;
import static io.skipfree.jobs.store.BlockBytes.getTexts;
import static io.skipfree.jobs.store.BlockBytes.putText;
import static io.skipfree.jobs.store.BlockBytes.take;

import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The results of up to {@link #STATES} neighbouring states, by column. Big-endian; flags 4 and 8 came with format 2:
 *
 * <pre>
 * int      rows
 * byte     flags: 1 = has probabilities (else all are 0), 2 = has names, 4 = has gains, 8 = has mixes
 *          the {@link ActionColumn}
 * double[] values
 * double[] probabilities
 * text[]   names
 * double[] gains
 * int      the number of mixes, then each as its row, its number of actions, and a text and a double for each
 * </pre>
 *
 * @param names null where they are derived, or kept with the first stage
 * @param mixes by row
 */
public record StateBlock(
        ActionColumn actions,
        double[] values,
        double[] probabilities,
        @Nullable List<String> names,
        double @Nullable [] gains,
        Map<Integer, Map<String, Double>> mixes) {

    public static final int STATES = 1024;

    private static final int HAS_PROBABILITIES = 1;
    private static final int HAS_NAMES = 2;
    private static final int HAS_GAINS = 4;
    private static final int HAS_MIXES = 8;

    public byte[] encode() {
        int rows = values.length;
        boolean hasProbabilities = false;
        for (double probability : probabilities) {
            hasProbabilities |= probability != 0;
        }
        List<String> stored = names == null ? List.of() : names;
        int perRow = (hasProbabilities ? 16 : 8) + (gains != null ? 8 : 0);
        ByteBuffer out = ByteBuffer.allocate(5 + rows * perRow + actions.bytes() + bytesOf(stored) + bytesOfMixes());
        out.putInt(rows);
        out.put((byte) ((hasProbabilities ? HAS_PROBABILITIES : 0)
                | (names != null ? HAS_NAMES : 0)
                | (gains != null ? HAS_GAINS : 0)
                | (mixes.isEmpty() ? 0 : HAS_MIXES)));
        actions.put(out);
        take(out, 8 * rows).asDoubleBuffer().put(values);
        if (hasProbabilities) {
            take(out, 8 * rows).asDoubleBuffer().put(probabilities);
        }
        stored.forEach(name -> putText(out, name));
        if (gains != null) {
            take(out, 8 * rows).asDoubleBuffer().put(gains);
        }
        if (!mixes.isEmpty()) {
            putMixes(out);
        }
        return out.array();
    }

    private int bytesOfMixes() {
        return mixes.isEmpty()
                ? 0
                : 4
                        + mixes.values().stream()
                                .mapToInt(mix -> 8 + 8 * mix.size() + bytesOf(List.copyOf(mix.keySet())))
                                .sum();
    }

    private void putMixes(ByteBuffer out) {
        out.putInt(mixes.size());
        mixes.forEach((row, mix) -> {
            out.putInt(row).putInt(mix.size());
            mix.forEach((action, share) -> {
                putText(out, action);
                out.putDouble(share);
            });
        });
    }

    private static Map<Integer, Map<String, Double>> getMixes(ByteBuffer in) {
        Map<Integer, Map<String, Double>> mixes = new LinkedHashMap<>();
        for (int left = in.getInt(); left > 0; left--) {
            Map<String, Double> mix = new LinkedHashMap<>();
            mixes.put(in.getInt(), mix);
            for (int actions = in.getInt(); actions > 0; actions--) {
                mix.put(getTexts(in, 1).get(0), in.getDouble());
            }
        }
        return mixes;
    }

    public static StateBlock decode(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        int rows = in.getInt();
        int flags = in.get();
        ActionColumn actions = ActionColumn.get(in, rows);
        double[] values = new double[rows];
        double[] probabilities = new double[rows];
        take(in, 8 * rows).asDoubleBuffer().get(values);
        if ((flags & HAS_PROBABILITIES) != 0) {
            take(in, 8 * rows).asDoubleBuffer().get(probabilities);
        }
        List<String> names = (flags & HAS_NAMES) != 0 ? getTexts(in, rows) : null;
        double[] gains = (flags & HAS_GAINS) != 0 ? new double[rows] : null;
        if (gains != null) {
            take(in, 8 * rows).asDoubleBuffer().get(gains);
        }
        return new StateBlock(
                actions, values, probabilities, names, gains, (flags & HAS_MIXES) != 0 ? getMixes(in) : Map.of());
    }

    /** How many blocks hold this many states. */
    public static int count(int states) {
        return (states + STATES - 1) / STATES;
    }
}
