package io.skipfree.model;

import io.skipfree.model.draft.Draft;
import io.skipfree.model.draft.RootSearch;
import io.skipfree.model.draft.RowCheck;
import io.skipfree.model.draft.Tree;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/**
 * Collects a model in the order that the user listed it, checks it, finds its tree if it has one, and lays it out.
 *
 * <p>Call {@link #state()}, then for each of its actions {@link #move} for every transition and {@link #action} to
 * close it. Closing comes last because a streaming reader may meet an action's name after its moves. A builder makes
 * one model.
 */
public final class ModelBuilder {

    /**
     * What is known of the whole model once it has been read.
     *
     * @param root the user's root, which claims that the model is skip-free from there, or -1 to search for one
     * @param referenceState where results are reported from, or -1 for the root if one is given, else the first state
     * @param method {@link Method#SKIP_FREE} refuses a model that has no tree
     */
    public record Header(
            Time time,
            Objective objective,
            StateNames stateNames,
            List<String> actionNames,
            int root,
            int referenceState,
            Method method) {

        /** For a model that must be skip-free. */
        public Header(Time time, Objective objective, StateNames stateNames, List<String> actionNames, int root) {
            this(time, objective, stateNames, actionNames, root, -1, Method.SKIP_FREE);
        }

        int reference() {
            return referenceState >= 0 ? referenceState : Math.max(root, 0);
        }
    }

    private static final int MOST_REASONS = 10;

    private final Runnable checkpoint;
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

    public ModelBuilder() {
        this(new ModelSize(0, 0, 0, 0), () -> {});
    }

    /**
     * Starts with room for a model of this size, and grows past it if need be.
     *
     * @param checkpoint is run now and then, and stops the work by throwing
     */
    public ModelBuilder(ModelSize size, Runnable checkpoint) {
        this.checkpoint = checkpoint;
        firstAction = new int[(int) size.states() + 2];
        nameOfAction = new int[(int) size.actions() + 1];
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

    /** Adds a transition to the action being read. Self-loops count towards the row's sum, and repeats add up. */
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
     * its number. A model that shares rows in this way is not searched for a tree.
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

    /** The size so far, for a {@link SizeGuard}. Until the model is built, self-loops count as transitions. */
    public ModelSize size(double nameBytes) {
        double extras = 8.0 * actions * (named.size() + (duration.length > 0 ? 1 : 0)) + 8.0 * terminal.length;
        return new ModelSize(states, actions, moves, nameBytes + extras);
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

    /**
     * Checks the model and builds it.
     *
     * @param faults what the reader has found so far; the builder adds its own and throws them together
     * @param warnings receives what was mended
     * @throws RefusedException if there is any fault, or the header demands a tree and there is none
     */
    public Model build(Header header, Locator locator, Faults faults, List<String> warnings) {
        Draft draft = draft(header, locator);
        if (states == 0 && faults.isEmpty()) {
            faults.add(Fault.Place.NOWHERE, "The model has no states. Give it at least one.");
        }
        RowCheck.run(draft, header.time(), faults, warnings);
        for (int state = 0; state < terminal.length; state++) {
            if (!Double.isFinite(terminal[state])) {
                faults.add(
                        locator.state(state),
                        "State " + Words.quote(header.stateNames().name(state))
                                + ": the terminal amount must be a finite number.");
            }
        }
        faults.throwIfAny();
        Assembly assembly = new Assembly(draft, header, checkpoint);
        Tree tree;
        try {
            tree = tree(draft, header.root());
        } catch (RefusedException noTree) {
            if (header.root() >= 0 || header.method() == Method.SKIP_FREE) {
                throw noTree;
            }
            List<Fault> why = noTree.faults().stream().limit(MOST_REASONS).toList();
            return withExtras(assembly.withoutTree(why), assembly);
        }
        return withExtras(assembly.onTree(tree), assembly);
    }

    Draft draft(Header header, Locator locator) {
        firstAction[states] = actions;
        if (duration.length > 0) {
            coverDurations(actions);
        }
        return new Draft(
                states,
                rows,
                header.objective(),
                firstAction,
                nameOfAction,
                amount,
                duration,
                rowOf,
                firstMove,
                target,
                weight,
                header.stateNames(),
                header.actionNames(),
                locator);
    }

    private Tree tree(Draft draft, int root) {
        if (draft.sharesRows()) {
            throw new RefusedException(
                    RefusedException.Reason.NOT_SKIP_FREE,
                    Fault.Place.NOWHERE,
                    "Different states of this model share their moves, and it is not laid out on a tree. Only the"
                            + " general method solves it.");
        }
        RootSearch search = new RootSearch(draft, checkpoint);
        return root < 0 ? search.underAnyRoot() : search.under(root);
    }

    private Model withExtras(Model model, Assembly assembly) {
        if (duration.length == 0 && terminal.length == 0 && named.isEmpty()) {
            return model;
        }
        int[] stateOf = model.listing().stateOf();
        double[] terminalCost = new double[terminal.length == 0 ? 0 : states];
        Arrays.setAll(
                terminalCost,
                node -> stateOf[node] < terminal.length ? model.objective().signed(terminal[stateOf[node]]) : 0);
        named.replaceAll((name, inDraft) -> assembly.byAction(inDraft));
        return model.with(duration.length == 0 ? duration : assembly.byAction(duration), terminalCost, named);
    }

    private static int grown(int length) {
        return Math.addExact(length, length / 2 + 16);
    }
}
