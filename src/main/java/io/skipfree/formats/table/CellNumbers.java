package io.skipfree.formats.table;

import io.skipfree.formats.text.Infinities;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.NumberInput;

/**
 * Reads numbers as spreadsheets show them, with either decimal mark, grouped thousands, percent and currency signs.
 *
 * <p>A number such as 1,234 has two readings. It gets the decimal one for now, and the marks that the table's other
 * numbers use settle it at the end.
 */
public final class CellNumbers {
    /** What a column's numbers are, which decides the spellings that make sense in it. */
    public enum Kind {
        /** May be a fraction, and is never in thousands. */
        PROBABILITY,
        /** May be a fraction, and have brackets or a trailing sign for a minus. */
        QUANTITY,
        /** May have a currency, brackets or a trailing sign for a minus; and may be infinite. */
        AMOUNT
    }

    private static final String DIGITS = "\\d[\\d.,'’\\h]*+|[.,]\\d++";
    private static final String CURRENCY = "[A-Z]{0,2}\\p{Sc}|" + Currencies.NAMES;
    private static final Pattern NUMBER = Pattern.compile("(?<sign>[-+]?)\\h*+(?<before>(?:" + CURRENCY
            + ")?)\\h*+(?<late>-?)(?<digits>" + DIGITS + ")(?:[eE](?<exponent>[-+]?\\d{1,4}))?\\h*+(?<after>(?:%|"
            + CURRENCY + ")?)(?<trailing>-?)");
    private static final Pattern EDGES = Pattern.compile("^[\\h\\v]++|[\\h\\v]++$");
    private static final Pattern WHOLE = Pattern.compile("\\d*+");
    /** In threes, or in the Indian way. */
    private static final Pattern GROUPED =
            Pattern.compile("[1-9]\\d{0,2}(\\D)(\\d{3}\\1)*\\d{3}|[1-9]\\d?(,\\d\\d)+,\\d{3}");

    private static final Pattern TWO_READINGS = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern FRACTION = Pattern.compile("(\\d{1,15})\\h*/\\h*([1-9]\\d{0,14})");
    private static final int LONGEST = 400;

    /** As many as there are digits in a whole number that a double is sure to hold. */
    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> 10 * power).limit(16).toArray();

    private final char separator;
    private final char[] plain = new char[LONGEST];
    private boolean pointIsDecimal;
    private boolean commaIsDecimal;
    private char doubtfulMark;
    private String currency = "";

    public CellNumbers(char separator) {
        this.separator = separator;
    }

    /** The number in a cell that is not empty, or NaN if it is none. Only an amount can be infinite. */
    public double parse(Rows rows, int cell, Kind kind) {
        return parse(rows, cell, kind, false);
    }

    /** As above, where a number with no percent sign may be in percent too. */
    double parse(Rows rows, int cell, Kind kind, boolean inPercent) {
        doubtfulMark = 0;
        currency = "";
        if (rows.length(cell) > LONGEST || rows.length(cell) == 0) {
            return Double.NaN;
        }
        boolean isTyped = rows.isNumber(cell);
        double value =
                inPercent ? Double.NaN : plain(rows.chars(), rows.offset(cell), rows.length(cell), kind, isTyped);
        if (Double.isNaN(value)) {
            value = isTyped ? typed(rows.text(cell), inPercent) : formatted(rows.text(cell), kind, inPercent);
        }
        return kind == Kind.AMOUNT && Double.isNaN(value) ? Infinities.parse(rows.text(cell)) : inRange(value, kind);
    }

    /** The number in a text that is no table's cell, or NaN if it is none. */
    public double parse(String text, Kind kind) {
        doubtfulMark = 0;
        currency = "";
        return text.length() > LONGEST
                ? Double.NaN
                : inRange(formatted(EDGES.matcher(text).replaceAll(""), kind, false), kind);
    }

    /** The second reading of a number with a {@link #doubtfulMark}. */
    public static double asThousands(double decimalReading) {
        return Math.rint(decimalReading * 1000);
    }

    private static double inRange(double value, Kind kind) {
        double widened = Infinities.widened(value);
        return kind == Kind.AMOUNT || Double.isFinite(widened) ? widened : Double.NaN;
    }

    /** A workbook's own number has one reading, and says nothing of the marks in its text cells. */
    private static double typed(String text, boolean inPercent) {
        if (text.endsWith("%")) {
            return Double.parseDouble(text.substring(0, text.length() - 1) + "e-2");
        }
        return Double.parseDouble(text) / (inPercent ? 100 : 1);
    }

    /** The mark in the last number if that has a second reading, a thousand times as large; otherwise 0. */
    public char doubtfulMark() {
        return doubtfulMark;
    }

    /** The last number's currency, if any, as {@link Currencies#sign} spells it. */
    public String currency() {
        return currency;
    }

    /** Whether the table shows this mark to be its decimal one. Between commas or spaces, a point is unless shown otherwise. */
    public boolean isDecimal(char mark) {
        return mark == '.'
                ? !commaIsDecimal && (pointIsDecimal || separator == ',' || separator == ' ')
                : commaIsDecimal && !pointIsDecimal;
    }

    /** Whether some number with one reading has this decimal mark. */
    public boolean hasShown(char mark) {
        return mark == '.' ? pointIsDecimal : commaIsDecimal;
    }

    /** Whether the table shows this mark to group thousands. */
    public boolean isGrouping(char mark) {
        return mark == '.' ? commaIsDecimal && !pointIsDecimal : pointIsDecimal && !commaIsDecimal;
    }

    /** Digits with at most a minus and one mark, which nearly every cell is, read with no allocation. */
    private double plain(char[] chars, int offset, int length, Kind kind, boolean isTyped) {
        int first = chars[offset] == '-' ? 1 : 0;
        int markAt = -1;
        long digits = 0;
        for (int at = first; at < length; at++) {
            char c = chars[offset + at];
            if (c >= '0' && c <= '9') {
                digits = 10 * digits + (c - '0');
            } else if ((c == '.' || c == ',') && markAt < 0 && at > first) {
                markAt = at;
            } else {
                return Double.NaN;
            }
        }
        if (length == first) {
            return Double.NaN;
        }
        if (markAt >= 0 && !isTyped) {
            boolean twoReadings = length - markAt == 4 && markAt - first <= 3 && chars[offset + first] != '0';
            noteMark(chars[offset + markAt], twoReadings && kind != Kind.PROBABILITY);
        }
        if (length < POWERS_OF_TEN.length) {
            // Both numbers are exact, so their quotient is rounded correctly (Clinger, 1990).
            double size = markAt < 0 ? (double) digits : (double) digits / POWERS_OF_TEN[length - markAt - 1];
            return first == 0 ? size : -size;
        }
        System.arraycopy(chars, offset, plain, 0, length);
        if (markAt >= 0) {
            plain[markAt] = '.';
        }
        return NumberInput.parseDouble(plain, 0, length, true);
    }

    private double formatted(String written, Kind kind, boolean inPercent) {
        String cell = written.replace('−', '-').replace('–', '-');
        boolean isAmount = kind == Kind.AMOUNT;
        Matcher fraction = FRACTION.matcher(cell);
        if (!isAmount && !inPercent && fraction.matches()) {
            return Double.parseDouble(fraction.group(1)) / Double.parseDouble(fraction.group(2));
        }
        boolean bracketed =
                kind != Kind.PROBABILITY && cell.endsWith(")") && cell.indexOf('(') >= 0 && cell.indexOf('-') < 0;
        Matcher number =
                NUMBER.matcher(bracketed ? cell.substring(0, cell.length() - 1).replaceFirst("\\(", "-") : cell);
        if (!number.matches()) {
            return Double.NaN;
        }
        String sign = number.group("sign") + number.group("late") + number.group("trailing");
        boolean hasPercent = number.group("after").equals("%");
        String before = number.group("before");
        String after = hasPercent ? "" : number.group("after");
        currency = Currencies.sign(before + after);
        String exponent = number.group("exponent");
        boolean percent = hasPercent || inPercent;
        String digits = decimal(
                number.group("digits").replaceFirst("\\h+$", ""),
                !percent && exponent == null && kind != Kind.PROBABILITY);
        if (digits == null
                || sign.length() > 1
                || (!before.isEmpty() && !after.isEmpty())
                || (!isAmount && !currency.isEmpty())) {
            return Double.NaN;
        }
        return Double.parseDouble(
                sign + digits + "e" + ((exponent == null ? 0 : Integer.parseInt(exponent)) - (percent ? 2 : 0)));
    }

    /** The digits with a decimal point and no grouping, or null if the marks make no sense. */
    private @Nullable String decimal(String digits, boolean mayBeThousands) {
        int markAt = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
        char mark = markAt < 0 ? 0 : digits.charAt(markAt);
        boolean isDecimal = markAt >= 0 && digits.indexOf(mark) == markAt;
        String whole = isDecimal ? digits.substring(0, markAt) : digits;
        String fraction = isDecimal ? digits.substring(markAt + 1) : "";
        if (!WHOLE.matcher(fraction).matches()
                || !(WHOLE.matcher(whole).matches() || GROUPED.matcher(whole).matches())) {
            return null;
        }
        if (isDecimal) {
            noteMark(mark, mayBeThousands && TWO_READINGS.matcher(digits).matches());
        } else if (markAt >= 0) {
            noteMark(mark == '.' ? ',' : '.', false);
        }
        return whole.replaceAll("\\D", "") + "." + fraction;
    }

    private void noteMark(char mark, boolean doubtful) {
        if (doubtful) {
            doubtfulMark = mark;
        } else if (mark == '.') {
            pointIsDecimal = true;
        } else {
            commaIsDecimal = true;
        }
    }
}
