package io.skipfree.formats.sales.columns;

import io.skipfree.demand.history.Period;
import io.skipfree.model.Words;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A unit of time that a header or a cell names. */
public enum TimeSpan {
    SECOND("s|secs?|seconds?", 1 / 86_400.0),
    MINUTE("mins?|minutes?", 1 / 1440.0),
    HOUR("h|hrs?|hours?|hourly|stunden?|heures?", 1 / 24.0),
    DAY("d|days?|daily|tage?n?|jours?|dias?|dagen|giorni", 1),
    WORKING_DAY("wd|workdays?|werktagen?|arbeitstagen?", 7 / 5.0),
    WEEK("w|wks?|weeks?|weekly|wochen?|semaines?|semanas?|weken", 7),
    MONTH("mos?|mths?|months?|monthly|monate?n?|mois|mes|meses|maanden", 365 / 12.0),
    QUARTER("qtrs?|quarters?|quarterly", 365 / 4.0),
    YEAR("y|yrs?|years?|yearly|annual|annually|annum|pa|jahre?n?|ans?|anos?|jaar", 365);

    private final Pattern words;
    private final double days;

    TimeSpan(String words, double days) {
        this.words = Pattern.compile(words);
        this.days = days;
    }

    /** The one that a word in lower case names, or null. */
    public static @Nullable TimeSpan named(String word) {
        return Arrays.stream(values())
                .filter(span -> span.words.matcher(word).matches())
                .findFirst()
                .orElse(null);
    }

    public static TimeSpan of(Period period) {
        return valueOf(period.name());
    }

    /** How many of the other there are in one of these. A year has 52 weeks, as planners count. */
    public double in(TimeSpan other) {
        boolean countsWeeks =
                (this == WEEK || other == WEEK) && days >= WEEK.days && other.days >= WEEK.days && this != other;
        return days / other.days * (!countsWeeks ? 1 : other == WEEK ? 364 / 365.0 : 365 / 364.0);
    }

    public String plural() {
        return Words.label(this).replace('-', ' ') + "s";
    }
}
