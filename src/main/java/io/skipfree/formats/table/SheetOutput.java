package io.skipfree.formats.table;

import io.skipfree.formats.TableWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** Streams rows into a workbook. Text is written in its cell, as a table of shared strings would have to be held. */
public final class SheetOutput implements TableWriter {
    private static final int ROWS_HELD = 1000;
    private static final int LONGEST_TEXT = 32_767;
    private static final int LEAST_WIDTH = 14;
    private static final int MOST_WIDTH = 60;

    private final OutputStream out;
    private final Workbook book;
    private final String name;
    private final List<String> header;
    private Worksheet sheet;
    private int sheets;
    private int row;

    public SheetOutput(OutputStream out, String name, List<String> header) {
        this.out = out;
        this.name = name;
        this.header = header;
        book = new Workbook(out, "Skipfree", "1.0");
        sheet = nextSheet();
    }

    @Override
    public void row(List<? extends @Nullable Object> cells) throws IOException {
        if (row == Worksheet.MAX_ROWS) {
            sheet.finish();
            sheet = nextSheet();
        }
        for (int column = 0; column < cells.size(); column++) {
            Object cell = cells.get(column);
            if (cell instanceof Number number) {
                if (Double.isFinite(number.doubleValue())) {
                    sheet.value(row, column, number);
                }
            } else if (cell instanceof Boolean truth) {
                sheet.value(row, column, truth);
            } else if (cell != null) {
                String text = cell.toString();
                sheet.inlineString(row, column, text.substring(0, Math.min(text.length(), LONGEST_TEXT)));
                if (row == 1) {
                    fit(column, text);
                }
            }
        }
        if (++row % ROWS_HELD == 0) {
            sheet.flush();
        }
    }

    @Override
    public void close() throws IOException {
        try (out) {
            book.finish();
        }
    }

    private Worksheet nextSheet() {
        sheet = book.newWorksheet(++sheets == 1 ? name : name + " " + sheets);
        sheet.freezePane(0, 1);
        for (int column = 0; column < header.size(); column++) {
            sheet.inlineString(0, column, header.get(column));
            sheet.style(0, column).bold().set();
            fit(column, "");
        }
        row = 1;
        return sheet;
    }

    /** Widths are written before any row, so they follow the header and the first row. */
    private void fit(int column, String text) {
        int title = column < header.size() ? header.get(column).length() : 0;
        sheet.width(column, Math.min(MOST_WIDTH, Math.max(LEAST_WIDTH, 2 + Math.max(title, text.length()))));
    }
}
