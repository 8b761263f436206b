package io.skipfree.formats.table;

import io.skipfree.formats.text.DoubleList;
import io.skipfree.formats.text.Hints;
import io.skipfree.formats.text.IntList;
import io.skipfree.formats.text.ListedNames;
import io.skipfree.formats.text.Meter;
import io.skipfree.formats.text.NameTable;
import io.skipfree.formats.text.Names;
import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.Words;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.Locale;

/** The checked cells of a table, as columns of numbers. Rows come in any order, so all are kept before any is built. */
final class ModelCells {
    /** In place of a name's number. */
    static final int BLANK = -1;
    /** In place of a number whose fault has been reported. An amount that is blank is NaN. */
    static final double FAULTY = Double.POSITIVE_INFINITY;

    private static final int BYTES_PER_ROW = 84;
    private static final int BYTES_PER_DOUBT = 20;

    final ModelHeader header;
    final ListedNames names = new ListedNames();
    final NameTable actionNames = new NameTable();
    /** By row: the state, and the numbers of the action's and the next state's names. */
    final IntList state = new IntList();

    final IntList action = new IntList();
    final IntList next = new IntList();
    final DoubleList weight = new DoubleList();
    final DoubleList amount = new DoubleList();
    private final IntList line = new IntList();
    /** Pairs for each number with two readings: its row, complemented if it is an amount, and its mark. */
    private final IntList doubts = new IntList();

    private final Meter meter;
    private final Faults faults;
    private final CellNumbers numbers;
    private final CsvRows cells;
    private final boolean weightsInPercent;
    private String currency = "";
    private boolean complete = true;

    ModelCells(ModelHeader header, Reader fromHeader, Meter meter, Faults faults) {
        this.header = header;
        this.meter = meter;
        this.faults = faults;
        numbers = new CellNumbers(header.separator);
        cells = new CsvRows(fromHeader, header.separator, header.line - 1L);
        weightsInPercent = header.weightsInPercent();
    }

    /** Reads every row. Throws if some row could not be placed, as the checks of whole actions would then mislead. */
    void read(List<String> warnings) throws IOException {
        cells.next();
        while (cells.next()) {
            if (!cells.isBlank() && !cells.isComment() && !repeatsHeader()) {
                complete &= fitsHeader() && row();
            }
        }
        settleDoubts(warnings);
        if (complete && rows() == 0) {
            faults.add(
                    Fault.Place.cell(header.line, null),
                    "The table has a header but no rows. Add one for each transition.");
        }
        if (!complete || rows() == 0) {
            faults.throwIfAny();
        }
    }

    int rows() {
        return state.size();
    }

    long line(int row) {
        return Integer.toUnsignedLong(line.get(row));
    }

    Fault.Place place(int row, ModelHeader.Column column) {
        return Fault.Place.cell(line(row), column.index() + 1);
    }

    /** Reports a fault after the names of the row's state and action. */
    void fault(int row, ModelHeader.Column column, String detail) {
        faults.add(
                place(row, column),
                Hints.about(names.name(state.get(row)), actionNames.name(action.get(row))) + detail);
    }

    /** Tables that were joined end to end repeat their header. */
    private boolean repeatsHeader() {
        return repeats(header.weight())
                && repeats(header.state())
                && repeats(header.action())
                && repeats(header.next())
                && repeats(header.amount());
    }

    private boolean repeats(ModelHeader.Column column) {
        return cells.length(column.index()) == column.title().length()
                && cells.text(column.index()).equalsIgnoreCase(column.title());
    }

    /** Catches separators and quotes that have moved cells out of their columns, or rows into a cell. */
    private boolean fitsHeader() {
        int width = header.titles.size();
        cells.requireNoHiddenRow(width);
        for (int cell = width; cell < cells.count(); cell++) {
            if (cells.length(cell) > 0) {
                return misplaced(
                        cell,
                        "the row has " + cells.count() + " cells, but the header has " + width + ". "
                                + (header.separator == ','
                                        ? "Put quotes around a name or number that holds a comma, as in \"0,5\"."
                                        : "Put quotes around a cell that holds the separator, or give the column a header."));
            }
        }
        return header.separator != ','
                || (isUnsplit(header.weight().index())
                        && isUnsplit(header.amount().index()));
    }

    /** A decimal comma with no quotes can spill into a column that is unnamed, or push an empty cell past the header. */
    private boolean isUnsplit(int cell) {
        int width = header.titles.size();
        boolean hasRoom = cell + 1 < width
                && (cells.count() > width || header.titles.get(cell + 1).isEmpty());
        if (hasRoom && cells.length(cell + 1) > 0 && !header.uses(cell + 1)) {
            String joined = cells.text(cell) + "," + cells.text(cell + 1);
            if (joined.matches("-?\\d+,\\d[\\d.]*")) {
                return misplaced(
                        cell,
                        joined + " could be one number or two cells. Put quotes around a number that"
                                + " holds a comma, or give every column a header.");
            }
        }
        return true;
    }

    private boolean misplaced(int cell, String detail) {
        faults.add(Fault.Place.cell(cells.line(), cell + 1), Words.capitalised(detail));
        return false;
    }

    private boolean row() {
        int nextCell = header.next().index();
        boolean hasNext = cells.length(nextCell) > 0;
        if (!isName(header.state()) || !isName(header.action()) || (hasNext && !isName(header.next()))) {
            return false;
        }
        meter.transition();
        meter.scratch(BYTES_PER_ROW);
        int row = rows();
        int number = stateName(header.state().index());
        if (names.stateOf(number) < 0) {
            meter.state();
            names.list(number);
        }
        int actionCell = header.action().index();
        state.add(names.stateOf(number));
        action.add(actionNames.intern(cells.chars(), cells.offset(actionCell), cells.length(actionCell), meter));
        next.add(hasNext ? stateName(nextCell) : BLANK);
        line.add((int) cells.line());
        weight.add(weight(row, hasNext));
        amount.add(number(row, header.amount(), false));
        return true;
    }

    private int stateName(int cell) {
        return names.intern(cells.chars(), cells.offset(cell), cells.length(cell), meter);
    }

    private boolean isName(ModelHeader.Column column) {
        int cell = column.index();
        if (meter.isTooLong(cells.chars(), cells.offset(cell), cells.length(cell))) {
            throw meter.nameTooLong(Fault.Place.cell(cells.line(), cell + 1));
        }
        String flaw = Names.flaw(cells.chars(), cells.offset(cell), cells.length(cell));
        return flaw == null
                || misplaced(
                        cell,
                        "the cell under " + Words.quote(column.title()) + " " + flaw + "."
                                + (cells.length(cell) > 0
                                        ? ""
                                        : " Every row needs its state and action: fill in merged cells, and remove notes and totals."));
    }

    /** A row with no next state and no weight only names an action, and may give its amount. */
    private double weight(int row, boolean hasNext) {
        double value = number(row, header.weight(), true);
        if (hasNext && Double.isNaN(value)) {
            fault(
                    row,
                    header.weight(),
                    "the " + header.weight().role().word() + " of the move to "
                            + Words.quote(names.table().name(next.get(row)))
                            + " is empty. Give it, or remove the row.");
            return FAULTY;
        }
        if (!hasNext && Double.isFinite(value) && value != 0) {
            fault(row, header.next(), "the row has a " + header.weight().role().word() + " but no next state.");
            return FAULTY;
        }
        return Double.isNaN(value) ? 0 : value;
    }

    private double number(int row, ModelHeader.Column column, boolean isWeight) {
        int cell = column.index();
        if (cells.length(cell) == 0) {
            return Double.NaN;
        }
        double value = numbers.parse(
                cells.chars(), cells.offset(cell), cells.length(cell), column.role(), isWeight && weightsInPercent);
        if (Double.isNaN(value)) {
            fault(
                    row,
                    column,
                    "the " + column.role().word() + " is " + Words.quote(cells.text(cell))
                            + ", which is not a finite number. Write one such as 0.25.");
            return FAULTY;
        }
        if (currency.isEmpty()) {
            currency = numbers.currency();
        } else if (!numbers.currency().isEmpty() && !numbers.currency().equals(currency)) {
            fault(
                    row,
                    column,
                    "the " + column.role().word() + " is in " + numbers.currency() + ", but an earlier one is in "
                            + currency + ". Use one currency.");
            return FAULTY;
        }
        if (numbers.doubtfulMark() != 0) {
            meter.scratch(BYTES_PER_DOUBT);
            doubts.add(isWeight ? row : ~row);
            doubts.add(numbers.doubtfulMark());
        }
        return value;
    }

    private void settleDoubts(List<String> warnings) {
        boolean warned = false;
        for (int at = 0; at < doubts.size(); at += 2) {
            boolean isWeight = doubts.get(at) >= 0;
            int row = isWeight ? doubts.get(at) : ~doubts.get(at);
            char mark = (char) doubts.get(at + 1);
            DoubleList values = isWeight ? weight : amount;
            double small = values.get(row);
            if (numbers.isDecimal(mark) || small == FAULTY) {
                continue;
            }
            double large = Math.rint(1000 * small);
            if (!numbers.isGrouping(mark)) {
                values.set(row, FAULTY);
                fault(
                        row,
                        isWeight ? header.weight() : header.amount(),
                        written(small, mark) + " could have a decimal mark or mean "
                                + Words.number(large) + ", and the table's other numbers do not settle which. Write "
                                + written(small, mark) + "0 or " + Words.number(large) + ".");
                continue;
            }
            values.set(row, large);
            if (!warned) {
                warned = true;
                warnings.add("Line " + line(row) + ": " + written(small, mark) + " was read as " + Words.number(large)
                        + ", and so were numbers like it, because the table's decimal mark is the "
                        + (mark == '.' ? "comma." : "point."));
            }
        }
    }

    private static String written(double value, char mark) {
        return String.format(Locale.ROOT, "%.3f", value).replace('.', mark);
    }
}
