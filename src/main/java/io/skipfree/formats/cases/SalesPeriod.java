package io.skipfree.formats.cases;

import io.skipfree.model.Words;
import java.time.LocalDate;

/** What sales are summed by. Periods are numbered without gaps, and a week starts on Monday. */
enum SalesPeriod {
    DAY,
    WEEK,
    MONTH;

    /** The epoch was a Thursday. */
    private static final int DAYS_AFTER_MONDAY = 3;

    int of(LocalDate day) {
        return switch (this) {
            case DAY -> (int) day.toEpochDay();
            case WEEK -> (int) Math.floorDiv(day.toEpochDay() + DAYS_AFTER_MONDAY, 7);
            case MONTH -> 12 * day.getYear() + day.getMonthValue() - 1;
        };
    }

    LocalDate start(int period) {
        return switch (this) {
            case DAY -> LocalDate.ofEpochDay(period);
            case WEEK -> LocalDate.ofEpochDay(7L * period - DAYS_AFTER_MONDAY);
            case MONTH -> LocalDate.of(period / 12, period % 12 + 1, 1);
        };
    }

    String name(int period) {
        String day = start(period).toString();
        return this == MONTH ? day.substring(0, 7) : this == WEEK ? "the week of " + day : day;
    }

    String count(int periods) {
        return Words.count(periods, Words.label(this), Words.label(this) + "s");
    }
}
