package io.skipfree.formats.cases;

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

/** Steps through the rows that belong to an item, past blank ones, totals and repeated headers. */
final class ItemRows {
    private static final String TOTAL_WORDS =
            "(?:grand\\h|sub[-\\h]?|overall\\h)?totals?(?:\\hg[eé]n[eé]ral)?|totale|totaal"
                    + "|sum|summe|gesamt(?:ergebnis|summe)?|average|итого|合計|合计|总计";
    private static final Pattern TOTAL = Pattern.compile("(?iu)(?:" + TOTAL_WORDS + ")\\W*+");
    private static final Pattern SUBTOTAL = Pattern.compile(
            "(?iu)(?:" + TOTAL_WORDS + ")\\W++(?:for\\h)?(?<after>.+)|(?<before>.+?)\\W++(?:" + TOTAL_WORDS + ")");

    /** How a CSV file keeps a spreadsheet from dropping a code's leading zeros. */
    private static final Pattern GUARDED = Pattern.compile("=\"([^\"]++)\"|'(\\d++)");

    private static final Pattern ROUNDED = Pattern.compile("\\d[.,]\\d++E\\+\\d\\d");
    private static final Pattern LEADING_ZEROS = Pattern.compile("^0++");

    private final Rows rows;
    private final CaseHeader header;
    private final Meter meter;
    private final Map<String, String> bySpelling = new HashMap<>();
    private final Examples totals = new Examples();
    private final Examples nameless = new Examples();
    private final Examples alike = new Examples();
    private final Examples rounded = new Examples();
    private String name = "";

    ItemRows(Rows rows, CaseHeader header, Meter meter) {
        this.rows = rows;
        this.header = header;
        this.meter = meter;
    }

    boolean next() throws IOException {
        while (rows.next()) {
            if (rows.isBlank() || rows.isComment()) {
                continue;
            }
            rows.requireSound(header.names.size());
            String text = rows.text(header.item);
            if (text.equals(header.names.get(header.item)) && isHeaderAgain()) {
                continue;
            }
            if (text.isEmpty()) {
                skipNameless();
            } else if (!text.equals(name) && isTotal(text)) {
                skipTotal(text);
            } else {
                name = text.equals(name) ? name : checked(text);
                return true;
            }
        }
        return false;
    }

    String name() {
        return name;
    }

    /** Skips the current row if it has no date because it is a total, and returns whether it was one. */
    boolean skipUndatedTotal() {
        boolean isTotal = rows.texts().stream()
                .anyMatch(text ->
                        TOTAL.matcher(text).matches() || SUBTOTAL.matcher(text).matches());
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
                "A spreadsheet seems to have rounded some long codes, so several items may now share one. Export them"
                        + " again as text");
    }

    private boolean isHeaderAgain() {
        List<String> cells = rows.texts();
        return cells.size() > 1 && cells.equals(header.names.subList(0, Math.min(cells.size(), header.names.size())));
    }

    /** "Colgate Total" is an item, unless "Colgate" is one. */
    private boolean isTotal(String text) {
        if (text.chars().noneMatch(Character::isLetter)) {
            return false;
        }
        if (TOTAL.matcher(text).matches()) {
            return true;
        }
        Matcher subtotal = SUBTOTAL.matcher(text);
        return header.date < 0
                && subtotal.matches()
                && bySpelling.containsKey(
                        spelling(subtotal.group(subtotal.group("after") != null ? "after" : "before")));
    }

    private void skipTotal(String text) {
        totals.add(Words.quote(text) + " on line " + rows.line());
    }

    /** A dated sale with no item may belong to the one above, as in a pivot table, or to none. */
    private void skipNameless() {
        if (header.date >= 0 && rows.length(header.quantity) > 0 && WrittenDate.parse(rows.text(header.date)) != null) {
            throw new RefusedException(
                    RefusedException.Reason.INVALID,
                    Fault.Place.cell(rows.line(), header.item + 1),
                    "Line " + rows.line() + " has a date and a quantity but no item. Name the item on every row, or"
                            + " remove the row.");
        }
        nameless.addLine(rows.line());
    }

    private String checked(String text) {
        Fault.Place place = Fault.Place.cell(rows.line(), header.item + 1);
        if (meter.isTooLong(rows.chars(), rows.offset(header.item), text.length())) {
            throw meter.nameTooLong(place);
        }
        String flaw = Names.flaw(rows.chars(), rows.offset(header.item), text.length());
        if (flaw != null) {
            throw new RefusedException(
                    RefusedException.Reason.INVALID, place, "The item on line " + rows.line() + " " + flaw + ".");
        }
        Matcher guarded = GUARDED.matcher(text);
        return guarded.matches() ? guarded.group(guarded.group(1) != null ? 1 : 2) : text;
    }

    private static String spelling(String name) {
        return LEADING_ZEROS.matcher(name.toLowerCase(Locale.ROOT)).replaceFirst("");
    }
}
