package io.skipfree.formats.sales;

import io.skipfree.demand.history.Period;
import io.skipfree.formats.CaseList;
import io.skipfree.formats.CaseReader;
import io.skipfree.formats.cases.CaseLimits;
import io.skipfree.formats.cases.ParameterColumn;
import io.skipfree.formats.cases.ReadingNotes;
import io.skipfree.formats.cases.RequestShape;
import io.skipfree.formats.cases.SharedFaults;
import io.skipfree.formats.cases.TableFields;
import io.skipfree.formats.sales.columns.ColumnUnit;
import io.skipfree.formats.sales.columns.ParameterMatch;
import io.skipfree.formats.sales.columns.Roles;
import io.skipfree.formats.sales.columns.Roles.Role;
import io.skipfree.formats.sales.columns.TimeSpan;
import io.skipfree.formats.sales.dates.ColumnDates;
import io.skipfree.formats.sales.dates.SalesCalendar;
import io.skipfree.formats.sales.dates.ShortDates;
import io.skipfree.formats.text.Meter;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a CSV file or a workbook into cases: the roles of its columns, its rows, their calendar, and then each item's request. */
public final class TableCases {

    private final RequestShape shape;
    private final CaseLimits limits;
    private final Meter meter;
    private final OpenTable sales;
    private final @Nullable OpenTable second;
    private final ReadingNotes notes;
    private @Nullable Period period;

    public TableCases(
            byte[] shared,
            CaseReader.Body table,
            CaseReader.@Nullable Body items,
            Map<String, String> options,
            CaseLimits limits) {
        this.limits = limits;
        shape = new RequestShape(shared);
        meter = limits.meter();
        sales = new OpenTable(table, new TableFields(options, false), shape, limits, meter);
        second = items == null ? null : new OpenTable(items, new TableFields(options, true), shape, limits, meter);
        notes = sales.notes;
    }

    /** The cases or the refusal, beside all that was understood on the way. */
    public Checked check(List<String> earlier) throws IOException {
        notes.warnings().addAll(earlier);
        CaseList read = null;
        RefusedException refusal = null;
        Integer total = null;
        try {
            CaseList unchecked = read();
            total = unchecked.cases().size();
            read = SharedFaults.check(unchecked, limits.reading());
        } catch (RefusedException refused) {
            refusal = refused;
        }
        String label = period == null ? null : Words.label(period);
        return new Checked(
                read,
                refusal,
                sales.preview(label, total),
                second == null ? null : second.preview(null, null),
                notes.suggestions(),
                notes.warnings().stream().distinct().toList());
    }

    private CaseList read() throws IOException {
        TableFields fields = sales.fields;
        period = askedPeriod(fields);
        sales.top().find();
        Roles roles = sales.roles();
        String money = ColumnUnit.of(
                        ColumnUnit.tokens(shape.shared("/units/money").asString("")))
                .currency();
        ItemTable table = sales.rows(money);
        SalesCalendar calendar = calendar(table, roles, fields);
        List<ItemRecord> items =
                calendar == null ? table.items : Subtotals.without(table.items, calendar, meter, notes);
        Set<ParameterColumn> columns = parametersOf(roles);
        if (second != null) {
            columns.addAll(join(second, items, roles, table.parameters.currency()));
        }
        TimeSpan time = period != null
                ? TimeSpan.of(period)
                : TimeSpan.named(shape.shared("/units/time").asString("").toLowerCase(Locale.ROOT));
        ItemCases cases =
                new ItemCases(items, shape, calendar, time, fields.is("start", "first-sale", "file"), columns);
        cases.review(notes, meter);
        List<CaseList.Column> read = IntStream.range(0, roles.width())
                .filter(roles::isUsed)
                .mapToObj(column -> new CaseList.Column(
                        roles.heading(column).name(),
                        roles.readAs(column).equals("history") ? "period" : roles.readAs(column)))
                .toList();
        return new CaseList(
                shape.request(period),
                cases,
                new CaseList.Table(
                        roles.layout(),
                        read,
                        period == null ? null : Words.label(period),
                        sales.sheets().isEmpty() ? null : sales.sheets(),
                        fields.sent()),
                notes.warnings().stream().distinct().toList());
    }

    private static Set<ParameterColumn> parametersOf(Roles roles) {
        return roles.parameters().values().stream()
                .map(ParameterMatch::parameter)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private @Nullable Period askedPeriod(TableFields fields) {
        Period sent = fields.choice("period", Period.values());
        Period own = shape.period();
        if (sent != null && own != null && sent != own) {
            throw notes.refusal(
                    Fault.Place.NOWHERE,
                    "The form field period is " + Words.label(sent) + ", and the request's \"period\" is "
                            + Words.label(own) + ". Give one of them.");
        }
        return sent != null ? sent : own;
    }

    private @Nullable SalesCalendar calendar(ItemTable table, Roles roles, TableFields fields) {
        List<String> labels = roles.periodLabels();
        if (table.dates == null && labels.isEmpty()) {
            Stream.of("sign", "blanks", "start", "from", "to")
                    .filter(field -> fields.text(field) != null)
                    .forEach(field ->
                            notes.warn("The form field " + field + " was not used, as the table has no sales."));
            return null;
        }
        SalesCalendar calendar = table.dates != null
                ? table.dates.calendar(period)
                : new ColumnDates(labels, fields, notes)
                        .calendar(period, ShortDates.namedBy(labels.get(0).replaceAll("\\d", "")));
        period = calendar.timeline().period();
        // Each period takes two bytes at least, whether or not the file had a row for it.
        if (2L * table.items.size() * calendar.timeline().length()
                > limits.reading().maxInflatedBytes()) {
            throw new RefusedException(
                    RefusedException.Reason.TOO_LARGE,
                    Fault.Place.NOWHERE,
                    "The histories of " + Words.count(table.items.size()) + " items over the "
                            + Words.count(calendar.timeline().length()) + " periods "
                            + calendar.timeline().range()
                            + " are past the limit on a body (skipfree.limits.body-size). Check those two dates, sum by a longer period, or split the file.");
        }
        return calendar;
    }

    private Set<ParameterColumn> join(OpenTable file, List<ItemRecord> items, Roles ofSales, String currency)
            throws IOException {
        int places = ofSales.one(Role.LOCATION);
        ItemTable table;
        try {
            file.top()
                    .findOfItems(
                            places == Roles.NONE
                                    ? null
                                    : ofSales.heading(places).name());
            table = file.rows(currency);
        } catch (RefusedException refused) {
            throw new RefusedException(
                    refused.reason(),
                    refused.faults().stream()
                            .map(fault -> new Fault(fault.place(), ItemsFile.OPENING + fault.detail()))
                            .toList());
        } finally {
            notes.addAll(file.notes, ItemsFile.OPENING);
        }
        ItemsFile.join(items, table.items, file.roles(), meter, notes);
        return parametersOf(file.roles());
    }
}
