package io.skipfree.formats.table;

import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of a table, one at a time, with trimmed cells in one reused buffer. Cells are counted from 0. */
public abstract sealed class Rows permits CsvRows, SheetRows {
    static final int LONGEST_ROW = 1 << 18;

    /** By cell, where it starts in {@link #chars} and where it ends. */
    private int[] bounds = new int[16];

    private char[] copies = new char[256];
    private char[] chars = copies;
    private int count;
    private int used;
    private long line;

    /** A range of cells that a sheet shows as one. The last line and cell are in it. */
    public record Merged(long firstLine, long lastLine, int firstCell, int lastCell) {}

    /** Moves to the next row, or returns false at the end. */
    public abstract boolean next() throws IOException;

    /** What stands between cells. A sheet counts as separated by tabs. */
    public abstract char separator();

    /** The name of the sheet, in a workbook. */
    public @Nullable String sheet() {
        return null;
    }

    /** Whether a workbook holds the cell as a number. Its text then has a decimal point, and perhaps a percent sign. */
    public boolean isNumber(int cell) {
        return false;
    }

    /** Whether a workbook holds the cell as a date, a time or both. Its text is then ISO 8601, with no zone. */
    public boolean isDate(int cell) {
        return false;
    }

    /** How a workbook shows a number or a date, such as {@code d-mmm} or {@code 0%}. */
    public @Nullable String format(int cell) {
        return null;
    }

    /** The start of the cell's formula, without the equals sign. It is empty where the file has no text for it. */
    public @Nullable String formula(int cell) {
        return null;
    }

    /** Whether the cell is a formula that was saved without its result. Its text is then the formula. */
    public boolean isUncalculated(int cell) {
        return false;
    }

    /** All the merged ranges of a sheet. Each has its value in its first cell alone. */
    public List<Merged> merged() {
        return List.of();
    }

    public final void requireCalculated(int cell) {
        if (isUncalculated(cell)) {
            throw new RefusedException(
                    RefusedException.Reason.UNREADABLE,
                    Fault.Place.cell(line, cell + 1),
                    "The cell holds a formula that has not been calculated, as when a program wrote the workbook."
                            + " Open it in a spreadsheet, recalculate and save it.");
        }
    }

    /** Refuses a row that cannot be trusted in a table of this many columns. */
    public abstract void requireSound(int width);

    /** The line on which the row starts, or its number in a sheet. */
    public final long line() {
        return line;
    }

    public final int count() {
        return count;
    }

    public final char[] chars() {
        return chars;
    }

    public final int offset(int cell) {
        return cell < count ? bounds[2 * cell] : used;
    }

    /** A cell past the row's end is empty. */
    public final int length(int cell) {
        return cell < count ? bounds[2 * cell + 1] - bounds[2 * cell] : 0;
    }

    public final String text(int cell) {
        return new String(chars, offset(cell), length(cell));
    }

    public final List<String> texts() {
        return IntStream.range(0, count()).mapToObj(this::text).toList();
    }

    /** Whether a cell that should hold a number is empty, or says so as R and pandas do. */
    public final boolean isMissing(int cell) {
        int length = length(cell);
        return length == 0
                || (length == 2 && chars[offset(cell)] == 'N' && chars[offset(cell) + 1] == 'A')
                || (length == 4 && chars[offset(cell)] == '<' && text(cell).equals("<NA>"));
    }

    public final boolean isBlank() {
        return used == 0;
    }

    /** Whether the row is one cell that starts with a hash sign, or the fence around a pasted block of code. */
    public final boolean isComment() {
        return used > 0 && length(0) == used && (chars[offset(0)] == '#' || text(0).startsWith("```"));
    }

    /** Starts a row whose cells are copied in by {@link #add}. */
    final void begin(long startingLine) {
        begin(startingLine, copies);
    }

    /** Starts a row whose cells stay in this buffer, where {@link #mark} finds them. */
    final void begin(long startingLine, char[] buffer) {
        line = startingLine;
        chars = buffer;
        count = 0;
        used = 0;
    }

    final void add(char[] buffer, int offset, int length) {
        int from = afterSpaces(buffer, offset, offset + length);
        int size = beforeSpaces(buffer, from, offset + length) - from;
        if (used + size + count > LONGEST_ROW) {
            throw tooLong();
        }
        if (used + size > copies.length) {
            copies = Arrays.copyOf(copies, 2 * used + size);
            chars = copies;
        }
        System.arraycopy(buffer, from, copies, used, size);
        push(used, used + size);
    }

    final void mark(int start, int end) {
        int from = afterSpaces(chars, start, end);
        push(from, beforeSpaces(chars, from, end));
    }

    private static int afterSpaces(char[] buffer, int start, int end) {
        int from = start;
        while (from < end && isSpace(buffer[from])) {
            from++;
        }
        return from;
    }

    private static int beforeSpaces(char[] buffer, int start, int end) {
        int to = end;
        while (to > start && isSpace(buffer[to - 1])) {
            to--;
        }
        return to;
    }

    private void push(int from, int to) {
        if (2 * count == bounds.length) {
            bounds = Arrays.copyOf(bounds, 4 * count);
        }
        bounds[2 * count] = from;
        bounds[2 * count++ + 1] = to;
        used += to - from;
    }

    final RefusedException tooLong() {
        return new RefusedException(
                RefusedException.Reason.TOO_LARGE,
                Fault.Place.cell(line, null),
                "The row is longer than the limit of " + Words.count(LONGEST_ROW) + " characters."
                        + (sheet() == null
                                ? " Look for a quote (\") that is never closed, or for lost line ends."
                                : ""));
    }

    /** White space of any kind, and the invisible marks that come with pasted text. */
    private static boolean isSpace(char c) {
        return c <= ' '
                || (c >= 0x80
                        && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B || c == 0x200E || c == 0x200F));
    }
}
