package io.skipfree.model.draft;

import io.skipfree.model.Locator;
import io.skipfree.model.ModelBuilder;
import io.skipfree.model.ModelSize;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/**
 * Collects a model's states, actions and moves in the order given, and checks nothing.
 *
 * <p>Call {@link #state()}, then for each of its actions {@link #move} for every transition and {@link #action} to
 * close it. Closing comes last because a streaming reader may meet an action's name after its moves. A builder makes
 * one model, which takes over its arrays.
 */
public abstract class DraftBuilder {
    protected final Runnable checkpoint;
    private final Map<String, double[]> named = new LinkedHashMap<>();
    private int[] firstAction;
    private int[] nameOfAction;
    private double[] amount;
    private int[] firstMove;
    private int[] target;
    private double[] weight;

    // These three stay empty until they are needed.
    private int[] rowOf = {};
    private double[] duration = {};
    private double[] terminal = {};

    private int states;
    private int actions;
    private int rows;
    private int moves;

    /**
     * Starts with room for a model of this size, and grows past it if need be.
     *
     * @param checkpoint is run now and then, and stops the work by throwing
     */
    protected DraftBuilder(ModelSize size, Runnable checkpoint) {
        this.checkpoint = checkpoint;
        firstAction = new int[(int) size.states() + 2];
        nameOfAction = new int[(int) size.actions()];
        amount = new double[nameOfAction.length];
        firstMove = new int[(int) size.storage().rows() + 2];
        target = new int[(int) size.storage().moves()];
        weight = new double[target.length];
    }

    /** Starts the next state and returns its index. */
    public int state() {
        if (states + 1 == firstAction.length) {
            firstAction = Arrays.copyOf(firstAction, grown(states));
        }
        firstAction[states] = actions;
        return states++;
    }

    /** Adds a transition to the action in hand. Self-loops count towards the row's sum, and repeats add up. */
    public void move(int targetState, double moveWeight) {
        if (moves == target.length) {
            target = Arrays.copyOf(target, grown(moves));
            weight = Arrays.copyOf(weight, target.length);
        }
        target[moves] = targetState;
        weight[moves++] = moveWeight;
    }

    /** Sets the current state's amount at the end of a finite horizon. */
    public void terminal(double costOrReward) {
        if (costOrReward != 0) {
            terminal = states <= terminal.length ? terminal : Arrays.copyOf(terminal, grown(states));
            terminal[states - 1] = costOrReward;
        }
    }

    /** Sets the time until the next decision, for the action that is closed next. */
    public void duration(double time) {
        if (time != 1) {
            coverDurations(actions + 1);
            duration[actions] = time;
        }
    }

    private void coverDurations(int count) {
        int covered = duration.length;
        if (covered < count) {
            duration = Arrays.copyOf(duration, grown(count));
            Arrays.fill(duration, covered, duration.length, 1);
        }
    }

    /** Sets one of the other amounts, which must be finite, for the action that is closed next. */
    public void amount(String name, double value) {
        double[] byAction = named.getOrDefault(name, new double[0]);
        if (actions >= byAction.length) {
            byAction = Arrays.copyOf(byAction, grown(actions));
            named.put(name, byAction);
        }
        byAction[actions] = value;
    }

    /**
     * Closes the moves added since the last row or action as a row that any action of any state may use, and returns
     * its number.
     */
    public int row() {
        if (rows + 1 == firstMove.length) {
            firstMove = Arrays.copyOf(firstMove, grown(rows + 1));
        }
        firstMove[++rows] = moves;
        return rows - 1;
    }

    /** Closes an action of the current state, with the moves added since the last one. */
    public void action(int nameIndex, double costOrReward) {
        action(nameIndex, costOrReward, row());
    }

    /** Closes an action of the current state, with the moves of a {@link #row}. */
    public void action(int nameIndex, double costOrReward, int row) {
        if ((actions & 0xFFF) == 0) {
            checkpoint.run();
        }
        if (actions == amount.length) {
            amount = Arrays.copyOf(amount, grown(actions));
            nameOfAction = Arrays.copyOf(nameOfAction, amount.length);
        }
        if (row != actions && rowOf.length == 0) {
            rowOf = new int[amount.length];
            Arrays.setAll(rowOf, action -> action);
        }
        if (rowOf.length > 0) {
            rowOf = rowOf.length == amount.length ? rowOf : Arrays.copyOf(rowOf, amount.length);
            rowOf[actions] = row;
        }
        nameOfAction[actions] = nameIndex;
        amount[actions++] = costOrReward;
    }

    /** The size so far, with each shared row counted once. Until the model is built, self-loops count as moves. */
    public ModelSize size(double nameBytes) {
        double extras = 8.0 * actions * (named.size() + (duration.length > 0 ? 1 : 0)) + 8.0 * terminal.length;
        return new ModelSize(states, actions, moves, nameBytes + extras, new ModelSize.Storage(rows, moves, true));
    }

    /**
     * Replaces every target, for readers that meet a name before its state. A negative result marks an unknown name,
     * for which the reader must add a fault.
     */
    public void mapTargets(IntUnaryOperator toState) {
        for (int move = 0; move < moves; move++) {
            target[move] = toState.applyAsInt(target[move]);
        }
    }

    protected Draft collected(int[] stateOf, ModelBuilder.Header header, Locator locator) {
        firstAction[states] = actions;
        if (duration.length > 0) {
            coverDurations(actions);
        }
        return new Draft(
                states,
                rows,
                firstAction,
                nameOfAction,
                amount,
                duration,
                terminal,
                named,
                rowOf,
                firstMove,
                target,
                weight,
                stateOf,
                header,
                locator);
    }

    private static int grown(int length) {
        return Math.addExact(length, length / 2 + 16);
    }
}
