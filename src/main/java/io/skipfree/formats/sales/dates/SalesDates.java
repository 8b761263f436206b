package io.skipfree.formats.sales.dates;

import io.skipfree.demand.history.Period;
import io.skipfree.demand.history.Timeline;
import io.skipfree.formats.cases.ReadingNotes;
import io.skipfree.formats.cases.ReadingNotes.Offer;
import io.skipfree.formats.cases.TableFields;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.Fault;
import io.skipfree.model.Words;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The different dates in a file with a row for each sale. What they mean is settled once all have been seen. */
public final class SalesDates {
    private static final int BYTES_PER_DATE = 800;
    private static final LocalDate DAY_ZERO_OF_EXCEL = LocalDate.of(1899, 12, 30);
    private static final Pattern SERIAL = Pattern.compile("[3-5]\\d{4}([.,]\\d++)?");

    /** A longer pause among dates with no year is where their year begins. */
    private static final int LONGEST_PAUSE = 62;

    private final Map<String, Integer> ids = new HashMap<>();
    private final List<SeenDate> seen = new ArrayList<>();
    private final Map<SeenDate, WrittenDate> written = new LinkedHashMap<>();
    private final Map<SeenDate, String> complaints = new HashMap<>();
    private final String header;
    private final boolean inWorkbook;
    private final TableFields fields;
    private final ReadingNotes notes;
    private final Meter meter;
    private boolean hasSerials;

    public SalesDates(String header, boolean inWorkbook, TableFields fields, ReadingNotes notes, Meter meter) {
        this.header = header;
        this.inWorkbook = inWorkbook;
        this.fields = fields;
        this.notes = notes;
        this.meter = meter;
    }

    /** The date's number, or -1 if the text is none. */
    public int add(String cell, long line, int column) {
        String text = WrittenDate.withoutTime(cell);
        Integer id = ids.get(text);
        if (id == null && SERIAL.matcher(text).matches() && !ShortDates.mayBeDate(text)) {
            hasSerials = true;
            return add(
                    DAY_ZERO_OF_EXCEL.plusDays(Long.parseLong(text, 0, 5, 10)).toString(), line, column);
        }
        if (id == null) {
            if (!ShortDates.mayBeDate(text)) {
                return -1;
            }
            meter.scratch(BYTES_PER_DATE);
            id = seen.size();
            ids.put(text, id);
            seen.add(new SeenDate(text, Fault.Place.cell(line, column + 1)));
        }
        seen.get(id).rows++;
        return id;
    }

    public boolean isEmpty() {
        return seen.isEmpty();
    }

    public SalesCalendar calendar(@Nullable Period asked) {
        Map<SeenDate, LocalDate> days = ConvertedDates.restore(days(asked), inWorkbook, fields, notes);
        DateRange range = DateRange.of(fields);
        days.values().removeIf(day -> !range.holds(day));
        if (days.isEmpty()) {
            throw range.holdsNothing();
        }
        CalendarChecks checks = new CalendarChecks(days, range, notes);
        complaints.putAll(checks.removeStrays());
        boolean areDays = days.keySet().stream().allMatch(date -> span(date) == Period.DAY);
        Period period = asked != null ? asked : evidentPeriod(days);
        days.keySet().forEach(date -> requireWithin(date, period));
        IntSummaryStatistics numbers =
                days.values().stream().mapToInt(period::of).summaryStatistics();
        Timeline timeline = Timeline.dated(period, numbers.getMin(), numbers.getMax() - numbers.getMin() + 1);
        if (asked == null) {
            notes.warn("No period was given. The dates are whole " + Words.label(period)
                    + "s apart, so demand, costs and the lead time are taken to be per " + Words.label(period) + ".");
        }
        if (hasSerials) {
            notes.warn("Numbers in the date column were read as a spreadsheet's dates, which run " + timeline.range()
                    + ".");
        }
        checks.warnOfGaps(period, timeline);
        if (areDays) {
            checks.warnOfPartPeriods(period);
        }
        int[] periods = new int[seen.size()];
        Map<Integer, Fault> faults = new HashMap<>();
        for (int id = 0; id < periods.length; id++) {
            SeenDate date = seen.get(id);
            LocalDate day = days.get(date);
            periods[id] = day == null ? SalesCalendar.LEFT_OUT : period.of(day) - numbers.getMin();
            if (complaints.containsKey(date)) {
                faults.put(id, new Fault(date.place, date.is(complaints.get(date))));
            }
        }
        return new SalesCalendar(timeline, periods, faults, List.of());
    }

    private Map<SeenDate, LocalDate> days(@Nullable Period asked) {
        Period named = ShortDates.namedBy(header);
        List<String> texts = ShortDates.withWeeks(
                seen.stream().map(date -> date.text).toList(), named != null || asked != Period.WEEK ? named : asked);
        if (!texts.stream().allMatch(ShortDates::hasNoYear)) {
            boolean hasDays =
                    texts.stream().map(WrittenDate::parse).anyMatch(date -> date != null && date.span() == Period.DAY);
            return days(texts.stream()
                    .map(text -> hasDays && ShortDates.hasNoYear(text) ? "" : text)
                    .toList());
        }
        Integer year = fields.whole("year", 1900, 2198);
        if (year != null) {
            return inYear(texts, year);
        }
        List<String> months = ShortDates.asMonths(texts);
        if (months != null
                && (fields.choice("dateOrder", WrittenDate.Order.values()) == WrittenDate.Order.YMD
                        || ShortDates.areLikely(months))) {
            return days(months);
        }
        String lastYear = Integer.toString(LocalDate.now(ZoneOffset.UTC).getYear() - 1);
        Offer dated = new Offer("Start the dates in " + lastYear, "year", lastYear);
        Offer asYears = new Offer("Read the numbers as years", "dateOrder", "ymd");
        throw notes.refusal(
                seen.get(0).place,
                seen.get(0)
                        .is((months == null ? "has" : "seems to have") + " no year. Write the years, or send that of"
                                + " the earliest date, as in " + dated.sent() + "."
                                + (months == null ? "" : " If its number is the year, send " + asYears.sent() + ".")),
                months == null ? List.of(dated) : List.of(dated, asYears));
    }

    /** Dates that pause for long, as from February to November, start after that pause and pass New Year. */
    private Map<SeenDate, LocalDate> inYear(List<String> texts, int year) {
        Map<SeenDate, LocalDate> days = days(texts.stream()
                .map(text -> ShortDates.inYear(text, ShortDates.FULLEST_YEAR))
                .toList());
        long[] sorted =
                days.values().stream().mapToLong(LocalDate::toEpochDay).sorted().toArray();
        long start = sorted[0];
        long longest = Math.max(LONGEST_PAUSE, 366 - (sorted[sorted.length - 1] - sorted[0]));
        for (int at = 1; at < sorted.length; at++) {
            if (sorted[at] - sorted[at - 1] > longest) {
                longest = sorted[at] - sorted[at - 1];
                start = sorted[at];
            }
        }
        List<String> dated = new ArrayList<>();
        for (int id = 0; id < texts.size(); id++) {
            boolean isNextYear = Objects.requireNonNull(days.get(seen.get(id))).toEpochDay() < start;
            dated.add(ShortDates.inYear(texts.get(id), year + (isNextYear ? 1 : 0)));
        }
        notes.warn("The dates have no year, and were taken to lie within twelve months that start in " + year
                + ". If the file covers more, write the years.");
        return days(dated);
    }

    /** Reads a text for each date. One that is no date fails its items, unless none is a date. */
    private Map<SeenDate, LocalDate> days(List<String> texts) {
        written.clear();
        for (int id = 0; id < texts.size(); id++) {
            WrittenDate date = WrittenDate.parse(texts.get(id));
            if (date == null) {
                complaints.put(seen.get(id), "is not a whole date like the others. Write it as 2024-01-31.");
            } else {
                written.put(seen.get(id), date);
            }
        }
        if (written.isEmpty()) {
            throw notes.refusal(seen.get(0).place, seen.get(0).is("is not a whole date. Write it as 2024-01-31."));
        }
        return new DateOrders(written, notes).days(fields.choice("dateOrder", WrittenDate.Order.values()));
    }

    private Period span(SeenDate date) {
        return Objects.requireNonNull(written.get(date)).span();
    }

    private void requireWithin(SeenDate date, Period period) {
        if (span(date) != Period.DAY && span(date) != period) {
            String span = Words.label(span(date));
            throw notes.refusal(
                    date.place,
                    date.is("names a " + span + ", which cannot be divided into " + Words.label(period)
                            + "s. Send period=" + span + ", or give each row its day."),
                    byPeriod(span(date)));
        }
    }

    private Period evidentPeriod(Map<SeenDate, LocalDate> days) {
        Period span = span(days.keySet().iterator().next());
        Period step = span != Period.DAY ? span : step(days.values());
        if (step == Period.DAY) {
            throw notes.refusal(
                    Fault.Place.NOWHERE,
                    "The file has a row for each sale, so say what to sum them by: send the form field period as day,"
                            + " week or month. Costs and the lead time are per that period.",
                    everyPeriod());
        }
        return step;
    }

    public static List<Offer> everyPeriod() {
        return Stream.of(Period.values()).map(SalesDates::byPeriod).toList();
    }

    static Offer byPeriod(Period period) {
        return new Offer("Count by the " + Words.label(period), "period", Words.label(period));
    }

    /** What dates that mark periods are apart. Any others are days. */
    static Period step(Collection<LocalDate> days) {
        Predicate<Predicate<LocalDate>> all =
                test -> days.size() > 2 && days.stream().allMatch(test);
        if (all.test(day -> day.getDayOfMonth() == 1) || all.test(day -> day.getDayOfMonth() == day.lengthOfMonth())) {
            return Period.MONTH;
        }
        LocalDate first = days.iterator().next();
        return all.test(day -> day.getDayOfWeek() == first.getDayOfWeek()) ? Period.WEEK : Period.DAY;
    }
}
