package io.skipfree.formats.table;

import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.NumberOutput;

/** The rows of a workbook's sheet. A formula gives the result that was saved with it, and a date its ISO 8601 text. */
final class SheetRows extends Rows {
    /** Quoted text, colours, conditions, locales and escaped characters, which say nothing of the kind of number. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\[(?![hms]+])[^]]*+]|[\\\\_*].|(?i:general)");

    private static final Pattern DATE_CODES = Pattern.compile("(?i)[ymdhs]");
    private static final Pattern ZEROS = Pattern.compile("0{2,30}");
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    private static final double LAST_DAY = 2_958_466;

    /** What a number's format says that it is. A code is padded with zeros. */
    private enum Shown {
        PLAIN,
        PERCENT,
        DATE,
        CODE
    }

    private final String name;
    private final Iterator<Row> rows;
    private final boolean neverCalculated;
    private final Map<Integer, Shown> shownByFormat = new HashMap<>();
    private final BitSet numbers = new BitSet();
    private int withoutResult;

    /** In a workbook that was never calculated, a result of 0 is only what its writer put in place of one. */
    SheetRows(Sheet sheet, boolean neverCalculated) throws IOException {
        name = sheet.getName();
        rows = sheet.openStream().iterator();
        this.neverCalculated = neverCalculated;
    }

    @Override
    public boolean next() {
        Row row;
        try {
            if (!rows.hasNext()) {
                return false;
            }
            row = rows.next();
        } catch (RuntimeException malformed) {
            throw Workbook.damaged();
        }
        begin(Math.max(row.getRowNum(), line() + 1));
        numbers.clear();
        withoutResult = -1;
        int count = row.getCellCount();
        while (count > 0 && (!row.hasCell(count - 1) || row.getCell(count - 1).getType() == CellType.EMPTY)) {
            count--;
        }
        for (int index = 0; index < count; index++) {
            Cell cell = row.getCell(index);
            String text = cell == null ? "" : text(cell, index);
            add(text.toCharArray(), 0, text.length());
        }
        return true;
    }

    @Override
    public char separator() {
        return '\t';
    }

    @Override
    public String sheet() {
        return name;
    }

    @Override
    public boolean isNumber(int cell) {
        return numbers.get(cell);
    }

    @Override
    public void requireSound(int width) {
        if (withoutResult >= 0 && withoutResult < width) {
            throw new RefusedException(
                    RefusedException.Reason.UNREADABLE,
                    Fault.Place.cell(line(), withoutResult + 1),
                    "The cell holds a formula that has not been calculated, as when a program wrote the workbook."
                            + " Open it in a spreadsheet, recalculate and save it.");
        }
    }

    private String text(Cell cell, int index) {
        Object value = cell.getValue();
        String formula = cell.getFormula();
        if (formula != null && lacksResult(cell)) {
            withoutResult = withoutResult < 0 ? index : withoutResult;
            return "=" + formula;
        }
        if (value instanceof BigDecimal number) {
            return number(cell, number.doubleValue(), index);
        }
        if (value instanceof Boolean truth) {
            return truth ? "TRUE" : "FALSE";
        }
        return value == null ? Objects.requireNonNullElse(cell.getRawValue(), "") : unescaped(value.toString());
    }

    /** A workbook writes a character that XML would lose, such as a carriage return, as _x000D_. */
    private static String unescaped(String text) {
        return text.contains("_x")
                ? ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))))
                : text;
    }

    /** A formula may give empty text, which is saved as an empty value; but so is no result at all, by some writers. */
    private boolean lacksResult(Cell cell) {
        if (cell.getValue() == null) {
            return cell.getRawValue() == null || neverCalculated;
        }
        return neverCalculated && cell.getValue() instanceof BigDecimal number && number.signum() == 0;
    }

    private String number(Cell cell, double value, int index) {
        Integer format = cell.getDataFormatId();
        Shown shown = format == null
                ? Shown.PLAIN
                : shownByFormat.computeIfAbsent(format, id -> shown(id, cell.getDataFormatString()));
        if (shown == Shown.DATE && value >= 0 && value < LAST_DAY) {
            return date(cell, value);
        }
        numbers.set(index);
        if (!(Math.abs(value) < 1e21) || (value != 0 && Math.abs(value) < 1e-21)) {
            return Double.toString(value);
        }
        if (shown == Shown.PERCENT) {
            return shortest(value).movePointRight(2).toPlainString() + "%";
        }
        String plain = value == (int) value
                ? Integer.toString((int) value)
                : shortest(value).toPlainString();
        return shown == Shown.CODE && value >= 0 && value == Math.rint(value)
                ? "0".repeat(Math.max(0, cell.getDataFormatString().length() - plain.length())) + plain
                : plain;
    }

    private static BigDecimal shortest(double value) {
        return new BigDecimal(NumberOutput.toString(value, true)).stripTrailingZeros();
    }

    private static String date(Cell cell, double days) {
        LocalDateTime moment = cell.asDate();
        if (days < 1) {
            return moment.toLocalTime().toString();
        }
        return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? moment.toLocalDate().toString()
                : moment.toString();
    }

    /** The formats below 164 are built in, and a workbook need not spell them out (ECMA-376 part 1, 18.8.30). */
    private static Shown shown(int id, @Nullable String format) {
        if (format == null) {
            boolean isDate =
                    (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 58 && id != 48 && id != 49);
            return isDate ? Shown.DATE : id == 9 || id == 10 ? Shown.PERCENT : Shown.PLAIN;
        }
        String codes = LITERALS.matcher(format).replaceAll("");
        if (DATE_CODES.matcher(codes).find()) {
            return Shown.DATE;
        }
        return codes.contains("%") ? Shown.PERCENT : ZEROS.matcher(format).matches() ? Shown.CODE : Shown.PLAIN;
    }
}
