package io.skipfree.program.explore;

import io.skipfree.model.Criterion;
import io.skipfree.model.ModelSize;
import io.skipfree.model.Words;
import io.skipfree.model.source.Budget;
import io.skipfree.program.check.Code;
import io.skipfree.program.check.Op;
import io.skipfree.program.run.Ledger;
import io.skipfree.program.run.Setup;
import io.skipfree.program.run.StateRegisters;
import io.skipfree.program.run.StateSpace;
import io.skipfree.program.syntax.ProgramFault;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Searches breadth first from a program's start, and keeps each state's actions in the order found. */
final class Exploration {
    /** The range of durations that any model may have. */
    private static final double SHORTEST_DURATION = 1e-100;

    private static final double BYTES_PER_ACTION_NAME = 240;
    private static final double BYTES_PER_DECISION = 48;

    final Setup setup;
    final FoundStates states;
    final MoveRows rows;
    final DecisionWalk walk;

    /** Each distinct combination of decisions. */
    final List<Decided> combinations = new ArrayList<>();

    /** By state in the order found: the end of its actions, and its terminal amount if the program has any. */
    final Longs endOfActions = new Longs();

    final Longs terminals = new Longs();

    /** By action: its combination above its row; its whole amount; its duration, if the program has any. */
    final Longs actions = new Longs();

    final Longs amounts = new Longs();
    final Longs durations = new Longs();

    /** By action, every column of the ledger. It is empty if the whole amount says all. */
    final Longs columns = new Longs();

    /** The moves of all actions, with a row counted for each that has it. */
    long transitions;

    private final Criterion criterion;
    private final Budget budget;
    private final String remedy;
    private final Code.Traits traits;
    private final boolean[] isMeasure;
    private final boolean hasDurations;
    private final boolean hasTerminals;
    private final boolean keepsColumns;
    private final KeyTable paths = new KeyTable();
    private final RowSum certain = new RowSum();
    private @Nullable PostDecisions chance;
    private double nameBytes;
    private boolean isPlain;

    Exploration(Code code, Map<String, ? extends @Nullable Object> parameters, Criterion criterion, Budget budget) {
        this.criterion = criterion;
        this.budget = budget;
        traits = code.traits();
        setup = new Setup(code, parameters, this::checkpoint);
        remedy = setup.space.sizes() + " Narrow their ranges or those of the decisions, or count in larger units.";
        states = new FoundStates(setup.space);
        rows = new MoveRows(states);
        walk = new DecisionWalk(setup, this::action);
        List<Ledger.Column> named = setup.machine.ledger().columns();
        isMeasure = new boolean[named.size()];
        for (int column = 0; column < isMeasure.length; column++) {
            isMeasure[column] = named.get(column).isMeasure();
        }
        keepsColumns = setup.machine.ledger().width() > 1;
        hasDurations = code.firstLineOf(Op.DURATION) > 0;
        hasTerminals = code.firstLineOf(Op.TERMINAL) > 0;
    }

    /**
     * Finds every state.
     *
     * @param traced gives the same program with traced code
     */
    void run(Supplier<Exploration> traced) {
        states.add(setup.start);
        for (int found = 0; found < states.size(); found++) {
            try {
                expand(states.code(found));
            } catch (StateRegisters.OutOfRange untraced) {
                traced.get().explain(states.code(found));
                throw untraced.fault.and(walk.where(states.code(found)));
            }
        }
        chance = null;
        checkpoint();
    }

    /** Throws the fault of a state in which a variable leaves its range, at the line that last assigned it. */
    private void explain(long state) {
        isPlain = true;
        try {
            expand(state);
        } catch (StateRegisters.OutOfRange traced) {
            throw traced.fault.and(walk.where(state));
        }
    }

    private void expand(long state) {
        try {
            walk.from(state);
            if (!Double.isFinite(walk.terminal)) {
                throw tooLarge();
            }
        } catch (ProgramFault fault) {
            throw fault.and(walk.where(state));
        }
        endOfActions.add(actions.size());
        if (hasTerminals) {
            terminals.addReal(walk.terminal);
        }
    }

    private void action(int place) {
        int op = setup.machine.code.instructions()[place];
        double[] paid = walk.sums;
        double pace = 0;
        boolean stopsAtOnce = op == Op.STOP;
        int row;
        if (op == Op.END || op == Op.STOP) {
            row = certainRow(
                    !traits.isContinuous(),
                    op == Op.STOP || traits.isContinuous() ? StateSpace.ENDED : setup.state.read());
        } else {
            if (chance == null) {
                chance = new PostDecisions(setup, rows, walk.live);
            }
            row = chance.row(place, walk.position(), isPlain);
            pace = chance.pace;
            stopsAtOnce = chance.stopsAtOnce;
            paid[0] += chance.amounts[0];
            for (int column = 1; column < paid.length; column++) {
                paid[column] += chance.amounts[column];
            }
        }
        double amount = total(0);
        if (traits.isContinuous()) {
            if (stopsAtOnce && amount != 0) {
                throw ProgramFault.of("stop() outside an event ends the process at once, so the amount of "
                        + Words.number(amount) + " for each unit of time would never be paid. Move stop() above it, or"
                        + " pay it with once=True.");
            }
            double once = traits.paysOnce() ? total(isMeasure.length) : 0;
            if (once != 0 && pace == 0 && amount == 0 && criterion instanceof Criterion.Total) {
                // Nothing follows, so nothing would turn it into a rate. It is paid on the way to the end.
                row = certainRow(true, StateSpace.ENDED);
                pace = 1;
            }
            // A decision is taken after every event. Paid at the start of a stay, it is worth this much as a rate.
            amount += once * (pace + (criterion instanceof Criterion.DiscountRate discount ? discount.rate() : 0));
        }
        keep(row, amount, pace);
    }

    private int certainRow(boolean moves, long next) {
        certain.clear();
        if (moves) {
            certain.add(next, 1);
        }
        return rows.add(certain, walk.position());
    }

    private double total(int firstColumn) {
        double[] paid = walk.sums;
        double total = paid[firstColumn];
        for (int column = 1; column < isMeasure.length; column++) {
            total += isMeasure[column] ? 0 : paid[firstColumn + column];
        }
        return total;
    }

    private void keep(int row, double amount, double pace) {
        double[] paid = walk.sums;
        // One state mostly has the same actions as the last, in the same order.
        int combination = walk.position();
        if (combination >= paths.size() || !paths.holds(combination, walk.path, walk.length)) {
            combination = paths.intern(walk.path, walk.length);
        }
        if (combination == combinations.size()) {
            combinations.add(walk.named());
            nameBytes += BYTES_PER_ACTION_NAME + BYTES_PER_DECISION * walk.length / 2;
        }
        actions.add((long) combination << Integer.SIZE | row);
        transitions += MoveRows.count(rows.shape(row));
        amounts.addReal(amount);
        boolean isFinite = Double.isFinite(amount) && Double.isFinite(pace);
        for (int column = 0; keepsColumns && column < isMeasure.length; column++) {
            double value = paid[column] + (traits.paysOnce() ? pace * paid[isMeasure.length + column] : 0);
            isFinite &= Double.isFinite(value);
            columns.addReal(value);
        }
        if (!isFinite) {
            throw tooLarge();
        }
        if (hasDurations) {
            durations.addReal(duration());
        }
    }

    private double duration() {
        double duration = Double.isNaN(walk.duration) ? 1 : walk.duration;
        if (duration < SHORTEST_DURATION || duration > 1 / SHORTEST_DURATION) {
            throw ProgramFault.of("the step's duration is " + Words.number(duration)
                            + ", but it must be positive, from 1e-100 to 1e100.")
                    .at(setup.machine.code.firstLineOf(Op.DURATION));
        }
        return duration;
    }

    private static ProgramFault tooLarge() {
        return ProgramFault.of("the step's amounts or rates are too large for a float. State them in larger units.");
    }

    /** The model so far. What it holds beside its moves, such as its measures, counts as its names. */
    ModelSize size(double rowCount, double moves) {
        double beside = nameBytes + 8.0 * (columns.size() + durations.size() + terminals.size());
        return new ModelSize(
                states.size() + 1,
                Math.max(states.size(), (double) actions.size()) + 1,
                moves,
                beside,
                new ModelSize.Storage(rowCount + 1, moves + 1, true));
    }

    /** Announces a model of this size, and so much memory to lay it out. */
    void admit(ModelSize size, double bytesToLayOut) {
        double own = Arrays.stream(new Longs[] {endOfActions, terminals, actions, amounts, durations, columns})
                        .mapToDouble(Longs::bytes)
                        .sum()
                + states.bytes()
                + rows.bytes()
                + paths.bytes()
                + 2 * setup.machine.memory.bytes();
        budget.admit(
                size,
                size.storage().moves(),
                own + Math.max(chance == null ? 0 : chance.bytes(), bytesToLayOut),
                remedy);
    }

    private void checkpoint() {
        budget.checkpoint();
        ModelSize size = size(rows.size(), (double) rows.moves());
        admit(size, size.bytesToHold());
    }
}
