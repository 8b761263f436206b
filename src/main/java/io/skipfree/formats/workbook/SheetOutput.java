package io.skipfree.formats.workbook;

import io.skipfree.formats.TableWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.poi.ss.util.CellReference;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.NumberOutput;

/**
 * Streams tables into an .xlsx workbook, each under a header that filters it and stays in view. Text is written in its
 * cell, as a table of shared strings would have to be held.
 *
 * <p>A sheet states its extent and its columns' widths before its rows, so the first rows are held back. A sheet that
 * goes on past them states no extent, which the format allows, and every row of it reaches the header's last column.
 */
public final class SheetOutput implements TableWriter {
    private static final int MOST_ROWS = 1 << 20;
    private static final int CHARACTERS_HELD = 1 << 18;
    private static final int LONGEST_TEXT = 32_767;
    private static final int LEAST_WIDTH = 14;
    private static final int MOST_WIDTH = 60;

    /** For the filter's button. */
    private static final int MARGIN = 4;

    private final PackageOutput parts;
    private final StringBuilder xml = new StringBuilder();
    private final List<String> letters = new ArrayList<>();
    private String name = "";
    private List<String> header = List.of();
    private int[] widths = new int[0];
    private int headerRow;
    private int rows;
    private int columns;
    private boolean isHolding;

    /** @param above rows that stand over the header, such as totals */
    public SheetOutput(
            OutputStream out,
            String name,
            List<? extends List<? extends @Nullable Object>> above,
            List<String> header) {
        parts = new PackageOutput(out);
        begin(name, above, header);
    }

    /** Ends the table, and starts another on a sheet of its own. */
    public void sheet(String nextName, List<String> nextHeader) throws IOException {
        end();
        begin(nextName, List.of(), nextHeader);
    }

    @Override
    public void row(List<? extends @Nullable Object> cells) throws IOException {
        if (rows == MOST_ROWS) {
            sheet(name, header);
        }
        append(cells, "");
        for (int column = 0; isHolding && column < Math.min(cells.size(), widths.length); column++) {
            if (cells.get(column) instanceof String text) {
                widen(column, text);
            }
        }
        if (xml.length() > CHARACTERS_HELD) {
            flush("");
        }
    }

    @Override
    public void close() throws IOException {
        try (parts) {
            end();
            parts.finish();
        }
    }

    private void begin(
            String nextName, List<? extends List<? extends @Nullable Object>> above, List<String> nextHeader) {
        name = nextName;
        header = nextHeader;
        rows = 0;
        columns = 1;
        isHolding = true;
        widths = new int[header.size()];
        for (int column = 0; column < widths.length; column++) {
            widen(column, header.get(column));
        }
        above.forEach(cells -> append(cells, ""));
        append(header, PackageOutput.BOLD);
        headerRow = rows;
    }

    private void end() throws IOException {
        String lastColumn = letters(Math.max(header.size(), 1) - 1);
        xml.append("</sheetData><autoFilter ref=\"A" + headerRow + ":" + lastColumn + rows + "\"/></worksheet>");
        flush("<dimension ref=\"A1:" + letters(columns - 1) + rows + "\"/>");
        parts.endSheet(name, "$A$" + headerRow + ":$" + lastColumn + "$" + rows);
    }

    private void flush(String dimension) throws IOException {
        if (isHolding) {
            isHolding = false;
            parts.beginSheet();
            parts.write(dimension + "<sheetViews><sheetView workbookViewId=\"0\"><pane xSplit=\"1\" ySplit=\""
                    + headerRow
                    + "\" topLeftCell=\"B" + (headerRow + 1) + "\" activePane=\"bottomRight\" state=\"frozen\"/>"
                    + "</sheetView></sheetViews>");
            for (int column = 1; column <= widths.length; column++) {
                parts.write((column == 1 ? "<cols>" : "") + "<col min=\"" + column + "\" max=\"" + column
                        + "\" width=\"" + widths[column - 1] + "\" customWidth=\"1\"/>"
                        + (column == widths.length ? "</cols>" : ""));
            }
            parts.write("<sheetData>");
        }
        parts.write(xml.toString());
        xml.setLength(0);
    }

    private void append(List<? extends @Nullable Object> cells, String style) {
        int count = Math.max(cells.size(), header.size());
        columns = Math.max(columns, count);
        xml.append("<row r=\"").append(++rows).append("\">");
        for (int column = 0; column < count; column++) {
            Object cell = column < cells.size() ? cells.get(column) : null;
            boolean isEmpty = cell == null || (cell instanceof Number number && !Double.isFinite(number.doubleValue()));
            if (!isEmpty || column == count - 1) {
                xml.append("<c r=\"")
                        .append(letters(column))
                        .append(rows)
                        .append('"')
                        .append(style);
                appendValue(isEmpty ? null : cell);
            }
        }
        xml.append("</row>");
    }

    private void appendValue(@Nullable Object cell) {
        if (cell == null) {
            xml.append("/>");
        } else if (cell instanceof Number number) {
            boolean isWhole = cell instanceof Integer || cell instanceof Long;
            xml.append("><v>")
                    .append(isWhole ? number.toString() : NumberOutput.toString(number.doubleValue() + 0.0, true))
                    .append("</v></c>");
        } else if (cell instanceof Boolean truth) {
            xml.append(" t=\"b\"><v>").append(truth ? 1 : 0).append("</v></c>");
        } else {
            String text = cell.toString();
            boolean hasSpaceAtAnEnd = text.strip().length() < text.length();
            xml.append(" t=\"inlineStr\"><is>").append(hasSpaceAtAnEnd ? "<t xml:space=\"preserve\">" : "<t>");
            XmlText.escape(text.substring(0, Math.min(text.length(), LONGEST_TEXT)), xml);
            xml.append("</t></is></c>");
        }
    }

    private void widen(int column, String text) {
        widths[column] = Math.max(widths[column], Math.min(MOST_WIDTH, Math.max(LEAST_WIDTH, MARGIN + text.length())));
    }

    private String letters(int column) {
        while (letters.size() <= column) {
            letters.add(CellReference.convertNumToColString(letters.size()));
        }
        return letters.get(column);
    }
}
