package io.skipfree.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Names and numbers as users see them. */
public final class Words {
    private static final int LONGEST_QUOTE = 120;

    private static final int LONGEST_COMPARED = 60;

    private Words() {}

    /** The name in double quotes, cut short if it is very long. */
    public static String quote(String name) {
        if (name.codePointCount(0, name.length()) <= LONGEST_QUOTE) {
            return '"' + name + '"';
        }
        return '"' + name.substring(0, name.offsetByCodePoints(0, LONGEST_QUOTE)) + "…\"";
    }

    /** Up to ten significant digits, so that 0.1 + 0.2 reads 0.3. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(10)).stripTrailingZeros();
        return Math.abs(value) < 1e15 && Math.abs(value) >= 1e-6 ? rounded.toPlainString() : rounded.toString();
    }

    /** A count with thousands separators, or its magnitude where it is too large to be exact. */
    public static String count(double count) {
        if (Math.abs(count) < 1000) {
            // Formatting would be a tenth of the time that a small case of a batch takes.
            return Long.toString((long) count);
        }
        if (count < 1e15) {
            return String.format(Locale.ROOT, "%,d", (long) count);
        }
        return Double.isFinite(count) ? String.format(Locale.ROOT, "about %.2e", count) : "more than 1e308";
    }

    /** A count with its noun, as in "1 job" and "2 jobs". */
    public static String count(int count, String one, String many) {
        return count(count) + " " + (count == 1 ? one : many);
    }

    public static String capitalised(String text) {
        return Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }

    /** A constant as requests, responses and stored jobs spell it: {@code FIRST_RETURN} is "first-return". */
    public static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The name that is a few edits away, or else one that holds the word or is held in it. Case is ignored. */
    public static @Nullable String nearest(String word, List<String> names) {
        if (word.length() > LONGEST_COMPARED) {
            return null;
        }
        String typed = word.toLowerCase(Locale.ROOT);
        String nearest = null;
        int least = Integer.MAX_VALUE;
        for (String name : names) {
            String known = name.toLowerCase(Locale.ROOT);
            int edits = distance(typed, known);
            boolean overlaps = typed.length() >= 4 && (known.contains(typed) || typed.contains(known));
            if (edits < least && (overlaps || edits <= Math.max(2, known.length() / 4))) {
                least = edits;
                nearest = name;
            }
        }
        return nearest;
    }

    /** The fewest insertions, deletions, replacements and swaps of neighbours. */
    public static int distance(String a, String b) {
        int[] older = new int[b.length() + 1];
        int[] last = IntStream.rangeClosed(0, b.length()).toArray();
        int[] row = new int[b.length() + 1];
        for (int i = 1; i <= a.length(); i++) {
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replace = last[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                row[j] = Math.min(replace, Math.min(last[j], row[j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    row[j] = Math.min(row[j], older[j - 2] + 1);
                }
            }
            int[] spare = older;
            older = last;
            last = row;
            row = spare;
        }
        return last[b.length()];
    }
}
