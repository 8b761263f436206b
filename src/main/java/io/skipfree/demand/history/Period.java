package io.skipfree.demand.history;

import io.skipfree.model.Words;
import java.time.LocalDate;

/** What sales are summed by. Periods are numbered without gaps, and a week starts on Monday. */
public enum Period {
    DAY(365),
    WEEK(52),
    MONTH(12);

    /** The epoch was a Thursday. */
    private static final int DAYS_AFTER_MONDAY = 3;

    private final int perYear;

    Period(int perYear) {
        this.perYear = perYear;
    }

    /** What a yearly amount is divided by, as planners count it. */
    public int perYear() {
        return perYear;
    }

    /** The number of the period that holds the day. */
    public int of(LocalDate day) {
        return switch (this) {
            case DAY -> (int) day.toEpochDay();
            case WEEK -> (int) Math.floorDiv(day.toEpochDay() + DAYS_AFTER_MONDAY, 7);
            case MONTH -> 12 * day.getYear() + day.getMonthValue() - 1;
        };
    }

    public LocalDate start(int number) {
        return switch (this) {
            case DAY -> LocalDate.ofEpochDay(number);
            case WEEK -> LocalDate.ofEpochDay(7L * number - DAYS_AFTER_MONDAY);
            case MONTH -> LocalDate.of(number / 12, number % 12 + 1, 1);
        };
    }

    public LocalDate end(int number) {
        return start(number + 1).minusDays(1);
    }

    /** As a message names it: "2024-03", or "the week of 2024-03-04". */
    public String name(int number) {
        String day = start(number).toString();
        return this == MONTH ? day.substring(0, 7) : this == WEEK ? "the week of " + day : day;
    }

    public String count(int periods) {
        return Words.count(periods, Words.label(this), Words.label(this) + "s");
    }
}
