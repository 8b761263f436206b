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
    private static final Pattern SUBTOTAL =
            Pattern.compile("(?iu)(?:" + WORDS + ")\\W++(?:for\\h)?(?<after>.+)|(?<before>.+?)\\W++(?:" + WORDS + ")");
    private static final Pattern ALL_PLACES = Pattern.compile("(?iu)\\(?(?:all|alle|tous|todos)(?:\\h\\p{L}++)?\\)?");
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

    static boolean isAllPlaces(String text) {
        return isTotal(text)
                || subject(text) != null
                || ALL_PLACES.matcher(text).matches();
    }
}
