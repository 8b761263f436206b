package io.skipfree.formats.sales;

import io.skipfree.formats.cases.Examples;
import io.skipfree.formats.cases.ReadingNotes;
import io.skipfree.formats.sales.dates.SalesCalendar;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds the items that are sums of those next to them, in every period. One that is labelled as a total needs no more.
 * Any other, such as a pivot table's group, needs enough periods with sales to rule out chance.
 */
final class Subtotals {

    private static final int PERIODS_TO_BE_SURE = 6;
    private static final int PERIODS_TO_WARN = 3;
    private static final double SAME = 1e-9;

    private final SalesCalendar calendar;
    private final Meter meter;
    private final Examples removed = new Examples();
    private final Set<ItemRecord> suspect = new LinkedHashSet<>();

    private Subtotals(SalesCalendar calendar, Meter meter) {
        this.calendar = calendar;
        this.meter = meter;
    }

    /** The items without them, first those that follow their parts and then those that come before. */
    static List<ItemRecord> without(List<ItemRecord> items, SalesCalendar calendar, Meter meter, ReadingNotes notes) {
        Subtotals totals = new Subtotals(calendar, meter);
        List<ItemRecord> kept = totals.pass(items);
        Collections.reverse(kept);
        kept = totals.pass(kept);
        Collections.reverse(kept);
        totals.removed.warn(notes.warnings(), "Some rows are the sums of those beside them, and were left out");
        Examples doubtful = new Examples();
        kept.stream()
                .filter(item -> totals.suspect.contains(item) || TotalWords.subject(item.item) != null)
                .forEach(item -> doubtful.addName(item.name()));
        doubtful.warn(notes.warnings(), "Some rows may be totals, and were solved as items. Remove any that are");
        return kept;
    }

    /** Running sums of a weighted total find the one run of rows that could add up to the next. */
    private List<ItemRecord> pass(List<ItemRecord> items) {
        List<ItemRecord> kept = new ArrayList<>();
        double[] before = new double[items.size() + 1];
        for (ItemRecord item : items) {
            double weight = weight(item);
            int end = kept.size();
            int at = Arrays.binarySearch(
                    before, 0, end + 1, before[end] - weight - SAME * (weight + 1e-4 * before[end]));
            int from = at >= 0 ? at : -at - 1;
            boolean fits = weight > 0
                    && from < end
                    && Math.abs(before[end] - before[from] - weight) <= SAME * (weight + 1e-4 * before[end]);
            if (fits && isTotal(item, kept.subList(from, end))) {
                removed.add(Words.quote(item.name()) + " on line " + item.line);
            } else {
                kept.add(item);
                before[end + 1] = before[end] + weight;
            }
        }
        return kept;
    }

    private double weight(ItemRecord item) {
        double sum = 0;
        for (int at = 0; at < item.count && item.fault == null; at++) {
            int period = calendar.periodOfDate()[item.dates[at]];
            sum += period == SalesCalendar.LEFT_OUT || Double.isNaN(item.quantities[at])
                    ? 0
                    : item.quantities[at] * (2 + Math.sin(period + 1));
        }
        return Math.max(sum, 0);
    }

    private boolean isTotal(ItemRecord item, List<ItemRecord> parts) {
        boolean isLabelled = TotalWords.subject(item.item) != null;
        if (!isLabelled
                && parts.stream().filter(part -> part.count > 0).limit(2).count() < 2) {
            return false;
        }
        meter.checkpoint();
        double[] own = item.sales(calendar);
        double[] left =
                Arrays.stream(own).map(sold -> Double.isNaN(sold) ? 0 : sold).toArray();
        for (ItemRecord part : parts) {
            double[] sales = part.sales(calendar);
            Arrays.setAll(left, period -> left[period] - (Double.isNaN(sales[period]) ? 0 : sales[period]));
        }
        if (IntStream.range(0, own.length)
                .anyMatch(period -> Math.abs(left[period])
                        > SAME * (1 + (Double.isNaN(own[period]) ? 0 : Math.abs(own[period]))))) {
            return false;
        }
        // Steady sales of 1, 1 and 2 add up by chance, however long they last.
        long selling = Arrays.stream(own).filter(sold -> sold > 0).distinct().count();
        if (!isLabelled && selling >= PERIODS_TO_WARN) {
            suspect.add(item);
        }
        return isLabelled || selling >= PERIODS_TO_BE_SURE;
    }
}
