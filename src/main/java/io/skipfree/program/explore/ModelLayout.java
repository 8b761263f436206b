package io.skipfree.program.explore;

import io.skipfree.model.Model;
import io.skipfree.model.ModelSize;
import io.skipfree.model.Objective;
import io.skipfree.model.Time;
import io.skipfree.model.TreeBuilder;
import io.skipfree.model.generated.StrictBuilder;
import io.skipfree.model.source.Budget;
import io.skipfree.program.check.Code;
import io.skipfree.program.run.Ledger;
import io.skipfree.program.run.StateSpace;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes what an exploration found as a model, with its states in the order of their codes. If that order is a line
 * that is skip-free from either end, the model goes straight onto it. Any other tree is the builder's to find.
 */
final class ModelLayout {
    private static final int BETWEEN_CHECKS = 0xFFF;

    private final Exploration found;
    private final Budget budget;
    private final FoundStates states;
    private final MoveRows rows;
    private final Code.Traits traits;

    /** By state, where it was found. */
    private final int[] order;

    private final int count;
    private final ActionTable actions;
    private final ReachedStates reached;
    private final StrictBuilder.Names names;

    /** On a line, the moves away from its root. */
    private long movesAway;

    ModelLayout(Exploration found, Budget budget) {
        this.found = found;
        this.budget = budget;
        states = found.states;
        rows = found.rows;
        traits = found.setup.machine.code.traits();
        order = states.sort();
        count = order.length + (states.hasEnd() ? 1 : 0);
        if (states.hasEnd() && !found.combinations.contains(Decided.NOTHING)) {
            found.combinations.add(Decided.NOTHING);
        }
        actions = new ActionTable(found.combinations, found.walk);
        reached =
                ReachedStates.of(found.setup.space, order.length, state -> states.code(order[state]), states.hasEnd());
        names = new StrictBuilder.Names(
                traits.isContinuous() ? Time.CONTINUOUS : Time.DISCRETE,
                traits.hasRewards() ? Objective.REWARD : Objective.COST,
                reached,
                List.copyOf(actions.names()),
                states.number(found.setup.start));
    }

    Explored write() {
        boolean mayBeLine = !states.hasEnd()
                && found.durations.size() == 0
                && found.terminals.size() == 0
                && StrictBuilder.isWorthATree(found.transitions, found.actions.size() + rows.moves());
        Model model = mayBeLine && isLine(-1) ? onLine(-1) : mayBeLine && isLine(1) ? onLine(1) : searched();
        if (actions.isAmbiguous()) {
            int[] combinations = new int[model.actions()];
            Arrays.fill(combinations, found.combinations.indexOf(Decided.NOTHING));
            forEachAction(model, (index, action) -> combinations[index] = combination(action));
            actions.tellApart(combinations);
        }
        return new Explored(model, reached, actions, amounts(model));
    }

    private long firstAction(int state) {
        return order[state] == 0 ? 0 : found.endOfActions.get(order[state] - 1);
    }

    private long endOfActions(int state) {
        return found.endOfActions.get(order[state]);
    }

    private int row(long action) {
        return (int) found.actions.get(action);
    }

    private int combination(long action) {
        return (int) (found.actions.get(action) >>> Integer.SIZE);
    }

    /** Whether each state's parent can be the one that is this far from it: no move goes further that way. */
    private boolean isLine(int toParent) {
        movesAway = 0;
        for (int state = 0; state < count; state++) {
            pause(state);
            boolean rises = state == (toParent < 0 ? 0 : count - 1);
            for (long action = firstAction(state), end = endOfActions(state); action < end; action++) {
                long shape = rows.shape(row(action));
                int moves = MoveRows.count(shape);
                if (moves > 0) {
                    int edge = toParent < 0 ? 0 : moves - 1;
                    int steps = toParent * (states.number(rows.code(shape, edge, rows.shift(row(action)))) - state);
                    if (steps > 1) {
                        return false;
                    }
                    rises |= steps == 1 && rows.weight(shape, edge) > 0;
                    movesAway += steps >= 0 ? moves - 1 : moves;
                }
            }
            if (!rises) {
                return false;
            }
        }
        return true;
    }

    private Model onLine(int toParent) {
        ModelSize size = found.size((double) found.actions.size(), (double) movesAway);
        found.admit(size, size.bytesToHold());
        TreeBuilder tree =
                new TreeBuilder(names.time(), names.objective(), count, (int) found.actions.size(), (int) movesAway);
        int[] stateOf = new int[count];
        for (int node = 0; node < count; node++) {
            pause(node);
            int state = toParent < 0 ? node : count - 1 - node;
            stateOf[node] = state;
            tree.node(node - 1);
            for (long action = firstAction(state), end = endOfActions(state); action < end; action++) {
                addToLine(tree, state, action, toParent);
            }
        }
        return tree.build(reached, names.actionNames(), names.referenceState(), stateOf);
    }

    private void addToLine(TreeBuilder tree, int state, long action, int toParent) {
        long shape = rows.shape(row(action));
        long shift = rows.shift(row(action));
        int left = MoveRows.count(shape);
        int move = toParent < 0 ? 0 : left - 1;
        boolean rises = left > 0 && states.number(rows.code(shape, move, shift)) == state + toParent;
        tree.action(
                actions.nameOf(combination(action)), found.amounts.real(action), rises ? rows.weight(shape, move) : 0);
        for (int skipped = rises ? 1 : 0; left > 0; left--, move -= toParent) {
            if (skipped-- <= 0) {
                int target = states.number(rows.code(shape, move, shift));
                tree.move(toParent < 0 ? target : count - 1 - target, rows.weight(shape, move));
            }
        }
    }

    private Model searched() {
        boolean endHasMove = states.hasEnd() && !traits.isContinuous();
        ModelSize size = found.size(rows.size(), (double) rows.moves());
        // The builder's own arrays are of the right size from the start, and the moves are copied at most once.
        found.admit(
                size,
                size.bytesToHold()
                        + 48 * size.states()
                        + 32 * size.actions()
                        + 12 * size.storage().moves()
                        + size.nameBytes());
        StrictBuilder builder = new StrictBuilder(
                new ModelSize(
                        count,
                        size.actions(),
                        0,
                        0,
                        new ModelSize.Storage(
                                size.storage().rows(), (double) rows.moves() + (endHasMove ? 1 : 0), true)),
                budget.stop());
        int[] built = new int[rows.size()];
        Arrays.fill(built, -1);
        for (int state = 0; state < order.length; state++) {
            builder.state();
            if (found.terminals.size() > 0) {
                builder.terminal(found.terminals.real(order[state]));
            }
            for (long action = firstAction(state), end = endOfActions(state); action < end; action++) {
                int row = row(action);
                built[row] = built[row] < 0 ? add(builder, row) : built[row];
                if (found.durations.size() > 0) {
                    builder.duration(found.durations.real(action));
                }
                builder.action(actions.nameOf(combination(action)), found.amounts.real(action), built[row]);
            }
        }
        if (states.hasEnd()) {
            builder.state();
            if (endHasMove) {
                builder.move(states.number(StateSpace.ENDED), 1);
            }
            builder.action(actions.nameOf(found.combinations.indexOf(Decided.NOTHING)), 0);
        }
        return builder.build(
                names, (onTree, bytes) -> found.admit(found.size(onTree.actions(), onTree.transitions()), bytes));
    }

    private int add(StrictBuilder builder, int row) {
        long shape = rows.shape(row);
        long shift = rows.shift(row);
        for (int move = 0; move < MoveRows.count(shape); move++) {
            builder.move(states.number(rows.code(shape, move, shift)), rows.weight(shape, move));
        }
        return builder.row();
    }

    private Map<Ledger.Column, double[]> amounts(Model model) {
        Map<Ledger.Column, double[]> amounts = new LinkedHashMap<>();
        Ledger ledger = found.setup.machine.ledger();
        int width = ledger.columns().size();
        for (int column = 0; found.columns.size() > 0 && column < width; column++) {
            int own = column;
            if (ledger.isUsed(column)
                    || (column > 0 && ledger.columns().get(column).isCertain())) {
                double[] byIndex = new double[model.actions()];
                forEachAction(model, (index, action) -> byIndex[index] = found.columns.real(action * width + own));
                amounts.put(ledger.columns().get(column), byIndex);
            }
        }
        return amounts;
    }

    private interface ActionVisitor {
        void action(int indexInModel, long found);
    }

    private void forEachAction(Model model, ActionVisitor visitor) {
        for (int state = 0; state < order.length; state++) {
            pause(state);
            int index = model.actionIndex(state, 0);
            for (long action = firstAction(state), end = endOfActions(state); action < end; action++) {
                visitor.action(index++, action);
            }
        }
    }

    private void pause(int state) {
        if ((state & BETWEEN_CHECKS) == 0) {
            budget.checkpoint();
        }
    }
}
