package io.skipfree.formats.sales.dates;

import io.skipfree.formats.cases.ReadingNotes;
import io.skipfree.formats.cases.ReadingNotes.Offer;
import io.skipfree.formats.cases.TableFields;
import java.time.LocalDate;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Undoes what a spreadsheet does to dates that it opens in another locale. It turns 02/01/2024 into 1 February and
 * leaves 13/01/2024 as text; and it turns Jan-24 into 24 January of the current year.
 */
final class ConvertedDates {
    private static final String FIELD = "swappedDates";
    private static final Pattern CONVERTED = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
    private static final Pattern LEFT_AS_TEXT = Pattern.compile("\\d\\d?[-/.]\\d\\d?[-/.]\\d{2,4}");

    /** With this many dates, the pattern is no accident. */
    private static final int MANY = 12;

    private final Map<SeenDate, LocalDate> days;
    private final TableFields fields;
    private final ReadingNotes notes;

    private ConvertedDates(Map<SeenDate, LocalDate> days, TableFields fields, ReadingNotes notes) {
        this.days = days;
        this.fields = fields;
        this.notes = notes;
    }

    static Map<SeenDate, LocalDate> restore(
            Map<SeenDate, LocalDate> days, boolean inWorkbook, TableFields fields, ReadingNotes notes) {
        if (fields.is(FIELD, "no", "yes")) {
            return days;
        }
        ConvertedDates dates = new ConvertedDates(days, fields, notes);
        Map<SeenDate, LocalDate> restored = inWorkbook ? dates.daysAsYears() : null;
        restored = restored != null ? restored : dates.daysAsMonths(inWorkbook);
        return restored != null ? restored : days;
    }

    private @Nullable Map<SeenDate, LocalDate> daysAsMonths(boolean inWorkbook) {
        List<SeenDate> converted = matching(CONVERTED);
        List<SeenDate> texts = matching(LEFT_AS_TEXT);
        boolean isAskedFor = fields.text(FIELD) != null;
        if ((texts.isEmpty() && !isAskedFor)
                || converted.stream().anyMatch(date -> day(date).getDayOfMonth() > 12)
                || texts.stream().anyMatch(date -> day(date).getDayOfMonth() <= 12)) {
            return null;
        }
        List<SeenDate> changed = converted.stream()
                .filter(date -> day(date).getDayOfMonth() != day(date).getMonthValue())
                .toList();
        if (changed.isEmpty() || (!inWorkbook && !isAskedFor && changed.size() < MANY)) {
            return null;
        }
        Map<SeenDate, LocalDate> swapped =
                with(changed, day -> LocalDate.of(day.getYear(), day.getDayOfMonth(), day.getMonthValue()));
        if (!isAskedFor && 2 * path(days) < path(swapped)) {
            return null;
        }
        boolean isSure = 2 * path(swapped) < path(days) || (inWorkbook && changed.size() >= MANY);
        return decide(changed.get(0), swapped, isSure, "swapped the day and the month of dates up to the 12th");
    }

    /** Every month of several years then falls on a few neighbouring days of each month of one year. */
    private @Nullable Map<SeenDate, LocalDate> daysAsYears() {
        IntSummaryStatistics numbers =
                days.values().stream().mapToInt(LocalDate::getDayOfMonth).summaryStatistics();
        int years = numbers.getMax() - numbers.getMin() + 1;
        List<SeenDate> converted = matching(CONVERTED);
        if (converted.size() < Math.max(days.size(), MANY / 2)
                || days.values().stream().map(LocalDate::getYear).distinct().count() > 1
                || days.values().stream().map(LocalDate::getMonth).distinct().count() < MANY / 2
                || numbers.getMin() < 13
                || years < 2
                || years > 10) {
            return null;
        }
        Map<SeenDate, LocalDate> months =
                with(converted, day -> LocalDate.of(2000 + day.getDayOfMonth(), day.getMonth(), 1));
        long span =
                (months.values().stream().mapToLong(LocalDate::toEpochDay).max().orElseThrow()
                                - months.values().stream()
                                        .mapToLong(LocalDate::toEpochDay)
                                        .min()
                                        .orElseThrow())
                        / 31;
        return months.size() < span
                ? null
                : decide(converted.get(0), months, false, "taken the years of months such as Jan-24 for days");
    }

    private Map<SeenDate, LocalDate> decide(
            SeenDate example, Map<SeenDate, LocalDate> restored, boolean isSure, String harm) {
        Offer keep = new Offer("Keep " + example.text + " as it is", FIELD, "no");
        String cause = "A spreadsheet seems to have " + harm + ", so that " + example.quoted() + " stands for "
                + restored.get(example) + ".";
        if (!isSure && fields.text(FIELD) == null) {
            Offer mend = new Offer("Read " + example.text + " as " + restored.get(example), FIELD, "yes");
            throw notes.refusal(
                    example.place,
                    cause + " Send " + mend.sent() + " to read the dates so, or " + keep.sent() + " to keep them.",
                    mend,
                    keep);
        }
        notes.warn(cause + " The dates were read so. Send " + keep.sent() + " to keep them as they are.", keep);
        return restored;
    }

    private Map<SeenDate, LocalDate> with(List<SeenDate> changed, UnaryOperator<LocalDate> change) {
        Map<SeenDate, LocalDate> all = new LinkedHashMap<>(days);
        changed.forEach(date -> all.put(date, change.apply(day(date))));
        return all;
    }

    /** The days that one passes in going from each date to the next in the file, which is least if they are in order. */
    private static long path(Map<SeenDate, LocalDate> days) {
        long[] order = days.values().stream().mapToLong(LocalDate::toEpochDay).toArray();
        long path = 0;
        for (int at = 1; at < order.length; at++) {
            path += Math.abs(order[at] - order[at - 1]);
        }
        return path;
    }

    private List<SeenDate> matching(Pattern spelling) {
        return days.keySet().stream()
                .filter(date -> spelling.matcher(date.text).matches())
                .toList();
    }

    private LocalDate day(SeenDate date) {
        return Objects.requireNonNull(days.get(date));
    }
}
