package io.skipfree.formats.cases;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** Compares words whatever their case, accents, spaces and punctuation. */
public final class Spelling {
    private static final Pattern ACCENT = Pattern.compile("\\p{M}");
    private static final Pattern NOT_A_LETTER = Pattern.compile("[^\\p{L}\\d]");

    private Spelling() {}

    /** In lower case, with no accents. */
    public static String folded(String text) {
        return ACCENT.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    /** The letters and digits alone, folded. */
    public static String key(String text) {
        return NOT_A_LETTER.matcher(folded(text)).replaceAll("");
    }
}
