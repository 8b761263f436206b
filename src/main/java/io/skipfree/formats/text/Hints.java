package io.skipfree.formats.text;

import io.skipfree.model.StateNames;
import io.skipfree.model.Words;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The parts of a message that help a user to find the right word. */
public final class Hints {
    private static final int MOST_CANDIDATES = 10_000;
    private static final int LONGEST_COMPARED = 64;
    private static final int MOST_LISTED = 12;

    private Hints() {}

    /** A question that names the likely word, with a leading space; or nothing. */
    public static String didYouMean(String given, List<String> known) {
        return asQuestion(given, closest(given, known.size(), known::get));
    }

    public static String didYouMean(String given, StateNames names, int states) {
        return asQuestion(given, closest(given, states, names::name));
    }

    /** The likely word or, failing that, all of them after an opening such as "The fields are". */
    public static String likelyOrAll(String given, List<String> known, String opening) {
        String question = didYouMean(given, known);
        return question.isEmpty() ? " " + opening + " " + list(known) + "." : question;
    }

    /** The names in quotes, as a list in a sentence, cut short if there are many. */
    public static String list(List<String> names) {
        return list(names.size(), names::get);
    }

    public static String list(int count, IntFunction<String> names) {
        int shown = count > MOST_LISTED ? MOST_LISTED : count - 1;
        if (shown <= 0) {
            return count == 0 ? "none" : Words.quote(names.apply(0));
        }
        return IntStream.range(0, shown).mapToObj(names).map(Words::quote).collect(Collectors.joining(", ")) + " and "
                + (count > MOST_LISTED ? Words.count(count - shown) + " more" : Words.quote(names.apply(shown)));
    }

    /** The opening of a message about an action. */
    public static String about(String state, String action) {
        return "State " + Words.quote(state) + ", action " + Words.quote(action) + ": ";
    }

    /** The candidate that the given word is most likely a slip for. A number is never a slip for another number. */
    public static @Nullable String closest(String given, int count, IntFunction<String> candidates) {
        if (given.length() > LONGEST_COMPARED) {
            return null;
        }
        String plain = composed(given).strip().toLowerCase(Locale.ROOT).replaceFirst("^(-?\\d+)[.,]0+$", "$1");
        int least = plain.length() < 3 || plain.matches("[-\\d.,]+") ? 1 : plain.length() < 6 ? 2 : 3;
        String best = null;
        for (int index = 0; index < Math.min(count, MOST_CANDIDATES); index++) {
            String candidate = candidates.apply(index);
            String other = composed(candidate).strip().toLowerCase(Locale.ROOT);
            if (Math.abs(other.length() - plain.length()) < least) {
                int distance = Words.distance(plain, other);
                if (distance < least) {
                    least = distance;
                    best = candidate;
                }
            }
        }
        return best;
    }

    private static String asQuestion(String given, @Nullable String likely) {
        if (likely == null) {
            return "";
        }
        return " Did you mean " + Words.quote(likely) + "?"
                + (!likely.equals(given) && composed(likely).equals(composed(given))
                        ? " It has another Unicode form of an accent, a letter or a space."
                        : "");
    }

    private static String composed(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC);
    }
}
