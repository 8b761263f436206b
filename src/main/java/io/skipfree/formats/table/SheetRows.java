package io.skipfree.formats.table;

import io.skipfree.formats.text.Meter;
import io.skipfree.formats.workbook.Book;
import io.skipfree.formats.workbook.Cell;
import io.skipfree.formats.workbook.Sheet;
import java.util.Arrays;
import java.util.List;
import org.apache.poi.ss.util.CellReference;
import org.jspecify.annotations.Nullable;

/** The rows of a workbook's sheet. */
final class SheetRows extends Rows {
    /**
     * A cell far to the right costs the file nothing, and whoever reads the row a step for each empty cell before it. So a
     * large sheet must have one cell filled in so many, which the sparsest table of sales does.
     */
    private static final int MOST_EMPTY_PER_FILLED = 500;

    private static final long EMPTY_CELLS_ALLOWED = 20_000_000;
    private static final int WORK_PER_CHECKPOINT = 1 << 18;

    private final Book book;
    private final int index;
    private final Sheet sheet;
    private final Meter meter;
    private Cell.@Nullable Kind[] kinds = new Cell.Kind[0];
    private @Nullable String[] formats = new String[0];
    private @Nullable String[] formulas = new String[0];
    private int firstUncalculated;
    private @Nullable List<Merged> merged;
    private long emptyCellsLeft = EMPTY_CELLS_ALLOWED;

    /** The length of the rows as CSV. A string that many cells share makes it far more than the file's. */
    private long length;

    SheetRows(Book book, int index, Meter meter) {
        this.book = book;
        this.index = index;
        this.meter = meter;
        sheet = book.open(index);
    }

    @Override
    public boolean next() {
        long number = sheet.nextRow();
        if (number == 0) {
            return false;
        }
        begin(number);
        firstUncalculated = -1;
        for (Cell cell = sheet.nextCell(); cell != null; cell = sheet.nextCell()) {
            put(cell);
        }
        long before = length;
        length += offset(count()) + count();
        if (length / WORK_PER_CHECKPOINT > before / WORK_PER_CHECKPOINT) {
            meter.requireInflated(length);
            meter.checkpoint();
        }
        return true;
    }

    @Override
    public char separator() {
        return '\t';
    }

    @Override
    public String sheet() {
        return book.tabs().get(index).name();
    }

    @Override
    public boolean isNumber(int cell) {
        return is(Cell.Kind.NUMBER, cell);
    }

    @Override
    public boolean isDate(int cell) {
        return is(Cell.Kind.DATE, cell);
    }

    @Override
    public boolean isUncalculated(int cell) {
        return is(Cell.Kind.UNCALCULATED, cell);
    }

    @Override
    public @Nullable String format(int cell) {
        return isFilled(cell) ? formats[cell] : null;
    }

    @Override
    public @Nullable String formula(int cell) {
        return isFilled(cell) ? formulas[cell] : null;
    }

    @Override
    public List<Merged> merged() {
        if (merged == null) {
            merged = book.merged(index).stream()
                    .map(range -> new Merged(
                            range.getFirstRow() + 1L,
                            range.getLastRow() + 1L,
                            range.getFirstColumn(),
                            range.getLastColumn()))
                    .toList();
        }
        return merged;
    }

    @Override
    public void requireSound(int width) {
        if (firstUncalculated >= 0 && firstUncalculated < width) {
            requireCalculated(firstUncalculated);
        }
    }

    void close() {
        sheet.close();
    }

    private void put(Cell cell) {
        int column = cell.column();
        emptyCellsLeft += MOST_EMPTY_PER_FILLED - (column - count());
        if (emptyCellsLeft < 0) {
            throw Book.tooLarge("The sheet has cells far to the right of its table, such as "
                    + CellReference.convertNumToColString(column) + line() + ". Delete those columns.");
        }
        if (column >= kinds.length) {
            kinds = Arrays.copyOf(kinds, 2 * column + 1);
            formats = Arrays.copyOf(formats, kinds.length);
            formulas = Arrays.copyOf(formulas, kinds.length);
        }
        while (count() < column) {
            kinds[count()] = null;
            add(cell.chars(), 0, 0);
        }
        kinds[column] = cell.kind();
        formats[column] = cell.format();
        formulas[column] = cell.formula();
        if (cell.kind() == Cell.Kind.UNCALCULATED && firstUncalculated < 0) {
            firstUncalculated = column;
        }
        add(cell.chars(), 0, cell.length());
    }

    private boolean isFilled(int cell) {
        return cell >= 0 && cell < count() && kinds[cell] != null;
    }

    private boolean is(Cell.Kind kind, int cell) {
        return isFilled(cell) && kinds[cell] == kind;
    }
}
