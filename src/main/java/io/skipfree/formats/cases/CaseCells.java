package io.skipfree.formats.cases;

import io.skipfree.formats.table.CellNumbers;
import io.skipfree.formats.table.Rows;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Reads the cells of a table of items. A cell that makes no sense fails its item, and no other. */
final class CaseCells {
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;
    private static final Set<String> MISSING =
            Set.of("", "NA", "<NA>", "N/A", "n/a", "#N/A", "NaN", "nan", "NULL", "null");
    private static final Pattern RETURN = Pattern.compile("\\(\\d++\\)|\\d++-");
    private static final Pattern LIST = Pattern.compile("\\[?\\h*+(?:-?\\d++(?:\\.\\d++)?(?:,\\h++|[;|\\h]*+))++]?");

    /** What is wrong with one item. */
    static final class BadCell extends Exception {
        private static final long serialVersionUID = 1;

        final transient Fault fault;

        BadCell(long line, @Nullable Integer column, String detail) {
            super(detail, null, false, false);
            fault = new Fault(
                    Fault.Place.cell(line, column == null ? null : column + 1), "Line " + line + ": " + detail);
        }
    }

    private final Rows rows;
    private final List<String> header;
    private final CellNumbers numbers;
    private final char decimal;
    private final Map<Character, Fault> doubts = new LinkedHashMap<>();
    private final Examples dashes = new Examples();

    /** {@code decimal} is the table's decimal mark, or 0 while that is not known. */
    CaseCells(Rows rows, List<String> header, char decimal) {
        this.rows = rows;
        this.header = header;
        this.numbers = new CellNumbers(rows.separator());
        this.decimal = decimal;
    }

    static boolean isMissing(String text) {
        return MISSING.contains(text);
    }

    /** A whole number is written as one. */
    static JsonNode json(double value) {
        double whole = Math.rint(value);
        return Math.abs(value) < 1e15 && (value == whole) ? JSON.numberNode((long) whole) : JSON.numberNode(value);
    }

    /** Units sold, less than 0 for a return, or NaN if the cell is empty. */
    double quantity(int column) throws BadCell {
        String text = rows.text(column);
        if (isMissing(text)) {
            return Double.NaN;
        }
        if (text.equals("-") || text.equals("–")) {
            dashes.addLine(rows.line());
            return 0;
        }
        double value = number(column, CellNumbers.Kind.QUANTITY);
        if (Double.isNaN(value) && RETURN.matcher(text).matches()) {
            return -Double.parseDouble(text.replaceAll("\\D", ""));
        }
        if (Double.isNaN(value) || text.endsWith("%")) {
            throw bad(column, "a number of units");
        }
        return value;
    }

    /** The values of the row's parameters. One whose cell is empty keeps the shared request's. */
    Map<ParameterColumn, JsonNode> parameters(Map<Integer, ParameterColumn> columns) throws BadCell {
        Map<ParameterColumn, JsonNode> values = new LinkedHashMap<>();
        for (Map.Entry<Integer, ParameterColumn> column : columns.entrySet()) {
            if (!isMissing(rows.text(column.getKey()))) {
                values.put(
                        column.getValue(),
                        value(column.getKey(), column.getValue().type()));
            }
        }
        return values;
    }

    /** A cell past the header means that the row's cells have slipped. */
    void requireWidth() throws BadCell {
        for (int column = header.size(); column < rows.count(); column++) {
            if (rows.length(column) > 0) {
                throw new BadCell(
                        rows.line(),
                        column,
                        "the row has more cells than the header's " + header.size()
                                + ". Put quotes around any cell that holds the separator.");
            }
        }
    }

    /**
     * After the last row, settles numbers such as 1,234. They were read as decimals.
     *
     * @return the decimal mark with which to read the table again, or 0 if this reading stands
     */
    char markToReadAgain() {
        for (Map.Entry<Character, Fault> doubt : doubts.entrySet()) {
            char mark = doubt.getKey();
            char other = mark == '.' ? ',' : '.';
            if (numbers.isGrouping(mark)) {
                return other;
            }
            if (!numbers.isDecimal(mark)) {
                throw new RefusedException(RefusedException.Reason.INVALID, List.of(doubt.getValue()));
            }
        }
        return 0;
    }

    void warn(List<String> warnings) {
        dashes.warn(warnings, "A dash was read as no sales");
    }

    private JsonNode value(int column, String type) throws BadCell {
        String text = rows.text(column);
        return switch (type) {
            case "string" -> JSON.stringNode(text);
            case "boolean" ->
                switch (text.toLowerCase(Locale.ROOT)) {
                    case "true", "yes", "y", "1" -> JSON.booleanNode(true);
                    case "false", "no", "n", "0" -> JSON.booleanNode(false);
                    default -> throw bad(column, "true or false");
                };
            case "array" -> list(column);
            default -> {
                double value = number(column, CellNumbers.Kind.AMOUNT);
                if (!Double.isFinite(value)) {
                    throw bad(column, "a number");
                }
                yield json(value);
            }
        };
    }

    private JsonNode list(int column) throws BadCell {
        String text = rows.text(column);
        String spaced = text.startsWith("[") ? text.replace(",", ", ") : text;
        if (!LIST.matcher(spaced).matches()) {
            throw bad(column, "a list of numbers such as [1, 0, 2.5]");
        }
        ArrayNode list = JSON.arrayNode();
        Pattern.compile("-?[\\d.]++")
                .matcher(spaced)
                .results()
                .forEach(number -> list.add(json(Double.parseDouble(number.group()))));
        return list;
    }

    private double number(int column, CellNumbers.Kind kind) {
        double value = numbers.parse(rows, column, kind);
        char mark = numbers.doubtfulMark();
        if (mark == 0 || mark == decimal) {
            return value;
        }
        if (decimal != 0) {
            return Math.rint(value * 1000);
        }
        doubts.computeIfAbsent(
                mark,
                unused -> new Fault(
                        Fault.Place.cell(rows.line(), column + 1),
                        Words.quote(rows.text(column)) + " on line " + rows.line() + " is ambiguous: it may be "
                                + Words.number(value) + " or " + (long) Math.rint(value * 1000)
                                + ". Send the form field decimal as point or comma, or save the file with no thousands"
                                + " separators."));
        return value;
    }

    private BadCell bad(int column, String expected) {
        return new BadCell(
                rows.line(),
                column,
                Words.quote(rows.text(column)) + " under " + Words.quote(header.get(column)) + " must be " + expected
                        + ".");
    }
}
