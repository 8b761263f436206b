package io.skipfree.formats.sales.columns;

import static io.skipfree.formats.sales.columns.Roles.NONE;

import io.skipfree.demand.history.Period;
import io.skipfree.formats.cases.ReadingNotes;
import io.skipfree.formats.cases.ReadingNotes.Offer;
import io.skipfree.formats.cases.RequestShape;
import io.skipfree.formats.cases.TableFields;
import io.skipfree.formats.sales.columns.Roles.Role;
import io.skipfree.formats.sales.dates.ShortDates;
import io.skipfree.formats.sales.dates.WrittenDate;
import io.skipfree.formats.text.Hints;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives each column that the caller did not name its role, from its header and its first rows, or says what is unclear. */
public final class RoleFinder {

    private final Roles roles;
    private final RequestShape shape;
    private final TableFields fields;
    private final ReadingNotes notes;
    private final ColumnContents holds;
    private final ParameterFinder parameters;

    public RoleFinder(Roles roles, RequestShape shape, TableFields fields, ReadingNotes notes) {
        this.roles = roles;
        this.shape = shape;
        this.fields = fields;
        this.notes = notes;
        holds = new ColumnContents(roles.top);
        parameters = new ParameterFinder(roles, shape, fields, notes);
    }

    /** For the file of sales or of parameters. */
    public void find() {
        boolean isChosen = new ChosenColumns(roles, fields).assign(shape);
        parameters.byName();
        boolean isLong = roles.one(Role.DATE) != NONE || roles.one(Role.QUANTITY) != NONE;
        if (isLong && roles.one(Role.HISTORY) != NONE) {
            throw refusal(
                    null,
                    "The sales are given both as a column for each period and as a date and a quantity. Keep one way.");
        }
        if (!isLong && roles.one(Role.HISTORY) == NONE) {
            PeriodFinder periods = new PeriodFinder(roles, holds, notes);
            List<Integer> alike = periods.find(
                    roles.one(Role.ITEM) != NONE || !best(HeaderWords.ITEM).isEmpty());
            boolean hasDates =
                    !free(holds::dates).isEmpty() || !best(HeaderWords.DATE).isEmpty();
            isLong = hasDates
                    && (!best(HeaderWords.QUANTITY).isEmpty()
                            ? alike.size() < 3
                            : alike.size() < 2 && !parameters.areThere());
            if (!isLong) {
                periods.take(alike);
            }
        }
        if (!isLong
                && roles.one(Role.YEAR) == NONE
                && !roles.periodLabels().isEmpty()
                && roles.periodLabels().stream().allMatch(ShortDates::hasNoYear)) {
            best(HeaderWords.YEAR, holds::years).stream().limit(1).forEach(column -> roles.take(column, Role.YEAR));
        }
        refuseMissingHeader(isLong);
        if (isLong) {
            findSaleColumns();
        }
        parameters.byOtherWords(isChosen);
        refuseModel();
        findItem(isLong);
        if (isLong && roles.one(Role.QUANTITY) == NONE) {
            only(column -> holds.numbers(column) && !holds.money(column), Role.QUANTITY);
        }
        if (isLong) {
            warnIfMoney();
        }
        parameters.finish();
    }

    /** For the second file. It has places if the first has, under the same header or a usual one. */
    public void findOfItems(@Nullable String placesHeader) {
        boolean isChosen = new ChosenColumns(roles, fields).assign(shape);
        parameters.byName();
        parameters.byOtherWords(isChosen);
        if (placesHeader != null && roles.one(Role.LOCATION) == NONE) {
            List<Integer> same = free(column -> roles.heading(column).name().equalsIgnoreCase(placesHeader));
            (same.isEmpty() ? best(HeaderWords.LOCATION) : same)
                    .stream().limit(1).forEach(column -> roles.take(column, Role.LOCATION));
        }
        findItem(false);
        parameters.finish();
    }

    private void findSaleColumns() {
        if (roles.one(Role.DATE) == NONE) {
            findDate();
        }
        int date = roles.one(Role.DATE);
        if (roles.one(Role.YEAR) == NONE
                && holds.partsOfYears(date)
                && best(HeaderWords.YEAR).size() == 1) {
            roles.take(best(HeaderWords.YEAR).get(0), Role.YEAR);
        }
        if (roles.one(Role.YEAR) != NONE
                && roles.heading(date).key().equals("day")
                && best(HeaderWords.MONTH).size() == 1) {
            roles.take(best(HeaderWords.MONTH).get(0), Role.MONTH);
        }
        if (roles.one(Role.QUANTITY) == NONE) {
            List<Integer> named = best(HeaderWords.QUANTITY, column -> !holds.money(column) && !holds.words(column));
            // Cells that cannot be read fail with their cause, where another column in their place would be misread.
            named = named.isEmpty()
                    ? best(HeaderWords.QUANTITY, column -> !holds.money(column) && !holds.letters(column))
                    : named;
            if (named.size() > 1) {
                throw unclear(named, Role.QUANTITY);
            }
            named.forEach(column -> roles.take(column, Role.QUANTITY));
        }
    }

    /** A column that is named as the date and holds none, as a weekday's does, yields to one that holds them. */
    private void findDate() {
        List<Integer> found = best(HeaderWords.DATE, holds::dates);
        found = found.isEmpty() ? free(holds::dates) : found;
        found = found.isEmpty() ? best(HeaderWords.DATE) : found;
        if (found.size() > 1
                && !best(HeaderWords.YEAR).isEmpty()
                && found.stream().allMatch(holds::partsOfYears)) {
            // The finest of day, week and month says the most, but weeks cannot be summed by the month.
            Period asked = fields.choice("period", Period.values());
            found = List.of(Collections.min(found, Comparator.comparingInt(column -> {
                Period named = Objects.requireNonNullElse(
                        ShortDates.namedBy(roles.heading(column).name()), Period.DAY);
                return named == asked ? Integer.MIN_VALUE : -named.perYear();
            })));
        }
        if (found.size() != 1) {
            throw unclear(found, Role.DATE);
        }
        roles.take(found.get(0), Role.DATE);
    }

    private void findItem(boolean isLong) {
        if (roles.one(Role.ITEM) != NONE) {
            return;
        }
        List<Integer> named = best(HeaderWords.ITEM);
        if (isLong && named.size() == 1 && roles.heading(named.get(0)).key().matches("id|ref|reference|key")) {
            int codes = named.get(0);
            List<Integer> others = best(HeaderWords.ITEM, column -> column != codes);
            if (others.size() == 1 && holds.numbersSales(codes, others.get(0))) {
                named = others;
            } else if (holds.neverRepeats(codes)
                    && !free(column -> holds.words(column)
                                    && !holds.neverRepeats(column)
                                    && !HeaderWords.LOCATION.names(
                                            roles.heading(column).key()))
                            .isEmpty()) {
                named = free(column -> column == codes || holds.words(column));
            }
        }
        if (named.size() > 1) {
            throw unclear(named, Role.ITEM);
        } else if (named.size() == 1) {
            roles.take(named.get(0), Role.ITEM);
        } else if (isLong) {
            boolean hasQuantity = roles.one(Role.QUANTITY) != NONE;
            only(
                    column -> !holds.numbers(column)
                            || (hasQuantity
                                    && !HeaderWords.MONEY.names(
                                            roles.heading(column).key())),
                    Role.ITEM);
        } else {
            firstItem();
        }
    }

    private void firstItem() {
        List<Integer> found = free(column -> !holds.rowNumbers(column));
        found = found.isEmpty() ? roles.free() : found;
        if (found.isEmpty()) {
            throw refusal(null, "No column names the items. Put their names or codes in a first column, \"item\".");
        }
        if (holds.dates(found.get(0))) {
            throw refusal(
                    found.get(0),
                    "The rows are dates, so the items seem to be columns. Turn the table so that each item has a row, or give item, date and quantity a column each.");
        }
        roles.take(found.get(0), Role.ITEM);
    }

    private void only(IntPredicate fits, Role role) {
        List<Integer> found = free(column -> !holds.rowNumbers(column) && fits.test(column));
        if (found.size() != 1) {
            throw unclear(found, role);
        }
        roles.take(found.get(0), role);
    }

    /** "Sales" and "Value" are as often money as units. */
    private void warnIfMoney() {
        int quantity = roles.one(Role.QUANTITY);
        boolean hasCents = roles.top.cells(quantity).stream().anyMatch(cell -> cell.matches(".*\\d[.,]\\d\\d"));
        List<Integer> others = free(column -> holds.numbers(column)
                && !holds.rowNumbers(column)
                && !HeaderWords.MONEY.names(roles.heading(column).key()));
        if (fields.text("quantityColumn") == null
                && fields.text("columns") == null
                && HeaderWords.MONEY.names(roles.heading(quantity).key())
                && (hasCents
                        || !others.isEmpty()
                        || !HeaderWords.QUANTITY.names(roles.heading(quantity).key()))) {
            List<Offer> offers = offers(others, Role.QUANTITY);
            notes.warn(
                    roles.named(quantity)
                            + " was read as the units sold, and may be money. If it is, name the column of units"
                            + (offers.isEmpty()
                                    ? " in the form field quantityColumn."
                                    : ", as in " + offers.get(0).sent() + "."),
                    offers);
        }
    }

    /** Sales that stand where the header should would otherwise be lost. */
    private void refuseMissingHeader(boolean isLong) {
        List<String> periods = roles.periodLabels();
        boolean isData = isLong
                && !free(column -> holds.dates(column)
                                && WrittenDate.parse(roles.heading(column).name()) != null)
                        .isEmpty();
        if (!periods.isEmpty() && periods.stream().allMatch(label -> label.matches("-?\\d{1,4}"))) {
            int[] numbers = periods.stream().mapToInt(Integer::parseInt).toArray();
            // Numbered periods go up or down by one, and may start again with each year.
            isData = IntStream.range(1, numbers.length)
                    .anyMatch(at -> Math.abs(numbers[at] - numbers[at - 1]) != 1
                            && !(numbers[at] == 1 && numbers[at - 1] >= 12));
        }
        if (isData && fields.text("firstRow") == null) {
            throw refusal(
                    null,
                    "The table has no header: line " + roles.top.headerLine()
                            + " holds sales. Add a first row that names the columns, such as"
                            + " item,date,quantity or item,2024-01,2024-02. Or send firstRow and columns.");
        }
    }

    private void refuseModel() {
        if (roles.layout().equals("parameters")
                && roles.parameters().isEmpty()
                && roles.free().stream()
                        .map(column -> roles.heading(column).key())
                        .toList()
                        .containsAll(List.of("state", "action"))) {
            throw refusal(
                    null,
                    "The file looks like a model, not a table of items. Send it to POST /v1/jobs, or drop it on \"A model of your own\" on the workbench's first page.");
        }
    }

    private List<Integer> free(IntPredicate test) {
        return roles.free().stream().filter(test::test).toList();
    }

    private List<Integer> best(HeaderWords words) {
        return best(words, column -> true);
    }

    /** Of a header that is several rows deep, the top cell may be the one that names it. */
    private List<Integer> best(HeaderWords words, IntPredicate fits) {
        List<Integer> among = free(fits);
        return words
                .best(among.stream()
                        .map(column -> roles.heading(column).keys().stream()
                                .filter(words::names)
                                .findFirst()
                                .orElse(""))
                        .toList())
                .stream()
                .map(among::get)
                .toList();
    }

    private List<Offer> offers(List<Integer> columns, Role role) {
        return fields.ofItems()
                ? List.of()
                : columns.stream()
                        .limit(6)
                        .map(column -> new Offer(
                                roles.named(column) + " is the " + Words.label(role),
                                Words.label(role) + "Column",
                                roles.reference(column)))
                        .toList();
    }

    private RefusedException unclear(List<Integer> candidates, Role role) {
        List<Integer> among = candidates.isEmpty() ? roles.free() : candidates;
        String name = Words.label(role);
        return notes.refusal(
                Fault.Place.cell(roles.top.headerLine(), null),
                (among.isEmpty()
                                ? "No column is left to be the "
                                : "It is not clear which of the columns "
                                        + Hints.list(among.stream()
                                                .map(column ->
                                                        roles.heading(column).name())
                                                .toList())
                                        + " is the ")
                        + name + ". "
                        + (role == Role.QUANTITY && among.stream().anyMatch(holds::money)
                                ? "Sales must be in units, and not in money. "
                                : "")
                        + "Call it \"" + name + "\", or send its header as the form field "
                        + (fields.ofItems() ? "itemsColumns." : name + "Column."),
                offers(among, role));
    }

    private RefusedException refusal(@Nullable Integer column, String detail) {
        return notes.refusal(Fault.Place.cell(roles.top.headerLine(), column == null ? null : column + 1), detail);
    }
}
