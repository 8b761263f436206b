package io.skipfree.formats.sales.dates;

import io.skipfree.demand.history.Period;
import io.skipfree.demand.history.Timeline;
import io.skipfree.formats.cases.Examples;
import io.skipfree.formats.cases.ReadingNotes;
import io.skipfree.formats.cases.ReadingNotes.Offer;
import io.skipfree.formats.cases.TableFields;
import io.skipfree.formats.sales.dates.WrittenDate.Order;
import io.skipfree.model.Fault;
import io.skipfree.model.Words;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lays the columns of a wide file on a timeline. Columns are never summed or divided. Where their headers make no
 * calendar, each is one period, in the file's order.
 */
public final class ColumnDates {
    public static final Offer BLANKS_AS_ZERO = new Offer("Count what is blank as no sales", "blanks", "zero");

    /** Among headers with no year, a longer step is taken for the start of another year. */
    private static final int LONGEST_STEP = 4;

    /** The days that the headers mean under one order of day and month, and the period that they are apart. */
    private record Reading(List<LocalDate> days, @Nullable Period period) {}

    private final List<String> labels;
    private final TableFields fields;
    private final ReadingNotes notes;
    private boolean hasYears = true;

    /** {@code labels} are the parts of the headers that say when. */
    public ColumnDates(List<String> labels, TableFields fields, ReadingNotes notes) {
        this.labels = labels;
        this.fields = fields;
        this.notes = notes;
    }

    /** {@code named} is the period that the headers' words give, as "Week 1" does. */
    public SalesCalendar calendar(@Nullable Period asked, @Nullable Period named) {
        List<Reading> readings = readings(named != null || asked != Period.WEEK ? named : asked);
        List<Reading> fitting = readings.stream()
                .filter(reading -> reading.period() != null && (asked == null || reading.period() == asked))
                .toList();
        if (asked != null && (readings.isEmpty() ? named != null && named != asked : fitting.isEmpty())) {
            Period found = readings.isEmpty() ? named : readings.get(0).period();
            throw notes.refusal(
                    Fault.Place.NOWHERE,
                    "period is " + Words.label(asked) + ", but columns such as " + Words.quote(labels.get(0)) + " and "
                            + Words.quote(labels.get(Math.min(1, labels.size() - 1))) + " are not one "
                            + Words.label(asked) + " each. Leave period out, and give costs and the lead time per"
                            + " column; or send a row for each sale.",
                    found == null ? List.of() : List.of(SalesDates.byPeriod(found)));
        }
        if (fitting.size() != 1) {
            return undated(asked != null || !readings.isEmpty() ? asked : named, null);
        }
        Period period = Objects.requireNonNull(fitting.get(0).period());
        int[] numbers = fitting.get(0).days().stream().mapToInt(period::of).toArray();
        return hasYears ? dated(period, numbers) : undated(period, numbers);
    }

    private List<Reading> readings(@Nullable Period expected) {
        List<String> texts = ShortDates.withWeeks(monthsRestored(), expected);
        if (texts.stream().allMatch(ShortDates::hasNoYear)) {
            List<String> months = ShortDates.asMonths(texts);
            hasYears = months != null && ShortDates.areLikely(months);
            if (texts.stream().allMatch(text -> text.matches("(?i)m?\\W*+\\d++"))) {
                return List.of();
            }
            texts = months != null && hasYears
                    ? months
                    : texts.stream()
                            .map(text -> ShortDates.inYear(text, ShortDates.FULLEST_YEAR))
                            .toList();
        }
        List<WrittenDate> dates =
                texts.stream().map(WrittenDate::parse).filter(Objects::nonNull).toList();
        if (dates.size() < Math.max(2, labels.size())) {
            return List.of();
        }
        Order declared = fields.choice("dateOrder", Order.values());
        return Stream.of(Order.values())
                .filter(order -> (declared == null || order == declared)
                        && dates.stream().allMatch(date -> date.readings().containsKey(order)))
                .map(order -> dates.stream()
                        .map(date -> Objects.requireNonNull(date.readings().get(order)))
                        .toList())
                .distinct()
                .map(days -> new Reading(days, period(days, dates.get(0).span())))
                .toList();
    }

    /** A spreadsheet turns Jan-24 and Jan-25 into two days of one January. Read as months, they follow each other again. */
    private List<String> monthsRestored() {
        if (labels.stream()
                .anyMatch(label -> !label.matches("\\d{4}-\\d\\d-\\d\\d")
                        || !label.startsWith(labels.get(0).substring(0, 4)))) {
            return labels;
        }
        int[] months = labels.stream()
                .mapToInt(label -> 12 * Integer.parseInt(label.substring(8)) + Integer.parseInt(label.substring(5, 7)))
                .toArray();
        if (labels.stream().map(label -> label.substring(8)).distinct().count() < 2
                || IntStream.range(1, months.length).anyMatch(at -> months[at] != months[at - 1] + 1)) {
            return labels;
        }
        List<String> restored = labels.stream()
                .map(label -> "20" + label.substring(8) + label.substring(4, 7))
                .toList();
        notes.warn(
                "A spreadsheet seems to have taken the years of months such as Jan-24 for days. The columns were read as the months from "
                        + restored.get(0) + " to " + restored.get(restored.size() - 1) + ".");
        return restored;
    }

    /** The period that most neighbouring dates are apart, or null if that is another, such as a quarter. */
    private static @Nullable Period period(List<LocalDate> days, Period span) {
        long[] sorted = days.stream()
                .mapToLong(LocalDate::toEpochDay)
                .sorted()
                .distinct()
                .toArray();
        long[] steps = IntStream.range(1, sorted.length)
                .mapToLong(at -> sorted[at] - sorted[at - 1])
                .sorted()
                .toArray();
        if (steps.length == 0 || (span != Period.DAY && steps.length < 3)) {
            return span;
        }
        long usual = steps[(steps.length - 1) / 3];
        return usual == 1 ? Period.DAY : usual == 7 ? Period.WEEK : usual >= 28 && usual <= 31 ? Period.MONTH : null;
    }

    private SalesCalendar dated(Period period, int[] numbers) {
        int[] sorted = Arrays.stream(numbers).sorted().distinct().toArray();
        if (sorted.length < numbers.length) {
            Examples twice = new Examples();
            boolean[] isTaken = new boolean[sorted.length];
            for (int column = 0; column < numbers.length; column++) {
                int at = Arrays.binarySearch(sorted, numbers[column]);
                if (isTaken[at]) {
                    twice.addName(labels.get(column));
                }
                isTaken[at] = true;
            }
            twice.warn(notes.warnings(), "Some periods have more than one column, and each counts as a period");
            return undated(period, null);
        }
        for (int at = 1; at < sorted.length; at++) {
            if (sorted[at] - sorted[at - 1] > period.perYear()) {
                notes.warn("The columns jump from " + period.name(sorted[at - 1]) + " to " + period.name(sorted[at])
                        + ", as with a mistyped year. They were taken to follow each other, in the file's order.");
                return undated(period, null);
            }
        }
        DateRange range = DateRange.of(fields);
        int[] kept = Arrays.stream(sorted)
                .filter(number -> range.holds(period.start(number)))
                .toArray();
        if (kept.length == 0) {
            throw range.holdsNothing();
        }
        return withGaps(
                Timeline.dated(period, kept[0], kept[kept.length - 1] - kept[0] + 1),
                Arrays.stream(numbers)
                        .map(number -> range.holds(period.start(number)) ? number - kept[0] : SalesCalendar.LEFT_OUT)
                        .toArray());
    }

    /** {@code numbers} are those of the periods within a year, which show the order and short gaps. */
    private SalesCalendar undated(@Nullable Period period, int @Nullable [] numbers) {
        if (!DateRange.of(fields).isAll()) {
            throw notes.refusal(
                    Fault.Place.NOWHERE,
                    "The form fields from and to need a whole date over each column, such as 2024-01. Leave them"
                            + " out, and name the columns to keep in the form field columns.");
        }
        int count = labels.size();
        int[] steps = IntStream.range(1, count)
                .map(at -> numbers == null ? 1 : numbers[at] - numbers[at - 1])
                .toArray();
        int direction = Arrays.stream(steps).filter(step -> step == -1).count() > count / 2 ? -1 : 1;
        int[] places = new int[count];
        List<String> names = new ArrayList<>();
        for (int at = 0; at < count; at++) {
            int column = direction > 0 ? at : count - 1 - at;
            int step = at == 0 ? 1 : direction * steps[direction > 0 ? column - 1 : column];
            for (int gap = 1; gap < step && step <= LONGEST_STEP; gap++) {
                names.add("a period before " + Words.quote(labels.get(column)));
            }
            places[column] = names.size();
            names.add(Words.quote(labels.get(column)));
        }
        return withGaps(new Timeline(period, null, names.size(), names::get), places);
    }

    private SalesCalendar withGaps(Timeline timeline, int[] places) {
        boolean[] hasColumn = new boolean[timeline.length()];
        Arrays.stream(places).filter(place -> place >= 0).forEach(place -> hasColumn[place] = true);
        List<Integer> missing = IntStream.range(0, hasColumn.length)
                .filter(index -> !hasColumn[index] && !blanksAreZero(fields))
                .boxed()
                .toList();
        Examples examples = new Examples();
        missing.forEach(index -> examples.add(timeline.name(index)));
        notes.warn(
                examples,
                "Some periods have no column, and count as not observed",
                "If nothing was sold in them, send " + BLANKS_AS_ZERO.sent() + ".",
                BLANKS_AS_ZERO);
        return new SalesCalendar(timeline, places, Map.of(), missing);
    }

    public static boolean blanksAreZero(TableFields fields) {
        return fields.is("blanks", "zero", "unobserved");
    }
}
