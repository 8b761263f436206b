package io.skipfree.formats.table;

import io.skipfree.formats.request.RequestSettings;
import io.skipfree.formats.table.ModelHeader.Part;
import io.skipfree.formats.text.Hints;
import io.skipfree.formats.text.Infinities;
import io.skipfree.formats.text.IntList;
import io.skipfree.formats.text.LookAlikes;
import io.skipfree.formats.text.Meter;
import io.skipfree.formats.text.NameTable;
import io.skipfree.model.Criterion;
import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.Locator;
import io.skipfree.model.Model;
import io.skipfree.model.ModelBuilder;
import io.skipfree.model.Objective;
import io.skipfree.model.Time;
import io.skipfree.model.Words;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds a model from a table with one transition a row. States and actions keep the order of their first rows. */
final class TableModel implements Locator {
    private static final String SPELL_ALIKE = " Type them the same if they are one, and otherwise rename one.";
    private static final int END = ActionAmounts.END;
    private static final double SUM_SLACK = 1e-9;
    private static final int BYTES_PER_ACTION = 10;

    private final ModelCells table;
    private final Meter meter;
    private final Faults faults;
    private final Time time;
    private final ModelBuilder builder;
    /** By row: the next row of the same state and, once its state has been built, of the same action. */
    private final int[] following;
    /** By state, its first action; and by action, its first row. */
    private final int[] firstAction;

    private final IntList firstRow = new IntList();
    /** By the number of a state's name: the last row that led there, plus 1. */
    private final int[] lastRowTo;

    private final ActionAmounts amounts;
    private final NumberColumn worth;
    private final Objective objective;

    TableModel(ModelCells table, Meter meter, Faults faults) {
        this.faults = faults;
        this.table = table;
        this.meter = meter;
        builder = meter.builder();
        time = table.weight.column.role() == ColumnRole.RATE ? Time.CONTINUOUS : Time.DISCRETE;
        worth = table.worth();
        objective = worth.column.role() == ColumnRole.COST ? Objective.COST : Objective.REWARD;
        meter.scratch(4L * table.rows() + 8L * table.names.table().size() + 4L * table.actionNames.size());
        following = new int[table.rows()];
        firstAction = new int[table.names.states()];
        lastRowTo = new int[table.names.table().size()];
        amounts = new ActionAmounts(table, time, following);
    }

    Model build(RequestSettings settings, List<String> warnings) {
        Criterion criterion = settings.criterion(time);
        ModelBuilder.Header header =
                settings.header(time, objective, table.names, table.names.states(), table.actionNames.asList());
        NumberColumn terminal = checkColumns();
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
            builder.state();
            if (terminal != null) {
                builder.terminal(amounts.ofState(terminal, row));
            }
            splitByAction(row, actionGroup, lastRowOfAction);
            for (int action = firstAction[state]; action < firstRow.size(); action++) {
                action(firstRow.get(action));
            }
        }
        amounts.reportAverages(criterion, warnings);
        checkStateNames(warnings);
        meter.admitCounted();
        return builder.build(header, this, faults, warnings);
    }

    /** Checks the columns beside the cost or reward, and returns that of the terminal amounts if there is one. */
    private @Nullable NumberColumn checkColumns() {
        NumberColumn terminal = null;
        Set<String> named = new HashSet<>();
        for (NumberColumn values : table.amounts) {
            ModelHeader.Column column = values.column;
            String title = "The column " + Words.quote(column.title());
            String key = ColumnRole.key(column.title());
            if (column.role() == ColumnRole.TERMINAL) {
                terminal = values;
                if (key.endsWith(objective == Objective.COST ? "reward" : "cost")) {
                    faults.add(
                            Fault.Place.NOWHERE,
                            title + " must count like the " + worth.word()
                                    + ". Change its signs, and call it \"terminal\".");
                }
            } else if (column.role() == ColumnRole.DURATION && time == Time.CONTINUOUS) {
                faults.add(Fault.Place.NOWHERE, title + ": " + RequestSettings.NO_DURATION_WITH_RATES);
            } else if (column.role() == ColumnRole.AMOUNT && !named.add(column.word())) {
                faults.add(Fault.Place.NOWHERE, title + " names an amount that another has. Keep one.");
            }
            if (values != worth) {
                meter.column();
            }
        }
        return terminal;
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
                            Part.ACTION,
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

    /** An action whose probabilities are all 0 is not available, as in a toolbox's matrices. */
    private void action(int first) {
        double sum = 0;
        boolean sound = true;
        boolean hasMoves = false;
        boolean allZero = true;
        for (int row = first; row != END; row = following[row]) {
            sound &= table.weight.get(row) != NumberColumn.FAULTY;
            if (table.next.get(row) != ModelCells.BLANK) {
                sum += table.weight.get(row);
                hasMoves = true;
                allZero &= table.weight.get(row) == 0;
            }
        }
        sound &= checkTargets(first, sum);
        double amount = hasMoves && allZero && time == Time.DISCRETE
                ? Infinities.forbidding(objective)
                : amounts.ofAction(worth, first, sum);
        if (Double.isNaN(amount)) {
            table.fault(first, worth.column, "none of its rows has a " + worth.word() + ". Give one, even if it is 0.");
        } else if (table.isInSecondTable(first) && Double.isFinite(amount)) {
            sound = false;
            table.fault(first, Part.ACTION, "the table of moves has no row for it. Add one, or remove this.");
        }
        for (int row = first; sound && row != END; row = following[row]) {
            if (table.next.get(row) != ModelCells.BLANK) {
                builder.move(table.names.stateOf(table.next.get(row)), table.weight.get(row));
            }
        }
        if (!sound) {
            // A row that passes the builder's checks, so that one slip is not reported twice.
            builder.move(-1, 1);
        }
        for (int index = 0; index < table.amounts.size() && Double.isFinite(amount); index++) {
            otherAmount(table.amounts.get(index), first, sum);
        }
        builder.action(table.action.get(first), Double.isNaN(amount) ? 0 : amount);
    }

    private void otherAmount(NumberColumn values, int first, double sum) {
        if (values.column.role() == ColumnRole.AMOUNT) {
            double amount = amounts.ofAction(values, first, sum);
            builder.amount(values.column.word(), Double.isNaN(amount) ? 0 : amount);
        } else if (values.column.role() == ColumnRole.DURATION && time == Time.DISCRETE) {
            double duration = amounts.ofAction(values, first, sum);
            builder.duration(Double.isNaN(duration) ? 1 : duration);
        }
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
                        Part.NEXT,
                        "it moves to " + Words.quote(name) + ", which has no rows of its own."
                                + (likely.isEmpty() ? " Give that state an action, even if it stays put." : likely));
            } else if (earlier >= 0 && !mayRepeat && sameAction(earlier, row)) {
                sound = false;
                table.fault(
                        row,
                        Part.NEXT,
                        "the move to " + Words.quote(table.names.table().name(next)) + " is also on line "
                                + table.line(earlier) + ". Give it once, with the total.");
            }
        }
        return sound;
    }

    private boolean sameAction(int row, int other) {
        return table.state.get(row) == table.state.get(other) && table.action.get(row) == table.action.get(other);
    }

    @Override
    public Fault.Place root() {
        return Fault.Place.NOWHERE;
    }

    @Override
    public Fault.Place state(int state) {
        return table.place(firstRow.get(firstAction[state]), Part.STATE);
    }

    @Override
    public Fault.Place row(int state, int action) {
        return table.place(firstRow.get(firstAction[state] + action), Part.WEIGHT);
    }

    @Override
    public Fault.Place move(int state, int action, int targetState) {
        for (int row = firstRow.get(firstAction[state] + action); row != END; row = following[row]) {
            if (table.next.get(row) != ModelCells.BLANK && table.names.stateOf(table.next.get(row)) == targetState) {
                return table.place(row, Part.WEIGHT);
            }
        }
        return row(state, action);
    }
}
