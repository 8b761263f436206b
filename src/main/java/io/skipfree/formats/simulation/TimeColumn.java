package io.skipfree.formats.simulation;

import io.skipfree.formats.text.Meter;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The times of a log or of records, at eight bytes each: all plain numbers, or all timestamps of one form.
 *
 * <p>Whether 03/04 is in March is known only at the end, so a timestamp is kept as its date's digits and its seconds,
 * packed into one number that counts from the first date.
 */
public final class TimeColumn {

    private static final int CHUNK = 1 << 15;
    private static final double DAY = 86_400;

    /** The seconds of one packed date. A zone can move a time into the day before or after. */
    private static final double SLOT = 3 * DAY;

    private static final int YEAR_CODE = 32 * 32;

    /** Unix times from 2001 to 2096, in each of the units that logs count them in. */
    private static final double FIRST_UNIX_SECOND = 1e9;

    private static final double LAST_UNIX_SECOND = 4e9;

    /** How far a time with no date, or a month with no year, must go back to count as the next day or year. */
    private static final double NEXT_DAY = DAY / 2;

    private static final int NEXT_YEAR = 6;

    /**
     * How to read times that leave something open. Each part is the request's own word, or null.
     *
     * @param modelUnit the model's unit of time
     * @param numbersIn the unit of plain numbers
     */
    public record Reading(
            @Nullable String modelUnit,
            @Nullable String numbersIn,
            @Nullable String dateOrder) {}

    private final Meter meter;
    private final String subject;
    private final List<double[]> chunks = new ArrayList<>();
    private int size;

    /** Null for plain numbers. */
    private Timestamp.@Nullable Form form;

    private @Nullable UnitOfTime titledUnit;
    private int firstCode;
    private int lastMonth;
    private double lastSeconds;
    private int turnovers;
    private int withOffset;
    private boolean hasSeveralDates;
    private boolean hasLeapDay;
    private boolean mayBeDayFirst = true;
    private boolean mayBeMonthFirst = true;

    /** The subject names the times in a message, as in "the log". */
    public TimeColumn(Meter meter, String subject) {
        this.meter = meter;
        this.subject = subject;
    }

    public int size() {
        return size;
    }

    /** Takes the unit that the file itself gives plain numbers, if it gives one. */
    public void numbersAreIn(@Nullable UnitOfTime unit) {
        titledUnit = unit;
    }

    /** Adds a plain number, or returns false if the earlier times are timestamps. */
    public boolean add(double number) {
        if (form == null) {
            keep(number);
        }
        return form == null;
    }

    /** Adds the timestamp last read, or returns false if the earlier times have another form. */
    public boolean add(Timestamp time) {
        if (size > 0 && form != time.form) {
            return false;
        }
        form = time.form;
        int code = code(time);
        firstCode = size == 0 ? code : firstCode;
        hasSeveralDates |= code != firstCode;
        hasLeapDay |= time.month == 2 && time.day == 29;
        mayBeDayFirst &= time.day <= 12;
        mayBeMonthFirst &= time.month <= 12;
        withOffset += time.hasOffset ? 1 : 0;
        keep((code - firstCode) * SLOT + time.seconds);
        return true;
    }

    private int code(Timestamp time) {
        if (time.form == Timestamp.Form.TIME_ONLY) {
            turnovers += size == 0 ? 0 : (int) Math.signum((int) ((lastSeconds - time.seconds) / NEXT_DAY));
            lastSeconds = time.seconds;
            return turnovers;
        }
        if (time.form == Timestamp.Form.NO_YEAR) {
            turnovers += size == 0 ? 0 : Integer.signum((lastMonth - time.month) / (NEXT_YEAR + 1));
            lastMonth = time.month;
        }
        return (time.form == Timestamp.Form.NO_YEAR ? 2001 + turnovers : time.year) * YEAR_CODE
                + 32 * time.month
                + time.day;
    }

    private void keep(double value) {
        if (size % CHUNK == 0) {
            // The chunks, and the one array that they become.
            meter.scratch(2L * Double.BYTES * CHUNK);
            chunks.add(new double[size == 0 ? 16 : CHUNK]);
        } else if (size < CHUNK && size == chunks.get(0).length) {
            chunks.set(0, Arrays.copyOf(chunks.get(0), 2 * size));
        }
        chunks.get(size / CHUNK)[size++ % CHUNK] = value;
    }

    /** The times in the model's unit, in the order added and counted from the earliest. Ask once, and not of none. */
    public double[] inModelUnit(Reading reading, List<String> warnings) {
        double[] times = new double[size];
        for (int from = 0; from < size; from += CHUNK) {
            System.arraycopy(chunks.get(from / CHUNK), 0, times, from, Math.min(CHUNK, size - from));
        }
        chunks.clear();
        if (form != null) {
            unpack(times, isDayFirst(reading.dateOrder()));
            if (withOffset > 0 && withOffset < size) {
                warnings.add("Only some times in " + subject + " name their zone. The others were read as UTC.");
            }
        }
        DoubleSummaryStatistics range = Arrays.stream(times).summaryStatistics();
        UnitOfTime unit = form != null ? UnitOfTime.SECOND : unitOfNumbers(range, reading, warnings);
        double seconds = unit == null ? 1 : unit.seconds();
        double perUnit = unit == null ? 1 : modelUnit(reading.modelUnit()).seconds();
        if (!Double.isFinite(range.getMax() - range.getMin())) {
            throw refusal("", "The times in " + subject + " lie too far apart.");
        }
        Arrays.setAll(times, index -> (times[index] - range.getMin()) * seconds / perUnit);
        return times;
    }

    private boolean isDayFirst(@Nullable String order) {
        if (order != null && !List.of("dmy", "mdy").contains(order)) {
            throw refusal("", "\"dateOrder\" is " + Words.quote(order) + ". It must be \"dmy\" or \"mdy\".");
        }
        if (form != Timestamp.Form.SHORT_DATE && form != Timestamp.Form.DOTTED_DATE) {
            return false;
        }
        if (order != null) {
            return order.equals("dmy");
        }
        if (form == Timestamp.Form.SHORT_DATE
                && mayBeDayFirst == mayBeMonthFirst
                && (hasSeveralDates || !mayBeDayFirst)) {
            throw refusal(
                    "",
                    mayBeDayFirst
                            ? "The dates in " + subject
                                    + " can be read with the day first or the month first. Set \"dateOrder\" to dmy or mdy."
                            : "Some dates in " + subject
                                    + " have the day first, and some the month. Write them all alike, best as 2025-03-31.");
        }
        return mayBeDayFirst;
    }

    private void unpack(double[] times, boolean isDayFirst) {
        long firstDay = epochDay(firstCode, isDayFirst);
        long slot = 0;
        long days = 0;
        for (int index = 0; index < times.length; index++) {
            long own = (long) Math.floor((times[index] + DAY) / SLOT);
            if (own != slot) {
                slot = own;
                days = epochDay(firstCode + (int) slot, isDayFirst) - firstDay;
            }
            times[index] += (double) days * DAY - (double) slot * SLOT;
        }
    }

    private long epochDay(int code, boolean isDayFirst) {
        if (form == Timestamp.Form.TIME_ONLY) {
            return code;
        }
        int month = isDayFirst ? code % 32 : code / 32 % 32;
        int day = isDayFirst ? code / 32 % 32 : code % 32;
        int year = code / YEAR_CODE;
        // With no year written, the one that has a 29 February must be a leap year.
        int toLeapYear = form == Timestamp.Form.NO_YEAR && hasLeapDay ? (firstCode / 32 % 32 <= 2 ? 3 : 2) : 0;
        try {
            return LocalDate.of(year + toLeapYear, month, day).toEpochDay();
        } catch (DateTimeException impossible) {
            throw refusal(
                    "", "A date in " + subject + " is day " + day + " of month " + month + ", which does not exist.");
        }
    }

    /** Null if they are in the model's own. */
    private @Nullable UnitOfTime unitOfNumbers(DoubleSummaryStatistics range, Reading reading, List<String> warnings) {
        String word = reading.numbersIn();
        if (word != null) {
            return UnitOfTime.named(word)
                    .orElseThrow(() -> refusal(
                            "",
                            "\"timesIn\" is " + Words.quote(word)
                                    + ". It must be a unit such as ms, second, hour or day."));
        }
        if (titledUnit != null) {
            return titledUnit;
        }
        for (UnitOfTime unit : EnumSet.range(UnitOfTime.NANOSECOND, UnitOfTime.SECOND)) {
            if (range.getMin() * unit.seconds() >= FIRST_UNIX_SECOND
                    && range.getMax() * unit.seconds() <= LAST_UNIX_SECOND) {
                warnings.add("The numbers in " + subject + " were read as Unix times, in " + Words.label(unit)
                        + "s. If they are not, send their unit as \"timesIn\".");
                return unit;
            }
        }
        return null;
    }

    private UnitOfTime modelUnit(@Nullable String word) {
        return UnitOfTime.named(word)
                .orElseThrow(
                        () -> refusal(
                                "/units/time",
                                "The times in " + subject + " must be put into the model's unit of time, which "
                                        + (word == null
                                                ? "is not given"
                                                : "is " + Words.quote(word) + ", and not known")
                                        + ". Set \"units\": {\"time\": \"hour\"}, or second, minute, day, week, month or year."));
    }

    private static RefusedException refusal(String pointer, String detail) {
        return new RefusedException(
                RefusedException.Reason.INVALID,
                pointer.isEmpty() ? Fault.Place.NOWHERE : Fault.Place.pointer(pointer),
                detail);
    }
}
