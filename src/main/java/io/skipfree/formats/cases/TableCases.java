package io.skipfree.formats.cases;

import io.skipfree.demand.history.Period;
import io.skipfree.formats.Case;
import io.skipfree.formats.CaseList;
import io.skipfree.formats.CaseReader;
import io.skipfree.formats.table.Rows;
import io.skipfree.formats.table.TableFile;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads a CSV file or a workbook into cases. Its first rows are read once before, to tell what the columns are. */
public final class TableCases {
    static final String FAULTY = "Some items have a cell that cannot be read, and will fail";

    private static final int CELLS_SAMPLED = 20_000;
    private static final int ROWS_SAMPLED = 50;

    private enum Decimal {
        POINT,
        COMMA
    }

    private final byte[] shared;
    private final RequestShape shape;
    private final CaseReader.Body body;
    private final Map<String, String> options;
    private final CaseLimits limits;
    private final @Nullable Period period;
    private final WrittenDate.@Nullable Order order;

    public TableCases(byte[] shared, CaseReader.Body body, Map<String, String> options, CaseLimits limits) {
        this.shared = shared;
        this.shape = new RequestShape(shared);
        this.body = body;
        this.options = options;
        this.limits = limits;
        this.period = option(options, "period", Period.values());
        this.order = option(options, "dateOrder", WrittenDate.Order.values());
    }

    public CaseList read(List<String> warnings) throws IOException {
        Decimal decimal = option(options, "decimal", Decimal.values());
        return read(header(), decimal == null ? 0 : decimal == Decimal.POINT ? '.' : ',', warnings);
    }

    private CaseHeader header() throws IOException {
        try (TableFile file = open(limits.meter(), new ArrayList<>())) {
            Rows rows = rows(file);
            List<String> names = rows.texts();
            long line = rows.line();
            List<List<String>> sample = new ArrayList<>();
            for (long cells = 0; sample.size() < ROWS_SAMPLED && cells < CELLS_SAMPLED && rows.next(); ) {
                if (!rows.isBlank() && !rows.isComment()) {
                    sample.add(rows.texts());
                    cells += rows.count();
                }
            }
            if (sample.isEmpty()) {
                throw noItems();
            }
            return new CaseHeader(names, line, sample, shape, options);
        }
    }

    private CaseList read(CaseHeader header, char decimal, List<String> earlier) throws IOException {
        List<String> warnings = new ArrayList<>(earlier);
        Meter meter = limits.meter();
        char again;
        try (TableFile file = open(meter, warnings)) {
            Rows rows = rows(file);
            ItemRows named = new ItemRows(rows, header, meter);
            CaseCells cells = new CaseCells(rows, header.names, decimal);
            SalesDates dates = new SalesDates(meter);
            SalesLedger ledger = header.date < 0 ? null : new SalesLedger(header, limits, meter, dates);
            header.warn(warnings);
            List<Case> cases = ledger == null ? rowCases(header, rows, named, cells, meter, warnings) : List.of();
            while (ledger != null && named.next()) {
                ledger.add(rows, named, cells);
            }
            again = cells.markToReadAgain();
            if (again == 0) {
                String summedBy = null;
                if (ledger != null) {
                    ledger.requireDates();
                    if (dates.isEmpty()) {
                        throw noItems();
                    }
                    SalesDates.Calendar calendar = dates.calendar(period, order, warnings);
                    cases = ledger.cases(calendar, shape, warnings);
                    summedBy = Words.label(calendar.period());
                } else if (cases.isEmpty()) {
                    throw noItems();
                } else if (period != null) {
                    checkPeriodOfColumns(header, period, warnings);
                }
                named.warn(warnings);
                cells.warn(warnings);
                List<String> sheets = file.sheets();
                if (sheets.size() > 1 && !options.containsKey("sheet")) {
                    warnings.add("Only the sheet " + Words.quote(Objects.requireNonNull(rows.sheet()))
                            + " was read. To read another, name it in the form field sheet.");
                }
                return new CaseList(
                        shared,
                        cases,
                        new CaseList.Table(
                                header.layout(), header.columns(), summedBy, sheets.isEmpty() ? null : sheets),
                        warnings);
            }
        }
        return read(header, again, earlier);
    }

    /** The layouts with one row for each item. */
    private List<Case> rowCases(
            CaseHeader header, Rows rows, ItemRows named, CaseCells cells, Meter meter, List<String> warnings)
            throws IOException {
        List<Case> cases = new ArrayList<>();
        Map<String, Long> firstLines = new HashMap<>();
        Examples repeated = new Examples();
        Examples faulty = new Examples();
        Examples returned = new Examples();
        while (named.next()) {
            limits.requireCases(cases.size() + 1, Fault.Place.cell(rows.line(), null));
            named.meet();
            Long first = firstLines.putIfAbsent(named.name(), rows.line());
            List<String> notes = first == null
                    ? List.of()
                    : List.of("This is line " + rows.line() + ". The item is also on line " + first
                            + ", which is solved by itself.");
            Case each = rowCase(header, named.name(), cells, notes);
            if (first != null) {
                repeated.addName(each.name());
            }
            if (each.fault() != null) {
                faulty.addName(each.name());
            } else if (each.warnings().size() > notes.size()) {
                returned.addName(each.name());
            }
            int texts = each.warnings().size() + (each.fault() == null ? 0 : 1);
            meter.scratch(CaseLimits.BYTES_PER_CASE * (1L + 2L * texts) + each.patch().length);
            cases.add(each);
        }
        repeated.warn(warnings, "Some items have more than one row, and each row is solved by itself");
        returned.warn(warnings, "Negative quantities are returns, and their periods count as no demand");
        faulty.warn(warnings, FAULTY);
        return cases;
    }

    private Case rowCase(CaseHeader header, String name, CaseCells cells, List<String> notes) {
        try {
            cells.requireWidth();
            Map<ParameterColumn, JsonNode> parameters = cells.parameters(header.parameters);
            if (header.periods.isEmpty()) {
                return new Case(name, shape.patch(parameters, null), notes, null);
            }
            double[] sales = new double[header.periods.size()];
            for (int at = 0; at < sales.length; at++) {
                sales[at] = cells.quantity(header.periods.get(at));
            }
            return SalesHistory.caseOf(
                    name, sales, at -> Words.quote(header.names.get(header.periods.get(at))), parameters, shape, notes);
        } catch (CaseCells.BadCell bad) {
            return SalesHistory.failed(name, bad.fault);
        }
    }

    /** Columns are never summed or divided, so a period that their dates contradict would give answers in other units. */
    private static void checkPeriodOfColumns(CaseHeader header, Period period, List<String> warnings) {
        List<WrittenDate> dates = header.periods.stream()
                .map(column -> WrittenDate.parse(header.names.get(column)))
                .filter(Objects::nonNull)
                .toList();
        if (dates.size() < 2 || dates.size() < header.periods.size()) {
            warnings.add("The form field period was not used: it sums a file with a row for each sale.");
        } else if (Stream.of(WrittenDate.Order.values()).noneMatch(order -> areOnePeriodEach(dates, order, period))) {
            throw new RefusedException(
                    RefusedException.Reason.INVALID,
                    Fault.Place.NOWHERE,
                    "period is " + Words.label(period) + ", but columns such as "
                            + Words.quote(header.names.get(header.periods.get(0))) + " and "
                            + Words.quote(header.names.get(header.periods.get(1))) + " are not one "
                            + Words.label(period) + " each. Leave period out, and give costs and the lead time per"
                            + " column; or send a row for each sale.");
        }
    }

    private static boolean areOnePeriodEach(List<WrittenDate> dates, WrittenDate.Order order, Period period) {
        int[] periods = dates.stream()
                .map(date -> date.readings().get(order))
                .filter(Objects::nonNull)
                .mapToInt(period::of)
                .sorted()
                .toArray();
        int nearest = Integer.MAX_VALUE;
        for (int at = 1; at < periods.length; at++) {
            nearest = Math.min(nearest, periods[at] - periods[at - 1]);
        }
        return periods.length == dates.size() && nearest == 1;
    }

    private TableFile open(Meter meter, List<String> warnings) throws IOException {
        String charset = options.get("charset");
        return TableFile.open(
                body.bytes().get(),
                charset == null ? body.contentType() : ";charset=" + charset,
                options.get("sheet"),
                meter,
                warnings);
    }

    private Rows rows(TableFile file) throws IOException {
        return file.rows(cells -> CaseHeader.score(cells, shape), CaseHeader.ENOUGH);
    }

    private static <T extends Enum<T>> @Nullable T option(Map<String, String> options, String name, T[] choices) {
        String given = options.get(name);
        if (given == null) {
            return null;
        }
        return Stream.of(choices)
                .filter(choice -> choice.name().equalsIgnoreCase(given.strip()))
                .findFirst()
                .orElseThrow(() -> new RefusedException(
                        RefusedException.Reason.INVALID,
                        Fault.Place.NOWHERE,
                        name + " is " + Words.quote(given) + ", but must be one of "
                                + String.join(
                                        ", ",
                                        Stream.of(choices).map(Words::label).toList()) + "."));
    }

    private static RefusedException noItems() {
        return new RefusedException(
                RefusedException.Reason.INVALID,
                Fault.Place.NOWHERE,
                "The table has no items. It needs a header, and then a row for each item or for each sale.");
    }
}
