package io.skipfree.formats.sales;

import io.skipfree.formats.cases.ParameterColumn;
import io.skipfree.formats.sales.dates.SalesCalendar;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.Fault;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a table says of one item, or of one item at one place. */
final class ItemRecord {

    private static final int BYTES_PER_SALE = 12;

    final String item;

    /** Empty unless the file is read by place. */
    final String place;

    final long line;
    final Map<ParameterColumn, ParameterCells.Value> values = new LinkedHashMap<>(0);
    final List<String> warnings = new ArrayList<>(0);

    @Nullable
    Fault fault;

    /** The sales that are not 0, each with the number of its date or its column. NaN was not observed. */
    int[] dates = {};

    double[] quantities = {};
    int count;

    ItemRecord(String item, String place, long line) {
        this.item = item;
        this.place = place;
        this.line = line;
    }

    String name() {
        return place.isEmpty() ? item : item + " @ " + place;
    }

    void fail(Fault cause) {
        fault = fault == null ? cause : fault;
    }

    /** {@code earlier} says where the values that it has already came from. */
    void add(Map<ParameterColumn, ParameterCells.Value> given, long onLine, String earlier) throws BadCell {
        for (Map.Entry<ParameterColumn, ParameterCells.Value> value : given.entrySet()) {
            ParameterCells.Value before = values.putIfAbsent(value.getKey(), value.getValue());
            if (before != null && !before.equals(value.getValue())) {
                throw new BadCell(
                        onLine,
                        null,
                        value.getKey().name() + " is " + value.getValue() + ", but " + before + " " + earlier
                                + ". Give an item one value.");
            }
        }
    }

    void addSale(int date, double quantity, Meter meter) {
        if (quantity == 0) {
            return;
        }
        if (count == dates.length) {
            int room = 4 + count * 3 / 2;
            meter.scratch((long) BYTES_PER_SALE * (room - count));
            dates = Arrays.copyOf(dates, room);
            quantities = Arrays.copyOf(quantities, room);
        }
        dates[count] = date;
        quantities[count++] = quantity;
    }

    /** Its net sales in each period. */
    double[] sales(SalesCalendar calendar) {
        double[] sales = new double[calendar.timeline().length()];
        calendar.unobserved().forEach(period -> sales[period] = Double.NaN);
        for (int at = 0; at < count; at++) {
            int period = calendar.periodOfDate()[dates[at]];
            if (period != SalesCalendar.LEFT_OUT) {
                sales[period] += quantities[at];
            }
        }
        return sales;
    }
}
