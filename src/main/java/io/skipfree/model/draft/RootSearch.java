package io.skipfree.model.draft;

import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a root from which a draft is skip-free, or explains why there is none.
 *
 * <p>Suppose that some root works and another state is tried. Only that state's true ancestors get a wrong parent, so
 * only they can break the rule, and trying any offender next climbs towards the true root. An offender that was
 * already tried therefore proves that no root works. Trying the deepest offender and a random one in turn takes a
 * number of tries that is logarithmic in the depth, or better.
 */
public final class RootSearch {
    private static final String RULE = "In a skip-free model each move goes one step towards the root, or any distance"
            + " away from it along the state's own branch.";
    private static final int FEWEST_TRIES = 48;
    private static final long WORK_IN_TRANSITIONS = 200_000_000;

    private static final long BLAMING_WORK = 1_000_000;
    private static final int MOST_ROOTS_TO_BLAME = 64;
    private static final int MOST_ORDERS_TO_BLAME = 8;

    private enum Outcome {
        FOUND,
        NONE,
        GAVE_UP
    }

    private final Draft draft;
    private final Runnable checkpoint;
    private final Tree tree;
    private final int[] offenders;
    private final long mostTries;

    public RootSearch(Draft draft, Runnable checkpoint) {
        this(draft, checkpoint, Math.max(FEWEST_TRIES, WORK_IN_TRANSITIONS / (1L + draft.transitions())));
    }

    public RootSearch(Draft draft, Runnable checkpoint, long mostTries) {
        this.checkpoint = checkpoint;
        this.draft = draft;
        this.mostTries = mostTries;
        tree = new Tree(draft);
        offenders = new int[draft.states()];
    }

    /** The tree under the user's root. */
    public Tree under(int root) {
        if (!tree.growFrom(root)) {
            int stranded = tree.strandedState();
            throw new RefusedException(
                    RefusedException.Reason.ROOT_UNREACHABLE,
                    draft.locator().state(stranded),
                    "State " + draft.quote(stranded) + " can never reach the root " + draft.quote(root)
                            + ", whatever the actions. Every state needs a way to the root."
                            + (tree.growFrom(stranded) ? adviceOnRoot() : " Add a move that leads back."));
        }
        if (tree.offenders(offenders) > 0) {
            List<Fault> faults = brokenMoves();
            throw notSkipFree(faults, adviceOnRoot());
        }
        return tree;
    }

    /** The tree under some root that works. */
    public Tree underAnyRoot() {
        int start = 0;
        if (!tree.growFrom(start)) {
            start = tree.strandedState();
            if (!tree.growFrom(start)) {
                int other = tree.strandedState();
                throw new RefusedException(
                        RefusedException.Reason.ROOT_UNREACHABLE,
                        draft.locator().state(other),
                        "States " + draft.quote(start) + " and " + draft.quote(other) + " can never reach each"
                                + " other, whatever the actions, so there is no root that every state can reach. Add"
                                + " a move that joins them, or solve each part as a model of its own.");
            }
        }
        Outcome outcome = climb();
        if (outcome == Outcome.GAVE_UP) {
            throw new RefusedException(
                    RefusedException.Reason.NOT_SKIP_FREE,
                    draft.locator().root(),
                    "The search for a root stopped after " + Words.count((double) mostTries) + " tries without"
                            + " finding one. Name it in \"root\". " + RULE);
        }
        if (outcome == Outcome.NONE) {
            growLeastBroken(start, likelyRoots(start));
            throw notSkipFree(brokenMoves(), " No other root works either.");
        }
        return tree;
    }

    /** The tree under some root that works, or null, with no search for the cause. */
    public @Nullable Tree find() {
        boolean hasRoot = tree.growFrom(0) || tree.growFrom(tree.strandedState());
        return hasRoot && climb() == Outcome.FOUND ? tree : null;
    }

    private Outcome climb() {
        BitSet tried = new BitSet();
        SplittableRandom random = new SplittableRandom(0);
        for (long tries = 1; ; tries++) {
            checkpoint.run();
            tried.set(tree.root());
            int count = tree.offenders(offenders);
            if (count == 0) {
                return Outcome.FOUND;
            }
            for (int at = 0; at < count; at++) {
                if (tried.get(offenders[at])) {
                    return Outcome.NONE;
                }
            }
            if (tries >= mostTries) {
                return Outcome.GAVE_UP;
            }
            if (!tree.growFrom(offenders[tries % 2 == 1 ? count - 1 : random.nextInt(count)])) {
                return Outcome.NONE;
            }
        }
    }

    private String adviceOnRoot() {
        return switch (climb()) {
            case FOUND ->
                " The model is skip-free with root " + draft.quote(tree.root()) + ": use that, or leave \"root\" out.";
            case NONE -> " No other root works either.";
            case GAVE_UP -> "";
        };
    }

    /** The state that all can reach, the two ends of the list, and then others for as long as that is cheap. */
    private int[] likelyRoots(int reachedByAll) {
        return IntStream.concat(IntStream.of(reachedByAll, draft.states() - 1), IntStream.range(0, draft.states()))
                .distinct()
                .limit(Math.max(2, Math.min(MOST_ROOTS_TO_BLAME, blamingTries() / 2)))
                .toArray();
    }

    private long blamingTries() {
        return BLAMING_WORK / (1L + draft.transitions());
    }

    /** Leaves the tree, of those that it tries, that the fewest moves break. Finding the very best is a hard problem. */
    private void growLeastBroken(int reachedByAll, int[] roots) {
        tree.growFrom(reachedByAll);
        double fewest = tree.brokenPairs();
        int bestRoot = -1;
        int bestOrder = 0;
        long orders = Math.max(2, Math.min(MOST_ORDERS_TO_BLAME, blamingTries() / roots.length));
        for (int order = 0; order < orders && (order < 2 || fewest > 2); order++) {
            for (int root : roots) {
                checkpoint.run();
                double broken = tree.growDeeplyFrom(root, order) ? tree.brokenPairs() : fewest;
                if (order > 1) {
                    tree.restoreOrder();
                }
                if (broken < fewest) {
                    fewest = broken;
                    bestRoot = root;
                    bestOrder = order;
                }
            }
        }
        if (bestRoot < 0) {
            tree.growFrom(reachedByAll);
        } else {
            tree.growDeeplyFrom(bestRoot, bestOrder);
        }
    }

    private List<Fault> brokenMoves() {
        List<Fault> faults = new ArrayList<>();
        for (int state = 0; state < draft.states() && faults.size() < Faults.MOST; state++) {
            int first = draft.firstAction()[state];
            for (int action = first; action < draft.firstAction()[state + 1]; action++) {
                for (int move = draft.firstMoveOf(action); move < draft.endOfMoves(action); move++) {
                    if (tree.breaksRule(state, move) && faults.size() < Faults.MOST) {
                        int target = draft.target()[move];
                        faults.add(new Fault(
                                draft.locator().move(state, action - first, target),
                                draft.about(state, action) + "the move to " + draft.quote(target)
                                        + " is not skip-free. With root " + draft.quote(tree.root())
                                        + ", the step from " + draft.quote(state) + " towards the root is to "
                                        + draft.quote(tree.parent(state)) + ", and " + draft.quote(target)
                                        + " is neither that state nor beyond " + draft.quote(state) + "."));
                    }
                }
            }
        }
        return new ArrayList<>(new LinkedHashSet<>(faults));
    }

    private static RefusedException notSkipFree(List<Fault> faults, String advice) {
        Fault first = faults.get(0);
        faults.set(0, new Fault(first.place(), first.detail() + " " + RULE + advice));
        return new RefusedException(RefusedException.Reason.NOT_SKIP_FREE, faults);
    }
}
