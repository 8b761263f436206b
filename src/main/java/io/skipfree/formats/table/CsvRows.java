package io.skipfree.formats.table;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import io.skipfree.formats.text.BodyText;
import io.skipfree.model.Fault;
import io.skipfree.model.RefusedException;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a CSV text. Where spaces separate the cells, any number of them count as one.
 *
 * <p>Whole lines with no quote, of which large tables are made, are split where they lie. From the first line that is
 * anything else, the library reads the rest.
 */
final class CsvRows extends Rows {
    private static final int BUFFER_CHARS = 1 << 13;

    private final Reader text;
    private final char separator;
    private final long rowNamesLine;
    private final char[] buffer = new char[BUFFER_CHARS];
    private int position;
    private int limit;
    private long linesBefore;
    private @Nullable Iterator<Cells> records;
    private int mostHidden;
    private int hidingCell;

    /**
     * The rows of a text that starts after {@code linesBefore} lines of the file.
     *
     * @param rowNamesLine that of a header which lacks a cell for the first column, and so is given an empty one; or 0
     */
    CsvRows(Reader text, char separator, long linesBefore, long rowNamesLine) {
        this.rowNamesLine = rowNamesLine;
        this.separator = separator;
        this.linesBefore = linesBefore;
        this.text = text;
    }

    @Override
    public boolean next() throws IOException {
        if (records == null) {
            if (separator != ' ' && rowNamesLine == 0 && (nextPlain() || (refill() && nextPlain()))) {
                return true;
            }
            records = records();
        }
        return next(records);
    }

    private boolean nextPlain() {
        begin(linesBefore + 1, buffer);
        int start = position;
        for (int at = start; at < limit; at++) {
            char c = buffer[at];
            if (c == separator) {
                mark(start, at);
                start = at + 1;
            } else if (c <= '"') {
                if (c == '\n') {
                    mark(start, at);
                    position = at + 1;
                    linesBefore++;
                    return true;
                }
                if (c == '"' || (c == '\r' && (at + 1 == limit || buffer[at + 1] != '\n'))) {
                    return false;
                }
            }
        }
        return false;
    }

    private boolean refill() throws IOException {
        System.arraycopy(buffer, position, buffer, 0, limit - position);
        limit -= position;
        position = 0;
        try {
            for (int count = 0; count >= 0 && limit < buffer.length; limit += Math.max(count, 0)) {
                count = text.read(buffer, limit, buffer.length - limit);
            }
        } catch (BodyText.BadBytesException bad) {
            // The library meets them again, and by then their line is known.
        }
        return limit > 0;
    }

    private Iterator<Cells> records() throws IOException {
        PushbackReader rest = new PushbackReader(text, limit - position + 1);
        rest.unread(buffer, position, limit - position);
        return CsvReader.builder()
                .fieldSeparator(separator)
                .trimWhitespacesAroundQuotes(separator != ' ')
                .allowUnclosedQuote(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .skipEmptyLines(false)
                .maxBufferSize(LONGEST_ROW)
                .build(new Cells(), rest)
                .iterator();
    }

    /** The library wraps whatever is thrown beneath it, so this unwraps it. */
    private boolean next(Iterator<Cells> rest) throws IOException {
        try {
            return rest.hasNext() && rest.next() != null;
        } catch (UncheckedIOException failure) {
            if (failure.getCause() instanceof BodyText.BadBytesException bad) {
                throw bad.at(Fault.Place.cell(line(), null));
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

    @Override
    public char separator() {
        return separator;
    }

    /** Two stray quotes, such as ditto marks, make one cell of the rows between them. */
    @Override
    public void requireSound(int width) {
        if (mostHidden >= width - 1) {
            throw strayQuote(hidingCell);
        }
        if (separator == ' ' && count() != width) {
            throw new RefusedException(
                    RefusedException.Reason.UNREADABLE,
                    Fault.Place.cell(line(), null),
                    "The row has " + count() + " cells between spaces, but the header has " + width
                            + ". Write NA for an empty cell, and put quotes around a name that holds a space.");
        }
    }

    private RefusedException strayQuote(int cell) {
        return new RefusedException(
                RefusedException.Reason.UNREADABLE,
                Fault.Place.cell(line(), cell + 1),
                "A quote (\") opens a cell but does not close it at its"
                        + " end. Close it, and write a quote inside a quoted cell twice.");
    }

    private final class Cells extends CsvCallbackHandler<Cells> {
        @Override
        protected void beginRecord(long startingLine) {
            begin(linesBefore + startingLine);
            mostHidden = 0;
            if (line() == rowNamesLine) {
                add(chars(), 0, 0);
            }
        }

        @Override
        protected void addField(char[] buffer, int offset, int length, boolean quoted) {
            if (quoted) {
                countHiddenSeparators(buffer, offset, offset + length);
            }
            if (quoted || length > 0 || separator != ' ') {
                add(buffer, offset, length);
            }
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
