package io.skipfree.formats.logs;

import io.skipfree.formats.simulation.TimeColumn;
import io.skipfree.formats.simulation.Timestamp;
import io.skipfree.formats.text.BodyText;
import io.skipfree.model.Fault;
import io.skipfree.model.Words;
import java.io.IOException;
import java.nio.CharBuffer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.NumberInput;

/** Takes the first time in each line of a log that is no table: a server's access log, JSON lines, or a bare list. */
final class LogLines {

    private static final int LONGEST_LINE = 1 << 18;
    private static final int UNIX_DIGITS = 10;
    private static final int LONGEST_NUMBER = 40;
    private static final String KEYS = "@?timestamp|ts|time|t|arrival|arrivalTime|arrival_time";

    private final TimeColumn times;
    private final SkippedLines skipped;
    private final @Nullable String chosen;
    private final Matcher key;
    private final Timestamp stamp = new Timestamp();
    private final char[] buffer = new char[2 * LONGEST_LINE];
    private long line;
    private boolean hasTitle;

    /** The chosen title or key may be null. */
    LogLines(@Nullable String chosen, TimeColumn times, SkippedLines skipped) {
        this.times = times;
        this.skipped = skipped;
        this.chosen = chosen;
        key = Pattern.compile(
                        "\"(?:" + (chosen == null ? KEYS : Pattern.quote(chosen)) + ")\"\\s*+:\\s*+\"?+([^\",}]++)")
                .matcher("");
    }

    void read(BodyText text) throws IOException {
        int held = 0;
        char previous = 0;
        for (int count = fill(text, held); count >= 0; count = fill(text, held)) {
            int start = 0;
            for (int at = held; at < held + count; at++) {
                char c = buffer[at];
                if (c == '\n' || c == '\r') {
                    if (c == '\r' || previous != '\r') {
                        take(start, at);
                    }
                    start = at + 1;
                }
                previous = c;
            }
            held += count - start;
            if (held > LONGEST_LINE) {
                throw TimeCells.refusal(
                        line + 1,
                        "The line is longer than " + Words.count(LONGEST_LINE)
                                + " characters. Give each arrival its own.");
            }
            System.arraycopy(buffer, start, buffer, 0, held);
        }
        take(0, held);
    }

    private int fill(BodyText text, int held) throws IOException {
        try {
            return text.read(buffer, held, buffer.length - held);
        } catch (BodyText.BadBytesException bad) {
            throw bad.at(Fault.Place.cell(line + 1, null));
        }
    }

    private void take(int start, int end) {
        line++;
        int from = start;
        int to = end;
        while (from < to && (buffer[from] <= ' ' || buffer[from] == '"')) {
            from++;
        }
        while (from < to && (buffer[to - 1] <= ' ' || buffer[to - 1] == '"')) {
            to--;
        }
        if (from == to || buffer[from] == '#' || add(from, to)) {
            return;
        }
        if (times.size() > 0 || hasTitle) {
            skipped.add(line);
            return;
        }
        hasTitle = true;
        String title = new String(buffer, from, to - from);
        if (TimeCells.words(title).stream().anyMatch(word -> word.startsWith("inter") || word.startsWith("gap"))) {
            throw TimeCells.refusal(
                    line, Words.quote(title) + " sounds like the times between arrivals. Give their running total.");
        }
        times.numbersAreIn(TimeCells.rank(title) > 0 ? TimeCells.unitIn(title) : null);
    }

    private boolean add(int from, int to) {
        if (buffer[from] == '{'
                && key.reset(CharBuffer.wrap(buffer, from, to - from)).find()) {
            return addWhole(from + key.start(1), from + key.end(1));
        }
        if (chosen != null && !hasTitle) {
            if (buffer[from] == '{' || new String(buffer, from, to - from).equalsIgnoreCase(chosen)) {
                return false;
            }
            throw TimeCells.refusal(
                    line, "\"timeColumn\" is " + Words.quote(chosen) + ", but no header has that title.");
        }
        if (addWhole(from, to)) {
            return true;
        }
        int digits = digitsFrom(from, to);
        if (digits - from >= UNIX_DIGITS) {
            return addWhole(from, digits < to && buffer[digits] == '.' ? digitsFrom(digits + 1, to) : digits);
        }
        return stamp.find(buffer, from, to) && alike(times.add(stamp));
    }

    private boolean addWhole(int from, int to) {
        double number = to - from > LONGEST_NUMBER ? Double.NaN : number(from, to);
        return Double.isFinite(number)
                ? alike(times.add(number))
                : stamp.isAll(buffer, from, to) && alike(times.add(stamp));
    }

    /** Under a title of one column, a comma can only be a decimal mark. */
    private double number(int from, int to) {
        int first = buffer[from] == '-' ? from + 1 : from;
        int end = digitsFrom(first, to);
        int mark = end < to && (buffer[end] == '.' || (buffer[end] == ',' && hasTitle)) ? end : -1;
        end = mark < 0 ? end : digitsFrom(mark + 1, to);
        if (end - first <= (mark < 0 ? 0 : 1)) {
            return Double.NaN;
        }
        if (end + 2 < to && (buffer[end] | ' ') == 'e' && (buffer[end + 1] == '+' || buffer[end + 1] == '-')) {
            end = digitsFrom(end + 2, to);
        }
        if (end < to) {
            return Double.NaN;
        }
        if (mark >= 0) {
            buffer[mark] = '.';
        }
        return NumberInput.parseDouble(buffer, from, to - from, true);
    }

    private int digitsFrom(int from, int to) {
        int at = from;
        while (at < to && buffer[at] >= '0' && buffer[at] <= '9') {
            at++;
        }
        return at;
    }

    private boolean alike(boolean wasAdded) {
        if (!wasAdded) {
            throw TimeCells.refusal(line, "The time is not written like those above it. Write them all alike.");
        }
        return true;
    }
}
