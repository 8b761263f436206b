package io.skipfree.formats.text;

import org.jspecify.annotations.Nullable;

/** What any name must be, so that it survives storage and can be looked up again. */
public final class Names {
    private Names() {}

    /** What is wrong with the name, as the end of a sentence; or null. */
    public static @Nullable String flaw(char[] chars, int offset, int length) {
        if (length == 0) {
            return "is empty";
        }
        for (int at = offset, end = offset + length; at < end; at++) {
            char c = chars[at];
            if (c == 0) {
                return "holds a NUL character";
            }
            if (Character.isSurrogate(c) && (++at == end || !Character.isSurrogatePair(c, chars[at]))) {
                return "holds half of a surrogate pair, which is not a character";
            }
        }
        return null;
    }
}
