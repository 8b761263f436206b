package io.skipfree.formats.cases;

import io.skipfree.formats.Case;
import io.skipfree.formats.cases.CaseCells.BadCell;
import io.skipfree.formats.table.Rows;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Gathers a row for each sale into a history for each item. A history is spelt out only when its case is asked for. */
final class SalesLedger {
    private static final int BYTES_PER_SALE = 12;
    private static final int BYTES_PER_PARAMETER = 100;

    private static final class Item {
        final String name;
        Map<ParameterColumn, JsonNode> parameters = Map.of();
        int[] dates = new int[0];
        double[] quantities = new double[0];
        int count;

        @Nullable
        Fault fault;

        Item(String name) {
            this.name = name;
        }
    }

    private final Map<String, Item> items = new LinkedHashMap<>();
    private final Examples returned = new Examples();
    private final Examples unobserved = new Examples();
    private final CaseHeader header;
    private final CaseLimits limits;
    private final Meter meter;
    private final SalesDates dates;

    SalesLedger(CaseHeader header, CaseLimits limits, Meter meter, SalesDates dates) {
        this.header = header;
        this.limits = limits;
        this.meter = meter;
        this.dates = dates;
    }

    void add(Rows rows, ItemRows named, CaseCells cells) {
        String written = rows.text(header.date);
        int date = dates.add(written, rows.line(), header.date);
        if (date < 0 && named.skipUndatedTotal()) {
            return;
        }
        Item item = items.get(named.name());
        if (item == null) {
            limits.requireCases(items.size() + 1, Fault.Place.cell(rows.line(), null));
            named.meet();
            meter.scratch(CaseLimits.BYTES_PER_CASE + (long) BYTES_PER_PARAMETER * header.parameters.size());
            item = new Item(named.name());
            items.put(item.name, item);
        }
        try {
            cells.requireWidth();
            if (date < 0) {
                throw new BadCell(
                        rows.line(),
                        header.date,
                        (written.isEmpty() ? "the date is missing." : Words.quote(written) + " is not a date.")
                                + " Write it as 2024-01-31, or remove the row if it is no sale.");
            }
            addParameters(item, cells.parameters(header.parameters), rows.line());
            addSale(item, date, cells.quantity(header.quantity), rows.line());
        } catch (BadCell bad) {
            item.fault = item.fault == null ? bad.fault : item.fault;
        }
    }

    private static void addParameters(Item item, Map<ParameterColumn, JsonNode> given, long line) throws BadCell {
        for (Map.Entry<ParameterColumn, JsonNode> value : given.entrySet()) {
            item.parameters = item.parameters.isEmpty() ? new LinkedHashMap<>() : item.parameters;
            JsonNode earlier = item.parameters.putIfAbsent(value.getKey(), value.getValue());
            if (earlier != null && !earlier.equals(value.getValue())) {
                throw new BadCell(
                        line,
                        null,
                        value.getKey().name() + " is " + value.getValue() + ", but " + earlier
                                + " on an earlier row of this item. Give an item one value.");
            }
        }
    }

    private void addSale(Item item, int date, double quantity, long line) {
        if (quantity == 0) {
            return;
        }
        if (quantity < 0) {
            returned.addLine(line);
        } else if (Double.isNaN(quantity)) {
            unobserved.addLine(line);
        }
        if (item.count == item.dates.length) {
            int room = 4 + item.count * 3 / 2;
            meter.scratch((long) BYTES_PER_SALE * (room - item.count));
            item.dates = Arrays.copyOf(item.dates, room);
            item.quantities = Arrays.copyOf(item.quantities, room);
        }
        item.dates[item.count] = date;
        item.quantities[item.count++] = quantity;
    }

    /** Refuses a file in which no row had a date, with the first row's fault. */
    void requireDates() {
        Fault first = items.isEmpty() ? null : items.values().iterator().next().fault;
        if (dates.isEmpty() && first != null) {
            throw new RefusedException(RefusedException.Reason.INVALID, List.of(first));
        }
    }

    List<Case> cases(SalesDates.Calendar calendar, RequestShape shape, List<String> warnings) {
        // Each period takes two bytes at least, whether or not the file had a row for it.
        if (2L * items.size() * calendar.length() > limits.reading().maxInflatedBytes()) {
            throw new RefusedException(
                    RefusedException.Reason.TOO_LARGE,
                    Fault.Place.NOWHERE,
                    "The histories of " + Words.count(items.size()) + " items over the "
                            + calendar.period().count(calendar.length()) + " from " + calendar.name(0) + " to "
                            + calendar.name(calendar.length() - 1)
                            + " are past the limit on a body (skipfree.limits.body-size). Check those two dates, sum"
                            + " by a longer period, or split the file.");
        }
        returned.warn(warnings, "Negative quantities are returns, and were taken off their period's sales");
        unobserved.warn(warnings, "Where a quantity is empty, its period is left out of that item's history");
        List<Item> all = List.copyOf(items.values());
        Examples faulty = new Examples();
        all.stream().filter(item -> item.fault != null).forEach(item -> faulty.addName(item.name));
        faulty.warn(warnings, TableCases.FAULTY);
        return new AbstractList<>() {
            @Override
            public Case get(int index) {
                return caseOf(all.get(index), calendar, shape);
            }

            @Override
            public int size() {
                return all.size();
            }
        };
    }

    private static Case caseOf(Item item, SalesDates.Calendar calendar, RequestShape shape) {
        if (item.fault != null) {
            return SalesHistory.failed(item.name, item.fault);
        }
        double[] sales = new double[calendar.length()];
        double returns = 0;
        for (int at = 0; at < item.count; at++) {
            sales[calendar.periodOfDate()[item.dates[at]]] += item.quantities[at];
            returns -= item.quantities[at] < 0 ? item.quantities[at] : 0;
        }
        List<String> notes = new ArrayList<>();
        if (returns > 0) {
            notes.add("Returns of " + Words.number(returns) + " in all were taken off the sales of their periods.");
        }
        return SalesHistory.caseOf(item.name, sales, calendar::name, item.parameters, shape, notes);
    }
}
