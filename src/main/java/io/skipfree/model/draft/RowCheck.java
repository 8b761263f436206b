package io.skipfree.model.draft;

import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.RefusedException;
import io.skipfree.model.Time;
import io.skipfree.model.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Checks every action's numbers, rescales rows of probabilities that were rounded, and silences forbidden ones. */
public final class RowCheck {
    private static final double SHORTEST_DURATION = 1e-100;
    private static final double SILENT_SLACK = 1e-9;
    /** A little over 0.005, so that a row whose decimal sum is 0.995 passes however it rounds in binary. */
    private static final double RESCALED_SLACK = 0.005 + 1e-12;

    private final Draft draft;
    private final Time time;
    private final Faults faults;
    private final BitSet checkedRows = new BitSet();
    private int forbidden;
    private String firstForbidden = "";
    private int rescaled;
    private String firstRescaled = "";

    private RowCheck(Draft draft, Faults faults) {
        this.draft = draft;
        time = draft.header().time();
        this.faults = faults;
    }

    public static void run(Draft draft, Faults faults, List<String> warnings) {
        RowCheck check = new RowCheck(draft, faults);
        if (draft.states() == 0 && faults.isEmpty()) {
            faults.add(Fault.Place.NOWHERE, "The model has no states. Give it at least one.");
        }
        int[] lastStateWithName = new int[draft.header().actionNames().size()];
        for (int state = 0; state < draft.states(); state++) {
            check.state(state, lastStateWithName);
        }
        for (int state = 0; state < draft.terminal().length; state++) {
            if (!Double.isFinite(draft.terminal()[state])) {
                faults.add(
                        draft.locator().state(state),
                        "State " + draft.quote(state) + ": the terminal amount must be a finite number.");
            }
        }
        if (check.forbidden > 0) {
            warnings.add(check.firstForbidden + "it is marked as not available, so it was left out."
                    + (check.forbidden == 1
                            ? ""
                            : (check.forbidden == 2 ? " So was " : " So were ")
                                    + Words.count(check.forbidden - 1, "other action.", "other actions.")));
        }
        if (check.rescaled > 0) {
            int others = check.rescaled - 1;
            warnings.add(check.firstRescaled
                    + (others == 0
                            ? ""
                            : others == 1
                                    ? " So was 1 other row."
                                    : " So were " + Words.count(others) + " other rows."));
        }
    }

    /** Refuses a generated model in which a product of the user's numbers is not finite. */
    public static RefusedException overflow() {
        return new RefusedException(
                RefusedException.Reason.INVALID,
                Fault.Place.pointer("/model"),
                "A cost or rate of this model is too large for a double. State it in larger units.");
    }

    private void state(int state, int[] lastStateWithName) {
        int first = draft.firstAction()[state];
        int end = draft.firstAction()[state + 1];
        if (first == end) {
            faults.add(
                    draft.locator().state(state),
                    "State " + draft.quote(state) + " has no actions. Give it at least one, even if it stays put.");
        }
        int forbiddenBefore = forbidden;
        for (int action = first; action < end; action++) {
            if (lastStateWithName[draft.nameOfAction()[action]] == state + 1) {
                fault(state, action, "the state has two actions of this name. Rename or remove one.");
            }
            lastStateWithName[draft.nameOfAction()[action]] = state + 1;
            if (draft.isForbidden(action)) {
                forbid(state, action);
                continue;
            }
            if (!Double.isFinite(draft.amount()[action])) {
                fault(
                        state,
                        action,
                        "the cost or reward must be a finite number. To forbid the action, give it a cost of infinity"
                                + " or a reward of minus infinity.");
            }
            if (draft.duration().length > 0) {
                duration(state, action, draft.duration()[action]);
            }
            if (!checkedRows.get(draft.row(action))) {
                checkedRows.set(draft.row(action));
                row(state, action);
            }
        }
        if (end > first && forbidden - forbiddenBefore == end - first) {
            faults.add(
                    draft.locator().state(state),
                    "State " + draft.quote(state) + " has no action that is available. Allow at least one, even if it"
                            + " stays put.");
        }
    }

    private void forbid(int state, int action) {
        if (forbidden++ == 0) {
            firstForbidden = draft.about(state, action);
        }
        if (!draft.sharesRows()) {
            Arrays.fill(draft.weight(), draft.firstMove()[action], draft.firstMove()[action + 1], 0);
        }
    }

    private void duration(int state, int action, double duration) {
        if (!(duration >= SHORTEST_DURATION && duration <= 1 / SHORTEST_DURATION)) {
            fault(
                    state,
                    action,
                    "the duration is " + Words.number(duration)
                            + ". It must be positive and finite, from 1e-100 to 1e100.");
        } else if (time == Time.CONTINUOUS && duration != 1) {
            fault(
                    state,
                    action,
                    "a duration needs discrete time, with probabilities. In continuous time the rates already say how"
                            + " long a stay lasts.");
        }
    }

    private void row(int state, int action) {
        double sum = 0;
        boolean sound = true;
        for (int row = draft.row(action), move = draft.firstMove()[row]; move < draft.firstMove()[row + 1]; move++) {
            double weight = draft.weight()[move];
            sum += weight;
            if (!(weight >= 0 && weight < Double.POSITIVE_INFINITY)) {
                sound = false;
                badWeight(state, action, draft.target()[move], weight);
            }
        }
        if (!sound) {
            return;
        }
        if (time == Time.CONTINUOUS) {
            if (Double.isInfinite(sum)) {
                fault(state, action, "the rates add up to more than a double holds. Use a shorter unit of time.");
            }
        } else if (Math.abs(sum - 1) > RESCALED_SLACK) {
            fault(state, action, "probabilities sum to " + Words.number(sum) + ", not 1. " + remedy(state, sum));
        } else if (Math.abs(sum - 1) > SILENT_SLACK) {
            rescale(state, action, sum);
        }
    }

    private String remedy(int state, double sum) {
        return sum < 1
                ? "Add the missing " + Words.number(1 - sum) + ", for example as a move to " + draft.quote(state) + "."
                : "Remove the extra " + Words.number(sum - 1) + " or, if these are rates, use continuous time.";
    }

    private void rescale(int state, int action, double sum) {
        for (int row = draft.row(action), move = draft.firstMove()[row]; move < draft.firstMove()[row + 1]; move++) {
            draft.weight()[move] /= sum;
        }
        if (rescaled++ == 0) {
            firstRescaled = draft.about(state, action) + "probabilities sum to " + Words.number(sum)
                    + ", so the row was rescaled to 1.";
        }
    }

    private void badWeight(int state, int action, int target, double weight) {
        String what = time == Time.DISCRETE ? "probability" : "rate";
        int own = action - draft.firstAction()[state];
        faults.add(
                target < 0 ? draft.locator().row(state, own) : draft.locator().move(state, own, target),
                draft.about(state, action) + "the " + what + " of "
                        + (target < 0 ? "a move" : "the move to " + draft.quote(target)) + " is "
                        + Words.number(weight) + ". A " + what + " must be finite and not negative.");
    }

    private void fault(int state, int action, String detail) {
        faults.add(
                draft.locator().row(state, action - draft.firstAction()[state]), draft.about(state, action) + detail);
    }
}
