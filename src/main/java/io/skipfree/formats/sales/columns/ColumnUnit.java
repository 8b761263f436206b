package io.skipfree.formats.sales.columns;

import io.skipfree.formats.cases.Spelling;
import io.skipfree.formats.table.Currencies;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The unit that a header gives its column.
 *
 * @param scale what a figure is multiplied by, as for thousands or cents
 * @param currency as {@link Currencies#sign} spells it, or ""
 * @param unknown the words that are none of these
 */
public record ColumnUnit(
        @Nullable TimeSpan time, boolean isPercent, double scale, String currency, List<String> unknown) {

    public static final ColumnUnit NONE = new ColumnUnit(null, false, 1, "", List.of());

    private static final Pattern TOKEN = Pattern.compile("\\p{L}++|\\d++|%|\\p{Sc}");

    /** Words that say only what a parameter means already. */
    private static final Pattern PLAIN = Pattern.compile(
            "in|per|pro|par|por|a|an|of|units?|items?|pcs?|pieces?|each|ea|stk|stuck|qty|order|sale|lost|jobs?|periods?|calendar|x|history|demand|sold|net");

    private static final Pattern UNCONVERTIBLE = Pattern.compile(
            "(pallet|boxe?|case|carton|pack|bag|roll|drum|dozen|kg|g|lb|t|ton|tonne|l|lit(re|er)|m|met(re|er)|shift|fortnight)s?");

    private static final Map<String, Double> SCALES = Map.of(
            "k",
            1e3,
            "000",
            1e3,
            "1000",
            1e3,
            "100",
            1e2,
            "thousand",
            1e3,
            "million",
            1e6,
            "cent",
            0.01,
            "pence",
            0.01);
    private static final Map<String, String> CURRENCY_WORDS =
            Map.of("euro", "€", "euros", "€", "dollar", "$", "dollars", "$", "pounds", "£");

    public static List<String> tokens(String text) {
        String spaced = text.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ")
                .replaceAll("(?i)\\bp\\.a\\b\\.?", "pa")
                .replaceAll("(?<=\\d)[,.'](?=000)", "");
        return TOKEN.matcher(Spelling.folded(spaced)
                        .replaceAll("(working|business|work)\\W*days?", "workdays")
                        .replaceAll("(?<=000)s", ""))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    public static ColumnUnit of(List<String> tokens) {
        TimeSpan time = null;
        boolean isPercent = false;
        double scale = 1;
        String currency = "";
        List<String> unknown = new ArrayList<>();
        String before = "";
        for (String token : tokens) {
            String code = token.toUpperCase(Locale.ROOT);
            String singular = token.replaceFirst("(?<=...)s$", "");
            TimeSpan span = token.equals("an") && !before.equals("par") ? null : TimeSpan.named(token);
            if (span != null && time == null) {
                time = span;
            } else if (token.matches("%|percent|pct")) {
                isPercent = true;
            } else if (SCALES.containsKey(singular)) {
                scale *= Math.pow(SCALES.get(singular), before.equals("per") ? -1 : 1);
            } else if (token.matches("\\p{Sc}")
                    || code.matches(Currencies.NAMES)
                    || CURRENCY_WORDS.containsKey(token)) {
                currency = CURRENCY_WORDS.getOrDefault(token, Currencies.sign(code));
            } else if (!PLAIN.matcher(token).matches()) {
                unknown.add(token);
            }
            before = token;
        }
        return new ColumnUnit(time, isPercent, scale, currency, unknown);
    }

    /** Whether a word is a unit, be it one that can be converted or not. */
    static boolean namesUnit(String token) {
        return of(List.of(token)).unknown.isEmpty()
                || UNCONVERTIBLE.matcher(token).matches();
    }

    /** The unit in a heading's brackets. */
    public static ColumnUnit inBrackets(String header) {
        return of(tokens(String.join(" ", Heading.inBrackets(header))));
    }

    /** Whether a cell holds a unit and nothing else. */
    static boolean isUnit(String cell) {
        return cell.length() > 1
                && cell.length() < 40
                && !tokens(cell).isEmpty()
                && of(tokens(cell)).unknown.isEmpty();
    }
}
