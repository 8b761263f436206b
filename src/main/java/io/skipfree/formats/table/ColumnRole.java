package io.skipfree.formats.table;

import io.skipfree.model.Words;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a column of a table holds, and the headers that say so. */
enum ColumnRole {
    STATE(
            "state states fromstate statefrom currentstate sourcestate startstate statename",
            "from source origin current start s i"),
    ACTION("action actions actionname decision", "control choice option a u"),
    NEXT(
            "next nextstate statenext tostate stateto targetstate newstate destinationstate endstate successor successorstate",
            "to target destination dest snext j"),
    PROBABILITY("probability probabilities prob transitionprobability transitionprob", "p pr proba chance likelihood"),
    RATE("rate rates transitionrate", "intensity"),
    COST("cost costs costrate expectedcost immediatecost", "expense c"),
    REWARD("reward rewards rewardrate expectedreward immediatereward profit payoff revenue", "utility r");

    private static final Pattern UNIT = Pattern.compile(
            "(?s)[(\\[/].*|[\\s_-]+(per[\\s_-].*|(in[\\s_-]+)?(%|percent|pct|eur|usd|gbp|chf|\\p{Sc})$)");
    private static final Pattern NOT_LETTER_OR_DIGIT = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final int LONGEST_HEADER = 200;

    private final String sure;
    private final String possible;

    ColumnRole(String sure, String possible) {
        this.sure = " " + sure + " ";
        this.possible = " " + possible + " ";
    }

    /** A header in lower case, without its unit, spaces and punctuation. A prime, as in s', reads "next". */
    static String key(String header) {
        if (header.length() > LONGEST_HEADER) {
            return "";
        }
        String bare = UNIT.matcher(header.toLowerCase(Locale.ROOT)).replaceFirst("");
        boolean primed = !bare.startsWith("'") && (bare.endsWith("'") || bare.endsWith("′") || bare.endsWith("’"));
        return NOT_LETTER_OR_DIGIT.matcher(bare).replaceAll("") + (primed ? "next" : "");
    }

    /** 2 for a header that surely means this, 1 for one that does unless another surely does, and otherwise 0. */
    int match(String key) {
        String word = " " + key + " ";
        return sure.contains(word) ? 2 : possible.contains(word) ? 1 : 0;
    }

    String word() {
        return Words.label(this);
    }
}
