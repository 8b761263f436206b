package io.skipfree.formats.sales.dates;

import io.skipfree.demand.history.Period;
import io.skipfree.formats.cases.ReadingNotes;
import io.skipfree.formats.cases.ReadingNotes.Offer;
import io.skipfree.formats.sales.dates.WrittenDate.Order;
import io.skipfree.model.Words;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Settles the order of day, month and year from all the dates of a file, which one alone may not. */
final class DateOrders {
    /** A reading that spreads a file over this many times as many days as another is suspect. */
    private static final int IMPLAUSIBLE_SPREAD = 4;

    /** A year of two digits seldom comes first, so that reading counts only if it makes a file shorter by more days than this. */
    private static final int SAME_SPREAD = 7;

    private final Map<SeenDate, WrittenDate> dates;
    private final ReadingNotes notes;

    DateOrders(Map<SeenDate, WrittenDate> dates, ReadingNotes notes) {
        this.dates = dates;
        this.notes = notes;
    }

    /** The day that each date means. */
    Map<SeenDate, LocalDate> days(@Nullable Order declared) {
        if (declared != null) {
            SeenDate misfit = misfit(declared);
            if (misfit != null) {
                throw notes.refusal(
                        misfit.place,
                        misfit.is("is not a date in the order " + Words.label(declared) + " that dateOrder gives."));
            }
            return under(declared);
        }
        List<Order> orders = plausible();
        Map<SeenDate, LocalDate> first = under(orders.get(0));
        for (Order other : orders) {
            under(other).forEach((date, day) -> {
                if (!day.equals(first.get(date))) {
                    refuseAmbiguous(date, orders);
                }
            });
        }
        return first;
    }

    private List<Order> plausible() {
        List<Order> orders = new ArrayList<>(List.of(Order.values()));
        orders.removeIf(order -> misfit(order) != null);
        if (orders.isEmpty()) {
            SeenDate monthFirst = Objects.requireNonNull(misfit(Order.DMY));
            throw notes.refusal(
                    monthFirst.place,
                    monthFirst.is("does not have its day and month in the order of "
                            + Objects.requireNonNull(misfit(Order.MDY)).quoted()
                            + ". Write every date one way, such as 2024-01-31."));
        }
        if (orders.contains(Order.YMD)) {
            // With a year of two digits, taking days for years spreads a file over decades. So does a long history,
            // but that fills its months and lies in the past. The year is seldom first, so it gets no such credit.
            long least = orders.stream().mapToLong(this::spread).min().orElseThrow();
            orders.removeIf(order -> spread(order) > IMPLAUSIBLE_SPREAD * (least + 366)
                    && (order == Order.YMD || !isLongHistory(order)));
        }
        if (orders.size() == 2
                && orders.contains(Order.YMD)
                && spread(Order.YMD) + SAME_SPREAD >= spread(orders.get(0))) {
            orders.remove(Order.YMD);
            warnOfYearLast(orders.get(0));
        }
        return orders;
    }

    private void warnOfYearLast(Order order) {
        Map<SeenDate, LocalDate> yearFirst = under(Order.YMD);
        under(order).entrySet().stream()
                .filter(date -> !date.getValue().equals(yearFirst.get(date.getKey())))
                .findFirst()
                .ifPresent(date -> {
                    Offer other = new Offer(
                            "Read " + date.getKey().text + " as " + yearFirst.get(date.getKey()), "dateOrder", "ymd");
                    notes.warn(
                            date.getKey()
                                    .is("was read as " + date.getValue() + ". If its year comes first, send "
                                            + other.sent() + "."),
                            other);
                });
    }

    private boolean isLongHistory(Order order) {
        List<LocalDate> days = List.copyOf(under(order).values());
        long months = days.stream().map(Period.MONTH::of).distinct().count();
        return IMPLAUSIBLE_SPREAD * months * 31 > spread(order)
                && Collections.max(days).isBefore(LocalDate.now(ZoneOffset.UTC).plusYears(1));
    }

    private void refuseAmbiguous(SeenDate date, List<Order> orders) {
        List<Offer> offers = new ArrayList<>();
        List<String> readings = new ArrayList<>();
        for (Order order : orders) {
            Map<SeenDate, LocalDate> days = under(order);
            String range = Collections.min(days.values()) + " to " + Collections.max(days.values());
            Offer offer = new Offer(
                    "Read " + date.text + " as " + days.get(date) + " (" + range + ")",
                    "dateOrder",
                    Words.label(order));
            offers.add(offer);
            readings.add(offer.sent() + " for " + days.get(date));
        }
        throw notes.refusal(
                date.place,
                date.is("is ambiguous, and no other date in the file settles it. Send " + String.join(" or ", readings)
                        + ", or write dates as 2024-01-31."),
                offers);
    }

    private Map<SeenDate, LocalDate> under(Order order) {
        return dates.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey,
                        date -> Objects.requireNonNull(
                                date.getValue().readings().get(order)),
                        (one, same) -> one,
                        LinkedHashMap::new));
    }

    private @Nullable SeenDate misfit(Order order) {
        return dates.entrySet().stream()
                .filter(date -> !date.getValue().readings().containsKey(order))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
    }

    private long spread(Order order) {
        LongSummaryStatistics days =
                under(order).values().stream().mapToLong(LocalDate::toEpochDay).summaryStatistics();
        return days.getMax() - days.getMin();
    }
}
