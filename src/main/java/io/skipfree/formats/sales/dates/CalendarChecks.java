package io.skipfree.formats.sales.dates;

import io.skipfree.demand.history.Period;
import io.skipfree.demand.history.Timeline;
import io.skipfree.formats.cases.Examples;
import io.skipfree.formats.cases.ReadingNotes;
import io.skipfree.formats.cases.ReadingNotes.Offer;
import io.skipfree.model.Words;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Looks for what would make the demand of a long file seem lower than it is: stray dates, gaps and part periods. */
final class CalendarChecks {
    /** A few rows beyond a gap of so many days are strays, if they are at most this share of the file. */
    private record Stray(int days, double share) {}

    private static final List<Stray> STRAYS =
            List.of(new Stray(92, 0.002), new Stray(366, 0.05), new Stray(5 * 366, 0.34));

    private final Map<SeenDate, LocalDate> days;
    private final DateRange range;
    private final ReadingNotes notes;

    CalendarChecks(Map<SeenDate, LocalDate> days, DateRange range, ReadingNotes notes) {
        this.days = days;
        this.range = range;
        this.notes = notes;
    }

    /**
     * Takes out dates that lie far from the rest, as with a mistyped year, which would add zeros to every history. An
     * end that the caller has set is believed.
     *
     * @return what is wrong with each
     */
    Map<SeenDate, String> removeStrays() {
        List<SeenDate> sorted = new ArrayList<>(days.keySet());
        sorted.sort(Comparator.comparing(this::day));
        double rows = sorted.stream().mapToLong(date -> date.rows).sum();
        int from = 0;
        int to = sorted.size();
        long before = 0;
        for (int at = 1; at < to; at++) {
            before += sorted.get(at - 1).rows;
            long gap = ChronoUnit.DAYS.between(day(sorted.get(at - 1)), day(sorted.get(at)));
            if (range.from() == null && areStrays(gap, before / rows)) {
                from = at;
            } else if (range.to() == null && areStrays(gap, 1 - before / rows)) {
                to = at;
            }
        }
        LocalDate first = day(sorted.get(from));
        LocalDate last = day(sorted.get(to - 1));
        Map<String, String> without = new HashMap<>();
        Map<String, String> with = new HashMap<>();
        if (from > 0) {
            without.put("from", first.withDayOfMonth(1).toString());
            with.put("from", day(sorted.get(0)).toString());
        }
        if (to < sorted.size()) {
            without.put("to", last.toString());
            with.put("to", day(sorted.get(sorted.size() - 1)).toString());
        }
        sorted.subList(from, to).clear();
        Map<SeenDate, String> strays = new LinkedHashMap<>();
        Examples examples = new Examples();
        for (SeenDate date : sorted) {
            examples.add(date.quoted());
            strays.put(date, "is far from the others, which run from " + first + " to " + last + ". Check its year.");
            days.remove(date);
        }
        Offer leave = new Offer("Leave those rows out", without);
        Offer keep = new Offer("Those dates are right", with);
        notes.warn(
                examples,
                "Some dates are far from the rest, as with a mistyped year, and their items will fail",
                "Mend them, or send " + leave.sent() + " to leave them out, or " + keep.sent() + " to keep them.",
                leave,
                keep);
        return strays;
    }

    private static boolean areStrays(long gap, double share) {
        return STRAYS.stream().anyMatch(stray -> gap > stray.days() && share <= stray.share());
    }

    void warnOfGaps(Period period, Timeline timeline) {
        int[] used =
                days.values().stream().mapToInt(period::of).sorted().distinct().toArray();
        int after = 0;
        int longest = 0;
        for (int at = 1; at < used.length; at++) {
            if (used[at] - used[at - 1] - 1 > longest) {
                longest = used[at] - used[at - 1] - 1;
                after = used[at - 1];
            }
        }
        if (longest > 0) {
            notes.warn("Of the " + period.count(timeline.length()) + " " + timeline.range() + ", no item has a row in "
                    + Words.count(timeline.length() - used.length) + ". They count as no demand. The longest gap is "
                    + period.count(longest) + " after " + period.name(after) + ".");
        }
    }

    /** The fewer the dates, the more of a period may pass without a sale by chance. */
    void warnOfPartPeriods(Period period) {
        LocalDate first = Objects.requireNonNullElse(range.from(), Collections.min(days.values()));
        LocalDate last = Objects.requireNonNullElse(range.to(), Collections.max(days.values()));
        int start = period.of(first);
        int end = period.of(last);
        if (period == Period.DAY || markPeriods(period)) {
            return;
        }
        boolean isDense = days.size() >= 2 * (end - start + 1);
        int slack = period == Period.WEEK ? (isDense ? 2 : 4) : (isDense ? 7 : 22);
        Map<String, String> whole = new HashMap<>();
        if (ChronoUnit.DAYS.between(period.start(start), first) > slack) {
            whole.put("from", period.start(++start).toString());
        }
        if (ChronoUnit.DAYS.between(last, period.end(end)) > slack) {
            whole.put("to", period.end(--end).toString());
        }
        if (whole.isEmpty()) {
            return;
        }
        String label = Words.label(period);
        String warning = "The dates run from " + first + " to " + last + ", and the first and the last " + label
                + " count in full. If one is incomplete, demand will seem lower than it is.";
        Offer offer = new Offer("Keep only whole " + label + "s", whole);
        if (start <= end) {
            notes.warn(warning + " Send " + offer.sent() + " to keep only whole " + label + "s.", offer);
        } else {
            notes.warn(warning);
        }
    }

    /** Whether each date stands for a whole period, as the 1st or the last day of each month does. */
    private boolean markPeriods(Period period) {
        Period step = SalesDates.step(days.values());
        return step == period
                || days.values().stream()
                                .map(day -> period == Period.WEEK
                                        ? day.getDayOfWeek().getValue()
                                        : day.getDayOfMonth())
                                .distinct()
                                .count()
                        == 1;
    }

    private LocalDate day(SeenDate date) {
        return Objects.requireNonNull(days.get(date));
    }
}
