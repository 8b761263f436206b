package io.skipfree.api.report;

import io.skipfree.formats.simulation.UnitOfTime;
import io.skipfree.model.Words;
import java.util.EnumSet;
import java.util.Optional;

/** Times as people say them, where the request names its unit of time. */
final class TimeWords {

    private TimeWords() {}

    private static Optional<UnitOfTime> span(String unit) {
        return UnitOfTime.named(unit).filter(span -> span.compareTo(UnitOfTime.MILLISECOND) >= 0);
    }

    /** A year has 52 weeks, as planners count. */
    private static double inYear(UnitOfTime span) {
        return Math.floor(UnitOfTime.YEAR.seconds() / span.seconds() + 1e-6);
    }

    static boolean knows(String unit) {
        return span(unit).isPresent();
    }

    /** A time of a unit that is known, in the longest unit up to that one of which the largest beside it is two or more. */
    static String write(double time, double largest, String unit) {
        UnitOfTime given = span(unit).orElseThrow();
        UnitOfTime shown = EnumSet.range(UnitOfTime.MILLISECOND, given).stream()
                .filter(span -> span == given || (span.compareTo(given) < 0 && span.compareTo(UnitOfTime.DAY) <= 0))
                .filter(span -> span == UnitOfTime.MILLISECOND
                        || largest == 0
                        || largest * given.seconds() >= 2 * span.seconds())
                .reduce((shorter, longer) -> longer)
                .orElseThrow();
        double count = time * given.seconds() / shown.seconds();
        String figure = count > 0 && count < 0.01 ? "<0.01" : Format.number(count, count < 1 ? 1 : 2);
        return figure + "\u00a0" + Words.label(shown) + (figure.equals("1") ? "" : "s");
    }

    /** What an amount per unit of time comes to in a year, as in ", or $1,200 a year", or "" if that is not known. */
    static String yearly(double amount, Terms terms) {
        return span(terms.timeUnit())
                .filter(span -> terms.isAverage() && span != UnitOfTime.YEAR && amount != 0)
                .map(span -> ", or "
                        + new Money(terms.moneyUnit(), amount * inYear(span) >= 100 ? 0 : 2).of(amount * inYear(span))
                        + " a year" + (span.compareTo(UnitOfTime.DAY) < 0 ? " around the clock" : ""))
                .orElse("");
    }
}
