package io.skipfree.formats.request;

import io.skipfree.formats.text.Hints;
import io.skipfree.model.Fault;
import io.skipfree.model.Faults;
import io.skipfree.model.Model;
import io.skipfree.model.Words;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns a policy that was read without faults into an action for each state of a model. An entry in {@code states}
 * outranks a run, and a run outranks the default. A state with one action needs no entry, and
 * takes that action in place of the default. A baseline's run, like an entry, must name an action that the state has.
 */
final class PolicyResolver {
    private static final int NONE = -1;
    private static final int REPORTED = -2;
    private static final int STATES_SHOWN = 5;
    private static final int STATES_PER_CHECKPOINT = 1 << 16;

    private final PolicySpec spec;
    private final Model model;
    private final String hint;
    private final Faults faults;
    private final Runnable checkpoint;
    private final int[] policy;
    /** By the number of an action's name in the policy: its index in the model, or -1. */
    private final int[] nameIndex;

    private boolean sound = true;
    private boolean exactly;

    /** The hint follows each fault about an action that a state lacks. */
    PolicyResolver(PolicySpec spec, Model model, String hint, Faults faults, Runnable checkpoint) {
        this.checkpoint = checkpoint;
        this.hint = hint.isEmpty() ? "" : " " + hint;
        this.spec = spec;
        this.model = model;
        this.faults = faults;
        policy = new int[model.states()];
        Arrays.fill(policy, NONE);
        nameIndex = new int[spec.actionNames.size()];
        Arrays.fill(nameIndex, -1);
        for (int index = 0; index < model.actionNames().size(); index++) {
            pause(index);
            int number = spec.actionNames.find(model.actionNames().get(index));
            if (number >= 0) {
                nameIndex[number] = index;
            }
        }
    }

    /** By state, with -1 where the policy gives no action. */
    int[] partial() {
        applyList();
        applyEntries();
        applyRuns();
        boolean hasDefault =
                spec.defaultAction != PolicySpec.ABSENT && isKnown(spec.defaultAction, spec.pointer + "/default");
        for (int state = 0; state < policy.length; state++) {
            pause(state);
            if (policy[state] == NONE && model.actionCount(state) == 1) {
                policy[state] = 0;
            } else if (policy[state] == NONE && hasDefault) {
                policy[state] = model.findAction(state, nameIndex[spec.defaultAction]);
            }
        }
        return policy;
    }

    /**
     * By state, with a fault if any is left without an action.
     *
     * @param exactly false lets a run yield in a state that has one action
     */
    int[] complete(boolean exactly) {
        this.exactly = exactly;
        partial();
        long count = Arrays.stream(policy).filter(action -> action == NONE).count();
        if (sound && count > 0) {
            List<String> shown = IntStream.range(0, policy.length)
                    .filter(state -> policy[state] == NONE)
                    .limit(STATES_SHOWN)
                    .mapToObj(model.stateNames()::name)
                    .toList();
            String states = count == 1
                    ? "state " + Hints.list(shown)
                    : Words.count((double) count) + " states" + (count > STATES_SHOWN ? ", among them " : ": ")
                            + Hints.list(shown);
            fault(
                    spec.pointer,
                    "there is no action for " + states + ". "
                            + (spec.defaultAction == PolicySpec.ABSENT
                                    ? "Add a \"default\", or name the action under \"states\"."
                                    : "The default, " + quoteAction(spec.defaultAction)
                                            + ", is not available there, so name the action under \"states\"." + hint));
        }
        return policy;
    }

    private void applyList() {
        int length = spec.listed.size();
        if (length > 0 && length != policy.length) {
            fault(
                    spec.listPointer,
                    "the list has " + Words.count(length, "action", "actions") + ", but the model has "
                            + Words.count(policy.length, "state", "states") + ". Give one for each, in order.");
            return;
        }
        for (int state = 0; state < length; state++) {
            pause(state);
            policy[state] = model.findAction(state, nameIndex[spec.listed.get(state)]);
            if (policy[state] < 0) {
                unavailable(state, spec.listed.get(state), spec.listPointer + "/" + state);
            }
        }
    }

    private void applyEntries() {
        for (int key = 0; key < spec.keys.size(); key++) {
            String name = spec.keys.name(key);
            int state = model.stateNames().find(name);
            if (state < 0) {
                unknownState(name, spec.pointer + "/states" + Fault.Place.step(name));
                continue;
            }
            policy[state] = model.findAction(state, nameIndex[spec.actionOfKey.get(key)]);
            if (policy[state] < 0) {
                unavailable(state, spec.actionOfKey.get(key), spec.pointer + "/states" + Fault.Place.step(name));
            }
        }
    }

    /** A run with no end reaches the last state, and gives way to runs that start after it. */
    private void applyRuns() {
        int runs = spec.runAction.size();
        long[] byStart = new long[runs];
        int[] last = new int[runs];
        boolean placed = true;
        for (int run = 0; run < runs; run++) {
            int first = end(run, spec.runFrom.get(run), "/from", 0);
            last[run] = end(run, spec.runTo.get(run), "/to", policy.length - 1);
            if (last[run] >= 0 && last[run] < first) {
                fault(
                        runPointer(run),
                        "a run goes from " + quoteState(first) + " to " + quoteState(last[run])
                                + ", against the order of the model's states. Swap them.");
            }
            placed &= isKnown(spec.runAction.get(run), runPointer(run) + "/action") && first >= 0 && last[run] >= first;
            byStart[run] = (long) first << Integer.SIZE | run;
        }
        if (!placed) {
            return;
        }
        Arrays.sort(byStart);
        int open = -1;
        int covered = 0;
        for (int at = 0; at < runs; at++) {
            int run = (int) byStart[at];
            int first = (int) (byStart[at] >>> Integer.SIZE);
            int next = at + 1 < runs ? (int) (byStart[at + 1] >>> Integer.SIZE) : policy.length;
            if (first < covered) {
                fault(
                        runPointer(run),
                        "two runs cover state " + quoteState(first) + ". Let one end before the other starts.");
                continue;
            }
            if (spec.runTo.get(run) == PolicySpec.ABSENT) {
                open = run;
                covered = first + 1;
                applyRun(run, first, next);
            } else {
                covered = last[run] + 1;
                applyRun(run, first, covered);
                if (open >= 0) {
                    applyRun(open, covered, next);
                }
            }
        }
    }

    /** A run that names no state is a default. */
    private void applyRun(int run, int first, int end) {
        boolean binds =
                exactly && (spec.runFrom.get(run) != PolicySpec.ABSENT || spec.runTo.get(run) != PolicySpec.ABSENT);
        int action = spec.runAction.get(run);
        for (int state = first; state < end; state++) {
            pause(state);
            if (policy[state] == NONE && (binds || model.actionCount(state) > 1)) {
                policy[state] = model.findAction(state, nameIndex[action]);
                if (policy[state] < 0) {
                    unavailable(state, action, runPointer(run) + "/action");
                    return;
                }
            }
        }
    }

    private int end(int run, int number, String step, int ifAbsent) {
        if (number == PolicySpec.ABSENT) {
            return ifAbsent;
        }
        int state = model.stateNames().find(spec.runEnds.name(number));
        if (state < 0) {
            unknownState(spec.runEnds.name(number), runPointer(run) + step);
        }
        return state;
    }

    private boolean isKnown(int action, String pointer) {
        if (nameIndex[action] < 0) {
            fault(
                    pointer,
                    "no state has an action " + quoteAction(action) + "."
                            + Hints.likelyOrAll(spec.actionNames.name(action), model.actionNames(), "The actions are")
                            + hint);
        }
        return nameIndex[action] >= 0;
    }

    private void unknownState(String name, String pointer) {
        fault(
                pointer,
                Words.quote(name) + " is not a state." + Hints.didYouMean(name, model.stateNames(), policy.length));
    }

    private void unavailable(int state, int action, String pointer) {
        policy[state] = REPORTED;
        fault(
                pointer,
                "state " + quoteState(state) + " has no action " + quoteAction(action) + ". It has "
                        + Hints.list(model.actionCount(state), at -> model.actionName(state, at)) + "."
                        + (model.actionCount(state) == 1 && spec.listed.size() == 0
                                ? " A state with one action needs no entry, so leave it out."
                                : "")
                        + hint);
    }

    private void pause(int count) {
        if (count % STATES_PER_CHECKPOINT == 0) {
            checkpoint.run();
        }
    }

    private String runPointer(int run) {
        return spec.runsPointer + "/" + run;
    }

    private String quoteState(int state) {
        return Words.quote(model.stateNames().name(state));
    }

    private String quoteAction(int number) {
        return Words.quote(spec.actionNames.name(number));
    }

    private void fault(String pointer, String detail) {
        sound = false;
        faults.add(pointer, "In " + spec.title + ", " + detail);
    }
}
