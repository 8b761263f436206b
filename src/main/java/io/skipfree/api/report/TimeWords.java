package io.skipfree.api.report;

import io.skipfree.model.Words;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Times as people say them, where the request names its unit of time. */
final class TimeWords {

    private static final double DAY = 86_400;

    /** In seconds, from the shortest. */
    private enum Span {
        MILLISECOND(0.001),
        SECOND(1),
        MINUTE(60),
        HOUR(3600),
        DAY(TimeWords.DAY),
        WEEK(7 * TimeWords.DAY),
        MONTH(365 * TimeWords.DAY / 12),
        QUARTER(365 * TimeWords.DAY / 4),
        YEAR(365 * TimeWords.DAY);

        final double seconds;

        Span(double seconds) {
            this.seconds = seconds;
        }

        /** A year has 52 weeks, as planners count. */
        double inYear() {
            return Math.floor(YEAR.seconds / seconds + 1e-6);
        }
    }

    private TimeWords() {}

    private static Optional<Span> span(String unit) {
        String word = unit.toLowerCase(Locale.ROOT).replaceFirst("(?<=\\w\\w)s$", "");
        String full = Map.of(
                        "ms", "millisecond", "s", "second", "sec", "second", "min", "minute", "h", "hour", "hr", "hour")
                .getOrDefault(word, word);
        return Arrays.stream(Span.values())
                .filter(span -> Words.label(span).equals(full))
                .findFirst();
    }

    static boolean knows(String unit) {
        return span(unit).isPresent();
    }

    /** A time of a unit that is known, in the longest unit up to that one of which the largest beside it is two or more. */
    static String write(double time, double largest, String unit) {
        Span given = span(unit).orElseThrow();
        Span shown = Arrays.stream(Span.values())
                .filter(span -> span == given || (span.compareTo(given) < 0 && span.compareTo(Span.DAY) <= 0))
                .filter(span -> span == Span.MILLISECOND || largest == 0 || largest * given.seconds >= 2 * span.seconds)
                .reduce((shorter, longer) -> longer)
                .orElseThrow();
        double count = time * given.seconds / shown.seconds;
        String figure = count > 0 && count < 0.01 ? "<0.01" : Format.number(count, count < 1 ? 1 : 2);
        return figure + "\u00a0" + Words.label(shown) + (figure.equals("1") ? "" : "s");
    }

    /** What an amount per unit of time comes to in a year, as in ", or $1,200 a year", or "" if that is not known. */
    static String yearly(double amount, Terms terms) {
        return span(terms.timeUnit())
                .filter(span -> terms.isAverage() && span != Span.YEAR && amount != 0)
                .map(span -> ", or "
                        + new Money(terms.moneyUnit(), amount * span.inYear() >= 100 ? 0 : 2).of(amount * span.inYear())
                        + " a year" + (span.compareTo(Span.DAY) < 0 ? " around the clock" : ""))
                .orElse("");
    }
}
