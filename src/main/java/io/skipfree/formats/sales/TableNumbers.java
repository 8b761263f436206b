package io.skipfree.formats.sales;

import io.skipfree.formats.cases.ReadingNotes;
import io.skipfree.formats.cases.ReadingNotes.Offer;
import io.skipfree.formats.cases.TableFields;
import io.skipfree.formats.sales.columns.Roles;
import io.skipfree.formats.table.CellNumbers;
import io.skipfree.formats.table.Rows;
import io.skipfree.model.Fault;
import io.skipfree.model.Words;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads a table's numbers. Those such as 1,234 are read as decimals, and settled after the last row. */
final class TableNumbers {

    private record Doubt(Fault.Place place, String text, double value, boolean isQuantity) {}

    private final Rows rows;
    private final TableFields fields;
    private final CellNumbers numbers;
    private final char decimal;
    private final Map<Character, Doubt> doubts = new LinkedHashMap<>();

    /** {@code decimal} is the table's decimal mark, or 0 while that is not known. Prices that are not used show it too. */
    TableNumbers(Rows rows, Roles roles, TableFields fields, char decimal) {
        this.rows = rows;
        this.fields = fields;
        this.decimal = decimal;
        numbers = new CellNumbers(rows.separator());
        if (rows.sheet() == null) {
            for (int column : roles.unused()) {
                roles.top.cells(column).forEach(cell -> numbers.parse(cell, CellNumbers.Kind.AMOUNT));
            }
        }
    }

    /** NaN if the cell holds none. */
    double read(int column, CellNumbers.Kind kind) {
        rows.requireCalculated(column);
        return settled(numbers.parse(rows, column, kind), column, kind);
    }

    /** The same for the part of a cell that stands before a unit. */
    double read(String part, int column) {
        return settled(numbers.parse(part, CellNumbers.Kind.AMOUNT), column, CellNumbers.Kind.AMOUNT);
    }

    /** That of the last number, or "". */
    String currency() {
        return numbers.currency();
    }

    private double settled(double value, int column, CellNumbers.Kind kind) {
        char mark = numbers.doubtfulMark();
        if (mark == 0 || mark == decimal) {
            return value;
        }
        if (decimal != 0) {
            return CellNumbers.asThousands(value);
        }
        boolean isQuantity = kind == CellNumbers.Kind.QUANTITY;
        Doubt first = doubts.get(mark);
        if (first == null || (isQuantity && !first.isQuantity)) {
            doubts.put(
                    mark, new Doubt(Fault.Place.cell(rows.line(), column + 1), rows.text(column), value, isQuantity));
        }
        return value;
    }

    /** The decimal mark with which to read the table again, or 0 if this reading stands. */
    char markToReadAgain(ReadingNotes notes) {
        for (Map.Entry<Character, Doubt> each : doubts.entrySet()) {
            char mark = each.getKey();
            Doubt doubt = each.getValue();
            if (numbers.isGrouping(mark)) {
                return mark == '.' ? ',' : '.';
            }
            String large = Words.number(CellNumbers.asThousands(doubt.value));
            Offer small = new Offer(
                    "Read " + doubt.text + " as " + Words.number(doubt.value),
                    fields.name("decimal"),
                    mark == '.' ? "point" : "comma");
            Offer thousands = new Offer(
                    "Read " + doubt.text + " as " + large, fields.name("decimal"), mark == '.' ? "comma" : "point");
            String cell = Words.quote(doubt.text) + " on line " + doubt.place.line();
            if (!numbers.isDecimal(mark) || (doubt.isQuantity && !numbers.hasShown(mark))) {
                throw notes.refusal(
                        doubt.place,
                        cell + " is ambiguous: it may be " + Words.number(doubt.value) + " or " + large + ". Send "
                                + small.sent() + " or " + thousands.sent()
                                + ", or save the file with no thousands separators.",
                        small,
                        thousands);
            }
            if (!numbers.hasShown(mark)) {
                notes.warn(
                        cell + " was read as " + Words.number(doubt.value) + ". If it means " + large + ", send "
                                + thousands.sent() + ".",
                        thousands);
            }
        }
        return 0;
    }
}
