package io.skipfree.formats.sales;

import static io.skipfree.formats.sales.columns.Roles.NONE;

import io.skipfree.formats.cases.CaseLimits;
import io.skipfree.formats.cases.Examples;
import io.skipfree.formats.cases.ParameterColumn;
import io.skipfree.formats.cases.ReadingNotes;
import io.skipfree.formats.cases.RequestShape;
import io.skipfree.formats.cases.TableFields;
import io.skipfree.formats.sales.columns.ColumnUnit;
import io.skipfree.formats.sales.columns.Roles;
import io.skipfree.formats.sales.columns.Roles.Role;
import io.skipfree.formats.sales.columns.TableTop;
import io.skipfree.formats.sales.dates.ColumnDates;
import io.skipfree.formats.sales.dates.SalesDates;
import io.skipfree.formats.table.CellNumbers;
import io.skipfree.formats.table.Rows;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One pass over a table whose columns have their roles, which gathers its rows by item. */
final class ItemTable {

    private static final int BYTES_PER_PARAMETER = 120;

    final List<ItemRecord> items = new ArrayList<>();
    final TableNumbers numbers;
    final ParameterCells parameters;
    final PlaceTotals places = new PlaceTotals();

    /** Those of a file with a row for each sale, or for each item and year. */
    final @Nullable SalesDates dates;

    private final Rows rows;
    private final Roles roles;
    private final CaseLimits limits;
    private final Meter meter;
    private final ReadingNotes notes;
    private final RowFilter filter;
    private final ItemRows named;
    private final LedgerSigns signs;
    private final boolean isNegated;
    private final boolean blanksAreZero;
    private final boolean mergesRows;
    private final int[] dateColumns;
    private final int[] salesColumns;

    /** The headers of the sales, where each row gives their year. */
    private final List<String> partsOfYear;

    /** For each of those columns, the number of the current row's date, or -1. */
    private final int[] dateOf;

    private final double scale;

    private final Map<List<String>, ItemRecord> byName = new HashMap<>();
    private final Examples repeated = new Examples();
    private final Examples blanks = new Examples();
    private final Examples unknown = new Examples();
    private final Examples dashes = new Examples();

    /**
     * What a pass is told beside the table. The decimal mark is 0, and the currency empty, while they are not known.
     *
     * @param totalPlace one that an earlier pass found to be the sum of the others
     */
    record Setting(
            RequestShape shape,
            TableFields fields,
            CaseLimits limits,
            char decimal,
            String currency,
            @Nullable String totalPlace) {}

    ItemTable(Rows rows, Roles roles, Setting setting, Meter meter, ReadingNotes notes) {
        this.rows = rows;
        this.roles = roles;
        this.meter = meter;
        this.notes = notes;
        TableFields fields = setting.fields;
        limits = setting.limits;
        filter = new RowFilter(roles, fields);
        named = new ItemRows(rows, roles, filter, setting.totalPlace, meter);
        numbers = new TableNumbers(rows, roles, fields, setting.decimal);
        parameters = new ParameterCells(rows, roles, numbers, setting.shape, setting.currency);
        isNegated = fields.is("sign", "negative", "positive");
        blanksAreZero = ColumnDates.blanksAreZero(fields);
        signs = new LedgerSigns(roles, rows, filter, isNegated);
        int date = roles.one(Role.DATE);
        partsOfYear = date == NONE && roles.one(Role.YEAR) != NONE ? roles.periodLabels() : List.of();
        mergesRows = date != NONE || !partsOfYear.isEmpty() || fields.ofItems();
        dateColumns = IntStream.of(roles.one(Role.YEAR), roles.one(Role.MONTH), date)
                .filter(column -> column != NONE)
                .toArray();
        salesColumns = roles.all(date != NONE ? Role.QUANTITY : Role.HISTORY).stream()
                .mapToInt(Integer::intValue)
                .toArray();
        dates = date == NONE && partsOfYear.isEmpty()
                ? null
                : new SalesDates(
                        date == NONE
                                ? partsOfYear.get(0).replaceAll("\\d", "")
                                : roles.heading(date).name(),
                        rows.sheet() != null,
                        fields,
                        notes,
                        meter);
        dateOf = new int[salesColumns.length];
        scale = salesColumns.length == 0
                ? 1
                : salesUnit(roles.heading(salesColumns[0]).name(), date != NONE);
    }

    /** Over a period, a number outside brackets is its date. */
    private double salesUnit(String header, boolean isLong) {
        ColumnUnit unit = ColumnUnit.inBrackets(header);
        double times = isLong ? ColumnUnit.of(ColumnUnit.tokens(header)).scale() : unit.scale();
        if (!unit.unknown().isEmpty()) {
            notes.warn("The sales are in " + Words.quote(String.join(" ", unit.unknown()))
                    + ", so costs per unit, orders and stock must be in that too.");
        }
        if (times != 1) {
            notes.warn("The sales under " + Words.quote(header) + " were multiplied by " + Words.number(times) + ".");
        }
        return times;
    }

    void read() throws IOException {
        while (named.next()) {
            if (isDated() || !named.skipUndatedTotal(rows.text(dateColumns[dateColumns.length - 1]))) {
                readRow(record());
            }
        }
        filter.requireEachMet();
        if (items.isEmpty()) {
            throw named.noItems();
        }
        signs.requireSales();
        Fault first = items.get(0).fault;
        if (dates != null && dates.isEmpty() && first != null) {
            throw new RefusedException(RefusedException.Reason.INVALID, List.of(first));
        }
    }

    /** Finds the date of each of the row's sales, and says whether all have one. */
    private boolean isDated() {
        boolean isDated = true;
        for (int at = 0; at < dateOf.length; at++) {
            dateOf[at] = dates == null ? at : dates.add(dateText(at), rows.line(), dateColumns[dateColumns.length - 1]);
            isDated &= dateOf[at] >= 0;
        }
        return isDated;
    }

    /** A year in a column of its own goes before a number, and after anything else. */
    private String dateText(int sale) {
        if (dateColumns.length < 2 && partsOfYear.isEmpty()) {
            return rows.text(dateColumns[0]);
        }
        String year = rows.text(dateColumns[0]).replaceFirst("(?i)^fy\\h?", "").replaceFirst("^(?=\\d\\d$)", "20");
        String rest = partsOfYear.isEmpty()
                ? Arrays.stream(dateColumns).skip(1).mapToObj(rows::text).collect(Collectors.joining("-"))
                : partsOfYear.get(sale);
        return rest.matches("[\\d-]++") ? year + "-" + rest : rest + " " + year;
    }

    private ItemRecord record() {
        List<String> key = List.of(named.name(), named.place());
        ItemRecord first = byName.get(key);
        ItemRecord record = first;
        if (record == null || !mergesRows) {
            limits.requireCases(items.size() + 1, Fault.Place.cell(rows.line(), null));
            named.meet();
            meter.scratch(2L * CaseLimits.BYTES_PER_CASE
                    + (long) BYTES_PER_PARAMETER * roles.parameters().size());
            record = new ItemRecord(key.get(0), key.get(1), rows.line());
            items.add(record);
            byName.putIfAbsent(key, record);
        }
        if (first != null && !mergesRows) {
            record.warnings.add(meter.keep("This is line " + rows.line() + ". The item is also on line " + first.line
                    + ", which is solved by itself."));
            repeated.addName(record.name());
        }
        signs.notePlace(first == null ? record : first);
        if (first != null
                && dates == null
                && mergesRows
                && roles.parameters().values().stream()
                        .anyMatch(match -> match.parameter().isUnder("stock"))) {
            record.fail(new BadCell(
                            rows.line(),
                            null,
                            "line " + first.line
                                    + " gives its stock too. Give an item one row, or read both files by place.")
                    .fault);
        }
        return record;
    }

    private void readRow(ItemRecord item) {
        try {
            named.requireWidth();
            for (int at = 0; at < dateOf.length; at++) {
                if (dateOf[at] < 0) {
                    String written = dateText(at);
                    throw new BadCell(
                            rows.line(),
                            dateColumns[dateColumns.length - 1],
                            (written.isEmpty() ? "the date is missing." : Words.quote(written) + " is not a date.")
                                    + " Write it as 2024-01-31, or remove the row if it is no sale.");
                }
            }
            Map<ParameterColumn, ParameterCells.Value> values = parameters.read();
            values.values().stream()
                    .filter(value -> value.json().isArray() || value.json().isString())
                    .forEach(value -> meter.scratch(
                            mergesRows && item.count > 0
                                    ? 0
                                    : 16L * value.toString().length()));
            item.add(values, rows.line(), "on an earlier row of this item");
            String place = named.anyPlace();
            for (int at = 0; at < salesColumns.length; at++) {
                double quantity = quantity(salesColumns[at]);
                if (place != null) {
                    places.note(place, item.item, dateOf[at], quantity);
                }
                signs.noteQuantity(quantity);
                item.addSale(dateOf[at], scale * (isNegated ? Math.max(-quantity, 0) : quantity), meter);
            }
        } catch (BadCell bad) {
            meter.scratch(item.fault == null ? 2L * CaseLimits.BYTES_PER_CASE : 0);
            item.fail(bad.fault);
        }
    }

    /** Less than 0 for a return, and NaN if it was not observed. */
    private double quantity(int column) throws BadCell {
        if (rows.length(column) == 0) {
            blanks.addLine(rows.line());
            return blanksAreZero ? 0 : Double.NaN;
        }
        double value = numbers.read(column, CellNumbers.Kind.QUANTITY);
        if (!Double.isNaN(value) && rows.chars()[rows.offset(column) + rows.length(column) - 1] != '%') {
            return value;
        }
        String text = rows.text(column);
        if (TableTop.isMissing(text)) {
            unknown.addLine(rows.line());
            return Double.NaN;
        }
        if (text.equals("-") || text.equals("–")) {
            dashes.addLine(rows.line());
            return 0;
        }
        throw new BadCell(
                rows.line(),
                column,
                Words.quote(text) + " under " + roles.named(column) + " must be a number of units.");
    }

    void warn() {
        signs.warn(notes);
        repeated.warn(notes.warnings(), "Some items have more than one row, and each row is solved by itself");
        if (!blanksAreZero) {
            notes.warn(
                    blanks,
                    "Where a quantity is empty, its period is left out of that item's history",
                    "If nothing was sold then, as in a pivot table, send " + ColumnDates.BLANKS_AS_ZERO.sent() + ".",
                    ColumnDates.BLANKS_AS_ZERO);
        }
        unknown.warn(
                notes.warnings(), "Where a quantity is not available, its period is left out of that item's history");
        dashes.warn(notes.warnings(), "A dash was read as no sales");
        named.warn(notes.warnings());
    }
}
