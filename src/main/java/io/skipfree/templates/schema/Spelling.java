package io.skipfree.templates.schema;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Guesses which known name a user meant. */
public final class Spelling {
    private static final int LONGEST = 60;

    private Spelling() {}

    /** The name that is a few edits away, or else one that holds the word or is held in it. Case is ignored. */
    public static @Nullable String nearest(String word, List<String> names) {
        if (word.length() > LONGEST) {
            return null;
        }
        String typed = word.toLowerCase(Locale.ROOT);
        String nearest = null;
        int least = Integer.MAX_VALUE;
        for (String name : names) {
            String known = name.toLowerCase(Locale.ROOT);
            int edits = edits(typed, known);
            boolean overlaps = typed.length() >= 4 && (known.contains(typed) || typed.contains(known));
            if (edits < least && (overlaps || edits <= Math.max(2, known.length() / 4))) {
                least = edits;
                nearest = name;
            }
        }
        return nearest;
    }

    /** The Levenshtein distance. */
    private static int edits(String from, String to) {
        int[] row = new int[to.length() + 1];
        Arrays.setAll(row, column -> column);
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int swap = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(swap, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }
}
