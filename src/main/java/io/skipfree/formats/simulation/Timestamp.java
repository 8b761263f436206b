package io.skipfree.formats.simulation;

import java.util.List;

/**
 * Reads a date, a time of day or both, as logs and spreadsheets write them. It is written by hand because it must find
 * any of some twenty layouts anywhere in ten million lines, and java.time's parsers take one layout and a whole text.
 * One instance serves many readings, and makes no objects.
 */
public final class Timestamp {

    private static final List<String> MONTHS = List.of(
            "january",
            "february",
            "march",
            "april",
            "may",
            "june",
            "july",
            "august",
            "september",
            "october",
            "november",
            "december");
    private static final List<String> WEEKDAYS =
            List.of("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday");
    private static final int FIRST_YEAR = 1900;
    private static final int LAST_YEAR = 2200;

    /** How much of a date was written. */
    enum Form {
        /** The year, the month and the day are known. */
        DATE,
        /** As in 03/04/2025: {@code month} and {@code day} hold the two numbers as written, in either order. */
        SHORT_DATE,
        /** The same with points, which are never written month first. */
        DOTTED_DATE,
        /** As syslog writes it. */
        NO_YEAR,
        TIME_ONLY
    }

    Form form = Form.DATE;
    int year;
    int month;
    int day;

    /** Since midnight, less the zone's offset. */
    double seconds;

    boolean hasOffset;

    private boolean hasClock;
    private char[] text = new char[0];
    private int at;
    private int end;

    /** How many digits the last number had. */
    private int digits;

    public boolean hasClock() {
        return hasClock;
    }

    public boolean hasDate() {
        return form != Form.TIME_ONLY;
    }

    /** Whether the text is a timestamp, with nothing after it but a zone's name or a bracket. */
    public boolean isAll(char[] chars, int from, int to) {
        int start = from < to && chars[from] == '[' ? from + 1 : from;
        if (!read(chars, start, to, true)) {
            return false;
        }
        return at == end || (hasClock ? " ]([".indexOf(peek()) >= 0 || Character.isLetter(peek()) : peek() == ']');
    }

    public boolean isAll(String whole) {
        return isAll(whole.toCharArray(), 0, whole.length());
    }

    /** Finds the first timestamp in a line that has a time of day. */
    public boolean find(char[] chars, int from, int to) {
        for (int start = from; start < to; start++) {
            boolean opensWord = start == from
                    || !(Character.isLetterOrDigit(chars[start - 1]) || ":./-".indexOf(chars[start - 1]) >= 0);
            if (opensWord && read(chars, start, to, start <= from + 1) && hasClock) {
                return true;
            }
        }
        return false;
    }

    private boolean read(char[] chars, int from, int to, boolean mayBeTimeOnly) {
        text = chars;
        at = from;
        end = to;
        seconds = 0;
        hasClock = false;
        hasOffset = false;
        if (word(WEEKDAYS) > 0) {
            skip(',');
            skipSpaces();
        }
        int start = at;
        if (date() && month >= 1 && month <= 31 && day >= 1 && day <= 31) {
            int afterDate = at;
            if (!hasClock && !(skipToClock() && clock())) {
                at = afterDate;
            }
            if (form == Form.NO_YEAR && hasClock) {
                yearAfterClock();
            }
            return form == Form.NO_YEAR ? hasClock : year >= FIRST_YEAR && year <= LAST_YEAR;
        }
        at = start;
        form = Form.TIME_ONLY;
        return mayBeTimeOnly && clock();
    }

    private boolean date() {
        form = Form.DATE;
        month = word(MONTHS);
        if (month > 0) {
            return afterMonthName();
        }
        int first = number(8);
        int width = digits;
        if (width == 8) {
            return compact(first);
        }
        char separator = peek();
        if (width == 0 || width == 3 || width > 4 || "-/. ".indexOf(separator) < 0) {
            return false;
        }
        at++;
        skipSpaces();
        month = word(MONTHS);
        boolean isNamed = month > 0;
        if (!isNamed) {
            month = separator == ' ' ? 0 : number(2);
        }
        if (!skip(separator) && !(isNamed && skip(' '))) {
            year = first;
            day = 1;
            return width == 4 && separator == '-' && at == end;
        }
        int last = number(4);
        if (width == 4) {
            year = first;
            day = last;
            return digits <= 2;
        }
        year = digits == 2 ? fullYear(last) : last;
        day = isNamed ? first : month;
        month = isNamed ? month : first;
        form = isNamed ? Form.DATE : separator == '.' ? Form.DOTTED_DATE : Form.SHORT_DATE;
        return digits == 2 || digits == 4;
    }

    /** As in "Oct 3, 2025", "Oct 2025" and syslog's "Oct  3". */
    private boolean afterMonthName() {
        skip('.');
        skipSpaces();
        day = number(4);
        if (digits == 4) {
            year = day;
            day = 1;
            return at == end;
        }
        int afterDay = at;
        skip(',');
        skipSpaces();
        year = number(4);
        if (digits != 4) {
            at = afterDay;
            form = Form.NO_YEAR;
        }
        return true;
    }

    /** As in 20251003T135536Z. Eight digits alone are a number. */
    private boolean compact(int date) {
        year = date / 10_000;
        month = date / 100 % 100;
        day = date % 100;
        int time = skip('T') ? number(6) : -1;
        return time >= 0 && digits == 6 && finishClock(time / 10_000, time / 100 % 100, time % 100);
    }

    private static int fullYear(int twoDigits) {
        return twoDigits + (twoDigits < 70 ? 2000 : 1900);
    }

    /** As in "Fri Oct 3 13:55:36 2025", and with a zone's name before the year. */
    private void yearAfterClock() {
        int before = at;
        skipSpaces();
        for (int letters = 0; letters < 5 && Character.isUpperCase(peek()); letters++) {
            at++;
        }
        skipSpaces();
        year = number(4);
        if (digits == 4 && year >= FIRST_YEAR && year <= LAST_YEAR) {
            form = Form.DATE;
        } else {
            at = before;
        }
    }

    private boolean skipToClock() {
        int before = at;
        if (at < end && "T:_,;\t-".indexOf(text[at]) >= 0) {
            at++;
        }
        skipSpaces();
        if (skip('@') || skip('-')) {
            skipSpaces();
        }
        return at > before;
    }

    private boolean clock() {
        int hour = number(2);
        if (digits == 0 || !skip(':')) {
            return false;
        }
        int minute = number(2);
        if (digits != 2) {
            return false;
        }
        if (!skip(':')) {
            return finishClock(hour, minute, -1);
        }
        int second = number(2);
        return digits == 2 && finishClock(hour, minute, second);
    }

    /** Reads what may follow the seconds, which are -1 if there are none: a fraction, AM or PM, and an offset. */
    private boolean finishClock(int hour, int minute, int second) {
        double fraction = second < 0 ? 0 : fraction();
        int before = at;
        skipSpaces();
        char half = Character.toUpperCase(peek());
        int hours = hour;
        if ((half == 'A' || half == 'P')
                && hour <= 12
                && at + 1 < end
                && Character.toUpperCase(text[at + 1]) == 'M'
                && (at + 2 == end || !Character.isLetter(text[at + 2]))) {
            hours = hour % 12 + (half == 'P' ? 12 : 0);
            at += 2;
        } else {
            at = before;
        }
        seconds = 3600.0 * hours + 60.0 * minute + Math.max(second, 0) + fraction - offset();
        hasClock = hour <= 24 && minute < 60 && second <= 60;
        return hasClock;
    }

    /** After a comma, as Python and Log4j write it, there must be three digits and then no next cell. */
    private double fraction() {
        int before = at;
        boolean isComma = peek() == ',';
        if (!skip('.') && !skip(',')) {
            return 0;
        }
        long part = 0;
        long whole = 1;
        for (; isDigit(peek()); at++) {
            if (whole < 1_000_000_000L) {
                part = 10 * part + (text[at] - '0');
                whole *= 10;
            }
        }
        if (whole == 1 || (isComma && (whole != 1000 || peek() == ',' || peek() == '.'))) {
            at = before;
            return 0;
        }
        return (double) part / whole;
    }

    /** Z, UTC, +01, +0100 or +01:00, in seconds. */
    private int offset() {
        int before = at;
        boolean isApart = skip(' ');
        if (skip("UTC") || skip("GMT") || (!isApart && skip('Z'))) {
            hasOffset = true;
            isApart = false;
            before = at;
        }
        int sign = skip('+') ? 1 : skip('-') ? -1 : 0;
        int hours = sign == 0 ? 0 : number(2);
        boolean hasHours = sign != 0 && digits > 0;
        skip(':');
        int minutes = number(2);
        if (!hasHours
                || hours > 14
                || minutes % 15 != 0
                || digits == 1
                || (isApart && digits == 0)
                || isDigit(peek())) {
            at = before;
            return 0;
        }
        hasOffset = true;
        return sign * (3600 * hours + 60 * minutes);
    }

    /** The place from 1 of the name that the next word is, or is the first three letters or more of; otherwise 0. */
    private int word(List<String> names) {
        int length = 0;
        while (at + length < end && length < 10 && Character.isLetter(text[at + length])) {
            length++;
        }
        for (int index = 0; length >= 3 && index < names.size(); index++) {
            String name = names.get(index);
            int same = 0;
            while (same < length && same < name.length() && (text[at + same] | ' ') == name.charAt(same)) {
                same++;
            }
            if (same == length) {
                at += length;
                return index + 1;
            }
        }
        return 0;
    }

    private int number(int mostDigits) {
        int value = 0;
        for (digits = 0; digits < mostDigits && isDigit(peek()); digits++) {
            value = 10 * value + (text[at++] - '0');
        }
        return value;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private char peek() {
        return at < end ? text[at] : 0;
    }

    private boolean skip(char c) {
        boolean isThere = at < end && text[at] == c;
        at += isThere ? 1 : 0;
        return isThere;
    }

    private boolean skip(String word) {
        for (int index = 0; index < word.length(); index++) {
            if (at + index >= end || text[at + index] != word.charAt(index)) {
                return false;
            }
        }
        at += word.length();
        return true;
    }

    /** Newer runtimes put a narrow space before AM and PM. */
    private void skipSpaces() {
        while (at < end && Character.isSpaceChar(text[at])) {
            at++;
        }
    }
}
