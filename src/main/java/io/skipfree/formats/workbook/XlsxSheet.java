package io.skipfree.formats.workbook;

import io.skipfree.formats.text.Meter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/** The cells of an .xlsx sheet (ECMA-376 part 1, 18.3.1.4). A formula gives the result that was saved with it. */
final class XlsxSheet implements Sheet {
    private static final int ROOT = 1;
    private static final int DATA = 2;
    private static final int ROW = 3;
    private static final int CELL = 4;

    /** Formulas are never calculated, and their start is enough to show and to tell a sum by. */
    private static final int LONGEST_FORMULA = 200;

    private static final int MAP_ENTRY_BYTES = 64;
    private static final Pattern RANGE = Pattern.compile("([A-Z]++)(\\d{1,9})(?::([A-Z]++)(\\d{1,9}))?");

    private final XmlPart xml;
    private final List<String> strings;
    private final Styles styles;
    private final Cell cell;
    private final boolean isNeverCalculated;
    private final Meter meter;
    private final Map<Integer, String> sharedFormulas = new HashMap<>();
    private boolean hasRows;
    private long row;
    private int column;

    /** In a workbook that was never calculated, a result of 0 is only what its writer put in place of one. */
    XlsxSheet(XmlPart xml, List<String> strings, Styles styles, Cell cell, boolean isNeverCalculated, Meter meter) {
        this.xml = xml;
        this.strings = strings;
        this.styles = styles;
        this.cell = cell;
        this.isNeverCalculated = isNeverCalculated;
        this.meter = meter;
        hasRows = xml.nextIn(ROOT, "sheetData");
    }

    @Override
    public long nextRow() {
        hasRows = hasRows && xml.nextIn(DATA, "row");
        if (!hasRows) {
            xml.finish();
            return 0;
        }
        row = Math.max(xml.whole("r", 0), row + 1);
        column = -1;
        return row;
    }

    @Override
    public @Nullable Cell nextCell() {
        while (xml.nextIn(ROW, "c")) {
            String reference = xml.attribute("r");
            int named = reference == null ? column + 1 : columnOf(reference);
            if (named <= column || named >= MOST_COLUMNS) {
                throw Book.damaged();
            }
            column = named;
            if (readCell()) {
                return cell;
            }
        }
        return null;
    }

    @Override
    public void close() {
        xml.close();
    }

    /** Returns false if the cell is empty. */
    private boolean readCell() {
        String type = Objects.requireNonNullElse(xml.attribute("t"), "n");
        CellFormat format = styles.formatOf(xml.whole("s", 0));
        String formula = null;
        String inline = null;
        int length = -1;
        while (xml.nextIn(CELL)) {
            switch (xml.name()) {
                case "v" -> length = xml.readText();
                case "is" -> inline = xml.richText();
                case "f" -> {
                    // The schema puts a formula first. One that came later would be read over the value.
                    String value = length < 0 ? null : new String(xml.chars(), 0, length);
                    formula = readFormula();
                    if (value != null) {
                        value.getChars(0, length, xml.chars(), 0);
                    }
                }
                default -> {}
            }
        }
        cell.begin(column, format, formula);
        if (inline != null && (formula == null || !inline.isEmpty())) {
            cell.text(inline);
        } else if (formula != null && lacksResult(type, length)) {
            cell.uncalculated();
        } else if (length > 0) {
            setValue(type, length);
        } else {
            cell.text("");
        }
        return cell.length() > 0 || formula != null;
    }

    /** A formula may give empty text, which is saved as an empty value; but so is no result at all, by some writers. */
    private boolean lacksResult(String type, int length) {
        if (length <= 0) {
            return length < 0 || !type.equals("str") || isNeverCalculated;
        }
        return isNeverCalculated && type.equals("n") && value(length).matches("[-+0.\\s]+");
    }

    private void setValue(String type, int length) {
        switch (type) {
            case "n" -> cell.number(xml.chars(), length);
            case "s" -> cell.text(sharedString(length));
            case "b" ->
                cell.text(Cell.truth(List.of("1", "true").contains(value(length).strip())));
            case "d" -> cell.isoDate(value(length).strip());
            case "str", "inlineStr", "e" -> cell.text(XmlText.unescaped(value(length)));
            default -> throw Book.damaged();
        }
    }

    private String sharedString(int length) {
        try {
            return strings.get(Integer.parseInt(value(length).strip()));
        } catch (NumberFormatException | IndexOutOfBoundsException malformed) {
            throw Book.damaged();
        }
    }

    private String value(int length) {
        return new String(xml.chars(), 0, length);
    }

    /** Cells that were filled with one formula name the first of them, which alone has its text. */
    private String readFormula() {
        int shared = xml.whole("si", -1);
        String text = value(Math.min(xml.readText(), LONGEST_FORMULA));
        if (shared >= 0 && !text.isEmpty()) {
            meter.scratch(MAP_ENTRY_BYTES);
            sharedFormulas.put(shared, meter.keep(text));
        }
        return text.isEmpty() ? sharedFormulas.getOrDefault(shared, "") : text;
    }

    /** A range such as B2:D3. */
    static CellRangeAddress range(String text) {
        Matcher corners = RANGE.matcher(text);
        if (!corners.matches()) {
            throw Book.damaged();
        }
        int last = corners.group(3) == null ? 1 : 3;
        int firstRow = Integer.parseInt(corners.group(2)) - 1;
        int lastRow = Integer.parseInt(corners.group(last + 1)) - 1;
        int firstColumn = columnOf(corners.group(1));
        int lastColumn = columnOf(corners.group(last));
        if (firstRow < 0 || lastRow < firstRow || lastColumn < firstColumn || lastColumn >= MOST_COLUMNS) {
            throw Book.damaged();
        }
        return new CellRangeAddress(firstRow, lastRow, firstColumn, lastColumn);
    }

    /** From 0, by the letters that start a reference such as AB12. One far past the last is only known to be past it. */
    private static int columnOf(String reference) {
        int number = 0;
        for (int at = 0; at < reference.length() && number <= MOST_COLUMNS; at++) {
            int letter = Character.toUpperCase(reference.charAt(at)) - 'A';
            if (letter < 0 || letter >= 26) {
                break;
            }
            number = 26 * number + letter + 1;
        }
        return number - 1;
    }
}
