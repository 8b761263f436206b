package io.skipfree.formats.table;

import static io.skipfree.formats.table.NumberColumn.FAULTY;

import io.skipfree.formats.table.ModelHeader.Column;
import io.skipfree.formats.table.ModelHeader.Part;
import io.skipfree.formats.text.Infinities;
import io.skipfree.formats.text.IntList;
import io.skipfree.formats.text.Meter;
import io.skipfree.formats.text.Names;
import io.skipfree.model.Fault;
import io.skipfree.model.Objective;
import io.skipfree.model.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Checks the rows of one table, and adds them to a model's cells. */
final class CellReader {
    /** Four ints in lists that grow by half, and room to copy a list of numbers. */
    private static final int BYTES_PER_ROW = 32;

    private static final int BYTES_PER_NUMBER = 12;
    private static final int BYTES_PER_DOUBT = 24;

    private final ModelCells table;
    private final ModelHeader header;
    private final Rows cells;
    private final Meter meter;
    private final CellNumbers numbers;
    private final Column state;
    private final Column action;
    private final @Nullable Column next;
    private final Column[] used;
    /** The weight first, in a table of moves. */
    private final List<NumberColumn> columns = new ArrayList<>();
    /** Triples for each number with two readings: its row, its place in {@link #columns}, and its mark. */
    private final IntList doubts = new IntList();

    /** The rows stand on the header. */
    CellReader(ModelCells table, ModelHeader header, Rows cells, Meter meter) {
        this.table = table;
        this.header = header;
        this.cells = cells;
        this.meter = meter;
        numbers = new CellNumbers(cells.separator());
        state = header.column(Part.STATE);
        action = header.column(Part.ACTION);
        next = header.has(Part.NEXT) ? header.column(Part.NEXT) : null;
        used = header.used().toArray(Column[]::new);
        if (next != null) {
            columns.add(table.weight);
        }
        for (Column column : header.amounts()) {
            columns.add(new NumberColumn(column, table.rows()));
            table.amounts.add(columns.get(columns.size() - 1));
        }
    }

    /** Reads every row, and returns false if some could not be placed, as checks of whole actions would then mislead. */
    boolean read(List<String> warnings) throws IOException {
        long headerLine = cells.line();
        int before = table.rows();
        boolean complete = true;
        while (cells.next()) {
            if (!cells.isBlank() && !cells.isComment() && !repeatsHeader()) {
                complete &= fitsHeader() && row();
            }
        }
        settleDoubts(warnings);
        if (complete && table.rows() == before) {
            table.fault(
                    before,
                    Fault.Place.cell(headerLine, null),
                    "The table has a header but no rows. Add one for each "
                            + (next == null ? "action." : "transition."));
        }
        return complete && table.rows() > before;
    }

    /** Tables that were joined end to end repeat their header. */
    private boolean repeatsHeader() {
        for (Column column : used) {
            if (cells.length(column.index()) != column.title().length()
                    || !cells.text(column.index()).equalsIgnoreCase(column.title())) {
                return false;
            }
        }
        return true;
    }

    /** Catches separators and quotes that have moved cells out of their columns, or rows into a cell. */
    private boolean fitsHeader() {
        int width = header.titles.size();
        cells.requireSound(width);
        for (int cell = width; cell < cells.count() && cells.sheet() == null; cell++) {
            if (cells.length(cell) > 0) {
                return misplaced(
                        cell,
                        "the row has " + cells.count() + " cells, but the header has " + width + ". "
                                + (cells.separator() == ','
                                        ? "Put quotes around a name or number that holds a comma, as in \"0,5\"."
                                        : "Put quotes around a cell that holds the separator, or give the column a header."));
            }
        }
        for (int index = 0; index < columns.size() && cells.separator() == ','; index++) {
            if (!isUnsplit(columns.get(index).column.index())) {
                return false;
            }
        }
        return true;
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
        table.fault(table.rows(), Fault.Place.cell(cells.line(), cell + 1), Words.capitalised(detail));
        return false;
    }

    private boolean row() {
        Column target = next == null || hasNoMove(next) ? null : next;
        if (!isName(state) || !isName(action) || (target != null && !isName(target))) {
            return false;
        }
        meter.transition();
        meter.scratch(BYTES_PER_ROW + (long) BYTES_PER_NUMBER * columns.size());
        int row = table.rows();
        int number = stateName(state.index());
        if (table.names.stateOf(number) < 0) {
            meter.state();
            table.names.list(number);
        }
        table.state.add(table.names.stateOf(number));
        table.action.add(table.actionNames.intern(
                cells.chars(), cells.offset(action.index()), cells.length(action.index()), meter));
        table.next.add(target == null ? ModelCells.BLANK : stateName(target.index()));
        table.line.add((int) cells.line());
        for (int index = 0; index < columns.size(); index++) {
            double value = number(row, index);
            columns.get(index).add(index == 0 && next != null ? weight(row, value, target != null) : value);
        }
        return true;
    }

    /** A state may be called NA, but not in a row whose weight is missing too. */
    private boolean hasNoMove(Column target) {
        return cells.length(target.index()) == 0
                || (cells.isMissing(target.index()) && cells.isMissing(table.weight.column.index()));
    }

    private int stateName(int cell) {
        return table.names.intern(cells.chars(), cells.offset(cell), cells.length(cell), meter);
    }

    private boolean isName(Column column) {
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

    /** A row with no next state and no weight only names an action, and may give its amounts. */
    private double weight(int row, double value, boolean hasNext) {
        if (hasNext && Double.isNaN(value)) {
            table.fault(
                    row,
                    Part.WEIGHT,
                    "the " + table.weight.word() + " of the move to "
                            + Words.quote(table.names.table().name(table.next.get(row)))
                            + " is empty. Give it, or remove the row.");
            return FAULTY;
        }
        if (!hasNext && !Double.isNaN(value) && value != FAULTY && value != 0) {
            table.fault(row, Part.NEXT, "the row has a " + table.weight.word() + " but no next state.");
            return FAULTY;
        }
        return value;
    }

    private double number(int row, int index) {
        NumberColumn into = columns.get(index);
        Column column = into.column;
        int cell = column.index();
        if (cells.isMissing(cell)) {
            return Double.NaN;
        }
        double value = numbers.parse(cells, cell, column.role().kind(), into.inPercent);
        String flaw = flaw(into, value, cell);
        if (flaw != null) {
            table.fault(row, column, flaw);
            return FAULTY;
        }
        if (into.currency.isEmpty()) {
            into.currency = numbers.currency();
        }
        if (numbers.doubtfulMark() != 0) {
            meter.scratch(BYTES_PER_DOUBT);
            doubts.add(row);
            doubts.add(index);
            doubts.add(numbers.doubtfulMark());
        }
        return value;
    }

    private @Nullable String flaw(NumberColumn into, double value, int cell) {
        ColumnRole role = into.column.role();
        if (Double.isInfinite(value) && (role == ColumnRole.COST || role == ColumnRole.REWARD)) {
            Objective objective = role == ColumnRole.COST ? Objective.COST : Objective.REWARD;
            return value == Infinities.forbidding(objective) ? null : Infinities.endlessGain(objective);
        }
        if (!Double.isFinite(value)) {
            return "the " + into.word() + " is " + Words.quote(cells.text(cell))
                    + ", which is not a finite number. Write one such as 0.25.";
        }
        if (role == ColumnRole.DURATION && value <= 0) {
            return "the duration is " + Words.number(value) + ", but it must be above 0.";
        }
        if (!into.currency.isEmpty()
                && !numbers.currency().isEmpty()
                && !numbers.currency().equals(into.currency)) {
            return "the " + into.word() + " is in " + numbers.currency() + ", but an earlier one is in " + into.currency
                    + ". Use one currency.";
        }
        return null;
    }

    private void settleDoubts(List<String> warnings) {
        boolean warned = false;
        for (int at = 0; at < doubts.size(); at += 3) {
            int row = doubts.get(at);
            NumberColumn values = columns.get(doubts.get(at + 1));
            char mark = (char) doubts.get(at + 2);
            double small = values.get(row);
            if (numbers.isDecimal(mark) || small == FAULTY) {
                continue;
            }
            double large = Math.rint(1000 * small);
            if (!numbers.isGrouping(mark)) {
                values.set(row, FAULTY);
                table.fault(
                        row,
                        values.column,
                        written(small, mark) + " could have a decimal mark or mean "
                                + Words.number(large) + ", and the table's other numbers do not settle which. Write "
                                + written(small, mark) + "0 or " + Words.number(large) + ".");
                continue;
            }
            values.set(row, large);
            if (!warned) {
                warned = true;
                warnings.add(
                        "Line " + table.line(row) + ": " + written(small, mark) + " was read as " + Words.number(large)
                                + ", and so were numbers like it, because the table's decimal mark is the "
                                + (mark == '.' ? "comma." : "point."));
            }
        }
    }

    private static String written(double value, char mark) {
        return String.format(Locale.ROOT, "%.3f", value).replace('.', mark);
    }
}
