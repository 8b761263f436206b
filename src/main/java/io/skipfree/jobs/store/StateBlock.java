package io.skipfree.jobs.store;

import io.skipfree.jobs.StateRow;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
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
 * int      the number of distinct action names, then each as a text
 * short[]  by row, the index of its action's name; left out if there is only one name
 * double[] values
 * double[] probabilities
 * text[]   names
 * double[] gains
 * int      the number of mixes, then each as its row, its number of actions, and a text and a double for each
 * </pre>
 *
 * A text is an int {@code n}, then {@code n} Latin-1 bytes or, if it is negative, {@code -n} UTF-16 units.
 *
 * @param names null where they are derived, or kept with the first stage
 * @param mixes by row
 */
public record StateBlock(
        List<String> actionNames,
        short[] actions,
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
        int perRow = (actionNames.size() > 1 ? 2 : 0) + (hasProbabilities ? 16 : 8) + (gains != null ? 8 : 0);
        ByteBuffer out =
                ByteBuffer.allocate(9 + rows * perRow + bytesOf(actionNames) + bytesOf(stored) + bytesOfMixes());
        out.putInt(rows);
        out.put((byte) ((hasProbabilities ? HAS_PROBABILITIES : 0)
                | (names != null ? HAS_NAMES : 0)
                | (gains != null ? HAS_GAINS : 0)
                | (mixes.isEmpty() ? 0 : HAS_MIXES)));
        out.putInt(actionNames.size());
        actionNames.forEach(name -> putText(out, name));
        if (actionNames.size() > 1) {
            take(out, 2 * rows).asShortBuffer().put(actions);
        }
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
        List<String> actionNames = getTexts(in, in.getInt());
        short[] actions = new short[rows];
        double[] values = new double[rows];
        double[] probabilities = new double[rows];
        if (actionNames.size() > 1) {
            take(in, 2 * rows).asShortBuffer().get(actions);
        }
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
                actionNames,
                actions,
                values,
                probabilities,
                names,
                gains,
                (flags & HAS_MIXES) != 0 ? getMixes(in) : Map.of());
    }

    StateRow row(int row, String name) {
        return new StateRow(
                name,
                actionNames.get(actions[row]),
                values[row],
                probabilities[row],
                gains == null ? null : gains[row],
                mixes.get(row));
    }

    /** A view of the next bytes, which the buffer then skips. */
    private static ByteBuffer take(ByteBuffer buffer, int length) {
        ByteBuffer view = buffer.slice(buffer.position(), length);
        buffer.position(buffer.position() + length);
        return view;
    }

    private static int bytesOf(List<String> texts) {
        int bytes = 0;
        for (String text : texts) {
            bytes += 4 + (isLatin1(text) ? 1 : 2) * text.length();
        }
        return bytes;
    }

    private static boolean isLatin1(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) > 0xff) {
                return false;
            }
        }
        return true;
    }

    private static void putText(ByteBuffer out, String text) {
        if (isLatin1(text)) {
            out.putInt(text.length()).put(text.getBytes(StandardCharsets.ISO_8859_1));
        } else {
            take(out.putInt(-text.length()), 2 * text.length()).asCharBuffer().put(text);
        }
    }

    private static List<String> getTexts(ByteBuffer in, int count) {
        List<String> texts = new ArrayList<>(count);
        while (texts.size() < count) {
            int length = in.getInt();
            if (length >= 0) {
                texts.add(
                        new String(in.array(), in.arrayOffset() + in.position(), length, StandardCharsets.ISO_8859_1));
                in.position(in.position() + length);
            } else {
                texts.add(take(in, -2 * length).asCharBuffer().toString());
            }
        }
        return texts;
    }
}
