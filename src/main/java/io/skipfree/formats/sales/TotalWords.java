package io.skipfree.formats.sales;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How rows of totals are labelled. */
final class TotalWords {

    private static final String WORDS =
            "(?:grand\\h|sub[-\\h]?|overall\\h)?totals?(?:\\hg[eé]n[eé]ral)?|totale|totaal|sous-total"
                    + "|sum|(?:zwischen)?summe|gesamt(?:ergebnis|summe)?|ergebnis|average|итого|合計|合计|总计";
    private static final Pattern TOTAL = Pattern.compile("(?iu)(?:" + WORDS + ")\\W*+");
    private static final Pattern SUBTOTAL = Pattern.compile(
            "(?iu)(?:all|" + WORDS + ")\\W++(?:for\\h)?(?<after>.+)|(?<before>.+?)\\W++(?:" + WORDS + ")");
    private static final Pattern ALL_PLACES = Pattern.compile("(?iu)\\(?(?:all|alle|tous|todos)(?:\\h\\p{L}++)?\\)?");
    private static final Pattern LONG_PERIOD = Pattern.compile(
            "(?i)(?:(?:fy\\W?)?\\d{4}\\W*+)?(?:(?:q|qtr|quarter|h)\\W?[1-4]|[yqm]td|year to date)(?:\\W*+(?:fy)?\\d{2,4})?|fy\\W?\\d{2,4}");
    private static final int LONGEST = 200;

    private TotalWords() {}

    static boolean isTotal(String text) {
        return text.length() <= LONGEST && TOTAL.matcher(text).matches();
    }

    /** What a label such as "Total Bolts" is the total of, or null. It may also be an item, as "Colgate Total" is. */
    static @Nullable String subject(String text) {
        Matcher subtotal = SUBTOTAL.matcher(text);
        return text.length() <= LONGEST && subtotal.matches()
                ? subtotal.group(subtotal.group("after") != null ? "after" : "before")
                : null;
    }

    /** A quarter, a half or a year to date, which among dates is the sum of some. */
    static boolean isLongPeriod(String text) {
        return LONG_PERIOD.matcher(text).matches();
    }

    /** "All Saints Road" is one place. */
    static boolean isAllPlaces(String text) {
        return isTotal(text)
                || (subject(text) != null && !text.regionMatches(true, 0, "all", 0, 3))
                || ALL_PLACES.matcher(text).matches();
    }
}
