package io.skipfree.model;

import io.skipfree.model.draft.Connections;
import io.skipfree.model.draft.Draft;
import io.skipfree.model.draft.RowPool;
import io.skipfree.model.draft.Tree;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Writes a checked draft into a model's final arrays, on its tree or without one. Forbidden actions are left out. */
final class Assembly {
    private static final int[] NO_INTS = {};
    private static final double[] NO_DOUBLES = {};

    private final Draft draft;
    private final ModelBuilder.Header header;
    private final Runnable checkpoint;
    private final int states;

    /** By action of the model: its index in the draft. */
    private final int[] source;

    private int actions;

    /** The row in hand, each move as its target in the high half and its index in the draft in the low. */
    private long[] sorted = new long[16];

    Assembly(Draft draft, Runnable checkpoint) {
        this.draft = draft;
        header = draft.header();
        this.checkpoint = checkpoint;
        states = draft.states();
        source = new int
                [(int) IntStream.range(0, draft.actions())
                        .filter(action -> !draft.isForbidden(action))
                        .count()];
    }

    /** Numbers that go with the draft's actions, in the order of the model's. A short array ends in zeros. */
    private double[] byAction(double[] inDraft) {
        double[] numbers = new double[actions];
        Arrays.setAll(numbers, action -> source[action] < inDraft.length ? inDraft[source[action]] : 0);
        return numbers;
    }

    Model onTree(Tree tree) {
        int[] stateOf = new int[states];
        int movesAway = 0;
        for (int state = 0; state < states; state++) {
            stateOf[tree.node(state)] = state;
            for (int action = draft.firstAction()[state]; action < draft.firstAction()[state + 1]; action++) {
                for (int move = draft.firstMoveOf(action), end = draft.endOfMoves(action); move < end; move++) {
                    movesAway += draft.leaves(state, move) && draft.target()[move] != tree.parent(state) ? 1 : 0;
                }
            }
        }
        TreeBuilder builder = new TreeBuilder(header.time(), header.objective(), states, source.length, movesAway);
        for (int state : stateOf) {
            pause(state);
            int parent = tree.parent(state);
            builder.node(parent < 0 ? -1 : tree.node(parent));
            for (int action = draft.firstAction()[state]; action < draft.firstAction()[state + 1]; action++) {
                if (!draft.isForbidden(action)) {
                    addToTree(builder, tree, state, action);
                }
            }
        }
        Model model = builder.build(header.stateNames(), header.actionNames(), header.reference(), stateOf);
        requireSameMoves(model);
        return model;
    }

    private void addToTree(TreeBuilder builder, Tree tree, int state, int action) {
        double toParent = 0;
        int count = 0;
        for (int move = draft.firstMoveOf(action); move < draft.endOfMoves(action); move++) {
            if (draft.target()[move] == tree.parent(state)) {
                toParent += draft.weight()[move];
            } else if (draft.leaves(state, move)) {
                hold(count++, tree.node(draft.target()[move]), move);
            }
        }
        Arrays.sort(sorted, 0, count);
        source[actions++] = action;
        builder.action(draft.nameOfAction()[action], draft.amount()[action], toParent);
        for (int at = 0; at < count; at++) {
            builder.move((int) (sorted[at] >>> Integer.SIZE), draft.weight()[(int) sorted[at]]);
        }
    }

    /**
     * Reads every action back, by state, against what the user wrote. The certificate reads the model and the draft is
     * about to go, so this is what keeps a slip in renumbering from being certified.
     */
    void requireSameMoves(Model model) {
        double[] written = new double[states];
        Model.MoveVisitor takeAway = (target, weight) -> written[target] = weight == written[target] ? 0 : Double.NaN;
        for (int state = 0; state < states; state++) {
            int own = 0;
            boolean same = true;
            for (int action = draft.firstAction()[state]; action < draft.firstAction()[state + 1]; action++) {
                if (draft.isForbidden(action)) {
                    continue;
                }
                int end = draft.endOfMoves(action);
                for (int move = draft.firstMoveOf(action); move < end; move++) {
                    written[draft.target()[move]] += draft.leaves(state, move) ? draft.weight()[move] : 0;
                }
                model.forEachMove(state, own, takeAway);
                for (int move = draft.firstMoveOf(action); move < end; move++) {
                    same &= written[draft.target()[move]] == 0;
                }
                same &= model.amount(state, own) == draft.amount()[action]
                        && model.actionNameIndex(state, own++) == draft.nameOfAction()[action];
            }
            if (!same || own != model.actionCount(state)) {
                throw new IllegalStateException("State " + state + " was not laid out as it was written");
            }
        }
        if (Arrays.stream(written).anyMatch(weight -> weight != 0)) {
            throw new IllegalStateException("The layout has a move that was not written");
        }
    }

    Model withoutTree(List<Fault> why) {
        RowPool pool = new RowPool(draft, checkpoint);
        int[] firstAction = new int[states + 1];
        int[] rowOf = new int[source.length];
        double[] cost = new double[source.length];
        int[] nameOfAction = new int[source.length];
        long transitions = 0;
        for (int state = 0; state < states; state++) {
            pause(state);
            for (int action = draft.firstAction()[state]; action < draft.firstAction()[state + 1]; action++) {
                if (!draft.isForbidden(action)) {
                    rowOf[actions] = pool.rowFor(draft.row(action));
                    transitions += pool.movesAwayFrom(rowOf[actions], state);
                    cost[actions] = header.objective().signed(draft.amount()[action]);
                    nameOfAction[actions] = draft.nameOfAction()[action];
                    source[actions++] = action;
                }
            }
            firstAction[state + 1] = actions;
        }
        int[] identity = new int[states];
        Arrays.setAll(identity, state -> state);
        Listing listing = new Listing(
                identity,
                identity,
                firstAction,
                cost,
                NO_DOUBLES,
                NO_DOUBLES,
                NO_INTS,
                NO_DOUBLES,
                NO_INTS,
                rowOf,
                pool.firstMove(),
                pool.targets(),
                pool.weights(),
                Layout.CostRange.of(cost, actions));
        return new Model(
                new Model.Labels(
                        header.time(),
                        header.objective(),
                        header.stateNames(),
                        header.actionNames(),
                        nameOfAction,
                        listing,
                        header.reference(),
                        why),
                listing,
                null,
                new Model.Shape(0, false, Connections.of(listing, referenceInDraft()), (int)
                        Math.min(transitions, Integer.MAX_VALUE)));
    }

    /** Adds the draft's durations, terminal amounts and named amounts to the model that was just laid out. */
    Model withExtras(Model model) {
        double[] terminal = draft.terminal();
        if (draft.duration().length == 0
                && terminal.length == 0
                && draft.named().isEmpty()) {
            return model;
        }
        int[] stateOf = model.listing().stateOf();
        double[] terminalCost = new double[terminal.length == 0 ? 0 : states];
        Arrays.setAll(
                terminalCost,
                node -> stateOf[node] < terminal.length ? model.objective().signed(terminal[stateOf[node]]) : 0);
        draft.named().replaceAll((name, inDraft) -> byAction(inDraft));
        return model.with(
                draft.duration().length == 0 ? NO_DOUBLES : byAction(draft.duration()), terminalCost, draft.named());
    }

    private int referenceInDraft() {
        int[] stateOf = draft.stateOf();
        return IntStream.range(0, stateOf.length)
                .filter(state -> stateOf[state] == header.reference())
                .findFirst()
                .orElse(header.reference());
    }

    private void hold(int at, int target, int move) {
        if (at == sorted.length) {
            sorted = Arrays.copyOf(sorted, 2 * at);
        }
        sorted[at] = (long) target << Integer.SIZE | move;
    }

    private void pause(int state) {
        if ((state & 0xFFF) == 0) {
            checkpoint.run();
        }
    }
}
