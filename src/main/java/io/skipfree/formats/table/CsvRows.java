package io.skipfree.formats.table;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import io.skipfree.formats.text.BodyText;
import io.skipfree.formats.text.IntList;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;

/** The rows of a CSV text, one at a time, with trimmed cells in one reused buffer. */
final class CsvRows {
    private static final int LONGEST_ROW = 1 << 18;

    private final Cells cells = new Cells();
    private final Iterator<Cells> records;
    private final char separator;
    private final long linesBefore;
    private final IntList ends = new IntList();
    private char[] chars = new char[256];
    private int used;
    private long line;
    private int mostHidden;
    private int hidingCell;

    /** The rows of a text that starts after {@code linesBefore} lines of the file. */
    CsvRows(Reader text, char separator, long linesBefore) {
        this.separator = separator;
        this.linesBefore = linesBefore;
        records = CsvReader.builder()
                .fieldSeparator(separator)
                .trimWhitespacesAroundQuotes(true)
                .allowUnclosedQuote(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .skipEmptyLines(false)
                .maxBufferSize(LONGEST_ROW)
                .build(cells, text)
                .iterator();
    }

    /** Moves to the next row. The library wraps whatever is thrown beneath it, so this unwraps it. */
    boolean next() throws IOException {
        try {
            return records.hasNext() && records.next() != null;
        } catch (UncheckedIOException failure) {
            if (failure.getCause() instanceof BodyText.BadBytesException bad) {
                throw bad.at(Fault.Place.cell(line, null));
            }
            throw failure.getCause();
        } catch (CsvParseException failure) {
            Throwable cause = failure.getCause();
            if (cause instanceof Error error) {
                throw error;
            }
            if (cause instanceof RuntimeException other && !(other instanceof CsvParseException)) {
                throw other;
            }
            throw String.valueOf(cause == null ? failure : cause).contains("buffer size")
                    ? tooLong()
                    : strayQuote(count());
        }
    }

    /** The line on which the row starts. */
    long line() {
        return line;
    }

    int count() {
        return ends.size();
    }

    char[] chars() {
        return chars;
    }

    int offset(int cell) {
        return cell == 0 ? 0 : cell < count() ? ends.get(cell - 1) : used;
    }

    /** A cell past the row's end is empty. */
    int length(int cell) {
        return cell < count() ? ends.get(cell) - offset(cell) : 0;
    }

    String text(int cell) {
        return new String(chars, offset(cell), length(cell));
    }

    boolean isBlank() {
        return used == 0;
    }

    /** Whether the row is one cell that starts with a hash sign, or the fence around a pasted block of code. */
    boolean isComment() {
        return used > 0 && length(0) == used && (chars[0] == '#' || text(0).startsWith("```"));
    }

    /** Refuses a row in which two stray quotes, such as ditto marks, have made one cell of the rows between them. */
    void requireNoHiddenRow(int width) {
        if (mostHidden >= width - 1) {
            throw strayQuote(hidingCell);
        }
    }

    private RefusedException strayQuote(int cell) {
        return new RefusedException(
                RefusedException.Reason.UNREADABLE,
                Fault.Place.cell(line, cell + 1),
                "A quote (\") opens a cell but does not close it at its"
                        + " end. Close it, and write a quote inside a quoted cell twice.");
    }

    private RefusedException tooLong() {
        return new RefusedException(
                RefusedException.Reason.TOO_LARGE,
                Fault.Place.cell(line, null),
                "The row is longer than the limit of " + Words.count(LONGEST_ROW)
                        + " characters. Look for a quote (\") that is never closed, or for lost line ends.");
    }

    /** White space of any kind, and the invisible marks that come with pasted text. */
    static boolean isSpace(char c) {
        return c <= ' '
                || (c >= 0x80
                        && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B || c == 0x200E || c == 0x200F));
    }

    private final class Cells extends CsvCallbackHandler<Cells> {
        @Override
        protected void beginRecord(long startingLine) {
            line = linesBefore + startingLine;
            ends.clear();
            used = 0;
            mostHidden = 0;
        }

        @Override
        protected void addField(char[] buffer, int offset, int length, boolean quoted) {
            int from = offset;
            int to = offset + length;
            while (from < to && isSpace(buffer[from])) {
                from++;
            }
            while (from < to && isSpace(buffer[to - 1])) {
                to--;
            }
            if (used + to - from + count() > LONGEST_ROW) {
                throw tooLong();
            }
            if (used + to - from > chars.length) {
                chars = Arrays.copyOf(chars, 2 * used + to - from);
            }
            if (quoted) {
                countHiddenSeparators(buffer, offset, offset + length);
            }
            System.arraycopy(buffer, from, chars, used, to - from);
            used += to - from;
            ends.add(used);
        }

        /** Finds the most separators on any line of a cell but its first. */
        private void countHiddenSeparators(char[] buffer, int from, int to) {
            int separators = Integer.MIN_VALUE;
            for (int at = from; at < to; at++) {
                if (buffer[at] == '\n' || buffer[at] == '\r') {
                    separators = 0;
                } else if (buffer[at] == separator && ++separators > mostHidden) {
                    mostHidden = separators;
                    hidingCell = count();
                }
            }
        }

        @Override
        protected Cells buildRecord() {
            return this;
        }

        @Override
        protected RecordType getRecordType() {
            return RecordType.DATA;
        }

        @Override
        protected int getFieldCount() {
            return count();
        }

        @Override
        protected void setComment(char[] buffer, int offset, int length) {}

        @Override
        protected void setEmpty() {}
    }
}
