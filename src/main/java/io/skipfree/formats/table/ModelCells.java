package io.skipfree.formats.table;

import io.skipfree.formats.table.ModelHeader.Column;
import io.skipfree.formats.table.ModelHeader.Part;
import io.skipfree.formats.text.Hints;
import io.skipfree.formats.text.IntList;
import io.skipfree.formats.text.ListedNames;
import io.skipfree.formats.text.NameTable;
import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The checked cells of a model's table, as columns of numbers. Rows come in any order, so all are kept before any is
 * built. The rows of a second table follow those of the first, as rows that give amounts and no move.
 */
final class ModelCells {
    /** In place of a name's number. */
    static final int BLANK = -1;
    /** Opens a fault in the second table, whose lines are counted by themselves. */
    static final String IN_AMOUNTS = "In the table of amounts";

    private static final Pattern WHOLE_WITH_POINT = Pattern.compile("(-?\\d+)\\.0+");

    final ModelHeader header;
    final ListedNames names = new ListedNames();
    final NameTable actionNames = new NameTable();
    /** By row: the state, and the numbers of the action's and the next state's names. */
    final IntList state = new IntList();

    final IntList action = new IntList();
    final IntList next = new IntList();
    final IntList line = new IntList();
    final NumberColumn weight;
    /** The cost or reward, and whatever else the tables give beside the moves. */
    final List<NumberColumn> amounts = new ArrayList<>();

    private final Faults faults;
    private ModelHeader secondHeader;
    private int secondFrom = Integer.MAX_VALUE;

    ModelCells(ModelHeader header, Faults faults) {
        this.header = header;
        this.faults = faults;
        secondHeader = header;
        weight = new NumberColumn(header.column(Part.WEIGHT), 0);
    }

    void startSecondTable(ModelHeader amountsHeader) {
        secondHeader = amountsHeader;
        secondFrom = rows();
    }

    int rows() {
        return state.size();
    }

    boolean isInSecondTable(int row) {
        return row >= secondFrom;
    }

    long line(int row) {
        return Integer.toUnsignedLong(line.get(row));
    }

    NumberColumn worth() {
        return amounts.stream()
                .filter(numbers ->
                        numbers.column.role() == ColumnRole.COST || numbers.column.role() == ColumnRole.REWARD)
                .findFirst()
                .orElseThrow();
    }

    /** The row's cell for this part, or the whole row if its table has none. */
    Fault.Place place(int row, Part part) {
        ModelHeader own = isInSecondTable(row) ? secondHeader : header;
        return Fault.Place.cell(line(row), own.has(part) ? own.column(part).index() + 1 : null);
    }

    /** Reports a fault after the names of the row's state and action. */
    void fault(int row, Part part, String detail) {
        fault(row, place(row, part), about(row) + detail);
    }

    void fault(int row, Column column, String detail) {
        boolean isOwn = (isInSecondTable(row) ? secondHeader : header).used().contains(column);
        fault(row, Fault.Place.cell(line(row), isOwn ? column.index() + 1 : null), about(row) + detail);
    }

    void fault(int row, Fault.Place place, String detail) {
        faults.add(
                place,
                isInSecondTable(row) ? inAmounts(new Fault(place, detail)).detail() : detail);
    }

    static Fault inAmounts(Fault fault) {
        Fault.Place place = fault.place();
        return new Fault(
                place,
                IN_AMOUNTS + (place.line() == null ? "" : ", line " + place.line())
                        + (place.column() == null ? "" : ", column " + place.column()) + ": " + fault.detail());
    }

    /**
     * A data frame turns a column of whole numbers into 1.0, 2.0 and so on once it has a gap. So a next state that has
     * no rows of its own is the state that is written with or without such an ending, if there is one.
     */
    void joinWholeNumbers() {
        NameTable table = names.table();
        if (table.size() == names.states()) {
            return;
        }
        int[] meant = new int[table.size()];
        for (int number = 0; number < meant.length; number++) {
            meant[number] = number;
            if (names.stateOf(number) < 0) {
                String name = table.name(number);
                Matcher whole = WHOLE_WITH_POINT.matcher(name);
                String other = whole.matches() ? whole.group(1) : name.matches("-?\\d+") ? name + ".0" : name;
                meant[number] = names.find(other) < 0 ? number : table.find(other);
            }
        }
        for (int row = 0; row < rows(); row++) {
            next.set(row, next.get(row) == BLANK ? BLANK : meant[next.get(row)]);
        }
    }

    private String about(int row) {
        return Hints.about(names.name(state.get(row)), actionNames.name(action.get(row)));
    }
}
