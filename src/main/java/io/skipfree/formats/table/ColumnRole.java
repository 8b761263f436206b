package io.skipfree.formats.table;

import io.skipfree.model.Words;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a column of a model's table holds, and the headers that say so. */
enum ColumnRole {
    STATE(
            "state states fromstate statefrom idstatefrom idstate currentstate sourcestate startstate statename",
            "from source origin current start s i"),
    ACTION("action actions idaction actionname decision", "control choice option a u"),
    NEXT(
            "next nextstate statenext tostate stateto idstateto targetstate newstate destinationstate endstate successor successorstate",
            "to target destination dest snext j"),
    PROBABILITY("probability probabilities prob transitionprobability transitionprob", "p pr proba chance likelihood"),
    RATE("rate rates transitionrate", "intensity"),
    COST("cost costs costrate expectedcost immediatecost", "expense c"),
    REWARD("reward rewards rewardrate expectedreward immediatereward profit payoff revenue", "utility r"),
    DURATION(
            "duration durations expectedduration meanduration sojourn sojourntime meansojourntime expectedsojourntime holdingtime",
            "tau τ"),
    TERMINAL("terminal terminalcost terminalreward terminalvalue terminalamount", ""),
    /** One of an action's named amounts. {@link #amountName} knows its headers. */
    AMOUNT("", "");

    private static final Pattern UNIT =
            Pattern.compile("(?s)[(\\[/].*|[\\s_-]+(per[\\s_-].*|(in[\\s_-]+)?(%|percent|pct|eur|usd|gbp|chf|\\p{Sc}"
                    + "|seconds|minutes|hours|days|weeks|months|years)$)");
    private static final Pattern NOT_LETTER_OR_DIGIT = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Pattern NAMED_AMOUNT = Pattern.compile("(?is)amounts?\\s*[.:]\\s*(\\S.*)");
    private static final int LONGEST_HEADER = 200;

    private final String sure;
    private final String possible;

    ColumnRole(String sure, String possible) {
        this.sure = " " + sure + " ";
        this.possible = " " + possible + " ";
    }

    /** A header in lower case, without its unit, spaces and punctuation. A prime, as in s', reads "next". */
    static String key(String header) {
        if (header.isEmpty() || header.length() > LONGEST_HEADER) {
            return "";
        }
        String bare = UNIT.matcher(header.toLowerCase(Locale.ROOT)).replaceFirst("");
        boolean primed = !bare.startsWith("'") && (bare.endsWith("'") || bare.endsWith("′") || bare.endsWith("’"));
        return NOT_LETTER_OR_DIGIT.matcher(bare).replaceAll("") + (primed ? "next" : "");
    }

    /** The "energy" of the header "amounts.energy", or null for a header of another kind. */
    static @Nullable String amountName(String header) {
        Matcher named = NAMED_AMOUNT.matcher(header);
        return header.length() <= LONGEST_HEADER && named.matches() ? named.group(1) : null;
    }

    /** 2 for a header that surely means this, 1 for one that does unless another surely does, and otherwise 0. */
    int match(String key) {
        String word = " " + key + " ";
        return key.isEmpty() ? 0 : sure.contains(word) ? 2 : possible.contains(word) ? 1 : 0;
    }

    CellNumbers.Kind kind() {
        return switch (this) {
            case PROBABILITY -> CellNumbers.Kind.PROBABILITY;
            case COST, REWARD, TERMINAL, AMOUNT -> CellNumbers.Kind.AMOUNT;
            case RATE, DURATION, STATE, ACTION, NEXT -> CellNumbers.Kind.QUANTITY;
        };
    }

    String word() {
        return Words.label(this);
    }
}
