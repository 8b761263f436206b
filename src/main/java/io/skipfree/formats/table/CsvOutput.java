package io.skipfree.formats.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import io.skipfree.formats.TableWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.NumberOutput;

/**
 * Writes CSV in which nothing that a spreadsheet could take for the start of a cell starts a formula: an apostrophe
 * goes in front. A spreadsheet that splits at semicolons or tabs ignores the quotes of a cell that follows a comma, so
 * it starts a cell after each of those, and after each line end, inside a name. A negative number is left as it is.
 */
public final class CsvOutput implements TableWriter {
    /** With the full-width signs. Leading apostrophes count, so that no two names are written alike. */
    private static final Pattern FORMULA =
            Pattern.compile("^(?='*+[\\t\\r\\n])|(?:^|(?<=[;\\t\\r\\n]))(?=['\"\\h\\v\\p{C}]*+[-=+@－＝＋＠])");

    private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-\\d++(\\.\\d++)?([eE][-+]?\\d++)?");
    /** Where the comma is a decimal mark, such a cell would continue the negative number before it into a call. */
    private static final Pattern CONTINUES_NUMBER = Pattern.compile("(?s)(?:\\P{L}|[eE][-+\\d]).*[(|!].*");

    private static final QuoteStrategy OTHER_SEPARATORS = new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String value) {
            return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
        }
    };

    private final CsvWriter csv;

    public CsvOutput(OutputStream out) {
        csv = CsvWriter.builder().quoteStrategy(OTHER_SEPARATORS).build(out, StandardCharsets.UTF_8);
    }

    @Override
    public void row(List<? extends @Nullable Object> cells) throws IOException {
        String[] texts = new String[cells.size()];
        for (int index = 0; index < texts.length; index++) {
            Object cell = cells.get(index);
            texts[index] = cell == null ? "" : cell instanceof Number number ? number(number) : text(cell.toString());
        }
        if (texts.length > 1
                && texts[0].startsWith("-")
                && CONTINUES_NUMBER.matcher(texts[1]).matches()) {
            texts[0] = "'" + texts[0];
        }
        try {
            csv.writeRecord(texts);
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        }
    }

    @Override
    public void close() throws IOException {
        csv.close();
    }

    private static String text(String name) {
        for (int at = 0; at < name.length(); at++) {
            char c = name.charAt(at);
            if (c == ';' || c < ' ' || (at == 0 && !Character.isLetterOrDigit(c))) {
                return NEGATIVE_NUMBER.matcher(name).matches()
                        ? name
                        : FORMULA.matcher(name).replaceAll("'");
            }
        }
        return name;
    }

    private static String number(Number number) {
        if (number instanceof Integer || number instanceof Long) {
            return number.toString();
        }
        return Double.isFinite(number.doubleValue()) ? NumberOutput.toString(number.doubleValue() + 0.0, true) : "";
    }
}
