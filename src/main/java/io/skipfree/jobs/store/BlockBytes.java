package io.skipfree.jobs.store;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * The parts that binary blocks share. A text is an int {@code n}, then {@code n} Latin-1 bytes or, if it is negative,
 * {@code -n} UTF-16 units.
 */
final class BlockBytes {
    private BlockBytes() {}

    /** A view of the next bytes, which the buffer then skips. */
    static ByteBuffer take(ByteBuffer buffer, int length) {
        ByteBuffer view = buffer.slice(buffer.position(), length);
        buffer.position(buffer.position() + length);
        return view;
    }

    static int bytesOf(List<String> texts) {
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

    static void putText(ByteBuffer out, String text) {
        if (isLatin1(text)) {
            out.putInt(text.length()).put(text.getBytes(StandardCharsets.ISO_8859_1));
        } else {
            take(out.putInt(-text.length()), 2 * text.length()).asCharBuffer().put(text);
        }
    }

    static List<String> getTexts(ByteBuffer in, int count) {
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
