package io.skipfree.formats.cases;

import io.skipfree.demand.history.Period;
import io.skipfree.formats.cases.WrittenDate.Order;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The different dates in one file. Together they settle the order of day and month, which one alone may not. */
final class SalesDates {
    private static final int BYTES_PER_DATE = 400;
    private static final LocalDate DAY_ZERO_OF_EXCEL = LocalDate.of(1899, 12, 30);

    /** Of two readings, one that spreads the file over this many times as many days is not what was meant. */
    private static final int IMPLAUSIBLE_SPREAD = 4;

    private record Seen(String text, WrittenDate date, Fault.Place place) {}

    /** Each date's period, counted from the file's first. */
    record Calendar(Period period, int first, int length, int[] periodOfDate) {
        String name(int index) {
            return period.name(first + index);
        }
    }

    private final Map<String, Integer> ids = new HashMap<>();
    private final List<Seen> seen = new ArrayList<>();
    private final Meter meter;
    private boolean hasSerials;

    SalesDates(Meter meter) {
        this.meter = meter;
    }

    /** The date's number, or -1 if the text is none. */
    int add(String written, long line, int column) {
        String text = WrittenDate.withoutTime(written);
        Integer known = ids.get(text);
        if (known != null) {
            return known;
        }
        WrittenDate date = WrittenDate.parse(text);
        if (date == null && text.matches("[3-5]\\d{4}([.,]\\d+)?")) {
            hasSerials = true;
            date = WrittenDate.certain(DAY_ZERO_OF_EXCEL.plusDays(Long.parseLong(text, 0, 5, 10)), Period.DAY);
        }
        if (date == null) {
            return -1;
        }
        meter.scratch(BYTES_PER_DATE);
        ids.put(text, seen.size());
        seen.add(new Seen(text, date, Fault.Place.cell(line, column + 1)));
        return seen.size() - 1;
    }

    boolean isEmpty() {
        return seen.isEmpty();
    }

    Calendar calendar(@Nullable Period asked, @Nullable Order declared, List<String> warnings) {
        Order order = order(declared);
        List<LocalDate> days = days(order);
        Period period = asked != null ? asked : evidentPeriod(days);
        for (Seen each : seen) {
            if (each.date().span() != Period.DAY && each.date().span() != period) {
                String span = Words.label(each.date().span());
                throw refusal(
                        each,
                        "names a " + span + ", which cannot be divided into " + Words.label(period) + "s. Send period="
                                + span + ", or give each row its day.");
            }
        }
        int first = days.stream().mapToInt(period::of).min().orElseThrow();
        int[] periods = days.stream().mapToInt(day -> period.of(day) - first).toArray();
        Calendar calendar =
                new Calendar(period, first, Arrays.stream(periods).max().orElseThrow() + 1, periods);
        if (asked == null) {
            warnings.add("No period was given. The dates are whole " + Words.label(period)
                    + "s apart, so demand, costs and the lead time are taken to be per " + Words.label(period) + ".");
        }
        if (hasSerials) {
            warnings.add("Numbers in the date column were read as a spreadsheet's dates, which run from "
                    + calendar.name(0) + " to " + calendar.name(calendar.length() - 1) + ".");
        }
        warnOfGaps(calendar, warnings);
        warnOfPartPeriods(calendar, days, warnings);
        return calendar;
    }

    private List<LocalDate> days(Order order) {
        return seen.stream()
                .map(each -> Objects.requireNonNull(each.date().readings().get(order)))
                .toList();
    }

    private @Nullable Seen misfit(Order order) {
        return seen.stream()
                .filter(each -> !each.date().readings().containsKey(order))
                .findFirst()
                .orElse(null);
    }

    private Order order(@Nullable Order declared) {
        if (declared != null) {
            Seen misfit = misfit(declared);
            if (misfit != null) {
                throw refusal(misfit, "is not a date in the order " + Words.label(declared) + " that dateOrder gives.");
            }
            return declared;
        }
        List<Order> orders = new ArrayList<>(List.of(Order.values()));
        orders.removeIf(order -> misfit(order) != null);
        if (orders.isEmpty()) {
            Seen dayFirst = Objects.requireNonNull(misfit(Order.MDY));
            throw refusal(
                    Objects.requireNonNull(misfit(Order.DMY)),
                    "does not have its day and month in the order of " + Words.quote(dayFirst.text()) + " on line "
                            + dayFirst.place().line() + ". Write every date one way, such as 2024-01-31.");
        }
        if (orders.size() > 1 && orders.contains(Order.YMD)) {
            // With a year of two digits, taking days for years spreads a file over decades.
            long least = orders.stream().mapToLong(this::spread).min().orElseThrow();
            orders.removeIf(order -> spread(order) > IMPLAUSIBLE_SPREAD * (least + 366));
        }
        for (Order other : orders) {
            List<LocalDate> one = days(orders.get(0));
            List<LocalDate> two = days(other);
            for (int at = 0; at < seen.size(); at++) {
                if (!one.get(at).equals(two.get(at))) {
                    throw refusal(
                            seen.get(at),
                            "is ambiguous: it may be " + one.get(at) + " or " + two.get(at)
                                    + ", and no other date in the file settles it. Send dateOrder="
                                    + Words.label(orders.get(0)) + " for the first or dateOrder=" + Words.label(other)
                                    + " for the second, or write dates as 2024-01-31.");
                }
            }
        }
        return orders.get(0);
    }

    private long spread(Order order) {
        LongSummaryStatistics days =
                days(order).stream().mapToLong(LocalDate::toEpochDay).summaryStatistics();
        return days.getMax() - days.getMin();
    }

    private Period evidentPeriod(List<LocalDate> days) {
        Period span = seen.get(0).date().span();
        Period step = span != Period.DAY ? span : step(days);
        if (step == Period.DAY) {
            throw new RefusedException(
                    RefusedException.Reason.INVALID,
                    Fault.Place.NOWHERE,
                    "The file has a row for each sale, so say what to sum them by: send the form field period as day,"
                            + " week or month. Costs and the lead time are per that period.");
        }
        return step;
    }

    /** What dates that mark periods are apart. Any others are days. */
    private static Period step(List<LocalDate> days) {
        Predicate<Predicate<LocalDate>> all =
                test -> days.size() > 2 && days.stream().allMatch(test);
        if (all.test(day -> day.getDayOfMonth() == 1) || all.test(day -> day.getDayOfMonth() == day.lengthOfMonth())) {
            return Period.MONTH;
        }
        return all.test(day -> day.getDayOfWeek() == days.get(0).getDayOfWeek()) ? Period.WEEK : Period.DAY;
    }

    /** A mistyped year, or a period that is too short, adds many zeros to every history. */
    private static void warnOfGaps(Calendar calendar, List<String> warnings) {
        int[] used = Arrays.stream(calendar.periodOfDate()).sorted().distinct().toArray();
        int after = 0;
        int longest = 0;
        for (int at = 1; at < used.length; at++) {
            if (used[at] - used[at - 1] - 1 > longest) {
                longest = used[at] - used[at - 1] - 1;
                after = used[at - 1];
            }
        }
        if (longest > 0) {
            warnings.add("Of the " + calendar.period().count(calendar.length()) + " from " + calendar.name(0) + " to "
                    + calendar.name(calendar.length() - 1) + ", no item has a row in "
                    + Words.count(calendar.length() - used.length) + ". They count as no demand. The longest gap is "
                    + calendar.period().count(longest) + " after " + calendar.name(after) + ".");
        }
    }

    private void warnOfPartPeriods(Calendar calendar, List<LocalDate> days, List<String> warnings) {
        Period period = calendar.period();
        if (period == Period.DAY || days.size() < 2 * calendar.length()) {
            return;
        }
        LocalDate first = days.stream().min(Comparator.naturalOrder()).orElseThrow();
        LocalDate last = days.stream().max(Comparator.naturalOrder()).orElseThrow();
        long before = first.toEpochDay() - period.start(period.of(first)).toEpochDay();
        long after = period.start(period.of(last) + 1).toEpochDay() - last.toEpochDay() - 1;
        if (Math.max(before, after) > (period == Period.WEEK ? 2 : 7)) {
            warnings.add("The dates run from " + first + " to " + last + ", and the first and the last "
                    + Words.label(period) + " count in full. If one is incomplete, remove its rows, or demand will"
                    + " seem lower than it is.");
        }
    }

    private static RefusedException refusal(Seen date, String complaint) {
        return new RefusedException(
                RefusedException.Reason.INVALID,
                date.place(),
                "The date " + Words.quote(date.text()) + " on line "
                        + date.place().line() + " " + complaint);
    }
}
