package io.skipfree.jobs.store;

import io.skipfree.jobs.StateRow;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The results of up to {@link #STATES} neighbouring states, by column. Format 1, big-endian:
 *
 * <pre>
 * int      rows
 * byte     flags: 1 = has probabilities (else all are 0), 2 = has names (else a template derives them)
 * int      the number of distinct action names, then each as a text
 * short[]  by row, the index of its action's name; left out if there is only one name
 * double[] values
 * double[] probabilities
 * text[]   names
 * </pre>
 *
 * A text is an int {@code n}, then {@code n} Latin-1 bytes or, if it is negative, {@code -n} UTF-16 units.
 *
 * @param names null where a template derives them
 */
public record StateBlock(
        List<String> actionNames,
        short[] actions,
        double[] values,
        double[] probabilities,
        @Nullable List<String> names) {

    public static final int STATES = 1024;

    private static final int HAS_PROBABILITIES = 1;
    private static final int HAS_NAMES = 2;

    public byte[] encode() {
        int rows = values.length;
        boolean hasProbabilities = false;
        for (double probability : probabilities) {
            hasProbabilities |= probability != 0;
        }
        List<String> stored = names == null ? List.of() : names;
        int perRow = (actionNames.size() > 1 ? 2 : 0) + (hasProbabilities ? 16 : 8);
        ByteBuffer out = ByteBuffer.allocate(9 + rows * perRow + bytesOf(actionNames) + bytesOf(stored));
        out.putInt(rows);
        out.put((byte) ((hasProbabilities ? HAS_PROBABILITIES : 0) | (names != null ? HAS_NAMES : 0)));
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
        return out.array();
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
        return new StateBlock(
                actionNames, actions, values, probabilities, (flags & HAS_NAMES) != 0 ? getTexts(in, rows) : null);
    }

    StateRow row(int row, String name) {
        return new StateRow(name, actionNames.get(actions[row]), values[row], probabilities[row]);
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
