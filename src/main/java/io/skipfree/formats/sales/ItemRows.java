package io.skipfree.formats.sales;

import static io.skipfree.formats.sales.columns.Roles.NONE;

import io.skipfree.formats.cases.CaseLimits;
import io.skipfree.formats.cases.Examples;
import io.skipfree.formats.sales.columns.Roles;
import io.skipfree.formats.sales.columns.Roles.Role;
import io.skipfree.formats.sales.columns.TableTop;
import io.skipfree.formats.sales.dates.ShortDates;
import io.skipfree.formats.table.Rows;
import io.skipfree.formats.text.Meter;
import io.skipfree.formats.text.Names;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Steps through the rows that belong to an item, past blank ones, totals, repeated headers and those that a filter drops. */
final class ItemRows {

    /** How a CSV file keeps a spreadsheet from dropping a code's leading zeros. */
    private static final Pattern GUARDED = Pattern.compile("=\"([^\"]++)\"|'(\\d++)");

    private static final Pattern ROUNDED = Pattern.compile("\\d[.,]\\d++E\\+\\d\\d");
    private static final Pattern LEADING_ZEROS = Pattern.compile("^0++");
    private static final Pattern SUM =
            Pattern.compile("=(?:SUM\\(|SUBTOTAL\\(\\d++[,;])\\$?([A-Z]++)\\$?\\d++:\\$?\\1\\$?\\d");
    private static final int MOST_REMEMBERED = 10_000;
    private static final int MOST_LABEL_COLUMNS = 12;
    private static final int LONGEST_PLACE = 100;

    private final Rows rows;
    private final Roles roles;
    private final Meter meter;
    private final RowFilter filter;
    private final int item;
    private final int place;
    private final int date;
    private final int quantity;
    private final int firstPeriod;

    /** The column of places, whether or not the file is read by them, and the other unused columns of words. */
    private final int anyPlace;

    private final List<Integer> labels;
    private final @Nullable String totalPlace;

    private final Map<String, String> bySpelling = new HashMap<>();
    private final Map<String, Boolean> arePlaceTotals = new HashMap<>();
    private final Examples totals = new Examples();
    private final Examples nameless = new Examples();
    private final Examples alike = new Examples();
    private final Examples rounded = new Examples();
    private String written = "";
    private String name = "";

    ItemRows(Rows rows, Roles roles, RowFilter filter, @Nullable String totalPlace, Meter meter) {
        this.totalPlace = totalPlace;
        this.rows = rows;
        this.roles = roles;
        this.filter = filter;
        this.meter = meter;
        item = roles.one(Role.ITEM);
        place = roles.one(Role.LOCATION);
        date = roles.one(Role.DATE);
        quantity = roles.one(Role.QUANTITY);
        firstPeriod = roles.one(Role.HISTORY);
        anyPlace = place != NONE ? place : roles.likelyPlaces();
        labels = roles.unused().stream()
                .filter(column -> roles.top.cells(column).stream().anyMatch(cell -> Character.isLetter(cell.charAt(0))))
                .limit(MOST_LABEL_COLUMNS)
                .toList();
    }

    boolean next() throws IOException {
        while (rows.next()) {
            if (rows.line() < roles.top.firstRow() || rows.isBlank() || rows.isComment()) {
                continue;
            }
            if (rows.sheet() == null) {
                rows.requireSound(roles.width());
            }
            String text = rows.text(item);
            if (isHeaderAgain(text)) {
                continue;
            }
            if (text.isEmpty()) {
                skipNameless();
            } else if ((!text.equals(written) && isTotal(text)) || isUncalculatedSum() || isLabelledAsTotal()) {
                skipTotal(text);
            } else if (filter.keeps(rows)) {
                name = text.equals(written) ? name : checked(item, "item");
                written = text;
                return true;
            }
        }
        return false;
    }

    String name() {
        return name;
    }

    /** Empty unless the file is read by place. */
    String place() {
        return place == NONE ? "" : rows.length(place) == 0 ? "(no place)" : checked(place, "place");
    }

    /** The row's place whether or not the file is read by them, or null if it has no such column. */
    @Nullable
    String anyPlace() {
        return anyPlace == NONE || rows.length(anyPlace) >= LONGEST_PLACE ? null : rows.text(anyPlace);
    }

    RefusedException noItems() {
        return totals.isEmpty()
                ? TableTop.noItems()
                : new RefusedException(
                        RefusedException.Reason.INVALID,
                        Fault.Place.NOWHERE,
                        "Every row is a total, or is for a quarter or a year. Give each item's sales by the day, the week or the month.");
    }

    /** A cell past the header means that the row's cells have slipped. A sheet's cannot. */
    void requireWidth() throws BadCell {
        for (int column = roles.width(); column < rows.count() && rows.sheet() == null; column++) {
            if (rows.length(column) > 0) {
                throw new BadCell(
                        rows.line(),
                        column,
                        "the row has more cells than the header's " + roles.width()
                                + ". Put quotes around any cell that holds the separator.");
            }
        }
    }

    /** Skips the current row if it has no date because it is a total, and returns whether it was one. */
    boolean skipUndatedTotal(String when) {
        boolean isTotal = TotalWords.isLongPeriod(when)
                || rows.texts().stream().anyMatch(text -> TotalWords.isTotal(text) || TotalWords.subject(text) != null);
        if (isTotal) {
            skipTotal(name);
        }
        return isTotal;
    }

    /** Notes an item on its first row. */
    void meet() {
        meter.scratch(CaseLimits.BYTES_PER_CASE + 4L * name.length());
        String other = bySpelling.putIfAbsent(spelling(name), name);
        if (other != null && !other.equals(name)) {
            alike.add(Words.quote(other) + " and " + Words.quote(name));
        }
        if (ROUNDED.matcher(name).matches()) {
            rounded.addName(name);
        }
    }

    void warn(List<String> warnings) {
        totals.warn(warnings, "Rows of totals were left out");
        nameless.warn(warnings, "Rows with no item were left out");
        alike.warn(warnings, "Some items differ only in capitals or leading zeros, and were kept apart");
        rounded.warn(
                warnings,
                "A spreadsheet seems to have rounded some long codes, so several items may now share one. Export them again as text");
    }

    private boolean isHeaderAgain(String text) {
        for (TableTop.Line header : roles.top.header()) {
            if (text.equals(header.cell(item))
                    && rows.count() > 1
                    && IntStream.range(0, rows.count())
                            .allMatch(column -> rows.text(column).equals(header.cell(column)))) {
                return true;
            }
        }
        return false;
    }

    /** Whatever it is called, a row of sums that were never calculated. */
    private boolean isUncalculatedSum() {
        return firstPeriod != NONE
                && rows.isUncalculated(firstPeriod)
                && SUM.matcher(rows.text(firstPeriod)).lookingAt();
    }

    /** "Colgate Total" is an item, unless "Colgate" is one, or its cells are formulas that were never calculated. */
    private boolean isTotal(String text) {
        if (text.chars().noneMatch(Character::isLetter)) {
            return false;
        }
        String subject = date != NONE ? null : TotalWords.subject(text);
        return TotalWords.isTotal(text)
                || (subject != null
                        && (bySpelling.containsKey(spelling(subject))
                                || roles.all(Role.HISTORY).stream().anyMatch(rows::isUncalculated)));
    }

    private boolean isLabelledAsTotal() {
        if (totalPlace != null && totalPlace.equals(anyPlace())) {
            return true;
        }
        if (anyPlace != NONE && rows.length(anyPlace) > 0) {
            if (arePlaceTotals.size() > MOST_REMEMBERED) {
                arePlaceTotals.clear();
            }
            if (rows.length(anyPlace) < LONGEST_PLACE
                    && arePlaceTotals.computeIfAbsent(rows.text(anyPlace), TotalWords::isAllPlaces)) {
                return true;
            }
        }
        for (int column : labels) {
            if (rows.length(column) > 2
                    && rows.length(column) < 16
                    && TotalWords.isTotal(rows.text(column))
                    && !rows.text(column).equalsIgnoreCase("average")) {
                return true;
            }
        }
        return false;
    }

    private void skipTotal(String text) {
        totals.add(Words.quote(
                        anyPlace != NONE
                                        && rows.length(anyPlace) > 0
                                        && (TotalWords.isAllPlaces(rows.text(anyPlace))
                                                || rows.text(anyPlace).equals(totalPlace))
                                ? rows.text(anyPlace)
                                : text)
                + " on line " + rows.line());
    }

    /** A sale with a date or a place but no item may belong to the one above, as in a pivot table, or to none. */
    private void skipNameless() {
        boolean isSale = date != NONE
                ? rows.length(quantity) > 0 && ShortDates.hasYear(rows.text(date))
                : firstPeriod != NONE && anyPlace != NONE && rows.length(anyPlace) > 0;
        if (isSale && !isLabelledAsTotal() && filter.keeps(rows)) {
            throw new RefusedException(
                    RefusedException.Reason.INVALID,
                    Fault.Place.cell(rows.line(), item + 1),
                    "Line " + rows.line() + " has " + (date != NONE ? "a date and a quantity" : "a place")
                            + " but no item. Name the item on every row, or remove the row.");
        }
        nameless.addLine(rows.line());
    }

    private String checked(int column, String what) {
        rows.requireCalculated(column);
        Fault.Place cell = Fault.Place.cell(rows.line(), column + 1);
        if (meter.isTooLong(rows.chars(), rows.offset(column), rows.length(column))) {
            throw meter.nameTooLong(cell);
        }
        String flaw = Names.flaw(rows.chars(), rows.offset(column), rows.length(column));
        if (flaw != null) {
            throw new RefusedException(
                    RefusedException.Reason.INVALID,
                    cell,
                    "The " + what + " on line " + rows.line() + " " + flaw + ".");
        }
        String text = rows.text(column).replace('\u00A0', ' ');
        Matcher guarded = GUARDED.matcher(text);
        return guarded.matches() ? guarded.group(guarded.group(1) != null ? 1 : 2) : text;
    }

    /** The same for names that differ only in capitals or leading zeros. */
    static String spelling(String name) {
        return LEADING_ZEROS.matcher(name.toLowerCase(Locale.ROOT)).replaceFirst("");
    }
}
