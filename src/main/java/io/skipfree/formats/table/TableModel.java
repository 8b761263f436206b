package io.skipfree.formats.table;

import io.skipfree.formats.text.Hints;
import io.skipfree.formats.text.IntList;
import io.skipfree.formats.text.LookAlikes;
import io.skipfree.formats.text.Meter;
import io.skipfree.formats.text.NameTable;
import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.Locator;
import io.skipfree.model.Model;
import io.skipfree.model.ModelBuilder;
import io.skipfree.model.Objective;
import io.skipfree.model.Time;
import io.skipfree.model.Words;
import java.util.Arrays;
import java.util.List;

/** Builds a model from a table with one transition a row. States and actions keep the order of their first rows. */
final class TableModel implements Locator {
    private static final String SPELL_ALIKE = " Type them the same if they are one, and otherwise rename one.";
    private static final int END = -1;
    private static final double SUM_SLACK = 1e-9;
    private static final int BYTES_PER_ACTION = 10;

    private final ModelCells table;
    private final ModelHeader header;
    private final Meter meter;
    private final Faults faults;
    private final Time time;
    private final ModelBuilder builder = new ModelBuilder();
    /** By row: the next row of the same state and, once its state has been built, of the same action. */
    private final int[] following;
    /** By state, its first action; and by action, its first row. */
    private final int[] firstAction;

    private final IntList firstRow = new IntList();
    /** By the number of a state's name: the last row that led there, plus 1. */
    private final int[] lastRowTo;

    private int firstAveragedRow = END;

    TableModel(ModelCells table, Meter meter, Faults faults) {
        this.faults = faults;
        this.table = table;
        this.meter = meter;
        header = table.header;
        time = header.weight().role() == ColumnRole.RATE ? Time.CONTINUOUS : Time.DISCRETE;
        meter.scratch(4L * table.rows() + 8L * table.names.table().size() + 4L * table.actionNames.size());
        following = new int[table.rows()];
        firstAction = new int[table.names.states()];
        lastRowTo = new int[table.names.table().size()];
    }

    Time time() {
        return time;
    }

    Model build(int root, List<String> warnings) {
        Arrays.fill(firstAction, END);
        for (int row = table.rows() - 1; row >= 0; row--) {
            following[row] = firstAction[table.state.get(row)];
            firstAction[table.state.get(row)] = row;
        }
        int[] actionGroup = LookAlikes.groups(table.actionNames, meter);
        int[] lastRowOfAction = new int[table.actionNames.size()];
        Arrays.fill(lastRowOfAction, END);
        for (int state = 0; state < firstAction.length; state++) {
            int row = firstAction[state];
            firstAction[state] = firstRow.size();
            splitByAction(row, actionGroup, lastRowOfAction);
            builder.state();
            for (int action = firstAction[state]; action < firstRow.size(); action++) {
                action(firstRow.get(action));
            }
        }
        if (firstAveragedRow != END) {
            warnings.add("Line " + table.line(firstAveragedRow) + ": the "
                    + header.amount().role().word()
                    + " differs between the rows of one action. Such amounts were taken as per transition, and"
                    + " averaged by probability.");
        }
        checkStateNames(warnings);
        meter.admitCounted();
        Objective objective = header.amount().role() == ColumnRole.COST ? Objective.COST : Objective.REWARD;
        return builder.build(
                new ModelBuilder.Header(time, objective, table.names, table.actionNames.asList(), root),
                this,
                faults,
                warnings);
    }

    /** Relinks a state's rows into a chain for each action. Actions that look alike share one, after a fault. */
    private void splitByAction(int first, int[] actionGroup, int[] lastRowOfAction) {
        int row = first;
        while (row != END) {
            int after = following[row];
            int group = actionGroup[table.action.get(row)];
            int earlier = lastRowOfAction[group];
            if (earlier != END && table.state.get(earlier) == table.state.get(row)) {
                following[earlier] = row;
                if (table.action.get(earlier) != table.action.get(row)) {
                    table.fault(
                            row,
                            header.action(),
                            "it looks like " + Words.quote(table.actionNames.name(table.action.get(earlier)))
                                    + " on line " + table.line(earlier) + ", but is typed differently." + SPELL_ALIKE);
                }
            } else {
                meter.action();
                meter.scratch(BYTES_PER_ACTION);
                firstRow.add(row);
            }
            following[row] = END;
            lastRowOfAction[group] = row;
            row = after;
        }
    }

    /** States may differ only in case, as genotypes do, but one that no row leads to is more likely a slip. */
    private void checkStateNames(List<String> warnings) {
        NameTable names = table.names.table();
        int[] group = LookAlikes.groups(names, meter);
        boolean warned = false;
        for (int number = 0; number < group.length; number++) {
            int other = group[number];
            if (other == number || table.names.stateOf(number) < 0 || table.names.stateOf(other) < 0) {
                continue;
            }
            String both = "The states " + Words.quote(names.name(other)) + " and " + Words.quote(names.name(number))
                    + " look alike, but are typed differently.";
            if (lastRowTo[number] == 0 || lastRowTo[other] == 0) {
                faults.add(state(table.names.stateOf(lastRowTo[number] == 0 ? number : other)), both + SPELL_ALIKE);
            } else if (!warned) {
                warned = true;
                warnings.add(both + " They were read as two.");
            }
        }
    }

    private void action(int first) {
        double sum = 0;
        boolean sound = true;
        for (int row = first; row != END; row = following[row]) {
            sum += table.weight.get(row);
            sound &= table.weight.get(row) != ModelCells.FAULTY;
        }
        sound &= checkTargets(first, sum);
        for (int row = first; sound && row != END; row = following[row]) {
            if (table.next.get(row) != ModelCells.BLANK) {
                builder.move(table.names.stateOf(table.next.get(row)), table.weight.get(row));
            }
        }
        if (!sound) {
            // A row that passes the builder's checks, so that one slip is not reported twice.
            builder.move(-1, 1);
        }
        builder.action(table.action.get(first), amount(first, sum));
    }

    /** Reports unknown and repeated next states. Repeats add up only where a sum of 1 shows that they are meant to. */
    private boolean checkTargets(int first, double sum) {
        boolean mayRepeat = time == Time.DISCRETE && Math.abs(sum - 1) <= SUM_SLACK;
        boolean sound = true;
        for (int row = first; row != END; row = following[row]) {
            int next = table.next.get(row);
            if (next == ModelCells.BLANK) {
                continue;
            }
            int earlier = lastRowTo[next] - 1;
            lastRowTo[next] = row + 1;
            if (earlier < 0 && table.names.stateOf(next) < 0) {
                String name = table.names.table().name(next);
                String likely = Hints.didYouMean(name, table.names, table.names.states());
                table.fault(
                        row,
                        header.next(),
                        "it moves to " + Words.quote(name) + ", which has no rows of its own."
                                + (likely.isEmpty() ? " Give that state an action, even if it stays put." : likely));
            } else if (earlier >= 0 && !mayRepeat && sameAction(earlier, row)) {
                sound = false;
                table.fault(
                        row,
                        header.next(),
                        "the move to " + Words.quote(table.names.table().name(next)) + " is also on line "
                                + table.line(earlier) + ". Give it once, with the total.");
            }
        }
        return sound;
    }

    private boolean sameAction(int row, int other) {
        return table.state.get(row) == table.state.get(other) && table.action.get(row) == table.action.get(other);
    }

    /** The action's cost or reward, or 0 after a fault. */
    private double amount(int first, double sum) {
        int given = END;
        int differing = END;
        int blank = END;
        int withoutMove = END;
        double total = 0;
        for (int row = first; row != END; row = following[row]) {
            double amount = table.amount.get(row);
            if (amount == ModelCells.FAULTY) {
                return 0;
            } else if (Double.isNaN(amount)) {
                blank = blank == END ? row : blank;
            } else {
                given = given == END ? row : given;
                differing = differing == END && amount != table.amount.get(given) ? row : differing;
                withoutMove = table.next.get(row) == ModelCells.BLANK ? row : withoutMove;
                total += table.weight.get(row) * amount;
            }
        }
        String word = header.amount().role().word();
        if (given == END) {
            table.fault(first, header.amount(), "none of its rows has a " + word + ". Give one, even if it is 0.");
        } else if (differing == END) {
            return table.amount.get(given);
        } else if (time == Time.CONTINUOUS || withoutMove != END) {
            table.fault(
                    differing,
                    header.amount(),
                    "the " + word + " is " + Words.number(table.amount.get(differing))
                            + " here but " + Words.number(table.amount.get(given)) + " on line " + table.line(given)
                            + ". "
                            + (time == Time.CONTINUOUS
                                    ? "With rates, an action has one " + word
                                            + " per unit time. Add a lump sum to it as the sum times its rate."
                                    : "Give one for the action, or one for each transition, but not both."));
        } else if (blank != END) {
            table.fault(
                    blank,
                    header.amount(),
                    "the " + word + " is empty here, but differs between lines " + table.line(given) + " and "
                            + table.line(differing) + ". Give one for the action, or one on every row.");
        } else if (sum > 0 && Double.isFinite(sum)) {
            firstAveragedRow = firstAveragedRow == END ? differing : firstAveragedRow;
            return total / sum;
        }
        return 0;
    }

    @Override
    public Fault.Place root() {
        return Fault.Place.NOWHERE;
    }

    @Override
    public Fault.Place state(int state) {
        return table.place(firstRow.get(firstAction[state]), header.state());
    }

    @Override
    public Fault.Place row(int state, int action) {
        return table.place(firstRow.get(firstAction[state] + action), header.weight());
    }

    @Override
    public Fault.Place move(int state, int action, int targetState) {
        for (int row = firstRow.get(firstAction[state] + action); row != END; row = following[row]) {
            if (table.next.get(row) != ModelCells.BLANK && table.names.stateOf(table.next.get(row)) == targetState) {
                return table.place(row, header.weight());
            }
        }
        return row(state, action);
    }
}
