package io.skipfree.formats.table;

import static io.skipfree.formats.table.NumberColumn.FAULTY;

import io.skipfree.model.Criterion;
import io.skipfree.model.Time;
import io.skipfree.model.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes one number for an action, or for a state, out of what its rows say in a column. */
final class ActionAmounts {
    /** Ends a chain of rows. */
    static final int END = -1;

    private final ModelCells table;
    private final Time time;
    private final int[] following;
    private final Map<NumberColumn, Integer> firstAveragedRow = new LinkedHashMap<>();

    /** By row, {@code following} has the next row of the same chain. */
    ActionAmounts(ModelCells table, Time time, int[] following) {
        this.table = table;
        this.time = time;
        this.following = following;
    }

    /**
     * The number of the action with this first row: NaN if it has none, and 1 after a fault.
     *
     * @param sum of the action's weights
     */
    double ofAction(NumberColumn values, int first, double sum) {
        int given = END;
        int differing = END;
        int blank = END;
        int withoutMove = END;
        double total = 0;
        for (int row = first; row != END; row = following[row]) {
            double amount = values.get(row);
            boolean hasMove = table.next.get(row) != ModelCells.BLANK;
            if (amount == FAULTY) {
                return 1;
            } else if (Double.isNaN(amount)) {
                blank = blank == END && hasMove ? row : blank;
            } else {
                given = given == END ? row : given;
                differing = differing == END && amount != values.get(given) ? row : differing;
                withoutMove = hasMove ? withoutMove : row;
                total += hasMove && table.weight.get(row) != 0 ? table.weight.get(row) * amount : 0;
            }
        }
        if (differing == END) {
            return given == END ? Double.NaN : values.get(given);
        }
        String word = values.word();
        if (time == Time.CONTINUOUS || withoutMove != END) {
            differs(
                    values,
                    differing,
                    given,
                    table.isInSecondTable(differing)
                            ? "Give each action once."
                            : time == Time.CONTINUOUS
                                    ? "With rates, an action has one " + word
                                            + " per unit time. Add a lump sum to it as the sum times its rate."
                                    : "Give one for the action, or one for each transition, but not both.");
        } else if (blank != END) {
            table.fault(
                    blank,
                    values.column,
                    "the " + word + " is empty here, but differs between lines " + table.line(given) + " and "
                            + table.line(differing) + ". Give one for the action, or one on every row.");
        } else if (sum > 0 && sum < FAULTY && !Double.isNaN(total)) {
            firstAveragedRow.putIfAbsent(values, differing);
            return total / sum;
        }
        return 1;
    }

    /** The number of the state with this first row, or 0. */
    double ofState(NumberColumn values, int first) {
        int given = END;
        for (int row = first; row != END; row = following[row]) {
            if (values.get(row) == FAULTY) {
                return 0;
            } else if (given == END && !Double.isNaN(values.get(row))) {
                given = row;
            } else if (!Double.isNaN(values.get(row)) && values.get(row) != values.get(given)) {
                differs(values, row, given, "It belongs to the row's own state, so give that one.");
                return 0;
            }
        }
        return given == END ? 0 : values.get(given);
    }

    /**
     * Warns of each column that was averaged. A mean duration gives the right average per unit time, but the wrong
     * discounting, which depends on each transition's own.
     */
    void reportAverages(Criterion criterion, List<String> warnings) {
        boolean meanServes = switch (criterion.kind()) {
            case AVERAGE, TOTAL -> true;
            case DISCOUNTED, FINITE -> false;
        };
        firstAveragedRow.forEach((values, row) -> {
            if (values.column.role() == ColumnRole.DURATION && !meanServes) {
                table.fault(
                        row,
                        values.column,
                        "the duration differs between its rows, and their mean would discount wrongly. Give one for the action.");
            }
            warnings.add("Line " + table.line(row) + ": the " + values.word()
                    + " differs between the rows of one action. Such amounts were taken as per transition, and"
                    + " averaged by probability.");
        });
    }

    private void differs(NumberColumn values, int row, int earlier, String remedy) {
        table.fault(
                row,
                values.column,
                "the " + values.word() + " is " + Words.number(values.get(row)) + " here but "
                        + Words.number(values.get(earlier)) + " on line " + table.line(earlier) + ". " + remedy);
    }
}
