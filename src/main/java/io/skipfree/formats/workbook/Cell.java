package io.skipfree.formats.workbook;

import io.skipfree.formats.workbook.CellFormat.Shown;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.NumberInput;
import tools.jackson.core.io.NumberOutput;

/** A cell as text: a number by its shortest digits, and a date in ISO 8601. A sheet fills one again and again. */
public final class Cell {
    public enum Kind {
        TEXT,
        NUMBER,
        DATE,
        /** A formula that was saved without its result. */
        UNCALCULATED
    }

    /** Any decimal of so many digits is the shortest that gives its double. */
    private static final int EXACT_DIGITS = 15;

    private static final double FIRST_DAY_OF_10000 = 2_958_466;
    private static final long MILLIS_PER_DAY = 86_400_000;
    private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);
    private static final LocalDate DAY_ZERO_OF_1904 = LocalDate.of(1904, 1, 1);

    /** Spreadsheets count a 29 February 1900 as day 60. */
    private static final int FIRST_OF_MARCH_1900 = 61;

    private static final Pattern ISO_DATE = Pattern.compile(
            "(\\d{4}-\\d\\d-\\d\\d)?T?(?:(\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?)\\d*)?(?:Z|[+-]\\d\\d:\\d\\d)?");

    private final boolean countsFrom1904;
    private char[] chars = new char[64];
    private int length;
    private int column;
    private Kind kind = Kind.TEXT;
    private CellFormat format = CellFormat.GENERAL;
    private @Nullable String formula;

    Cell(boolean countsFrom1904) {
        this.countsFrom1904 = countsFrom1904;
    }

    /** Counted from 0. */
    public int column() {
        return column;
    }

    public Kind kind() {
        return kind;
    }

    public char[] chars() {
        return chars;
    }

    public int length() {
        return length;
    }

    /** The code of a number's or a date's format. */
    public @Nullable String format() {
        return kind == Kind.NUMBER || kind == Kind.DATE ? format.code() : null;
    }

    public @Nullable String formula() {
        return formula;
    }

    /** Comes first, and one of the methods that give the value follows. */
    void begin(int newColumn, CellFormat newFormat, @Nullable String newFormula) {
        column = newColumn;
        format = newFormat;
        formula = newFormula;
    }

    void text(String text) {
        set(Kind.TEXT, text);
    }

    static String truth(boolean truth) {
        return truth ? "TRUE" : "FALSE";
    }

    void uncalculated() {
        set(Kind.UNCALCULATED, "=" + formula);
    }

    /** A number as XML spells it. Most are already as short as they can be, and are not parsed. */
    void number(char[] digits, int count) {
        if (format.shown() == Shown.PLAIN && isShortest(digits, count)) {
            kind = Kind.NUMBER;
            length = count;
            System.arraycopy(digits, 0, chars, 0, count);
            return;
        }
        try {
            number(NumberInput.parseDouble(digits, 0, count, true));
        } catch (NumberFormatException notANumber) {
            text(new String(digits, 0, count));
        }
    }

    void number(double value) {
        if (format.shown() == Shown.DATE && value >= 0 && value < FIRST_DAY_OF_10000) {
            serialDate(value);
        } else if (!(Math.abs(value) < 1e21) || (value != 0 && Math.abs(value) < 1e-21)) {
            set(Kind.NUMBER, Double.toString(value));
        } else {
            String plain = plain(value);
            set(
                    Kind.NUMBER,
                    switch (format.shown()) {
                        case PERCENT -> new BigDecimal(plain).movePointRight(2).toPlainString() + "%";
                        case PERCENT_SIGN -> plain + "%";
                        case PADDED ->
                            value >= 0 && value == Math.rint(value)
                                    ? "0".repeat(Math.max(0, format.code().length() - plain.length())) + plain
                                    : plain;
                        case PLAIN, DATE -> plain;
                    });
        }
    }

    /** A cell of the type {@code d}. A spreadsheet shows the clock as written, whatever zone follows it. */
    void isoDate(String text) {
        Matcher parts = ISO_DATE.matcher(text);
        if (!parts.matches() || (parts.group(1) == null && parts.group(2) == null)) {
            text(text);
            return;
        }
        try {
            LocalDate day = parts.group(1) == null ? DAY_ZERO : LocalDate.parse(parts.group(1));
            LocalTime time = parts.group(2) == null ? LocalTime.MIDNIGHT : LocalTime.parse(parts.group(2));
            LocalDateTime nearestMilli = day.atTime(time).plusNanos(500_000).truncatedTo(ChronoUnit.MILLIS);
            date(nearestMilli, day.equals(DAY_ZERO) || day.equals(DAY_ZERO.plusDays(1)));
        } catch (DateTimeException noSuchDay) {
            text(text);
        }
    }

    private void serialDate(double days) {
        LocalDate zero =
                countsFrom1904 ? DAY_ZERO_OF_1904 : days < FIRST_OF_MARCH_1900 ? DAY_ZERO.plusDays(1) : DAY_ZERO;
        date(zero.atStartOfDay().plus(Math.round(days * MILLIS_PER_DAY), ChronoUnit.MILLIS), days < 1);
    }

    private void date(LocalDateTime moment, boolean isTimeAlone) {
        LocalTime time = moment.toLocalTime();
        set(
                Kind.DATE,
                (isTimeAlone ? time : time.equals(LocalTime.MIDNIGHT) ? moment.toLocalDate() : moment).toString());
    }

    private void set(Kind newKind, String text) {
        kind = newKind;
        length = text.length();
        if (length > chars.length) {
            chars = new char[length];
        }
        text.getChars(0, length, chars, 0);
    }

    private static String plain(double value) {
        if (value == (int) value) {
            return Integer.toString((int) value);
        }
        String shortest = NumberOutput.toString(value, true);
        return shortest.indexOf('E') < 0
                ? shortest
                : new BigDecimal(shortest).stripTrailingZeros().toPlainString();
    }

    /** Whether these are a few digits and perhaps a point, with no sign, exponent or needless zero. */
    private static boolean isShortest(char[] digits, int count) {
        int point = -1;
        for (int at = 0; at < count; at++) {
            if (digits[at] == '.' && point < 0) {
                point = at;
            } else if (digits[at] < '0' || digits[at] > '9') {
                return false;
            }
        }
        return count <= EXACT_DIGITS
                && (digits[0] != '0' || count == 1 || point == 1)
                && (point < 0 || (point > 0 && digits[count - 1] > '0'));
    }
}
